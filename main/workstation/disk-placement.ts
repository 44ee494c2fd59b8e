/** Which disk goes where when the user has not named a drive: at the start, and for files opened from outside. */
import { basename } from 'node:path';
import { DRIVE_LETTERS } from '../../emulator/config';
import { isBootable } from '../../emulator/disk/survey';
import type { Drives } from '../controller/controller';
import { readImage } from '../disks/image-file';
import type { DiskLoader } from './disk-loader';
import type { Services } from './services';

/** An image that cannot be read does not boot. Inserting it will say why. */
function boots(path: string): boolean {
  try {
    return isBootable(readImage(path).medium);
  } catch {
    return false;
  }
}

export class DiskPlacement {
  constructor(
    private readonly services: Services,
    private readonly loader: DiskLoader,
  ) {}

  /** The images go in from A if the first one boots, and else from B. The other drives get what they had last time. */
  async atStart(images: readonly string[]): Promise<void> {
    const { settings, notices } = this.services;
    const earlier = settings.value.disks;
    const first = images.length > 0 && boots(images[0]) ? 0 : 1;
    const drives = this.fitted().filter((drive) => drive >= first);
    await this.insertEach(images, drives);

    for (const drive of this.fitted().filter((other) => !this.drives.at(other))) {
      const image = earlier?.[drive];
      try {
        if (!earlier && drive === 0) await this.loader.insertSystem(drive);
        else if (image && !images.includes(image.path)) await this.loader.insert(drive, image);
      } catch (error) {
        notices.report(error);
        // It is not tried at every start, but stays among the recent ones.
        await this.services.controller.eject(drive);
      }
    }
  }

  /** The machine is at work, so they take the empty drives and push nothing out. */
  later(images: readonly string[]): Promise<void> {
    const empty = this.fitted().filter((drive) => !this.drives.at(drive));
    return this.insertEach(
      images.filter((path) => this.drives.driveWith(path) < 0),
      empty,
    );
  }

  private get drives(): Drives {
    return this.services.controller.drives;
  }

  private fitted(): number[] {
    return [...DRIVE_LETTERS.keys()].filter((drive) => this.drives.isFitted(drive));
  }

  private async insertEach(images: readonly string[], drives: readonly number[]): Promise<void> {
    const { notices, settings } = this.services;
    for (const [index, path] of images.entries()) {
      const image = settings.value.recent.find((recent) => recent.path === path) ?? { path };
      if (index < drives.length) {
        await this.loader.insert(drives[index], image).catch((error) => notices.report(error));
        continue;
      }
      const text = {
        en: `No drive is free for ${basename(path)}.`,
        de: `Für ${basename(path)} ist kein Laufwerk frei.`,
      };
      const intoDrive = (drive: number) => ({
        label: { en: `Put it in ${DRIVE_LETTERS[drive]}`, de: `In ${DRIVE_LETTERS[drive]} einlegen` },
        run: () => this.loader.insert(drive, image),
      });
      notices.post('warning', text, this.fitted().map(intoDrive));
    }
  }
}
