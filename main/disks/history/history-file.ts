/**
 * The versions of one image, in a file that only grows until it is compacted in one step. Memory holds no more than
 * where the records lie, and the file is read anew whenever it is not as we left it.
 */
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import type { Medium } from '../../../emulator/disk/medium';
import { UserError } from '../../../emulator/errors';
import type { DiskVersion } from '../../protocol/versions';
import { readWholeFile, retryWhileBusy, withOpenFile } from '../busy-files';
import { errorCode } from '../failures';
import { signatureOf, syncFolder, writeAtomically } from '../safe-write';
import {
  decodeRecord,
  decodeTrack,
  encodeRecord,
  encodeTrack,
  type Header,
  HISTORY_VERSION,
  idInTrack,
  type Place,
  recordsIn,
  type StoredVersion,
  storedMedium,
  trackId,
} from './records';

export interface HistoryLimits {
  readonly bytes: number;
  readonly versions: number;
}

export const IMAGE_LIMITS: HistoryLimits = { bytes: 32 * 2 ** 20, versions: 1000 };
/** Making room goes this far below a limit, so that it is seldom needed. */
export const LOW_WATER = 0.9;
/** A history is as private as the most private image. */
const FILE_MODE = 0o600;

export interface LoadedVersion {
  readonly version: DiskVersion;
  /** Tracks that are damaged in the history are unformatted here. */
  readonly medium: Medium;
  readonly isWhole: boolean;
}

interface Index {
  signature: string;
  size: number;
  header: Header | null;
  readonly tracks: Map<string, Place>;
  readonly versions: Map<number, Place>;
}

const emptyIndex = (): Index => ({ signature: '', size: 0, header: null, tracks: new Map(), versions: new Map() });

function addToIndex(index: Index, bytes: Buffer): void {
  for (const { kind, payload, start, length } of recordsIn(bytes)) {
    const place = { start: index.size + start, length };
    if (kind === 'H') index.header = JSON.parse(payload.toString());
    if ((index.header?.version ?? 0) > HISTORY_VERSION) break;
    if (kind === 'T') index.tracks.set(idInTrack(payload), place);
    if (kind === 'V') index.versions.set(JSON.parse(payload.toString()).id, place);
  }
  index.size += bytes.length;
}

/** Reads records, and checks each again: null for one that is missing or has gone bad since it was indexed. */
class Reader {
  constructor(
    private readonly file: number | null,
    private readonly index: Index,
  ) {}

  track(id: string): Buffer | null {
    return this.payload(this.index.tracks.get(id));
  }

  version(id: number): StoredVersion | null {
    const payload = this.payload(this.index.versions.get(id));
    return payload && JSON.parse(payload.toString());
  }

  *newestFirst(): Generator<StoredVersion> {
    for (const id of [...this.index.versions.keys()].reverse()) {
      const version = this.version(id);
      if (version) yield version;
    }
  }

  private payload(place: Place | undefined): Buffer | null {
    if (!place || this.file === null) return null;
    const line = Buffer.alloc(place.length);
    fs.readSync(this.file, line, 0, place.length, place.start);
    return decodeRecord(line)?.payload ?? null;
  }
}

const summaryOf = ({ image: _image, medium: _medium, ...version }: StoredVersion): DiskVersion => version;
const tracksOf = ({ medium }: StoredVersion): string[] => [...new Set(medium.tracks.filter((id) => id !== null))];

export class HistoryFile {
  private index = emptyIndex();
  private isSynced = false;

  /** Nothing is read or made before it is needed. */
  constructor(
    readonly path: string,
    private readonly about: Omit<Header, 'version'>,
    private readonly limits = IMAGE_LIMITS,
  ) {}

  /** What the file itself says of its image. Null if nothing in it can be read. */
  header(): Header | null {
    return this.read((reader) => {
      const [newest] = reader.newestFirst();
      return this.index.header ?? (newest ? { version: HISTORY_VERSION, image: newest.image, unsaved: false } : null);
    });
  }

  /** Newest first. */
  versions(): DiskVersion[] {
    return this.read((reader) => Array.from(reader.newestFirst(), summaryOf));
  }

  /** By default the newest. */
  load(id?: number): LoadedVersion | null {
    return this.read((reader) => {
      const [stored] = id === undefined ? reader.newestFirst() : [reader.version(id)];
      if (!stored) return null;
      const tracks = stored.medium.tracks.map((track) => {
        const payload = track && reader.track(track);
        return payload ? decodeTrack(payload) : null;
      });
      const isWhole = tracks.every((track, place) => track || !stored.medium.tracks[place]);
      return { version: summaryOf(stored), medium: { ...stored.medium, tracks }, isWhole };
    });
  }

  /** Whether the newest version is exactly this medium, and can be read whole. */
  endsWith(medium: Medium): boolean {
    return this.read((reader) => {
      const [newest] = reader.newestFirst();
      const isSame = newest && JSON.stringify(newest.medium) === JSON.stringify(storedMedium(medium));
      return !!isSame && tracksOf(newest).every((id) => reader.track(id));
    });
  }

