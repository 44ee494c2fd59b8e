/** `a5120 disk check`. */
import type { FormatChoice } from '../../emulator/disk/foreign/choice';
import { printable } from '../../emulator/disk/names';
import { type Check, checkDisk } from '../../emulator/disk/salvage/check';
import { UserError, verbatim } from '../../emulator/errors';
import { about } from '../disks/failures';
import { openToRead, withDiskToChange } from './disk-files';
import { count, type OutputOptions, report } from './disk-output';

interface Options extends OutputOptions {
  readonly format?: FormatChoice;
  readonly repair?: boolean;
}

/** `undo` is the version from before the repair; null if nothing was changed. Fails if any fault is left. */
function conclude(
  image: string,
  format: string,
  { findings, refusal }: Check,
  undo: number | null,
  options: Options,
): void {
  const mendable = findings.filter(({ repair }) => repair).length;
  const lines = findings.flatMap(({ text, repair }) => [
    text.en,
    ...(repair ? [`  ${undo ? 'Repaired' : 'Repair'}: ${repair.en}`] : refusal ? [] : ['  This cannot be repaired.']),
  ]);
  const path = /^[\w./\\:-]+$/.test(image) ? image : `"${printable(image)}"`;
  const result = {
    format,
    findings: findings.map((each) => ({ ...each, text: each.text.en, repair: each.repair?.en ?? null })),
    refusal: refusal?.en ?? null,
    repaired: undo !== null,
    undo,
  };
  report(options, result, [
    ...lines,
    ...(findings.length === 0 ? [`No faults in the directory or the files, format ${format}`] : []),
    ...(undo ? [`${count(mendable, 'fault')} repaired. To undo this: a5120 disk restore ${path} ${undo}`] : []),
  ]);
  const left = findings.length - (undo ? mendable : 0);
  if (left === 0) return;
  const otherwise = '"a5120 disk get --salvage" saves what can be read.';
  const wayOut = refusal?.en ?? (mendable > 0 && !undo ? `--repair mends ${mendable}.` : otherwise);
  throw new UserError(about(image, verbatim(`${count(left, 'fault')} ${undo ? 'left' : 'found'}. ${wayOut}`)));
}

export function check(image: string, options: Options): void {
  if (!options.repair) {
    const disk = openToRead(image, options);
    const format = disk.format();
    conclude(image, format.id, checkDisk(disk.medium, format), null, options);
    return;
  }
  withDiskToChange(image, options, (disk) => {
    const format = disk.format();
    const result = checkDisk(disk.medium, format);
    const undo = result.repaired === disk.medium ? null : disk.keepVersion();
    if (undo) disk.change(() => result.repaired);
    conclude(image, format.id, result, undo, options);
  });
}
