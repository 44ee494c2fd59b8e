/** One image file on the host: reading it, and writing it only while nothing speaks against that. */
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import type { Loss } from '../../emulator/disk/compare';
import type { RawOriginal } from '../../emulator/disk/containers/raw-layout';
import { AmbiguousFormatError } from '../../emulator/disk/detect';
import type { FormatChoice } from '../../emulator/disk/foreign/choice';
import {
  type ContainerId,
  checkImageSize,
  containerForName,
  type DiskImage,
  decodeImage,
  encodeImage,
  lossesIn,
} from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { type Message, UserError } from '../../emulator/errors';
import { dataFolder } from '../settings/folders';
import { readWholeFile, withOpenFile } from './busy-files';
import { DiskFormat } from './disk-format';
import { CHANGED_ELSEWHERE, EXISTS_ALREADY, IS_A_FOLDER, withPathInErrors } from './failures';
import type { DiskState } from './history/file-changes';
import { Recorder } from './history/recorder';
import { lock, unlock } from './lock';
import { checkNewPath, resolveLinks } from './paths';
import { journalOf, replaceWithBackup, signatureOf } from './safe-write';

const WRITE_BITS = 0o222;
const SIGNATURE_BYTES = 16;

/** The container cannot hold all of the disk. Nothing was written. */
export class LossError extends UserError {
  constructor(readonly losses: readonly Loss[]) {
    const list = (language: keyof Message): string => losses.map(({ text }) => text[language]).join('; ');
    super({
      en: `This type of image would lose ${list('en')}. An .hfe image keeps everything.`,
      de: `In diesem Abbildtyp ginge verloren: ${list('de')}. Ein .hfe-Abbild bewahrt alles.`,
    });
  }
}

export interface SaveOptions {
  /** By default the file's extension decides, and an unknown one gives a raw image. */
  readonly container?: ContainerId;
  /** The user's consent to what a LossError named. */
  readonly acceptLoss?: boolean;
  /** Whether an existing file may be replaced. It is kept as a backup, and as a restore point. */
  readonly overwrite?: boolean;
  /** The data folder, if not the user's. */
  readonly data?: string;
  /** The restore point could not be kept. The file is replaced all the same. */
  readonly onWarning?: (message: Message) => void;
}

/** Refuses folders, devices and pipes, which could block or never end. */
function sizeOfOrdinaryFile(path: fs.PathLike): number {
  const stats = fs.statSync(path);
  if (stats.isDirectory()) throw new UserError(IS_A_FOLDER);
  if (!stats.isFile())
    throw new UserError({ en: 'It is not an ordinary file.', de: 'Das ist keine gewöhnliche Datei.' });
  return stats.size;
}

export function readHostFile(path: fs.PathLike, limit: number, aboveLimit: () => UserError): Uint8Array {
  if (sizeOfOrdinaryFile(path) > limit) throw aboveLimit();
  return new Uint8Array(readWholeFile(path));
}

/** The limit depends on the type of image, which its first bytes tell. */
function readImageBytes(path: string): Uint8Array {
  const size = sizeOfOrdinaryFile(path);
  const start = new Uint8Array(SIGNATURE_BYTES);
  return withOpenFile(path, 'r', (file) => {
    fs.readSync(file, start, 0, start.length, 0);
    checkImageSize(start, size);
    const { buffer, byteOffset, length } = fs.readFileSync(file);
    return new Uint8Array(buffer, byteOffset, length);
  });
}

/** Reads an image without locking it. */
export function readImage(path: string, format?: FormatChoice): DiskImage {
  return withPathInErrors(path, () => decodeImage(readImageBytes(path), format));
}

function mayWrite(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The permission bits count even for root, who could ignore them. */
function whyNotWritable(path: string): Message | null {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) return { en: 'it is not an ordinary file', de: 'es ist keine gewöhnliche Datei' };
  if (stats && !(stats.mode & WRITE_BITS && mayWrite(path))) {
    return { en: 'the file is read-only', de: 'die Datei ist schreibgeschützt' };
  }
  return mayWrite(dirname(path)) ? null : { en: 'its folder is read-only', de: 'ihr Ordner ist schreibgeschützt' };
}

export function cannotChange(reason: Message): UserError {
  return new UserError({
    en: `It cannot be changed, because ${reason.en}. Work on a copy of the disk, or copy its files to a new one.`,
    de: `Die Diskette lässt sich nicht ändern: ${reason.de}. Arbeiten Sie mit einer Kopie, oder kopieren Sie die Dateien auf eine neue Diskette.`,
  });
}

/** The disk in a file that is about to be replaced. Null if it holds none; then only its backup remains. */
function stateIn(path: string, format?: string): DiskState | null {
  try {
    const image = readImage(path, format);
    return { medium: image.medium, format: new DiskFormat(format, image).idOf(image.medium) };
  } catch (error) {
    if (error instanceof AmbiguousFormatError && !format) return stateIn(path, error.candidates[0]);
    if (error instanceof UserError) return null;
    throw error;
  }
}

