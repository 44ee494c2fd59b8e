/** Disks on their way between image files and the drive bay, with the questions and warnings that go with that. */
import { existsSync } from 'node:fs';
import { basename, parse } from 'node:path';
import { DRIVE_LETTERS } from '../../emulator/config';
import { AmbiguousFormatError } from '../../emulator/disk/detect';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import { CONTAINERS, WRITABLE_CONTAINERS } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import type { Message } from '../../emulator/errors';
import { Disk, type DiskOptions } from '../disks/disk';
import { LossError, saveImage } from '../disks/image-file';
import { resolveLinks } from '../disks/safe-write';
import { disksFolder } from '../settings/folders';
import type { KnownImage } from '../settings/schema';
import type { DriveBay } from './drive-bay';
import type { FileKind, SaveRequest } from './host';
import type { NoticeAction } from './notices';
import type { Services } from './services';
import { SystemDisks } from './system-disks';

const MAX_RECENT = 10;
const WRITABLE_KINDS: FileKind[] = WRITABLE_CONTAINERS.map((id) => {
  const { name, extensions } = CONTAINERS[id];
  return { name: { en: `Disk image (${name})`, de: `Diskettenabbild (${name})` }, extensions };
});
const SAVE_ELSEWHERE: Message = { en: 'Save elsewhere…', de: 'Anderswo speichern…' };

/** Leaves a save dialog's callback without a file. */
class Declined extends Error {
  constructor(readonly wantsHfe: boolean) {
    super();
  }
}

export class DiskLoader {
  /** The notice that says what is wrong with a disk's file. */
  private readonly troubles = new WeakMap<Disk, number>();
  /** The notices that came with opening it, which a new file makes pointless. */
  private readonly warnings = new WeakMap<Disk, number[]>();
  private readonly systemDisks: SystemDisks;

  constructor(
    private readonly services: Services,
    private readonly bay: DriveBay,
  ) {
    this.systemDisks = new SystemDisks(disksFolder(services.data), services.bundle);
    this.publishRecent();
    services.settings.onChange(() => this.publishRecent());
    services.worker.on('replaced', ({ drive, disk }) => {
      const left = bay.at(drive)?.disk.path;
      const copy = disk && this.withoutFile(disk.medium, `snapshot-${DRIVE_LETTERS[drive]}`);
      bay.adopt(drive, disk && copy && { disk: copy, serial: disk.serial, protect: disk.writeProtected });
      if (left) this.tellOfReplacement(drive, basename(left), copy !== null);
    });
  }

  /** False if the format had to be asked and the user backed out. */
  async insert(drive: number, image: KnownImage): Promise<boolean> {
    const { path, format } = image;
    const earlier = this.services.settings.value.recent.find((recent) => recent.path === path);
    const protect = image.writeProtected ?? earlier?.writeProtected ?? false;
    // The same file again is a wish to read it anew, for which it must be let go first.
    if (this.driveWith(path) === drive) await this.bay.eject(drive);
    let disk: Disk;
    try {
      disk = this.watched((options) => Disk.open(path, { ...options, format }));
    } catch (error) {
      const answer = await this.askFormat(basename(path), error);
      return answer !== null && this.insert(drive, { ...image, format: answer });
    }
    await this.bay.insert(drive, { disk, format, protect });
    const actions = disk.lockedBecause ? [this.saveAction(disk)] : [];
    const posted = disk.warnings.map((warning) => this.services.notices.post('warning', warning, actions));
    this.warnings.set(disk, posted);
    this.noteRecent({ path, format, writeProtected: protect });
    return true;
  }

  /** The user's own system disk for the hardware in the settings. If none can be saved, one runs without a file. */
  async insertSystem(drive: number, fresh = false): Promise<void> {
    const { settings, notices, bundle } = this.services;
    const path = await this.systemDisks.pathFor(settings.value, fresh).catch((error) => notices.report(error));
    if (path) await this.insert(drive, { path });
    else await this.bay.insert(drive, { disk: this.withoutFile(bundle.systemDisk, 'system'), protect: false });
  }

  /** After a change of hardware, exchanges the user's own system disk for the one that boots on it. */
  async refitSystem(drive: number): Promise<void> {
    const { settings, notices } = this.services;
    const old = this.bay.at(drive)?.disk;
    if (!old?.path || !this.systemDisks.misfits(old.path, settings.value)) return;
    await this.insertSystem(drive);
    const { label } = this.bay.require(drive).disk;
    notices.post('info', {
      en: `${label} suits this hardware and takes the place of ${old.label}, which keeps its files.`,
      de: `${label} passt zu dieser Hardware und ersetzt ${old.label}; dessen Dateien bleiben erhalten.`,
    });
  }

  /** Saves a new disk where the user says, and inserts it unless `drive` is null. False if the user backed out. */
  async create(drive: number | null, medium: Medium, name: string, format?: FormatId): Promise<boolean> {
    if (drive !== null) this.bay.checkFits(drive, medium);
    const title = { en: 'Save the new disk', de: 'Neue Diskette speichern' };
    const path = await this.save({ title, name, lasting: drive === null ? 'copy' : 'new' }, (target, acceptLoss) =>
      saveImage(target, medium, { overwrite: true, acceptLoss }),
    );
    if (path && drive !== null) await this.insert(drive, { path, format, writeProtected: false });
    else if (path) this.noteRecent({ path, format });
    return path !== null;
  }

