/** What the build assembles from the Z80 sources, so that the app and the command line start without assembling. */
import { readFileSync } from 'node:fs';
import type { SystemSymbols } from '../emulator/cpa/link';
import { DEFAULT_OPTIONS } from '../emulator/cpa/options';
import { decodeImage } from '../emulator/disk/image';
import type { Medium } from '../emulator/disk/medium';
import type { BundleFile } from './build/assemble';
import { distPath } from './dist';
import { fromJson } from './protocol/json';

export interface Bundle {
  readonly prom: Uint8Array;
  /** The raw image of the system disk, read at each use. */
  readonly systemImage: Uint8Array;
  /** Decoded at each use. */
  readonly systemDisk: Medium;
  readonly symbols: SystemSymbols;
}

let symbols: SystemSymbols | undefined;

/** Code that is not built, as in unit tests, assembles the files on the spot. */
export async function loadBundle(): Promise<Bundle> {
  const files = import.meta.env.BUILT ? null : (await import('./build/assemble')).assembleBundle();
  const read = (name: BundleFile): Uint8Array =>
    files?.[name] ?? new Uint8Array(readFileSync(distPath('system', name)));
  return {
    prom: read('prom.bin'),
    get systemImage() {
      return read('system.img');
    },
    get systemDisk() {
      return decodeImage(read('system.img'), DEFAULT_OPTIONS.format).medium;
    },
    get symbols() {
      symbols ??= fromJson(new TextDecoder().decode(read('symbols.json'))) as SystemSymbols;
      return symbols;
    },
  };
}
