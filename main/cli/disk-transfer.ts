/** `a5120 disk transfer`: puts all files of a disk on a new one that the A5120 reads. */
import type { FormatChoice } from '../../emulator/disk/foreign/choice';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import { printable } from '../../emulator/disk/names';
import { transferFiles } from '../../emulator/disk/transfer';
import { UserError, verbatim } from '../../emulator/errors';
import { about, withPathInErrors } from '../disks/failures';
import { isSameFile } from '../disks/paths';
import { formatFor } from '../import/make-disks';
import { openToRead } from './disk-files';
import type { SaveFlags } from './disk-images';
import { count, report } from './disk-output';
import { DiskSeries } from './disk-series';
import { warn } from './warn';

interface Options extends SaveFlags {
  readonly format?: FormatChoice;
  readonly toFormat?: FormatId;
  readonly salvage?: boolean;
}

export function transfer(image: string, path: string, options: Options): void {
  const { toFormat = formatFor('auto', false), salvage } = options;
  const series = new DiskSeries(path, options);
  const source = openToRead(image, options);
  const from = source.format();
  const made = withPathInErrors(image, () => transferFiles(source.medium, from, FORMATS[toFormat], { salvage }));
  if (series.pathsFor(made.disks).some((other) => isSameFile(other, image))) {
    throw new UserError(about(image, verbatim('The new disk would replace it. Choose another name.')));
  }
  const saved = series.save(made.disks);
  report(
    options,
    {
      from: from.id,
      format: toFormat,
      container: series.container,
      disks: saved,
      notes: made.notes.map(({ en }) => en),
    },
    saved.map((disk) => `${printable(disk.path)}: ${toFormat}, with ${count(disk.files.length, 'file')}`),
  );
  warn(...made.notes.map((note) => about(image, note)));
  if (made.leftOut === 0) return;
  const wayOut = salvage ? '' : ' --salvage takes what can be read of damaged ones.';
  throw new UserError(about(image, verbatim(`Left out ${count(made.leftOut, 'file')}.${wayOut}`)));
}
