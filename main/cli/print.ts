/** `a5120 print`: a captured printer stream to PDF or text. */
import { type Command, Option } from 'commander';
import { PRINTER_MODELS, type PrinterModel } from '../../emulator/config';
import { textOf } from '../../emulator/disk/bytes';
import { mostly } from '../../emulator/disk/containers/container';
import { decodeText, importText, UMLAUT, utf16Order } from '../../emulator/disk/text';
import { UserError, verbatim } from '../../emulator/errors';
import { CODE } from '../../emulator/printer/commands/command-set';
import { about, withPathInErrors } from '../disks/failures';
import { isSameFile } from '../disks/paths';
import { readUpTo } from '../spooler/files';
import { DEFAULT_LAYOUT, Job, type Layout, MAX_BYTES } from '../spooler/job';
import { checkDestination, writePrintout } from '../spooler/printout';
import { readMetadata } from '../spooler/spool-file';
import { addPaperOptions, layoutOf, type PaperOptions, reportPrintout } from './paper-options';
import { warn } from './warn';

interface Options extends PaperOptions {
  readonly out: string;
  readonly model?: PrinterModel;
}

/** By their first bytes. */
const NOT_STREAMS = { '%PDF-': 'a PDF', 'PK\x03\x04': 'a zip archive', '\x1f\x8b\x08': 'compressed with gzip' };

export function define(command: Command): void {
  command
    .argument('<file>', 'the bytes that a program sent to its printer, or a text file')
    .requiredOption('--out <file>', 'the PDF to write, or text if the name ends in .txt')
    .addOption(new Option('--model <name>', 'printer, by default recognised by its codes').choices(PRINTER_MODELS));
  addPaperOptions(command).action(print);
}

async function print(file: string, options: Options): Promise<void> {
  const bytes = readUpTo(file, MAX_BYTES);
  for (const [mark, kind] of Object.entries(NOT_STREAMS)) {
    if (textOf(bytes.subarray(0, mark.length)) === mark) throw refusal(file, `It is ${kind}, not a printer stream.`);
  }
  if (isSameFile(options.out, file)) {
    throw refusal(file, 'Its own printout would replace it. Give another name to --out.');
  }
  const destination = { path: options.out, force: options.force ?? false };
  checkDestination(destination);

  const { job, layout } = jobOf(file, bytes, options.model);
  if (job.printer.isBlank) throw refusal(file, 'It holds nothing to print.');
  reportPrintout(await writePrintout([job], layoutOf(options, layout), destination), console.log);
}

/** With the layout that suits it. */
function jobOf(file: string, bytes: Uint8Array, model?: PrinterModel): { job: Job; layout: Layout } {
  // A job of our own spooler has metadata beside it.
  const metadata = readMetadata(file);
  if (metadata && (model ?? metadata.model) === metadata.model) {
    return { job: Job.of(bytes, metadata.model, metadata), layout: metadata.layout };
  }
  // Only on IFSS and the PIO do drivers begin with this reset.
  const port = bytes[0] === CODE.delete ? 'ifss' : 'v24';
  if (!isHostText(bytes)) return { job: Job.of(bytes, model ?? 'auto', { port }), layout: DEFAULT_LAYOUT };

  const { bytes: text, notes } = withPathInErrors(file, () => importText(bytes));
  warn(...notes.map((note) => about(file, note)));
  const hasUmlauts = UMLAUT.test(decodeText(bytes).text.normalize());
  const layout: Layout = { ...DEFAULT_LAYOUT, wheel: hasUmlauts ? 'german' : 'ascii' };
  return { job: Job.of(text, model ?? 'auto'), layout };
}

/** Text that no printer of the time could take as it is: with umlauts, or lines that end without a carriage return. */
function isHostText(bytes: Uint8Array): boolean {
  if (utf16Order(bytes)) return true;
  if (bytes.includes(CODE.escape) || bytes.includes(CODE.nul)) return false;
  if (!bytes.includes(CODE.carriageReturn) || !bytes.includes(CODE.lineFeed)) return true;
  const { text, codePage } = decodeText(bytes);
  if (!codePage) return text.length < bytes.length && !text.includes('\ufffd');
  // A program may set bit 7 as a flag, but then on any letter.
  const flagged = text.match(/\P{ASCII}/gu) ?? [];
  return mostly(flagged, (character) => UMLAUT.test(character));
}

function refusal(file: string, cause: string): UserError {
  return new UserError(about(file, verbatim(cause)));
}
