/** The commands of a drive's menu, and system generation, which ends in a drive too. */
import { basename } from 'node:path';
import { choicesFor } from '../../emulator/cpa/options';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import { IMAGE_EXTENSIONS } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { emptyDisk, unformattedDisk } from '../../emulator/disk/new-disk';
import { UserError } from '../../emulator/errors';
import { unusedName } from '../disks/safe-write';
import type { MakeOptions } from '../import/make-disks';
import { kindOf } from '../import/sources';
import { withImportThread } from '../import/thread/client';
import { generatedDisk } from '../system-disks';
import type { DiskImporter, SavedDisk } from './disk-importer';
import type { DiskLoader } from './disk-loader';
import type { DiskSaver } from './disk-saver';
import { systemLanguage } from './german';
import type { Part } from './part';
import type { Services } from './services';

const DISKS = {
  name: { en: 'Disk images, archives and programs', de: 'Diskettenabbilder, Archive und Programme' },
  extensions: [...IMAGE_EXTENSIONS, 'lbr', 'com'],
};

export interface DriveTools {
  readonly saver: DiskSaver;
  readonly loader: DiskLoader;
  readonly importer: DiskImporter;
}

export function drivesPart(services: Services, { loader, saver, importer }: DriveTools): Part {
  const { host, settings, controller } = services;
  const { drives } = controller;

  /** Saves a new disk where the user says, and inserts it unless `drive` is null. Null if the user backed out. */
  async function create(drive: number | null, medium: Medium, name: string): Promise<string | null> {
    if (drive !== null) loader.checkFits(drive, medium);
    const path = await saver.saveNew(medium, name, drive === null ? 'copy' : 'new');
    if (path && drive !== null) await loader.insert(drive, { path, writeProtected: false });
    return path;
  }

  /** Further disks are saved beside the first. False if the user backed out. */
  function createFromFolder(drive: number, folder: string, options: MakeOptions): Promise<boolean> {
    return withImportThread(async (thread) => {
      await thread.call('gather', [folder]);
      const { disks, notes } = await thread.call('make', { ...options, source: folder });
      const path = await create(drive, await thread.call('medium', 0), `${basename(folder)}.img`);
      if (path === null) return false;
      const saved: SavedDisk[] = [];
      for (const [index, files] of disks.entries()) {
        const image = { path: index === 0 ? path : unusedName(path) };
        if (index > 0) await controller.saveImage(image.path, await thread.call('medium', index), {});
        saved.push({ files, image });
      }
      if (saved.length > 1) await importer.insertRest(drive, saved, notes);
      else importer.tellNotes(notes);
      return true;
    });
  }

  const formatted = async (format: FormatId, bootable: boolean): Promise<Medium> =>
    bootable
      ? generatedDisk({ ...choicesFor(settings.value), format, language: systemLanguage(services) })
      : emptyDisk(FORMATS[format]);

  return {
    handlers: {
      'drive.insert': async ({ drive }) => {
        const [path] = await host.chooseFiles({
          title: { en: 'Insert a disk', de: 'Diskette einlegen' },
          kinds: [DISKS],
        });
        if (path === undefined) return false;
        return kindOf(path) === 'image' ? loader.insertChosen(drive, path) : importer.insert(drive, [path]);
      },
      'drive.insertRecent': async ({ drive, path }) => {
        const image = settings.value.recent.find((recent) => recent.path === path);
        if (!image) {
          throw new UserError({
            en: 'That disk is not among the recent ones. Choose it with Insert.',
            de: 'Diese Diskette gehört nicht zu den zuletzt benutzten. Wählen Sie sie über „Einlegen“.',
          });
        }
        await loader.insert(drive, image);
      },
      'drive.insertSystem': ({ drive, fresh }) => loader.insertSystem(drive, fresh),
      'drive.new': async ({ drive, format, kind }) =>
        // A raw image cannot hold an unformatted track.
        (kind === 'blank'
          ? await create(drive, unformattedDisk(FORMATS[format]), 'blank.hfe')
          : await create(drive, await formatted(format, kind === 'bootable'), `${kind}-${format}.img`)) !== null,
      'drive.newFromFolder': async ({ drive, format, bootable, text }) => {
        const folder = await host.chooseFolder({
          en: 'Make a disk from a folder',
          de: 'Diskette aus einem Ordner anlegen',
        });
        return folder
          ? createFromFolder(drive, folder, { format, first: await formatted(format, bootable), text })
          : false;
      },
      'drive.eject': ({ drive }) => controller.eject(drive),
      'drive.protect': ({ drive, on }) => controller.protect(drive, on),
      'drive.saveAs': ({ drive }) => saver.saveAs(drives.require(drive).disk),
      'system.generate': async ({ options, drive }) =>
        (await create(drive, await generatedDisk(options), `system-${options.format}.img`)) !== null,
    },
  };
}
