/** Disks on their way from image files into the drives, with the questions that go with that. */
import { basename } from 'node:path';
import type { MachineConfig } from '../../emulator/config';
import { AmbiguousFormatError } from '../../emulator/disk/detect';
import { FORMATS, isFormatId } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { UserError, verbatim } from '../../emulator/errors';
import type { DiskSource } from '../controller/types';
import { readImage } from '../disks/image-file';
import { isSamePath } from '../disks/paths';
import { disksFolder } from '../settings/folders';
import type { KnownImage } from '../settings/schema';
import { SystemDisks } from '../system-disks';
import { systemLanguage } from './german';
import type { Services } from './services';

export class DiskLoader {
  readonly systemDisks: SystemDisks;

  constructor(private readonly services: Services) {
    this.systemDisks = new SystemDisks(disksFolder(services.data), services.bundle, () => systemLanguage(services));
  }

  /** False if the format had to be asked and the user backed out. */
  async insert(drive: number, image: KnownImage): Promise<boolean> {
    try {
      await this.services.controller.insert(drive, this.withProtection(image));
      return true;
    } catch (error) {
      const answer = await this.askFormat(basename(image.path), error);
      return answer !== null && this.insert(drive, { ...image, format: answer });
    }
  }

  /** Reads it first, so that a browser keeps no copy of what is no disk. */
  async insertChosen(drive: number, chosen: string): Promise<boolean> {
    let format: string | undefined;
    try {
      this.checkFits(drive, readImage(chosen).medium);
    } catch (error) {
      format = (await this.askFormat(basename(chosen), error)) ?? undefined;
      if (!format) return false;
    }
    return this.insert(drive, { path: await this.services.host.keep(chosen), format });
  }

  checkFits(drive: number, medium: Medium): void {
    const misfit = this.services.controller.drives.misfit(drive, medium);
    if (misfit) throw new UserError(misfit);
  }

  async insertSystem(drive: number, fresh = false): Promise<void> {
    const source = await this.systemDisk(this.services.settings.value, fresh);
    if ('path' in source) await this.insert(drive, source);
    else await this.services.controller.insert(drive, source);
  }

  /** If A holds the user's own system disk for other hardware: the one that boots on this. */
  async systemDiskFor(config: MachineConfig): Promise<DiskSource | null> {
    const { controller, notices } = this.services;
    const old = controller.drives.at(0)?.disk.info;
    if (!old?.path || !this.systemDisks.misfits(old.path, config)) return null;
    const source = await this.systemDisk(config, false);
    const label = 'path' in source ? basename(source.path) : source.label;
    notices.post('info', {
      en: `${label} suits this hardware and takes the place of ${old.label}, which keeps its files.`,
      de: `${label} passt zu dieser Hardware und ersetzt ${old.label}; dessen Dateien bleiben erhalten.`,
    });
    return source;
  }

  /** Asks if `error` is doubt about the format, and throws it otherwise. Null if the user backs out. */
  async askFormat(label: string, error: unknown): Promise<string | null> {
    if (!(error instanceof AmbiguousFormatError)) throw error;
    const choice = await this.services.notices.ask({
      title: { en: 'Which format?', de: 'Welches Format?' },
      text: {
        en: `The contents of ${label} do not tell which of these formats it has.`,
        de: `Der Inhalt von ${label} verrät nicht, welches dieser Formate vorliegt.`,
      },
      details: [],
      choices: error.candidates.map((id) => {
        if (!isFormatId(id)) return verbatim(id);
        const { size, cylinders, sides, sectors, sectorSize, systemTracks } = FORMATS[id];
        const layout = `${id}: ${size}", ${cylinders} × ${sides}, ${sectors} × ${sectorSize}, ${systemTracks}`;
        return { en: `${layout} system tracks`, de: `${layout} Systemspuren` };
      }),
    });
    return choice === null ? null : error.candidates[choice];
  }

  /** The user's own system disk for that hardware. If none can be saved, one runs without a file. */
  private async systemDisk(config: MachineConfig, fresh: boolean): Promise<DiskSource> {
    const { notices, bundle } = this.services;
    const path = await this.systemDisks.pathFor(config, fresh).catch((error) => notices.report(error));
    return path ? this.withProtection({ path }) : { medium: bundle.systemDisk, label: 'system', keep: 'changed' };
  }

  private withProtection(image: KnownImage): KnownImage {
    const earlier = this.services.settings.value.recent.find(({ path }) => isSamePath(path, image.path));
    return { ...image, writeProtected: image.writeProtected ?? earlier?.writeProtected };
  }
}