  /** Gives the number of bytes that it took. */
  append(version: Omit<DiskVersion, 'id'>, medium: Medium): number {
    const tracks = new Map(medium.tracks.flatMap((track) => (track ? [[trackId(track), track] as const] : [])));
    const records = this.read((reader) =>
      [...tracks].filter(([id]) => !reader.track(id)).map(([, track]) => encodeRecord('T', encodeTrack(track))),
    );
    const stored = { ...version, id: this.lastId() + 1, image: this.about.image, medium: storedMedium(medium) };
    return this.write([...records, encodeRecord('V', JSON.stringify(stored))]);
  }

  /** Appends the versions of another history that this one lacks. They keep their IDs where those are still free. */
  copyFrom(other: HistoryFile): void {
    const identity = ({ time, reason, medium }: StoredVersion): string => JSON.stringify([time, reason, medium]);
    const records = this.read((own) =>
      other.read((source) => {
        const known = new Set(Array.from(own.newestFirst(), identity));
        const versions = [...source.newestFirst()].reverse().filter((version) => !known.has(identity(version)));
        const tracks = [...new Set(versions.flatMap(tracksOf))].flatMap((id) =>
          own.track(id) ? [] : (source.track(id) ?? []),
        );
        const shift = Math.max(0, this.lastId() + 1 - (versions[0]?.id ?? 0));
        const moved = versions.map((version) => ({ ...version, id: version.id + shift, image: this.about.image }));
        return [
          ...tracks.map((track) => encodeRecord('T', track)),
          ...moved.map((version) => encodeRecord('V', JSON.stringify(version))),
        ];
      }),
    );
    if (records.length > 0) this.write(records);
  }

  /** Notes that the disk has got its file, or one of another type. */
  updateHeader(): void {
    this.refresh();
    if (!this.hasOurHeader()) this.write([]);
  }

  /** Makes what the file holds outlast a power cut. */
  sync(): void {
    if (this.isSynced) return;
    withOpenFile(this.path, 'r+', (file) => fs.fsyncSync(file));
    syncFolder(dirname(this.path));
    this.isSynced = true;
  }

  private lastId(): number {
    return Math.max(0, ...this.index.versions.keys());
  }

  private read<T>(work: (reader: Reader) => T): T {
    this.refresh();
    if (this.index.size === 0) return work(new Reader(null, this.index));
    return withOpenFile(this.path, 'r', (file) => work(new Reader(file, this.index)));
  }

  private refresh(): void {
    let signature = '';
    try {
      signature = signatureOf(this.path);
    } catch (error) {
      if (errorCode(error) !== 'ENOTDIR') throw error;
    }
    if (signature !== this.index.signature) {
      const index = { ...emptyIndex(), signature };
      if (signature) addToIndex(index, readWholeFile(this.path));
      this.index = index;
      this.isSynced = false;
    }
    if ((this.index.header?.version ?? 0) <= HISTORY_VERSION) return;
    throw new UserError({
      en: 'A newer release of A5120 wrote it, so it is left alone. Use that release.',
      de: 'Eine neuere Ausgabe von A5120 hat die Datei geschrieben; sie bleibt unangetastet. Benutzen Sie jene Ausgabe.',
    });
  }

  private hasOurHeader(): boolean {
    const { header } = this.index;
    return header?.unsaved === this.about.unsaved && header.container === this.about.container;
  }

  private headerRecord(): Buffer {
    return encodeRecord('H', JSON.stringify({ version: HISTORY_VERSION, ...this.about }));
  }

  private write(records: readonly Buffer[]): number {
    const { index, limits } = this;
    const bytes = Buffer.concat(this.hasOurHeader() ? records : [this.headerRecord(), ...records]);
    fs.mkdirSync(dirname(this.path), { recursive: true });
    this.isSynced = false;
    retryWhileBusy(this.path, () => fs.appendFileSync(this.path, bytes, { mode: FILE_MODE }));
    addToIndex(index, bytes);
    // Any other length means that the file went, or was added to, since we last looked.
    index.signature = fs.statSync(this.path).size === index.size ? signatureOf(this.path) : 'unknown';
    if (index.size > limits.bytes || index.versions.size > limits.versions) this.compact();
    return bytes.length;
  }

  /** Drops the oldest versions, and the tracks that only they use. The newest two always stay. */
  private compact(): void {
    const groups: Buffer[] = [];
    this.read((reader) => {
      const copied = new Set<string>();
      let size = 0;
      for (const version of reader.newestFirst()) {
        const ids = tracksOf(version).filter((id) => !copied.has(id));
        const tracks = ids.flatMap((id) => reader.track(id) ?? []).map((track) => encodeRecord('T', track));
        const group = Buffer.concat([...tracks, encodeRecord('V', JSON.stringify(version))]);
        size += group.length;
        const isFull = size > LOW_WATER * this.limits.bytes || groups.length >= LOW_WATER * this.limits.versions;
        if (isFull && groups.length >= 2) break;
        for (const id of ids) copied.add(id);
        groups.unshift(group);
      }
    });
    writeAtomically(this.path, Buffer.concat([this.headerRecord(), ...groups]), fs.statSync(this.path));
  }
}
