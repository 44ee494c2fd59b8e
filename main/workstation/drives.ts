/** The commands of a drive's menu, and system generation, which ends in a drive too. */
import { basename } from 'node:path';
import { choicesFor } from '../../emulator/cpa/options';
import { writeFiles } from '../../emulator/disk/file-system';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import { IMAGE_EXTENSIONS } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { emptyDisk, unformattedDisk } from '../../emulator/disk/new-disk';
import { UserError } from '../../emulator/errors';
import { withPathInErrors } from '../disks/failures';
import { importFolder } from '../disks/host-files';
import { readImage } from '../disks/image-file';
import { isImage } from '../disks/is-image';
import { generatedDisk } from '../system-disks';
import type { DiskLoader } from './disk-loader';
import type { DiskSaver } from './disk-saver';
import type { FileTokens } from './file-tokens';
import type { GuestFiles } from './guest-files';
import type { Part } from './part';
import type { Services } from './services';

const IMAGES = { name: { en: 'Disk images', de: 'Diskettenabbilder' }, extensions: IMAGE_EXTENSIONS };

export interface DriveTools {
  readonly saver: DiskSaver;
  readonly loader: DiskLoader;
  readonly files: GuestFiles;
  readonly tickets: FileTokens;
}

export function drivesPart(services: Services, { loader, saver, files, tickets }: DriveTools): Part {
  const { host, settings, notices, controller } = services;
  const { drives } = controller;

  function checkFits(drive: number, medium: Medium): void {
    const misfit = drives.misfit(drive, medium);
    if (misfit) throw new UserError(misfit);
  }

  /** Saves a new disk where the user says, and inserts it unless `drive` is null. False if the user backed out. */
  async function create(drive: number | null, medium: Medium, name: string): Promise<boolean> {
    if (drive !== null) checkFits(drive, medium);
    const path = await saver.saveNew(medium, name, drive === null ? 'copy' : 'new');
    if (path && drive !== null) await loader.insert(drive, { path, writeProtected: false });
    return path !== null;
  }

  /** Reads it first, so that a browser keeps no copy of what is no disk. */
  async function insertChosen(drive: number, chosen: string): Promise<boolean> {
    let format: FormatId | undefined;
    try {
      checkFits(drive, readImage(chosen).medium);
    } catch (error) {
      format = (await loader.askFormat(basename(chosen), error)) ?? undefined;
      if (!format) return false;
    }
    return loader.insert(drive, { path: await host.keep(chosen), format });
  }

  const formatted = async (format: FormatId, bootable: boolean): Promise<Medium> =>
    bootable ? generatedDisk({ ...choicesFor(settings.value), format }) : emptyDisk(FORMATS[format]);

  return {
    handlers: {
      'drive.insert': async ({ drive }) => {
        const [path] = await host.chooseFiles({
          title: { en: 'Insert a disk', de: 'Diskette einlegen' },
          kinds: [IMAGES],
        });
        return path !== undefined && insertChosen(drive, path);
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
        kind === 'blank'
          ? create(drive, unformattedDisk(FORMATS[format]), 'blank.hfe')
          : create(drive, await formatted(format, kind === 'bootable'), `${kind}-${format}.img`),
      'drive.newFromFolder': async ({ drive, format, bootable, text }) => {
        const folder = await host.chooseFolder({
          en: 'Make a disk from a folder',
          de: 'Diskette aus einem Ordner anlegen',
        });
        if (!folder) return false;
        const imported = importFolder(folder, { text });
        const empty = await formatted(format, bootable);
        const medium = withPathInErrors(folder, () =>
          writeFiles(empty, FORMATS[format], imported.files, { replace: true }),
        );
        const made = await create(drive, medium, `${basename(folder)}.img`);
        if (made) notices.list('warning', imported.notes);
        return made;
      },
      'drive.eject': ({ drive }) => controller.eject(drive),
      'drive.protect': ({ drive, on }) => controller.protect(drive, on),
      'drive.saveAs': ({ drive }) => saver.saveAs(drives.require(drive).disk),
      'drive.drop': async (drop) => {
        const paths = tickets.redeem(drop.tickets);
        if (paths.length === 1 && (!drives.at(drop.drive) || isImage(paths[0])))
          await insertChosen(drop.drive, paths[0]);
        else await files.drop(drop.drive, paths);
      },
      'system.generate': async ({ options, drive }) =>
        create(drive, await generatedDisk(options), `system-${options.format}.img`),
    },
  };
}
