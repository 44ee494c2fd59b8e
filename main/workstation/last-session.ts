/** Keeps the machine at quit, and offers it at the next start. */
import { join } from 'node:path';
import { z } from 'zod';
import { UserError } from '../../emulator/errors';
import type { SavedWork } from '../controller/timeline';
import { readWholeFile } from '../disks/busy-files';
import { withPathInErrors } from '../disks/failures';
import { writeAtomically } from '../disks/safe-write';
import { knownImage } from '../settings/schema';
import { encodeSnapshot, readSnapshot } from '../snapshots/snapshot-file';
import type { Part } from './part';
import type { Services } from './services';

const VERSION = 1;
/** The machine is an ordinary snapshot. A file named here is used only if it holds the snapshot's disk. */
const indexSchema = z.object({
  version: z.literal(VERSION),
  savedAt: z.iso.datetime(),
  disks: z.array(knownImage.omit({ writeProtected: true }).nullable()),
});
type Index = z.infer<typeof indexSchema>;

const TEXT = {
  offer: { en: 'You can go on where you left off.', de: 'Sie können weitermachen, wo Sie aufgehört haben.' },
  continue: { en: 'Continue', de: 'Fortsetzen' },
  none: { en: 'No earlier work is kept.', de: 'Es ist kein früherer Arbeitsstand gespeichert.' },
};

function readJson(path: string): unknown {
  try {
    return JSON.parse(readWholeFile(path).toString());
  } catch {
    return null;
  }
}

export class LastSession implements Part {
  private readonly indexPath: string;
  private readonly snapshotPath: string;
  private index: Index | null;
  /** What a later release has kept is left alone. */
  private readonly isNewer: boolean;
  private notice = 0;

  constructor(private readonly services: Services) {
    this.indexPath = join(services.data, 'session.json');
    this.snapshotPath = join(services.data, 'session.a5s');
    const stored = readJson(this.indexPath);
    this.index = indexSchema.safeParse(stored).data ?? null;
    this.isNewer = z.object({ version: z.int().gt(VERSION) }).safeParse(stored).success;
    this.publish();
  }

  readonly handlers: Part['handlers'] = {
    'machine.continue': () => this.continue(),
  };

  offer(): void {
    if (!this.index) return;
    const action = { label: TEXT.continue, run: () => this.continue() };
    this.notice = this.services.notices.post('info', TEXT.offer, [action], { persistent: true });
  }

  save({ state, origins }: SavedWork): void {
    if (this.isNewer) return;
    const index: Index = { version: VERSION, savedAt: new Date().toISOString(), disks: [...origins] };
    withPathInErrors(this.snapshotPath, () => writeAtomically(this.snapshotPath, encodeSnapshot(state)));
    withPathInErrors(this.indexPath, () => writeAtomically(this.indexPath, Buffer.from(JSON.stringify(index))));
  }

  /** The files stay until the next quit, in case that is a crash. */
  private async continue(): Promise<void> {
    const { controller, notices } = this.services;
    if (!this.index) throw new UserError(TEXT.none);
    await controller.restore({ state: readSnapshot(this.snapshotPath), origins: this.index.disks }, 'always');
    this.index = null;
    this.publish();
    notices.withdraw(this.notice);
    notices.restarted();
  }

  private publish(): void {
    this.services.publish('lastSession', this.index && { savedAt: this.index.savedAt });
  }
}
