/** What `a5120 print` and `a5120 run --pdf` have in common. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { CHARSETS } from '../../emulator/charset';
import { MAX_PAGE_LINES } from '../../emulator/printer/forms';
import { PAPERS } from '../../emulator/printer/sheet';
import { DEFAULT_LAYOUT, type Layout } from '../spooler/job';
import type { Printout } from '../spooler/printout';
import { count } from './disk-output';
import { warn } from './warn';

export interface PaperOptions {
  readonly paper?: Layout['paper'];
  readonly wheel?: Layout['wheel'];
  readonly pageLines?: number;
  readonly force?: boolean;
}

export function addPaperOptions(command: Command): Command {
  return command
    .addOption(new Option('--paper <size>', `paper, by default ${DEFAULT_LAYOUT.paper}`).choices(PAPERS))
    .addOption(new Option('--wheel <set>', `print wheel, by default ${DEFAULT_LAYOUT.wheel}`).choices(CHARSETS))
    .option('--page-lines <count>', 'lines on a page, by default found from the print', parsePageLines)
    .option('--force', 'replace an output file that exists');
}

function parsePageLines(text: string): number {
  const lines = Number(text);
  if (/^\d+$/.test(text) && lines >= 1 && lines <= MAX_PAGE_LINES) return lines;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_PAGE_LINES}.`);
}

export function layoutOf({ paper, wheel, pageLines }: PaperOptions, defaults: Layout = DEFAULT_LAYOUT): Layout {
  return { paper: paper ?? defaults.paper, wheel: wheel ?? defaults.wheel, pageLines: pageLines ?? defaults.pageLines };
}

/** The result goes to standard error too unless `tell` is given: a run has its screen or JSON on standard output. */
export function reportPrintout({ path, pages, warnings }: Printout, tell = console.error): void {
  warn(...warnings);
  if (path === null) console.error('a5120: Nothing was printed, so no file was written.');
  else tell(`${path}: ${count(pages, 'page')}`);
}
