/** Snapshot files, as the monitor saves and opens them. */
import { readSnapshot, SNAPSHOT_EXTENSION, writeSnapshot } from '../snapshots/snapshot-file';
import type { Part } from './part';
import type { Services } from './services';

const SAVE = { en: 'Save snapshot', de: 'Schnappschuss sichern' };
const OPEN = { en: 'Open snapshot', de: 'Schnappschuss öffnen' };
const SAVED = { en: 'The snapshot is saved.', de: 'Der Schnappschuss ist gesichert.' };
const kinds = [{ name: { en: 'A5120 snapshots', de: 'A5120-Schnappschüsse' }, extensions: [SNAPSHOT_EXTENSION] }];

export function snapshotsPart({ host, controller, notices }: Services): Part {
  return {
    handlers: {
      // The moment of the click counts, not that at which the dialog closes.
      'snapshot.save': async () => {
        const state = await controller.takeSnapshot();
        const request = { title: SAVE, name: `snapshot.${SNAPSHOT_EXTENSION}`, kinds };
        const saved = await host.saveFile(request, (path) => writeSnapshot(path, state));
        if (saved) notices.post('info', SAVED);
        return saved;
      },
      'snapshot.open': async () => {
        const [path] = await host.chooseFiles({ title: OPEN, kinds });
        if (path === undefined) return false;
        await controller.restore({ state: readSnapshot(path), origins: [] }, 'always');
        notices.restarted();
        return true;
      },
    },
  };
}
