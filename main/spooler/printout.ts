/** Jobs to one file with a name that was given on the command line. */
import { accessSync, constants, statSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { type Message, UserError } from '../../emulator/errors';
import { about, EXISTS_ALREADY, IS_A_FOLDER, withPathInErrors } from '../disks/failures';
import { refuseToReplaceImage } from '../disks/is-image';
import { checkNewPath } from '../disks/paths';
import { replace, writeNew } from './files';
import { eachPage, type Job, type Layout, plainText } from './job';
import { renderPdf } from './pdf';

export interface Destination {
  /** A name that ends in `.txt` gets text, and any other a PDF. */
  readonly path: string;
  /** Replace the file if it exists. */
  readonly force: boolean;
}

export interface Printout {
  /** Null if nothing was printed. Not the name that was asked for, if another program took that in the meantime. */
  readonly path: string | null;
  readonly pages: number;
  readonly warnings: readonly Message[];
}

/** Throws now, before any work is done, if the printout could not be written or would replace a file. */
export function checkDestination({ path, force }: Destination): void {
  const existing = withPathInErrors(path, () => {
    checkNewPath(path);
    accessSync(dirname(resolve(path)), constants.W_OK);
    return statSync(path, { throwIfNoEntry: false });
  });
  if (existing?.isDirectory()) throw new UserError(about(path, IS_A_FOLDER));
  refuseToReplaceImage(path);
  if (existing && !force) throw new UserError(about(path, EXISTS_ALREADY));
}

export async function writePrintout(jobs: readonly Job[], layout: Layout, to: Destination): Promise<Printout> {
  const parts = jobs.map((job) => job.pages(layout));
  const pages = parts.reduce((sum, { count }) => sum + count, 0);
  const warnings = jobs.flatMap((job) => job.warnings(layout));
  if (pages === 0) return { path: null, pages, warnings };

  let content: Uint8Array | string;
  if (extname(to.path).toLowerCase() === '.txt') content = plainText(eachPage(...parts));
  else {
    const title = jobs.map((job) => job.title(layout)).find(Boolean) ?? '';
    const { bytes, reducedPages } = await renderPdf(eachPage(...parts), layout.paper, title);
    if (reducedPages > 0) warnings.push(reduced(reducedPages, pages));
    content = bytes;
  }
  if (to.force) replace(to.path, content);
  return { path: to.force ? to.path : writeNew(to.path, content), pages, warnings };
}

function reduced(some: number, all: number): Message {
  return {
    en: `Print was made smaller to fit the paper, on ${some} of ${all} ${all === 1 ? 'page' : 'pages'}.`,
    de: `Der Druck wurde verkleinert, damit er auf das Papier passt: auf ${some} von ${all} Seiten.`,
  };
}
