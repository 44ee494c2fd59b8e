/** The monitor's share of the workstation: symbols and snapshot files. Its other commands go straight to the worker. */
import { readSnapshot, SNAPSHOT_EXTENSION, writeSnapshot } from '../snapshots/snapshot-file';
import type { Part, Services } from './services';

const SAVE = { en: 'Save snapshot', de: 'Schnappschuss sichern' };
const OPEN = { en: 'Open snapshot', de: 'Schnappschuss öffnen' };
const SAVED = { en: 'The snapshot is saved.', de: 'Der Schnappschuss ist gesichert.' };
const kinds = [{ name: { en: 'A5120 snapshots', de: 'A5120-Schnappschüsse' }, extensions: [SNAPSHOT_EXTENSION] }];

export function debugPart({ bundle, host, worker, notices }: Services): Part {
  let workerKnowsSystem = false;
  worker.on('died', () => {
    workerKnowsSystem = false;
  });
  worker.on('status', () => {
    // A worker that has gone meanwhile needs no symbols.
    if (!workerKnowsSystem) worker.call('knowSystem', bundle.symbols).catch(() => {});
    workerKnowsSystem = true;
  });

  return {
    handlers: {
      // The moment of the click counts, not that at which the dialog closes.
      'snapshot.save': async () => {
        const state = await worker.call('saveState', null);
        const request = { title: SAVE, name: `snapshot.${SNAPSHOT_EXTENSION}`, kinds };
        const saved = await host.saveFile(request, (path) => writeSnapshot(path, state));
        if (saved) notices.post('info', SAVED);
        return saved;
      },
      'snapshot.open': async () => {
        const [path] = await host.chooseFiles({ title: OPEN, kinds });
        if (path === undefined) return false;
        await worker.call('restoreState', readSnapshot(path));
        return true;
      },
    },
  };
}
