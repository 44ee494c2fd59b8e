import type { RamDiskFile } from '../../emulator/cpa/ram-disk';
import { fullName } from '../../emulator/disk/file-system';
import { UserError } from '../../emulator/errors';

/** Switching off would lose these. Nothing was done; the command can be given again with consent. */
export class RamDiskInUseError extends UserError {
  constructor(readonly files: readonly RamDiskFile[]) {
    const names = files.map(fullName).join(', ');
    super({
      en: `The RAM disk M: still holds files: ${names}.`,
      de: `Auf der RAM-Disk M: liegen noch Dateien: ${names}.`,
    });
  }
}
