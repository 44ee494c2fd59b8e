/** What one import may take in. An archive is measured by what comes out of it, whatever it declares. */
import { Budget } from '../../emulator/archive/streams';
import { UserError } from '../../emulator/errors';

const MEGABYTE = 1024 * 1024;
export const MAX_IMPORT_BYTES = 64 * MEGABYTE;
export const MAX_ARCHIVE_BYTES = 256 * MEGABYTE;
export const MAX_IMPORT_FILES = 10_000;
/** Archives within archives, the outermost included. */
export const MAX_NESTING = 4;

/** Ends the whole import, where another failure only leaves a file out. */
export class LimitError extends UserError {
  constructor(en: string, de: string) {
    super({ en: `${en} Take out the part that you need.`, de: `${de} Entnehmen Sie den Teil, den Sie brauchen.` });
  }
}

export function archiveTooLarge(): LimitError {
  const megabytes = MAX_ARCHIVE_BYTES / MEGABYTE;
  return new LimitError(
    `It is too large: the limit for an archive is ${megabytes} MB.`,
    `Das ist zu groß: Die Grenze für ein Archiv liegt bei ${megabytes} MB.`,
  );
}

export function checkNesting(depth: number): void {
  if (depth <= MAX_NESTING) return;
  throw new LimitError(
    `Its archives are nested too deep: the limit is ${MAX_NESTING} levels.`,
    `Die Archive sind zu tief verschachtelt: Die Grenze liegt bei ${MAX_NESTING} Ebenen.`,
  );
}

function tooMuch(): LimitError {
  const megabytes = MAX_IMPORT_BYTES / MEGABYTE;
  return new LimitError(
    `It is too large: the limit is ${megabytes} MB, unpacked.`,
    `Das ist zu groß: Die Grenze liegt bei ${megabytes} MB, entpackt.`,
  );
}

export class ImportBudget extends Budget {
  private files = 0;

  constructor() {
    super(MAX_IMPORT_BYTES, tooMuch);
  }

  countFile(): void {
    if (++this.files <= MAX_IMPORT_FILES) return;
    throw new LimitError(
      `It holds too many files: the limit is ${MAX_IMPORT_FILES}.`,
      `Das sind zu viele Dateien: Die Grenze liegt bei ${MAX_IMPORT_FILES}.`,
    );
  }
}
