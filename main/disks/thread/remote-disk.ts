/** The main thread's view of a `Disk` in the store's thread. It has the medium too, so reading needs no call. */
import type { Format } from '../../../emulator/disk/formats';
import type { Medium } from '../../../emulator/disk/medium';
import type { Message } from '../../../emulator/errors';
import type { GuestFile } from '../../protocol/drives';
import type { ThreadClient } from '../../threads/client';
import { applyPatch, type MediumPatch, patchBetween } from '../../threads/medium-patch';
import type { SaveOptions } from '../image-file';
import type { DiskCalls, DiskInfo, DiskReports } from './messages';

export type DiskClient = ThreadClient<DiskCalls, DiskReports>;
type Result<N extends keyof DiskCalls> = Promise<ReturnType<DiskCalls[N]>>;

/** At unlimited speed a guest can pause more often than restore points can be written. Beyond this, pauses are merged. */
const MAX_WAITING_CHECKPOINTS = 64;

/** These calls fail only if the thread has died, which the store reports. */
const ignore = (): void => {};

export class RemoteDisk {
  /** Counts the changes. */
  revision = 0;
  closed = false;
  private readonly checkpoints = new Set<Promise<void>>();

  constructor(
    private readonly client: DiskClient,
    readonly id: number,
    public medium: Medium,
    /** The store keeps it up to date. */
    public info: DiskInfo,
    /** What to tell the user on opening. */
    readonly warnings: readonly Message[] = [],
  ) {}

  /** Takes a write by the guest. */
  update(patch: MediumPatch): void {
    this.take(applyPatch(this.medium, patch));
    this.client.call('update', { id: this.id, patch }).catch(ignore);
  }

  checkpoint(): void {
    if (this.checkpoints.size >= MAX_WAITING_CHECKPOINTS) return;
    const done = this.client.call('checkpoint', { id: this.id }).catch(ignore);
    this.checkpoints.add(done);
    void done.then(() => this.checkpoints.delete(done));
  }

  /** For a caller that can wait: settles when no more pauses need to be merged for a while. */
  async catchUp(): Promise<void> {
    if (this.checkpoints.size > MAX_WAITING_CHECKPOINTS / 4) await Promise.all(this.checkpoints);
  }

  async adopt(medium: Medium): Promise<void> {
    await this.client.call('adopt', this.patchTo(medium));
    this.medium = medium;
  }

  async revert(medium: Medium): Promise<boolean> {
    const reverted = await this.client.call('revert', this.patchTo(medium));
    if (reverted) this.take(medium);
    return reverted;
  }

  /** For a medium with other files in the same format. */
  async change(medium: Medium): Promise<void> {
    await this.client.call('change', this.patchTo(medium));
    this.take(medium);
  }

  async restore(version: number, files?: readonly GuestFile[]): Promise<void> {
    this.take(applyPatch(this.medium, await this.client.call('restore', { id: this.id, version, files })));
  }

  /** Never rejects. */
  flush(): Promise<boolean> {
    return this.client.call('flush', { id: this.id }).catch(() => false);
  }

  format(): Promise<Format> {
    return this.client.call('format', { id: this.id });
  }

  chooseFormat(format: string): Promise<void> {
    return this.client.call('chooseFormat', { id: this.id, format });
  }

  versions(): Result<'versions'> {
    return this.client.call('versions', { id: this.id });
  }

  keepVersion(): Promise<number> {
    return this.client.call('keepVersion', { id: this.id });
  }

  versionFiles(version: number): Result<'versionFiles'> {
    return this.client.call('versionFiles', { id: this.id, version });
  }

  restoredMedium(version: number, files?: readonly GuestFile[]): Promise<Medium> {
    return this.client.call('restoredMedium', { id: this.id, version, files });
  }

  /** One that has been closed meanwhile is saved as it was then. */
  saveAs(path: string, options: SaveOptions): Promise<void> {
    if (this.closed) return this.client.call('saveImage', { path, medium: this.medium, options });
    return this.client.call('saveAs', { id: this.id, path, options });
  }

  async close(): Promise<Message | null> {
    const message = await this.client.call('close', { id: this.id });
    this.closed = true;
    return message;
  }

  private patchTo(medium: Medium): { id: number; patch: MediumPatch } {
    return { id: this.id, patch: patchBetween(this.medium, medium) };
  }

  private take(medium: Medium): void {
    this.medium = medium;
    this.revision++;
  }
}