  /** From then on the drive works with the new file. False if the user backed out. */
  async saveAs(disk: Disk): Promise<boolean> {
    const { name, ext } = parse(disk.label);
    const isWritable = WRITABLE_KINDS.some(({ extensions }) => extensions.includes(ext.slice(1).toLowerCase()));
    const title = { en: `Save ${disk.label} as`, de: `${disk.label} speichern unter` };
    const request = { title, name: `${name}-copy${isWritable ? ext : '.hfe'}`, lasting: 'copy' } as const;
    const path = await this.save(request, (target, acceptLoss) => {
      // It may have been ejected while the dialog was open.
      if (this.bay.driveOf(disk) < 0) saveImage(target, disk.medium, { overwrite: true, acceptLoss });
      else disk.saveAs(target, { overwrite: true, acceptLoss });
    });
    if (!path) return false;
    for (const id of this.warnings.get(disk) ?? []) this.services.notices.withdraw(id);
    const drive = this.bay.driveOf(disk);
    const loaded = this.bay.at(drive);
    if (loaded) await this.bay.protect(drive, loaded.protect);
    this.noteRecent({ path, format: loaded?.format, writeProtected: loaded?.protect });
    return true;
  }

  /** The drive that holds this file, or -1. */
  driveWith(path: string): number {
    const real = (name: string): string => (existsSync(name) ? resolveLinks(name) : name);
    return DRIVE_LETTERS.findIndex((_, drive) => {
      const own = this.bay.at(drive)?.disk.path;
      return own && real(own) === real(path);
    });
  }

  /** Asks if `error` is doubt about the format, and throws it otherwise. Null if the user backs out. */
  async askFormat(label: string, error: unknown): Promise<FormatId | null> {
    if (!(error instanceof AmbiguousFormatError)) throw error;
    const choice = await this.services.notices.ask({
      title: { en: 'Which format?', de: 'Welches Format?' },
      text: {
        en: `The contents of ${label} do not tell which of these formats it has.`,
        de: `Der Inhalt von ${label} verrät nicht, welches dieser Formate vorliegt.`,
      },
      details: [],
      choices: error.candidates.map((id) => {
        const { size, sectors, sectorSize, systemTracks } = FORMATS[id];
        const layout = `${id}: ${size}", ${sectors} × ${sectorSize}, ${systemTracks}`;
        return { en: `${layout} system tracks`, de: `${layout} Systemspuren` };
      }),
    });
    return choice === null ? null : error.candidates[choice];
  }

  /** Gives the path that was written, or null. Whatever the chosen container would lose needs the user's consent. */
  private async save(request: SaveRequest, write: (path: string, acceptLoss: boolean) => void): Promise<string | null> {
    const fitsName = ({ extensions }: FileKind): number =>
      Number(extensions.includes(parse(request.name).ext.slice(1)));
    const kinds = [...WRITABLE_KINDS].sort((a, b) => fitsName(b) - fitsName(a));
    let written: string | null = null;
    try {
      await this.services.host.saveFile({ ...request, kinds }, async (path) => {
        try {
          write(path, false);
        } catch (error) {
          if (!(error instanceof LossError)) throw error;
          await this.askConsent(basename(path), error);
          write(path, true);
        }
        written = path;
      });
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      if (error.wantsHfe) return this.save({ ...request, name: `${parse(request.name).name}.hfe` }, write);
    }
    return written;
  }

  private async askConsent(name: string, { losses }: LossError): Promise<void> {
    const choice = await this.services.notices.ask({
      title: { en: 'Something would be lost', de: 'Es ginge etwas verloren' },
      text: { en: `An image such as ${name} cannot hold:`, de: `Ein Abbild wie ${name} kann nicht festhalten:` },
      details: losses.map(({ text }) => text),
      choices: [
        { en: 'Save as HFE instead…', de: 'Stattdessen als HFE speichern…' },
        { en: 'Save and lose this', de: 'Trotzdem speichern' },
      ],
    });
    if (choice !== 1) throw new Declined(choice === 0);
  }

  private withoutFile(medium: Medium, label: string): Disk {
    return this.watched((options) => Disk.of(medium, label, { ...options, keep: 'changed' }));
  }

  /** Makes a disk whose trouble shows as a notice for as long as it lasts. */
  private watched(make: (options: DiskOptions) => Disk): Disk {
    const { notices, data } = this.services;
    const disk = make({
      data,
      onTrouble: (trouble) => {
        notices.withdraw(this.troubles.get(disk) ?? 0);
        if (trouble) this.troubles.set(disk, notices.post('error', trouble, [this.saveAction(disk)]));
        this.bay.publish();
      },
    });
    return disk;
  }

  private saveAction(disk: Disk): NoticeAction {
    return { label: SAVE_ELSEWHERE, run: () => this.saveAs(disk) };
  }

  private tellOfReplacement(drive: number, name: string, hasDisk: boolean): void {
    const letter = DRIVE_LETTERS[drive];
    const now = hasDisk
      ? { en: 'now holds the disk as it was then, in no file', de: 'enthält jetzt die damalige Diskette, ohne Datei' }
      : { en: 'is empty, as it was then', de: 'ist leer, wie damals' };
    const save = {
      label: { en: 'Save as…', de: 'Speichern unter…' },
      run: () => this.saveAs(this.bay.require(drive).disk),
    };
    const text = {
      en: `Drive ${letter} ${now.en}. ${name} was ejected and keeps its newer contents.`,
      de: `Laufwerk ${letter} ${now.de}. ${name} wurde entnommen und behält den neueren Inhalt.`,
    };
    this.services.notices.post('warning', text, hasDisk ? [save] : []);
  }

  private noteRecent(image: KnownImage): void {
    const { settings } = this.services;
    const others = settings.value.recent.filter((other) => other.path !== image.path);
    settings.update({ recent: [image, ...others].slice(0, MAX_RECENT) });
  }

  private publishRecent(): void {
    const recent = this.services.settings.value.recent.map(({ path }) => ({ path, label: basename(path) }));
    this.services.publish('recent', recent);
  }
}
