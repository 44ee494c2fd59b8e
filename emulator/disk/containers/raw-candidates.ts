/** The formats that a raw image may have. Only its length and its directory tell. */
import { ParsedDirectory } from '../directory';
import { isBasic, likeliest, looksLikeDirectory, startOfDirectory } from '../evidence';
import { isFiller } from '../fillers';
import type { Diskdef } from '../foreign/diskdef';
import { type ForeignFormat, formatsOfRaw, rawLengthOf } from '../foreign/layout';
import { showsFiles } from '../foreign/rivals';
import { bytesBefore, FORMATS, type Format, isFormatId, RECORD_SIZE } from '../formats';
import { MAX_SPARE_CYLINDERS } from '../geometry';
import { type Candidate, candidateOf, choose } from '../ranking';
import { type DiskAreas, provesSkew } from '../verify-format';
import { addressOf, type RecordReader } from '../volume';
import { cylinderBytes, sectorStart } from './raw-layout';

/** The length of a whole image. */
export function lengthOf(format: Format): number {
  const { foreign } = format;
  return foreign ? foreign.diskdef.offset + rawLengthOf({ ...format, foreign }) : bytesBefore(format);
}

function positionOf(format: Format, record: number): number {
  const { logicalTrack, number, offset } = addressOf(format, record);
  const { foreign } = format;
  return (foreign?.diskdef.offset ?? 0) + sectorStart(foreign?.geometry ?? format, logicalTrack, number) + offset;
}

function recordReader(bytes: Uint8Array, format: Format): RecordReader {
  return (record) => {
    const start = positionOf(format, record);
    return start + RECORD_SIZE <= bytes.length ? bytes.subarray(start, start + RECORD_SIZE) : null;
  };
}

function areasOf(bytes: Uint8Array, format: Format): DiskAreas {
  const read = recordReader(bytes, format);
  return {
    read: (number) => {
      const record = read(number);
      return record && isFiller(record) ? null : record;
    },
    systemArea: bytes.subarray(format.foreign?.diskdef.offset, positionOf(format, 0)),
    isShort: bytes.length < lengthOf(format),
    isLong: bytes.length > lengthOf(format),
  };
}

export function candidatesOf(bytes: Uint8Array, formats: readonly Format[]): Candidate[] {
  return formats.map((format) => candidateOf(format, areasOf(bytes, format)));
}

/** Whether the bytes end within a record, or the directory or a file in it reaches past their end. */
export function isTruncated(bytes: Uint8Array, format: Format): boolean {
  if (bytes.length >= lengthOf(format)) return false;
  const read = recordReader(bytes, format);
  const directory = new ParsedDirectory(format, read);
  return (
    (bytes.length - (format.foreign?.diskdef.offset ?? 0)) % RECORD_SIZE !== 0 ||
    directory.entries.some(({ kind }) => kind === 'unreadable') ||
    directory.files.some((file) => [...directory.records(file)].some(([, record]) => !read(record)))
  );
}

/** Whether the image is longer than the format by no more than spare cylinders could make it. */
export function hasTail(bytes: Uint8Array, format: Format): boolean {
  const tail = bytes.length - lengthOf(format);
  return tail > 0 && tail <= MAX_SPARE_CYLINDERS * cylinderBytes(format);
}

/** Whether both read the same files from the same raw image. */
export function readAlike(a: Format, b: Format): boolean {
  const traits = (format: Format): string =>
    [startOfDirectory(format), format.blockSize, format.blocks > 256, format.sectorOrder[1]].join();
  return traits(a) === traits(b);
}

/** The start of a disk does not say where it ends. Only IBM 3740 is told from all others by its skew. */
export function isCertainWhenShort(candidate: Candidate): boolean {
  return candidate.isNamed || (candidate.format.id === '8-243k' && provesSkew(candidate, candidate.areas));
}

const hasContents = ({ soundWithData, isNamed }: Candidate): boolean => soundWithData > 0 || isNamed;

