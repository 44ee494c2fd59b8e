/** Zips, folders, libraries and loose files on their way into the drives. Their disks are kept in the data folder. */
import { existsSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { DRIVE_LETTERS } from '../../emulator/config';
import { sameBytes } from '../../emulator/disk/bytes';
import { hostName, printable } from '../../emulator/disk/names';
import { type Message, verbatim } from '../../emulator/errors';
import { readWholeFile } from '../disks/busy-files';
import { withPathInErrors } from '../disks/failures';
import { numbered, writeAtomically } from '../disks/safe-write';
import { freeDrives, stemOf } from '../import/for-drive';
import { foldersOf, type MadeDisk } from '../import/make-disks';
import { kindOf } from '../import/sources';
import { withImportThread } from '../import/thread/client';
import type { Gathered } from '../import/thread/service';
import { disksFolder } from '../settings/folders';
import type { KnownImage } from '../settings/schema';
import { unusedPath } from '../unused-path';
import type { DiskLoader } from './disk-loader';
import { systemLanguage } from './german';
import type { NoticeAction } from './notices';
import { runActions } from './run-program';
import type { Services } from './services';

/** An image that is ready for a drive. */
export interface Arrival {
  readonly image: KnownImage;
  /** To be called once it is in. */
  inserted?(drive: number): Promise<void>;
}

export interface SavedDisk extends Pick<MadeDisk, 'files'> {
  readonly image: KnownImage;
}

const SHOWN_NOTES = 3;

const TEXT = {
  whichDisk: { en: 'Which disk?', de: 'Welche Diskette?' },
  otherFiles: { en: 'A new disk with the other files', de: 'Eine neue Diskette mit den übrigen Dateien' },
  anotherDisk: { en: 'Another of its disks…', de: 'Eine andere dieser Disketten…' },
  showAll: { en: 'Show all…', de: 'Alle zeigen…' },
  notes: { en: 'Left out or changed', de: 'Ausgelassen oder geändert' },
  unchanged: { en: 'Your own files are unchanged.', de: 'Ihre eigenen Dateien sind unverändert.' },
} satisfies Record<string, Message>;

function joined(lines: readonly Message[]): Message {
  return { en: lines.map(({ en }) => en).join('\n'), de: lines.map(({ de }) => de).join('\n') };
}

function describe({ image, files }: SavedDisk, folders?: string): Message {
  const [name, isOne, from] = [basename(image.path), files.length === 1, folders ? `: ${folders}` : ''];
  return {
    en: `${name}, ${files.length} ${isOne ? 'file' : 'files'}${from}`,
    de: `${name}, ${files.length} ${isOne ? 'Datei' : 'Dateien'}${from}`,
  };
}

export class DiskImporter {
  constructor(
    private readonly services: Services,
    private readonly loader: DiskLoader,
  ) {}

  /** False if the user backed out. */
  async insert(drive: number, paths: readonly string[]): Promise<boolean> {
    const arrival = await this.prepare(drive, paths);
    if (!arrival || !(await this.loader.insert(drive, arrival.image))) return false;
    await arrival.inserted?.(drive);
    return true;
  }

  /** Makes the disks for such a drive, and gives the first. Null if the user backed out. */
  prepare(drive: number, paths: readonly string[]): Promise<Arrival | null> {
    const source = basename(paths[0]) + (paths.length > 1 ? ' …' : '');
    return withImportThread(async (thread) => {
      const chosen = await this.askWhich(source, await thread.call('gather', paths));
      if (chosen === null) return null;
      if (chosen !== 'files') {
        const image = await thread.call('takeImage', chosen);
        const path = this.save(hostName(printable(posix.basename(image.path))), image.bytes);
        return { image: { path }, inserted: async () => this.tellOfCopy(path, image.notes) };
      }
      const { config } = this.services.controller.status.setup;
      const language = systemLanguage(this.services);
      const { disks, notes, format } = await thread.call('makeForDrive', { source, config, drive, language });
      const stem = stemOf(paths[0], kindOf(paths[0]) === 'folder');
      const saved: SavedDisk[] = [];
      for (const [index, files] of disks.entries()) {
        const path = this.save(
          `${stem}${index === 0 ? '' : `-${index + 1}`}.img`,
          await thread.call('rawImage', index),
        );
        saved.push({ files, image: { path, format } });
      }
      return { image: saved[0].image, inserted: (into) => this.insertRest(into, saved, notes) };
    });
  }

  /** With the first of the disks in `drive`, puts the others into the free drives, and tells the user what is where. */
  async insertRest(drive: number, disks: readonly SavedDisk[], notes: readonly Message[]): Promise<void> {
    const { controller, notices } = this.services;
    const free = freeDrives(controller.drives, controller.status.setup.config, drive);
    const driveOf = ({ image }: SavedDisk): number => controller.drives.driveWith(image.path);
    for (const [index, { image }] of disks
      .filter((disk) => driveOf(disk) < 0)
      .slice(0, free.length)
      .entries())
      await this.loader.insert(free[index], image);
    const lines = disks
      .filter((disk) => driveOf(disk) >= 0)
      .map((disk) => {
        const [letter, { en, de }] = [DRIVE_LETTERS[driveOf(disk)], describe(disk)];
        return { en: `Drive ${letter}: ${en}.`, de: `Laufwerk ${letter}: ${de}.` };
      });
    const waiting = disks.length - lines.length;
    const actions = runActions(this.services, drive, disks[0].files);
    if (waiting > 0) {
      lines.push({
        en: `No drive is free for ${waiting} of the ${disks.length} disks.`,
        de: `Für ${waiting} der ${disks.length} Disketten ist kein Laufwerk frei.`,
      });
      actions.push({ label: TEXT.anotherDisk, run: () => this.insertAnother(drive, disks) });
    }
    this.tellNotes(notes);
    const holds = (): boolean => disks.some((disk) => driveOf(disk) >= 0);
    // With disks still waiting, the notice is the way to them, even while the drive is empty.
    notices.post('info', joined(lines), actions, { persistent: actions.length > 0, ...(waiting === 0 && { holds }) });
  }

  /** A few in the notice itself, and all of them behind a button. */
  tellNotes(notes: readonly Message[]): void {
    const { notices } = this.services;
    if (notes.length <= SHOWN_NOTES) {
      notices.list('warning', notes);
      return;
    }
    const rest = notes.length - SHOWN_NOTES;
    const more = { en: `… and ${rest} more.`, de: `… und ${rest} weitere.` };
    const showAll: NoticeAction = {
      label: TEXT.showAll,
      run: () => notices.ask({ title: TEXT.notes, text: TEXT.unchanged, details: notes, choices: [] }),
    };
    notices.post('warning', joined([...notes.slice(0, SHOWN_NOTES), more]), [showAll]);
  }

  private tellOfCopy(path: string, notes: readonly Message[]): void {
    this.tellNotes(notes);
    this.services.notices.post('info', {
      en: `The drive works with a copy of the image: ${path}`,
      de: `Das Laufwerk arbeitet mit einer Kopie des Abbilds: ${path}`,
    });
  }

  /** The notice stays, for the next change of disks. */
  private async insertAnother(drive: number, disks: readonly SavedDisk[]): Promise<false> {
    const { controller, notices } = this.services;
    const waiting = disks.filter(({ image }) => controller.drives.driveWith(image.path) < 0);
    const letter = DRIVE_LETTERS[drive];
    const choice = await notices.ask({
      title: TEXT.whichDisk,
      text: { en: `It goes into drive ${letter}.`, de: `Sie kommt in Laufwerk ${letter}.` },
      details: [],
      choices: waiting.map((disk) => describe(disk, foldersOf(disk.files))),
    });
    if (choice !== null) await this.loader.insert(drive, waiting[choice].image);
    return false;
  }

  /** Gives an image by its index. */
  private async askWhich(
    source: string,
    { images, hasFiles, isSoleImage }: Gathered,
  ): Promise<number | 'files' | null> {
    if (images.length === 0) return 'files';
    if (isSoleImage) return 0;
    const names = images.map(verbatim);
    const choice = await this.services.notices.ask({
      title: TEXT.whichDisk,
      text: { en: `${source} holds more than one.`, de: `${source} enthält mehr als eine.` },
      details: [],
      choices: hasFiles ? [...names, TEXT.otherFiles] : names,
    });
    return choice === images.length ? 'files' : choice;
  }

  /** The same disk as before is used again, if it is in no drive. One that the guest has changed is left alone. */
  save(name: string, bytes: Uint8Array): string {
    const { data, controller } = this.services;
    const folder = join(disksFolder(data), 'imported');
    return withPathInErrors(folder, () => {
      for (let number = 1; existsSync(numbered(join(folder, name), number)); number++) {
        const path = numbered(join(folder, name), number);
        if (controller.drives.driveWith(path) < 0 && sameBytes(readWholeFile(path), bytes)) return path;
      }
      const path = unusedPath(folder, name);
      writeAtomically(path, bytes);
      return path;
    });
  }
}
