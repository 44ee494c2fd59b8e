/** The part of the build that runs our own assembler. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkSizeLimits } from '../../emulator/cpa/link';
import { buildProm } from '../../emulator/cpa/prom/prom';
import { generateSystem } from '../../emulator/cpa/sysgen';
import { encodeImage } from '../../emulator/disk/image';
import { toJson } from '../protocol/json';

/** The files in `dist/system/`. */
export type BundleFile = 'prom.bin' | 'system.img' | 'symbols.json';

let assembled: Record<BundleFile, Uint8Array> | undefined;

export function assembleBundle(): Record<BundleFile, Uint8Array> {
  if (!assembled) {
    const { medium, symbols } = generateSystem();
    assembled = {
      'prom.bin': buildProm(),
      'system.img': encodeImage(medium, 'raw'),
      'symbols.json': new TextEncoder().encode(toJson(symbols)),
    };
  }
  return assembled;
}

/** Fails if the system has outgrown its place in memory. */
export function writeBundle(folder: string): void {
  checkSizeLimits();
  for (const [name, bytes] of Object.entries(assembleBundle())) writeFileSync(join(folder, name), bytes);
}