/** cpmtools leaves off the sectors at the end that it has not written. */
function shortCandidates(bytes: Uint8Array, variants: readonly Format[]): Candidate[] {
  const isUsual = (variant: Format): boolean =>
    variant.leadingTracks.length === 0 ||
    (isFormatId(variant.id) && bytesBefore(variant) === bytesBefore(FORMATS[variant.id]));
  const longer = variants.filter((variant) => bytesBefore(variant) > bytes.length && isUsual(variant));
  return likeliest(candidatesOf(bytes, longer).filter((each) => isBasic(each) || hasContents(each)));
}

/** Of formats that read alike, the longest leaves the least unexplained. */
function longCandidates(bytes: Uint8Array, variants: readonly Format[]): Candidate[] {
  const shorter = variants.filter((variant) => hasTail(bytes, variant));
  const best = likeliest(candidatesOf(bytes, shorter).filter(looksLikeDirectory));
  return best.filter(
    ({ format }) => !best.some((other) => readAlike(format, other.format) && lengthOf(other.format) > lengthOf(format)),
  );
}

/** Whether the first candidates have more to show than the second, name their format, or show as much with fewer flaws. */
function showMore([a]: readonly Candidate[], [b]: readonly Candidate[]): boolean {
  if (!a || !b) return !!a;
  if (a.soundWithData !== b.soundWithData) return a.soundWithData > b.soundWithData;
  // Taken for a variant with shorter system tracks, a cut image has its directory behind entries that are none.
  return a.isNamed === b.isNamed ? a.soundWithData > 0 && a.flawed < b.flawed : a.isNamed;
}

/** An image of no format's length is one with something behind it, or the start of a longer one. */
function longOrShort(bytes: Uint8Array, variants: readonly Format[]): Candidate[] {
  const [long, short] = [longCandidates(bytes, variants), shortCandidates(bytes, variants)];
  if (long.length === 0 || short.length === 0) return [...long, ...short];
  if (!long.some(hasContents) || showMore(short, long)) return short;
  if (showMore(long, short)) return long;
  const [asLong, asShort] = [choose(long), choose(short.filter(({ format }) => !isTruncated(bytes, format)))];
  if (asShort.candidates.length === 0) return long;
  if (asLong.candidates.length === 0) return short;
  const isWellKnown = (candidate: Candidate): boolean =>
    isBasic(candidate) || (bytes.length - lengthOf(candidate.format)) % cylinderBytes(candidate.format) === 0;
  const isShort =
    asShort.candidates.some(isCertainWhenShort) ||
    (asShort.candidates.some(isBasic) && !asLong.candidates.some(isWellKnown));
  return isShort ? short : long;
}

/** Our formats of exactly this length, unless the bytes read better as a shorter or a longer one. */
export function ownCandidates(bytes: Uint8Array, variants: readonly Format[]): Candidate[] {
  const fitting = variants.filter((variant) => bytesBefore(variant) === bytes.length);
  const exact = likeliest(candidatesOf(bytes, fitting));
  if (exact[0]?.isNamed) return exact;
  const others = longOrShort(bytes, variants);
  if (exact.length === 0 || others.length === 0) return [...exact, ...others];
  const passes = (candidates: readonly Candidate[]): boolean => choose(candidates).formats.length > 0;
  if (others[0].unsound > 0 || !hasContents(others[0])) return exact;
  // The short image of a basic format may happen to have the length of a rare one.
  const isBetter = showMore(others, exact) || (!exact.some(isBasic) && others.some(isBasic) && !passes(exact));
  return isBetter && passes(others) ? others : exact;
}

/** The definitions that the length allows and that find files. Those of just this length come first. */
export function foreignCandidates(bytes: Uint8Array, diskdefs: readonly Diskdef[]): Candidate[] {
  const isExact = (format: ForeignFormat): number => Number(lengthOf(format) === bytes.length);
  const formats = diskdefs
    .flatMap(formatsOfRaw)
    .filter((format) => lengthOf(format) >= bytes.length || hasTail(bytes, format))
    .sort((a, b) => isExact(b) - isExact(a));
  return candidatesOf(bytes, formats).filter((each) => showsFiles(each) && !isTruncated(bytes, each.format));
}
