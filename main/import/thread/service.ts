/** The slow part of an import. The files stay here, and the disks leave one at a time, so no message is large. */
import type { MachineConfig } from '../../../emulator/config';
import type { SystemOptions } from '../../../emulator/cpa/options';
import type { FormatId } from '../../../emulator/disk/formats';
import { decodeImage, encodeImage } from '../../../emulator/disk/image';
import type { Medium } from '../../../emulator/disk/medium';
import type { Message } from '../../../emulator/errors';
import { withPathInErrors } from '../../disks/failures';
import { awaitedReplyTo, type Call, type Report } from '../../threads/messages';
import { type Collection, collect, type Found } from '../collect';
import { opensAsImage } from '../file-types';
import { disksForDrive } from '../for-drive';
import { innerName, notesBesideImage, soleImage } from '../images';
import { type Made, type MadeDisk, type MakeOptions, makeDisks } from '../make-disks';

export interface Gathered {
  /** Their paths within what the user named. */
  readonly images: readonly string[];
  readonly hasFiles: boolean;
  /** There is one image, and nothing else that may be meant. */
  readonly isSoleImage: boolean;
}

export interface Listing {
  /** The files on each disk. */
  readonly disks: readonly MadeDisk['files'][];
  readonly notes: readonly Message[];
}

interface DriveOrder {
  /** For messages. */
  readonly source: string;
  readonly config: MachineConfig;
  readonly drive: number;
  readonly language: SystemOptions['language'];
}

export class ImportService {
  private collection: Collection = { files: [], images: [], remarks: [] };
  private media: readonly Medium[] = [];

  readonly calls = {
    gather: (paths: readonly string[]): Gathered => {
      this.collection = collect(paths);
      const { images, files } = this.collection;
      const isSoleImage = soleImage(this.collection) !== null;
      return { images: images.map(innerName), hasFiles: files.length > 0, isSoleImage };
    },

    /** @throws the cause if it is no disk. */
    takeImage: (index: number): Found & { notes: Message[] } => {
      const { path, bytes } = this.collection.images[index];
      if (!opensAsImage(bytes)) withPathInErrors(path, () => decodeImage(bytes));
      return { path, bytes, notes: notesBesideImage(this.collection) };
    },

    makeForDrive: async ({ source, config, drive, language }: DriveOrder): Promise<Listing & { format: FormatId }> => {
      const made = await disksForDrive(source, this.collection, config, drive, undefined, language);
      return { ...this.keep(made), format: made.format };
    },

    make: ({ source, ...options }: MakeOptions & { source: string }): Listing =>
      this.keep(withPathInErrors(source, () => makeDisks(this.collection, options))),

    medium: (index: number): Medium => this.media[index],
    rawImage: (index: number): Uint8Array => encodeImage(this.media[index], 'raw'),
  };

  constructor(private readonly post: (report: Report<object>) => void) {}

  async answer(call: Call): Promise<void> {
    this.post({ kind: 'reply', body: await awaitedReplyTo(this.calls, call) });
  }

  private keep({ disks, notes }: Made): Listing {
    this.media = disks.map(({ medium }) => medium);
    return { disks: disks.map(({ files }) => files.map(({ user, name, path }) => ({ user, name, path }))), notes };
  }
}
