/** The earlier versions of an inserted disk. */
import type { Part } from './part';
import type { Services } from './services';

export function versionsPart({ controller }: Services): Part {
  const { drives } = controller;

  /** A wrecked directory leaves the format in doubt, and so protects the disk. Restoring all of it needs none. */
  async function reopenIfLocked(drive: number, version: number): Promise<void> {
    const { disk, protect } = drives.require(drive);
    const { path, lockedBecause } = disk.info;
    const format = lockedBecause && (await disk.versions()).find(({ id }) => id === version)?.format;
    if (path && format) await controller.insert(drive, { path, format, writeProtected: protect });
  }

  return {
    handlers: {
      'versions.list': ({ drive }) => drives.require(drive).disk.versions(),
      'versions.files': async ({ drive, version }) => ({
        entries: await drives.require(drive).disk.versionFiles(version),
      }),
      'versions.restore': async ({ drive, version, files }) => {
        if (!files) await reopenIfLocked(drive, version);
        const { disk } = drives.require(drive);
        return controller.change(disk, async () => ({
          medium: await disk.restoredMedium(version, files),
          apply: () => disk.restore(version, files),
        }));
      },
    },
  };
}
