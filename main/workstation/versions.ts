/** The earlier versions of an inserted disk. */
import type { Part } from './part';
import type { Services } from './services';

export function versionsPart({ controller }: Services): Part {
  const { drives } = controller;
  return {
    handlers: {
      'versions.list': ({ drive }) => drives.require(drive).disk.versions(),
      'versions.files': async ({ drive, version }) => ({
        entries: await drives.require(drive).disk.versionFiles(version),
      }),
      'versions.restore': ({ drive, version, files }) => {
        const { disk } = drives.require(drive);
        return controller.change(disk, async () => ({
          medium: await disk.restoredMedium(version, files),
          apply: () => disk.restore(version, files),
        }));
      },
    },
  };
}
