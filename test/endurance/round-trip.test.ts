/** Files of the lengths at which extents end, and a disk filled to its last block, from host to guest and back. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readDirectory } from '../../emulator/disk/file-system';
import { ALL_FORMATS } from '../../emulator/disk/formats';
import { encodeImage } from '../../emulator/disk/image';
import { emptyDisk, withFormatLabel } from '../../emulator/disk/new-disk';
import { readImage } from '../../main/disks/image-file';
import { contents, digests, diskWith, filesThatFill } from '../emulator/disk/support';
import { a5120 } from '../support/cli';
import { scratchFolder } from '../support/scratch';

it.each(ALL_FORMATS)('PIP copies a full $id disk onto an empty one', (format) => {
  const cwd = scratchFolder();
  const files = filesThatFill(format);
  writeFileSync(join(cwd, 'full.imd'), encodeImage(withFormatLabel(diskWith(format.id, files), format), 'imd'));
  writeFileSync(join(cwd, 'copy.img'), encodeImage(emptyDisk(format), 'raw'));
  const args = ['run', '--b', 'full.imd', '--c', 'copy.img', '--timeout', '3600', '--command', 'PIP C:=B:*.*'];
  expect(a5120(args, { cwd })).toMatchObject({ status: 0, stderr: '' });
  const { medium, formats } = readImage(join(cwd, 'copy.img'));
  expect([formats, readDirectory(medium, format).freeBytes]).toEqual([[format.id], 0]);
  expect(contents(medium, format)).toEqual(digests(files));
});