function recorderFor(
  state: DiskState,
  { realPath, container }: ImageFile,
  { data = dataFolder(), onWarning }: SaveOptions,
): Recorder {
  return new Recorder(state, { image: realPath, container }, { data, onWarning });
}

/** An image file that this process has locked for writing. Its methods leave it to the caller to name the file. */
export class ImageFile {
  /** Has the restore point of the disk that this file replaced, if it did. */
  replaced: Recorder | null = null;
  private signature = '';

  private constructor(
    readonly realPath: string,
    readonly container: ContainerId,
    /** What the file held when we last read or wrote it. */
    public known: RawOriginal,
    readonly acceptedLosses: readonly Loss[],
  ) {}

  /** Takes over the file that `image` was just read from, or says why it must stay as it is. */
  static claim(path: string, image: DiskImage): ImageFile | Message {
    const realPath = resolveLinks(path);
    const reason = image.readOnly ?? whyNotWritable(realPath) ?? lock(realPath);
    return reason ?? new ImageFile(realPath, image.container, image, []);
  }

  /** Writes a medium to a new file and keeps it locked. `original` gives comments and unchanged tracks. */
  static create(path: string, medium: Medium, options: SaveOptions, original?: RawOriginal): ImageFile {
    const container = options.container ?? containerForName(path);
    const bytes = encodeImage(medium, container, original);
    const losses = lossesIn(bytes, container, medium, original);
    if (losses.length > 0 && !options.acceptLoss) throw new LossError(losses);
    checkNewPath(path);
    const realPath = resolveLinks(path);
    // A missing folder would otherwise pass for a read-only one.
    fs.accessSync(dirname(realPath));
    if (!options.overwrite && fs.lstatSync(path, { throwIfNoEntry: false })) throw new UserError(EXISTS_ALREADY);
    const reason = whyNotWritable(realPath) ?? lock(realPath);
    if (reason) throw cannotChange(reason);
    try {
      const known = { bytes, medium, comment: original?.comment, rawLayout: original?.rawLayout };
      const file = new ImageFile(realPath, container, known, losses);
      const old = stateIn(realPath);
      file.replaced = old && recorderFor(old, file, options);
      file.replaced?.secure();
      replaceWithBackup(realPath, bytes, false);
      return file;
    } catch (error) {
      unlock(realPath);
      throw error;
    }
  }

  /** A complete copy that a write left behind when it was interrupted. */
  get leftOverJournal(): string | null {
    return fs.existsSync(journalOf(this.realPath)) ? journalOf(this.realPath) : null;
  }

  /** Throws if the file is no longer what we know. `quickly` trusts its size and times. */
  checkUnchanged(quickly = false): void {
    const signature = signatureOf(this.realPath);
    if (quickly && signature && signature === this.signature) return;
    if (!signature) {
      throw new UserError({ en: 'It has been removed or renamed.', de: 'Die Datei wurde gelöscht oder umbenannt.' });
    }
    const { bytes } = this.known;
    if (fs.statSync(this.realPath).size !== bytes.length || Buffer.compare(readWholeFile(this.realPath), bytes) !== 0) {
      throw new UserError(CHANGED_ELSEWHERE);
    }
    this.signature = signature;
  }

  /** Stores a later state of the disk, after reading back what the container made of it. */
  write(medium: Medium): void {
    const bytes = encodeImage(medium, this.container, this.known);
    // A guest that formats a raw image picks an interleave, which nobody asked to have kept.
    const losses = lossesIn(bytes, this.container, medium, this.known).filter(
      ({ kind }) => kind !== 'order' && !this.acceptedLosses.some((accepted) => accepted.kind === kind),
    );
    if (losses.length > 0) throw new LossError(losses);
    this.checkUnchanged();
    if (Buffer.compare(bytes, this.known.bytes) !== 0) {
      const reason = whyNotWritable(this.realPath);
      if (reason) throw cannotChange(reason);
      replaceWithBackup(this.realPath, bytes, true);
    }
    this.known = { bytes, medium, comment: this.known.comment, rawLayout: this.known.rawLayout };
  }

  /** Takes the lock again after `release`. */
  retain(): void {
    lock(this.realPath);
  }

  release(): void {
    unlock(this.realPath);
  }
}

/** Writes a medium to a new image file, and gives the losses that were accepted. Others are a LossError. */
export function saveImage(
  path: string,
  medium: Medium,
  options: SaveOptions = {},
  original?: RawOriginal,
): readonly Loss[] {
  const file = withPathInErrors(path, () => ImageFile.create(path, medium, options, original));
  file.replaced?.record({ medium, format: new DiskFormat().idOf(medium) }, 'host');
  file.release();
  return file.acceptedLosses;
}
