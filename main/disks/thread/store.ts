/** The main thread's end of the disk store: opens disks in the store's thread, and follows what becomes of them. */
import { EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';
import { AmbiguousFormatError } from '../../../emulator/disk/detect';
import type { FormatId } from '../../../emulator/disk/formats';
import type { Medium } from '../../../emulator/disk/medium';
import { type Message, UserError } from '../../../emulator/errors';
import { distPath } from '../../dist';
import { type Thread, ThreadClient } from '../../threads/client';
import type { Failure } from '../../threads/messages';
import { LossError, type SaveOptions } from '../image-file';
import type { Keep, OpenOptions } from './messages';
import { type DiskClient, RemoteDisk } from './remote-disk';

interface StoreEvents {
  /** Its `info` has changed. */
  changed: [disk: RemoteDisk];
  warning: [message: Message];
}

const STOPPED: Message = { en: 'The disk store has stopped.', de: 'Die Diskettenverwaltung ist ausgefallen.' };

/** Gives back their classes to the two errors that front ends answer with a question. */
function errorOf({ text, fields }: Failure): UserError {
  const type = 'candidates' in fields ? AmbiguousFormatError : 'losses' in fields ? LossError : UserError;
  return Object.setPrototypeOf(Object.assign(new UserError(text), fields), type.prototype);
}

function startThread(data: string): Thread {
  return new Worker(distPath('main', 'disk-worker.cjs'), { workerData: data });
}

export class DiskStore extends EventEmitter<StoreEvents> {
  private readonly client: DiskClient = new ThreadClient(STOPPED, errorOf);
  private readonly disks = new Map<number, RemoteDisk>();
  private lastId = 0;
  /** A thread that dies before it has taken over the disks would only die again. */
  private recovering = false;

  /** `data` is the data folder. */
  constructor(
    private readonly data: string,
    private readonly spawn: (data: string) => Thread = startThread,
  ) {
    super();
    this.client.on('info', ({ id, info }) => {
      const disk = this.disks.get(id);
      if (!disk) return;
      disk.info = info;
      this.emit('changed', disk);
    });
    this.client.on('warning', (message) => this.emit('warning', message));
    this.client.on('died', (cause) => void this.recover(cause));
    this.client.start(spawn(data));
  }

  /** Fails as `Disk.open` does. */
  async open(path: string, options: OpenOptions): Promise<RemoteDisk> {
    const id = ++this.lastId;
    const { medium, info, warnings } = await this.client.call('open', { id, path, options });
    return this.add(new RemoteDisk(this.client, id, medium, info, warnings));
  }

  /** A disk without a file. A `format` that is certain spares it the detection. */
  of(medium: Medium, label: string, keep: Keep, format?: FormatId): RemoteDisk {
    const info = { path: null, label, lockedBecause: null, trouble: null, format: null };
    const disk = this.add(new RemoteDisk(this.client, ++this.lastId, medium, info));
    // If the thread has died, closing the disk will say so.
    this.client.call('of', { id: disk.id, medium, label, keep, format }).catch(() => {});
    return disk;
  }

  saveImage(path: string, medium: Medium, options: SaveOptions): Promise<void> {
    return this.client.call('saveImage', { path, medium, options });
  }

  /** After the disks have been closed. */
  stop(): Promise<void> {
    return this.client.stop();
  }

  private add(disk: RemoteDisk): RemoteDisk {
    for (const [id, { closed }] of this.disks) if (closed) this.disks.delete(id);
    this.disks.set(disk.id, disk);
    return disk;
  }

  /** What the files hold is not known any more, so the disks go on without them. */
  private async recover(cause: Message): Promise<void> {
    this.emit('warning', {
      en: `${STOPPED.en} The disks in the drives are whole, but no longer written to their files. Save them anew.\n${cause.en}`,
      de: `${STOPPED.de} Die eingelegten Disketten sind vollständig, werden aber nicht mehr in ihre Dateien geschrieben. Speichern Sie sie neu.\n${cause.de}`,
    });
    if (this.recovering) return;
    this.recovering = true;
    this.client.start(this.spawn(this.data));
    const open = [...this.disks.values()].filter(({ closed }) => !closed);
    const results = await Promise.allSettled(
      open.map(({ id, medium, info }) => this.client.call('of', { id, medium, label: info.label, keep: 'always' })),
    );
    this.recovering = open.length === 0 || results.some(({ status }) => status === 'rejected');
  }
}
