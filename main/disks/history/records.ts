/**
 * The format of a history file, version 1. It is text, with a record a line: `CHECKSUM KIND PAYLOAD`, where the
 * checksum covers the rest of the line. Each record has line ends of its own on both sides, so that neither a torn nor a
 * damaged one takes its neighbour along.
 *
 * - `H` and JSON: the header, which comes first; a later one replaces it. Every later format keeps this record and its `version`.
 * - `T`, an ID, a blank and base64: a track, as its encoding's code, its bytes and its marks, deflated. What the
 *   image file holds beyond that follows in the same way, after another blank.
 * - `V` and JSON: a version, which names its tracks by their IDs.
 */
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { ContainerId } from '../../../emulator/disk/image';
import type { Medium, Track } from '../../../emulator/disk/medium';
import type { DiskVersion } from '../../protocol/versions';

export const HISTORY_VERSION = 1;

export interface Header {
  readonly version: number;
  /** The image's real path. */
  readonly image: string;
  /** The disk has no file yet; `image` is where it is to go. */
  readonly unsaved: boolean;
  /** The type of the image, which its extension does not always tell. */
  readonly container?: ContainerId;
}

export interface StoredVersion extends DiskVersion {
  /** As in the header, in case that is damaged. */
  readonly image: string;
  readonly medium: Omit<Medium, 'tracks'> & { readonly tracks: readonly (string | null)[] };
}

export type RecordKind = 'H' | 'T' | 'V';

/** Where a line lies in the file, without its line ends. */
export interface Place {
  readonly start: number;
  readonly length: number;
}

export interface LogRecord {
  readonly kind: string;
  readonly payload: Buffer;
}

/** In characters of base64, which makes 120 bits. */
const DIGEST_LENGTH = 20;
const LINE_END = 0x0a;
const ENCODINGS = ['fm', 'mfm'] as const;

function digest(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('base64url').slice(0, DIGEST_LENGTH);
}

export function encodeRecord(kind: RecordKind, payload: string | Buffer): Buffer {
  const body = ` ${kind} ${payload.toString()}`;
  return Buffer.from(`\n${digest(body)}${body}\n`);
}

/** Null if the line is torn or damaged. */
export function decodeRecord(line: Buffer): LogRecord | null {
  const body = line.subarray(DIGEST_LENGTH);
  if (body.length === 0 || line.toString('latin1', 0, DIGEST_LENGTH) !== digest(body)) return null;
  return { kind: body.toString('latin1', 1, 2), payload: body.subarray(3) };
}

/** The sound records among the bytes. */
export function* recordsIn(bytes: Buffer): Generator<LogRecord & Place> {
  for (let start = 0; start < bytes.length; ) {
    const found = bytes.indexOf(LINE_END, start);
    const end = found < 0 ? bytes.length : found;
    const record = decodeRecord(bytes.subarray(start, end));
    if (record) yield { ...record, start, length: end - start };
    start = end + 1;
  }
}

const trackIds = new WeakMap<Track, string>();

/** Tracks of the same content have the same ID. */
export function trackId(track: Track): string {
  const id = trackIds.get(track) ?? digest(track.encoding, track.bytes, track.marks, track.undecoded ?? '');
  trackIds.set(track, id);
  return id;
}

export function storedMedium({ size, tpi, cylinders, sides, tracks }: Medium): StoredVersion['medium'] {
  return { size, tpi, cylinders, sides, tracks: Array.from(tracks, (track) => (track ? trackId(track) : null)) };
}

export function encodeTrack(track: Track): string {
  const plain = Buffer.concat([Uint8Array.of(ENCODINGS.indexOf(track.encoding)), track.bytes, track.marks]);
  const parts = track.undecoded ? [plain, track.undecoded] : [plain];
  return [trackId(track), ...parts.map((part) => deflateRawSync(part, { level: 1 }).toString('base64'))].join(' ');
}

export function idInTrack(payload: Buffer): string {
  return payload.toString('latin1', 0, DIGEST_LENGTH);
}

export function decodeTrack(payload: Buffer): Track {
  const [, ...parts] = payload.toString('latin1').split(' ');
  const [plain, undecoded] = parts.map((part) => new Uint8Array(inflateRawSync(Buffer.from(part, 'base64'))));
  const marks = (plain.length + 1) / 2;
  const track = { encoding: ENCODINGS[plain[0]], bytes: plain.slice(1, marks), marks: plain.slice(marks) };
  return undecoded ? { ...track, undecoded } : track;
}
