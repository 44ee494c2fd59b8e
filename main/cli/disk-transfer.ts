/** `a5120 disk transfer`: puts all files of a disk on a new one that the A5120 reads. */
import { fullName } from '../../emulator/disk/directory';
import type { FormatChoice } from '../../emulator/disk/foreign/choice';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import { containerForName } from '../../emulator/disk/image';
import { printable } from '../../emulator/disk/names';
import { transferFiles } from '../../emulator/disk/transfer';
import { UserError, verbatim } from '../../emulator/errors';
import { about, withPathInErrors } from '../disks/failures';
import { isSameFile } from '../disks/paths';
import { numbered } from '../disks/safe-write';
import { formatFor } from '../import/make-disks';
import { openToRead } from './disk-files';
import type { SaveFlags } from './disk-images';
import { saveAll } from './disk-new';
import { count, report } from './disk-output';
import { warn } from './warn';

interface Options extends SaveFlags {
  readonly format?: FormatChoice;
  readonly toFormat?: FormatId;
  readonly salvage?: boolean;
}

export function transfer(image: string, path: string, options: Options): void {
  const { toFormat = formatFor('auto', false), salvage } = options;
  const container = options.container ?? withPathInErrors(path, () => containerForName(path));
  const source = openToRead(image, options);
  const from = source.format();
  const made = withPathInErrors(image, () => transferFiles(source.medium, from, FORMATS[toFormat], { salvage }));
  const disks = made.disks.map((disk, index) => ({ ...disk, path: numbered(path, index + 1) }));
  if (disks.some((disk) => isSameFile(disk.path, image))) {
    throw new UserError(about(image, verbatim('The new disk would replace it. Choose another name.')));
  }
  saveAll(disks, container, options.force);
  const saved = disks.map((disk) => ({ path: disk.path, files: disk.files.map(fullName) }));
  report(
    options,
    { from: from.id, format: toFormat, container, disks: saved, notes: made.notes.map(({ en }) => en) },
    saved.map((disk) => `${printable(disk.path)}: ${toFormat}, with ${count(disk.files.length, 'file')}`),
  );
  warn(...made.notes.map((note) => about(image, note)));
  if (made.leftOut === 0) return;
  const wayOut = salvage ? '' : ' --salvage takes what can be read of damaged ones.';
  throw new UserError(about(image, verbatim(`Left out ${count(made.leftOut, 'file')}.${wayOut}`)));
}
