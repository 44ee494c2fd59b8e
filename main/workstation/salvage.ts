/** Deleted files, check and repair, and the map of an inserted disk. */
import { FORMATS, type Format, type FormatId } from '../../emulator/disk/formats';
import { checkDisk } from '../../emulator/disk/salvage/check';
import { conditionReport, DeletedFiles } from '../../emulator/disk/salvage/deleted';
import { mapDisk, sectorsAt } from '../../emulator/disk/salvage/map';
import { undeleteFiles } from '../../emulator/disk/salvage/undelete';
import { UserError } from '../../emulator/errors';
import { exportContents } from '../disks/host-files';
import type { Reply } from '../protocol';
import type { GuestFiles } from './guest-files';
import type { Part } from './part';
import type { Services } from './services';

export function salvagePart({ controller, host, notices }: Services, guestFiles: GuestFiles): Part {
  const { drives } = controller;

  async function deletedIn(drive: number): Promise<DeletedFiles> {
    const format = await guestFiles.formatIn(drive);
    return new DeletedFiles(drives.require(drive).disk.medium, format);
  }

  /** A disk that is not recognised is write-protected until it is opened with its format. */
  async function stateFormat(drive: number, format: FormatId): Promise<void> {
    const slot = drives.require(drive);
    const { path, lockedBecause } = slot.disk.info;
    if (path && lockedBecause)
      return void (await controller.insert(drive, { path, format, writeProtected: slot.protect }));
    slot.format = format;
    await slot.disk.chooseFormat(format);
  }

  async function repair(drive: number, format: Format): Promise<Reply<'disk.repair'>> {
    const { disk } = drives.requireWritable(drive);
    let check = checkDisk(disk.medium, format);
    let undo: number | null = null;
    if (check.repaired !== disk.medium) {
      await controller.change(disk, async () => {
        check = checkDisk(disk.medium, format);
        const medium = check.repaired;
        async function apply(): Promise<void> {
          undo = await disk.keepVersion();
          await disk.change(medium);
        }
        return { medium, apply };
      });
    }
    return { findings: check.findings, refusal: check.refusal, undo };
  }

  return {
    handlers: {
      'deleted.list': async ({ drive }) => (await deletedIn(drive)).list(),
      'deleted.undelete': ({ drive, files, user, as, salvage }) => {
        const wanted = files.map((file) => ({ ...file, user, as: as?.trim().toUpperCase() }));
        return guestFiles.change(drive, (medium, format) => undeleteFiles(medium, format, wanted, { salvage }).medium);
      },
      'deleted.get': async ({ drive, files, text, salvage }) => {
        const deleted = await deletedIn(drive);
        const flawed = files
          .map((file) => deleted.assess(deleted.require(file)))
          .filter((f) => f.condition !== 'whole');
        const refused = flawed.find(({ condition }) => !salvage || condition === 'lost');
        if (refused) throw new UserError(conditionReport(refused));
        const contents = files.map((file) => ({ user: 0, name: file.name, content: deleted.read(file) }));
        return host.saveInFolder(
          { en: 'Save the files in a folder', de: 'Dateien in einem Ordner speichern' },
          (folder) => {
            const { notes } = exportContents(contents, folder, { text, existing: 'keep-both' });
            notices.list(flawed.length > 0 ? 'warning' : 'info', [...flawed.map(conditionReport), ...notes]);
          },
        );
      },
      'disk.check': async ({ drive, format }) => {
        const found = format ? FORMATS[format] : await guestFiles.formatIn(drive);
        const { findings, refusal } = checkDisk(drives.require(drive).disk.medium, found);
        return { findings, refusal };
      },
      'disk.repair': async ({ drive, format }) => {
        if (format) {
          // A format that is not even good for a repair must not lift the disk's protection.
          const { findings, refusal, repaired } = checkDisk(drives.require(drive).disk.medium, FORMATS[format]);
          if (repaired === drives.require(drive).disk.medium) return { findings, refusal, undo: null };
          await stateFormat(drive, format);
        }
        return repair(drive, await guestFiles.formatIn(drive));
      },
      'disk.map': async ({ drive }) => {
        const { disk } = drives.require(drive);
        const format = await disk.format().catch((error) => {
          if (error instanceof UserError) return null;
          throw error;
        });
        return { format: format?.id ?? null, tracks: mapDisk(disk.medium, format) };
      },
      'disk.sector': ({ drive, cylinder, side, number }) =>
        sectorsAt(drives.require(drive).disk.medium, cylinder, side, number).map(({ data }) => data?.slice() ?? null),
    },
  };
}
