/** What becomes of files that are dropped on a drive, or beside the drives. */
import { basename } from 'node:path';
import { isImage } from '../disks/is-image';
import { kindOf } from '../import/sources';
import type { DiskImporter } from './disk-importer';
import type { DiskLoader } from './disk-loader';
import type { DiskPlacement } from './disk-placement';
import type { FileTokens } from './file-tokens';
import type { GuestFiles } from './guest-files';
import type { Part } from './part';
import { runActions } from './run-program';
import type { Services } from './services';

export interface DropTools {
  readonly loader: DiskLoader;
  readonly importer: DiskImporter;
  readonly placement: DiskPlacement;
  readonly files: GuestFiles;
  readonly tickets: FileTokens;
}

export function dropPart(services: Services, { loader, importer, placement, files, tickets }: DropTools): Part {
  const { controller, host, notices } = services;

  async function putOnDisk(drive: number, paths: readonly string[], isLibrary: boolean): Promise<void> {
    const actions = runActions(services, drive, await files.drop(drive, paths));
    if (isLibrary) {
      const label = { en: 'Unpack it onto a new disk', de: 'Auf eine neue Diskette entpacken' };
      actions.push({ label, run: () => importer.insert(drive, paths) });
    }
    const names = paths.map((path) => basename(path)).join(', ');
    const text = isLibrary
      ? { en: `${names} is a library of files.`, de: `${names} ist eine Bibliothek von Dateien.` }
      : { en: 'The disk has a new program.', de: 'Auf der Diskette steht ein neues Programm.' };
    const disk = controller.drives.at(drive)?.disk;
    const holds = (): boolean => controller.drives.at(drive)?.disk === disk;
    if (actions.length > 0) notices.post('info', text, actions, { persistent: true, holds });
  }

  async function dropAnywhere(paths: readonly string[]): Promise<void> {
    await placement.later(await Promise.all(paths.map((path) => (kindOf(path) === 'image' ? host.keep(path) : path))));
  }

  async function dropOn(drive: number, paths: readonly string[]): Promise<unknown> {
    const kinds = paths.map((path) => kindOf(path));
    const slot = controller.drives.at(drive);
    const lone = paths.length === 1 ? kinds[0] : null;
    if (lone === 'image' && isImage(paths[0])) return loader.insertChosen(drive, paths[0]);
    if (!slot && kinds.every((kind) => kind === 'image'))
      return (await loader.insertChosen(drive, paths[0])) && dropAnywhere(paths.slice(1));
    const isPackage = kinds.includes('folder') || kinds.every((kind) => kind === 'zip');
    const isLocked = slot?.protect || slot?.disk.info.lockedBecause;
    if (!slot || isPackage || (lone === 'library' && isLocked)) return importer.insert(drive, paths);
    return putOnDisk(drive, paths, lone === 'library');
  }

  return {
    handlers: {
      'drive.drop': async (drop) => void (await dropOn(drop.drive, tickets.redeem(drop.tickets))),
      'drive.dropAnywhere': (drop) => dropAnywhere(tickets.redeem(drop.tickets)),
    },
  };
}
