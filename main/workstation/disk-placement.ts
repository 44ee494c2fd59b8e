/** Which disk goes where when the user has not named a drive: at the start, and for files opened from outside. */
import { basename } from 'node:path';
import { DRIVE_LETTERS } from '../../emulator/config';
import { isBootable } from '../../emulator/disk/survey';
import type { Drives } from '../controller/controller';
import { readImage } from '../disks/image-file';
import { isSameFile, isSamePath } from '../disks/paths';
import { kindOf } from '../import/sources';
import type { Arrival, DiskImporter } from './disk-importer';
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
    private readonly importer: DiskImporter,
  ) {}

  /** The images go in from A if the first one boots, and else from B. The other drives get what they had last time. */
  async atStart(paths: readonly string[]): Promise<void> {
    const { settings, notices } = this.services;
    const earlier = settings.value.disks;
    const arrivals = await this.arrivalsOf(
      paths,
      this.fitted().filter((drive) => drive > 0),
    );
    const images = arrivals.map(({ image }) => image.path);
    const first = images.length > 0 && boots(images[0]) ? 0 : 1;
    const drives = this.fitted().filter((drive) => drive >= first);
    await this.insertEach(arrivals, drives);

    for (const drive of this.fitted().filter((other) => !this.drives.at(other))) {
      const image = earlier?.[drive];
      try {
        if (!earlier && drive === 0) await this.loader.insertSystem(drive);
        else if (image && !images.some((path) => isSameFile(path, image.path))) await this.loader.insert(drive, image);
      } catch (error) {
        notices.report(error, { holds: () => !this.drives.at(drive) });
        // It is not tried at every start, but stays among the recent ones.
        await this.services.controller.eject(drive);
      }
    }
    await this.finish(arrivals);
  }

  /** The machine is at work, so they take the empty drives and push nothing out. */
  async later(paths: readonly string[]): Promise<void> {
    const empty = (): number[] => this.fitted().filter((drive) => !this.drives.at(drive));
    const fresh = paths.filter((path) => this.drives.driveWith(path) < 0);
    const arrivals = await this.arrivalsOf(fresh, empty());
    await this.insertEach(arrivals, empty());
    await this.finish(arrivals);
  }

  private get drives(): Drives {
    return this.services.controller.drives;
  }

  private fitted(): number[] {
    return [...DRIVE_LETTERS.keys()].filter((drive) => this.drives.isFitted(drive));
  }

  /** An image is itself. Each archive and folder becomes a disk for the drive in its place, and the loose files one together. */
  private async arrivalsOf(paths: readonly string[], drives: readonly number[]): Promise<Arrival[]> {
    const { notices, settings } = this.services;
    const kinds = paths.map((path) => kindOf(path));
    const loose = paths.filter((_, index) => kinds[index] === 'file');
    const arrivals: Arrival[] = [];
    for (const [index, path] of paths.entries()) {
      const known = settings.value.recent.find((recent) => isSamePath(recent.path, path));
      if (known || kinds[index] === 'image') arrivals.push({ image: known ?? { path } });
      else if (kinds[index] !== 'file' || path === loose[0]) {
        const arrival = await this.importer
          .prepare(drives[arrivals.length] ?? 1, kinds[index] === 'file' ? loose : [path])
          .catch((error) => notices.report(error));
        if (arrival) arrivals.push(arrival);
      }
    }
    return arrivals;
  }

  /** Further disks come last, and take only the drives that nothing else wants. */
  private async finish(arrivals: readonly Arrival[]): Promise<void> {
    for (const { image, inserted } of arrivals) {
      const drive = this.drives.driveWith(image.path);
      if (drive >= 0) await inserted?.(drive).catch((error) => this.services.notices.report(error));
    }
  }

  private async insertEach(arrivals: readonly Arrival[], drives: readonly number[]): Promise<void> {
    const { notices } = this.services;
    for (const [index, arrival] of arrivals.entries()) {
      const { image } = arrival;
      const { path } = image;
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
        run: async () => (await this.loader.insert(drive, image)) && this.finish([arrival]),
      });
      notices.post('warning', text, this.fitted().map(intoDrive), { holds: () => this.drives.driveWith(path) < 0 });
    }
  }
}
