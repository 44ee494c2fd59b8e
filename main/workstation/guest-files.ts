/** The files on an inserted disk, as the host lists, brings, takes, renames and deletes them. */
import { sameBytes } from '../../emulator/disk/bytes';
import {
  damageReports,
  deleteFiles,
  type FileName,
  fullName,
  readDirectory,
  renameFile,
  writeFiles,
} from '../../emulator/disk/file-system';
import { capacityOf, type Format } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { titleOf } from '../../emulator/disk/notes';
import { verbatim } from '../../emulator/errors';
import type { Drives } from '../controller/controller';
import { withPathInErrors } from '../disks/failures';
import { exportFiles, type Imported, importFiles } from '../disks/host-files';
import type { Directory } from '../protocol/drives';
import type { DiskLoader } from './disk-loader';
import type { FileTokens } from './file-tokens';
import type { Part } from './part';
import type { Services } from './services';

/** Text as a host editor writes it, which CP/M would show as a staircase or with stray characters. */
function needsConversion(bytes: Uint8Array): boolean {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const isText = /^[\P{Cc}\t\r\n\f]*$/u.test(text) && sameBytes(new TextEncoder().encode(text), bytes);
  return isText && /(?<!\r)\n|\P{ASCII}/u.test(text);
}

export class GuestFiles implements Part {
  constructor(
    private readonly services: Services,
    private readonly loader: DiskLoader,
    private readonly tickets: FileTokens,
  ) {}

  readonly handlers: Part['handlers'] = {
    'files.list': ({ drive }) => this.list(drive),
    'files.put': async ({ drive, user, text, tickets }) => {
      this.drives.requireWritable(drive);
      const title = { en: 'Put files on the disk', de: 'Dateien auf die Diskette bringen' };
      const paths = tickets
        ? this.tickets.redeem(tickets)
        : await this.services.host.chooseFiles({ title, multiple: true });
      if (paths.length > 0) await this.put(drive, importFiles(paths, { user, text }));
    },
    'files.get': async ({ drive, files, text }) => {
      const { host, notices } = this.services;
      const format = await this.formatIn(drive);
      const { disk } = this.drives.require(drive);
      await host.saveInFolder(
        { en: 'Save the files in a folder', de: 'Dateien in einem Ordner speichern' },
        (folder) => {
          const { saved, notes } = exportFiles(disk.medium, format, files, folder, { text, existing: 'keep-both' });
          const names = summary(saved.map(fullName));
          notices.list('info', [{ en: `Saved: ${names}`, de: `Gespeichert: ${names}` }, ...notes]);
        },
      );
    },
    'files.rename': ({ drive, file, to }) =>
      this.change(drive, (medium, format) =>
        renameFile(medium, format, file, { ...file, name: to.trim().toUpperCase() }),
      ),
    'files.delete': ({ drive, files }) => this.change(drive, (medium, format) => deleteFiles(medium, format, files)),
  };

  /** A drop has no switch for text, so where that would matter the user is asked. Gives the files that were put. */
  async drop(drive: number, paths: readonly string[]): Promise<FileName[]> {
    this.drives.requireWritable(drive);
    const plain = importFiles(paths);
    const isText = plain.files.map(({ bytes }) => needsConversion(bytes));
    if (!isText.includes(true)) return this.put(drive, plain);
    const choice = await this.services.notices.ask({
      title: { en: 'Convert the text?', de: 'Text umwandeln?' },
      text: {
        en: 'CP/M has other line ends and umlauts than these files:',
        de: 'CP/M hat andere Zeilenenden und Umlaute als diese Dateien:',
      },
      details: plain.files.filter((_, index) => isText[index]).map(({ name }) => verbatim(name)),
      choices: [
        { en: 'Convert', de: 'Umwandeln' },
        { en: 'Copy unchanged', de: 'Unverändert kopieren' },
      ],
    });
    if (choice === null) return [];
    const each = paths.map((path, index) => importFiles([path], { text: isText[index] && choice === 0 }));
    return this.put(drive, { files: each.flatMap(({ files }) => files), notes: each.flatMap(({ notes }) => notes) });
  }

  private async list(drive: number): Promise<Directory> {
    const format = await this.formatIn(drive);
    const { files, problems, freeBytes } = readDirectory(this.drives.require(drive).disk.medium, format);
    return {
      format: format.id,
      foreign: format.foreign && titleOf(format),
      entries: files.map(({ user, name, size, readOnly, system, archived }) => ({
        user,
        name,
        bytes: size,
        readOnly,
        system,
        archived,
      })),
      freeBytes,
      capacityBytes: capacityOf(format),
      problems: [...problems, ...damageReports(files)],
    };
  }

  private async put(drive: number, { files, notes }: Imported): Promise<FileName[]> {
    const { notices } = this.services;
    const names = files.map(({ name, user = 0 }) => fullName({ name, user }));
    const present = (await this.list(drive)).entries.map(fullName).filter((name) => names.includes(name));
    const { disk } = this.drives.require(drive);
    if (present.length > 0) {
      const choice = await notices.ask({
        title: { en: 'Replace files?', de: 'Dateien ersetzen?' },
        text: { en: `${disk.info.label} already has:`, de: `Auf ${disk.info.label} gibt es schon:` },
        details: present.map(verbatim),
        choices: [{ en: 'Replace', de: 'Ersetzen' }],
      });
      if (choice === null || this.drives.at(drive)?.disk !== disk) return [];
    }
    await this.change(drive, (medium, format) => writeFiles(medium, format, files, { replace: present.length > 0 }));
    const done = {
      en: `Put on ${disk.info.label}: ${summary(names)}`,
      de: `Auf ${disk.info.label} gebracht: ${summary(names)}`,
    };
    notices.list(notes.length > 0 ? 'warning' : 'info', [done, ...notes]);
    return files.map(({ name, user = 0 }) => ({ name, user }));
  }

  async change(drive: number, edit: (medium: Medium, format: Format) => Medium): Promise<void> {
    const { disk } = this.drives.requireWritable(drive);
    await this.formatIn(drive);
    await this.services.controller.change(disk, async () => {
      const format = await disk.format();
      const { path, label } = disk.info;
      const medium = withPathInErrors(path ?? label, () => edit(disk.medium, format));
      return { medium, apply: () => disk.change(medium) };
    });
  }

  private get drives(): Drives {
    return this.services.controller.drives;
  }

  async formatIn(drive: number): Promise<Format> {
    const slot = this.drives.require(drive);
    try {
      return await slot.disk.format();
    } catch (error) {
      const answer = await this.loader.askFormat(slot.disk.info.label, error);
      if (!answer) throw error;
      slot.format = answer;
      await slot.disk.chooseFormat(answer);
      return slot.disk.format();
    }
  }
}

const MAX_NAMES = 6;

function summary(names: readonly string[]): string {
  const more = names.length - MAX_NAMES;
  return names.slice(0, MAX_NAMES).join(', ') + (more > 0 ? ` (+${more})` : '');
}
