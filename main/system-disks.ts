/** The user's own system disks: the bundled one, and one for each kind of hardware that the bundled one does not suit. */
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { MachineConfig } from '../emulator/config';
import { choicesFor, DEFAULT_OPTIONS } from '../emulator/cpa/options';
import { FORMATS } from '../emulator/disk/formats';
import { encodeImage } from '../emulator/disk/image';
import type { Medium } from '../emulator/disk/medium';
import type { Bundle } from './bundle';
import { withPathInErrors } from './disks/failures';
import { isSamePath, storedSpelling } from './disks/paths';
import { writeAtomically } from './disks/safe-write';
import type { Language } from './protocol/settings';
import { unusedPath } from './unused-path';

/** `system.img`, `system+48+pio1.img`, and the numbered fresh copies of either. */
const OWN_NAME = /^(system(?:\+\w+)*)(?:\.\d+)?\.img$/;

/** The assembler and the Z80 sources are loaded only when they are needed. */
export async function generatedDisk(choices: object): Promise<Medium> {
  const { generateSystem, systemOptions } = await import('../emulator/cpa/sysgen');
  return generateSystem(systemOptions(choices)).medium;
}

const suitsBundled = (config: MachineConfig): boolean => Object.keys(choicesFor(config)).length === 0;

/** The bundled disk in this language, unless this hardware needs a system generated for it. */
export async function systemMediumFor(
  config: MachineConfig,
  bundle: Bundle,
  language = DEFAULT_OPTIONS.language,
): Promise<Medium> {
  if (!suitsBundled(config)) return generatedDisk({ ...choicesFor(config), language });
  if (language === DEFAULT_OPTIONS.language) return bundle.systemDisk;
  const { withLanguage } = await import('../emulator/cpa/shipped-files');
  return withLanguage(bundle.systemDisk, FORMATS[DEFAULT_OPTIONS.format], language);
}

function stemFor(config: MachineConfig): string {
  return ['system', ...Object.values(choicesFor(config))].join('+');
}

export class SystemDisks {
  constructor(
    private readonly folder: string,
    private readonly bundle: Bundle,
    /** Of a disk that is made now. One that exists stays as it is. */
    private readonly language: () => Language,
  ) {}

  /** The path of the disk for this hardware, which is made at first use, or made once more if `fresh`. */
  async pathFor(config: MachineConfig, fresh: boolean): Promise<string> {
    const name = `${stemFor(config)}.img`;
    if (!fresh && existsSync(join(this.folder, name))) return join(this.folder, name);
    const image = await this.imageFor(config);
    const path = unusedPath(this.folder, name);
    withPathInErrors(path, () => writeAtomically(path, image));
    return path;
  }

  isOwn(path: string): boolean {
    return this.stemOf(path) !== undefined;
  }

  /** True if the file is one of these disks, but made for other hardware. */
  misfits(path: string, config: MachineConfig): boolean {
    return this.isOwn(path) && this.stemOf(path) !== stemFor(config);
  }

  private async imageFor(config: MachineConfig): Promise<Uint8Array> {
    const language = this.language();
    if (suitsBundled(config) && language === DEFAULT_OPTIONS.language) return this.bundle.systemImage;
    return encodeImage(await systemMediumFor(config, this.bundle, language), 'raw');
  }

  private stemOf(path: string): string | undefined {
    return isSamePath(dirname(path), this.folder) ? OWN_NAME.exec(basename(storedSpelling(path)))?.[1] : undefined;
  }
}
