/** Disk images for the workstation's tests. */
import { writeFileSync } from 'node:fs';
import { type NewFile, readDirectory, writeFiles } from '../../emulator/disk/file-system';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import { containerForName, encodeImage } from '../../emulator/disk/image';
import { emptyDisk } from '../../emulator/disk/new-disk';
import { Disk } from '../../main/disks/disk';

/** Writes a disk with these files, and gives its path. */
export function imageWith(
  path: string,
  contents: Record<string, string | Uint8Array> = {},
  id: FormatId = '5-200k',
): string {
  const files: NewFile[] = Object.entries(contents).map(([name, content]) => ({ name, bytes: Buffer.from(content) }));
  const medium = writeFiles(emptyDisk(FORMATS[id]), FORMATS[id], files);
  writeFileSync(path, encodeImage(medium, containerForName(path)), { flag: 'wx' });
  return path;
}

export function namesIn(path: string): string[] {
  const disk = Disk.open(path, { readOnly: true });
  return readDirectory(disk.medium, disk.format()).files.map(({ name }) => name);
}
