/** libdsk and cpmtools, told about our formats by figures that are written out here a second time. */

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/scratch';
import { toolOutput } from '../../support/shell';

/** Cylinders, sides, sectors, sector size, block size, directory entries and system tracks. */
const TABLE = {
  '5-123k': [40, 1, 26, 128, 1024, 64, 2],
  '5-130k': [40, 1, 26, 128, 1024, 64, 0],
  '5-148k': [40, 1, 16, 256, 2048, 64, 3],
  '5-160k': [40, 1, 16, 256, 2048, 64, 0],
  '5-190k': [40, 1, 5, 1024, 1024, 64, 2],
  '5-200k': [40, 1, 5, 1024, 1024, 64, 0],
  '8-243k': [77, 1, 26, 128, 1024, 64, 2],
  '8-250k': [77, 1, 26, 128, 1024, 64, 0],
  '8-296k-256': [77, 1, 16, 256, 2048, 64, 3],
  '8-308k-256': [77, 1, 16, 256, 2048, 64, 0],
  '8-296k': [77, 1, 4, 1024, 2048, 64, 3],
  '8-308k': [77, 1, 4, 1024, 2048, 64, 0],
  '5-624k': [80, 2, 16, 256, 2048, 128, 4],
  '5-780k': [80, 2, 5, 1024, 2048, 128, 4],
  '5-800k': [80, 2, 5, 1024, 2048, 192, 0],
};

const LIBDSKRC = Object.entries(TABLE).map(([id, [cylinders, sides, sectors, size]]) => {
  const recording = id.startsWith('8') ? 'datarate=HD\nrecmode=FM' : 'datarate=SD\nrecmode=MFM';
  return `[${id}]\nsides=alt\ncylinders=${cylinders}\nheads=${sides}\nsectors=${sectors}\nsecbase=1\nsecsize=${size}\n${recording}\n`;
});

const DISKDEFS = Object.entries(TABLE).map(
  ([id, [cylinders, sides, sectors, size, block, entries, system]]) =>
    `diskdef ${id}\n seclen ${size}\n tracks ${cylinders * sides}\n sectrk ${sectors}\n blocksize ${block}\n` +
    ` maxdir ${entries}\n skew ${size === 128 ? 6 : 0}\n boottrk ${system}\n os 2.2\n libdsk:format ${id}\nend\n`,
);

/** A folder in which both know our formats by their IDs. */
export function judges() {
  const folder = scratchFolder();
  writeFileSync(join(folder, '.libdskrc'), LIBDSKRC.join('\n'));
  writeFileSync(join(folder, 'diskdefs'), DISKDEFS.join('\n'));
  return {
    run: (tool: string, ...args: string[]) =>
      toolOutput(tool, args, { cwd: folder, env: { HOME: folder } }).toString('latin1'),
    write: (name: string, bytes: Uint8Array) => writeFileSync(join(folder, name), bytes),
    read: (name: string) => new Uint8Array(readFileSync(join(folder, name))),
  };
}
