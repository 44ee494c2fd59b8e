/**
 * Raw images: the sectors and nothing else, by logical track and number, each track at its true size. Only the length
 * and the directory tell the format. cpmtools leaves off the sectors at the end that it has not written.
 */
import { type Message, UserError } from '../../errors';
import { concatBytes, isFilledWith } from '../bytes';
import { AmbiguousFormatError, detectFormats, protectionFor, unknownFormat, verified } from '../detect';
import { ParsedDirectory } from '../directory';
import { type Evidence, gatherEvidence, isCandidate, likeliest, looksLikeDirectory } from '../evidence';
import { isFiller } from '../fillers';
import {
  ALL_FORMATS,
  bootTrackOf,
  bytesBefore,
  EMPTY,
  FORMATS,
  type Format,
  type FormatId,
  type Geometry,
  layoutOf,
  placeOf,
  RECORD_SIZE,
  TRACK_16X256,
  type TrackLayout,
} from '../formats';
import { buildMedium, cylinderStep, findSector, fitsGeometry, hasLayout } from '../geometry';
import { type Medium, trackAt } from '../medium';
import { type DiskAreas, provesSkew } from '../verify-format';
import { addressOf, type RecordReader } from '../volume';

export interface RawContents {
  readonly medium: Medium;
  /** The format taken, then the others that give the same files. Empty if no directory was found. */
  readonly formats: readonly FormatId[];
  readonly notes: readonly Message[];
  readonly readOnly?: Message;
}

/** The format with each kind of system tracks that has been seen on it, its own first. */
function variantsOf(format: Format): Format[] {
  const leading = (layout: TrackLayout): TrackLayout[][] =>
    Array.from({ length: format.systemTracks + 1 }, (_, count) => new Array<TrackLayout>(count).fill(layout));
  const scpx = format.id === '5-780k' ? [[TRACK_16X256, TRACK_16X256]] : [];
  const variants = [format.leadingTracks, ...leading(bootTrackOf(format)), ...scpx].map((leadingTracks) => ({
    ...format,
    leadingTracks,
  }));
  return variants.filter((variant, i) => variants.findIndex((v) => bytesBefore(v) === bytesBefore(variant)) === i);
}

const VARIANTS = ALL_FORMATS.flatMap(variantsOf);

/** 360K, 720K and 1.2M. Many other machines' CP/M disks look like these, and guest programs can read them. */
const PC_GEOMETRIES: readonly Geometry[] = [
  { size: '5.25' as const, cylinders: 40, sectors: 9 },
  { size: '5.25' as const, cylinders: 80, sectors: 9 },
  { size: '8' as const, cylinders: 80, sectors: 15 },
].map((shape) => ({ ...shape, encoding: 'mfm', sides: 2, sectorSize: 512, leadingTracks: [], systemTracks: 0 }));

function sectorStart(geometry: Geometry, logicalTrack: number, number: number): number {
  return bytesBefore(geometry, logicalTrack) + (number - 1) * layoutOf(geometry, logicalTrack).sectorSize;
}

function recordReader(bytes: Uint8Array, format: Format): RecordReader {
  const dataStart = bytesBefore(format, format.systemTracks);
  return (record) => {
    const { logicalTrack, number, offset } = addressOf(format, record);
    const sector = (logicalTrack - format.systemTracks) * format.sectors + number - 1;
    const start = dataStart + sector * format.sectorSize + offset;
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
    systemArea: bytes.subarray(0, bytesBefore(format, format.systemTracks)),
    isShort: bytes.length < bytesBefore(format),
  };
}

/** Sectors past the end of the bytes are empty, or with `leaveOut` missing. */
export function rawMedium(bytes: Uint8Array, geometry: Geometry, leaveOut = false): Medium {
  let position = 0;
  return buildMedium(geometry, (_track, _number, length) => {
    const data = bytes.subarray(position, position + length);
    position += length;
    if (data.length === length) return data;
    return leaveOut ? null : concatBytes([data, new Uint8Array(length - data.length).fill(EMPTY)]);
  });
}

/** Whether the bytes end within a record, or the directory or a file in it reaches past their end. */
function isTruncated(bytes: Uint8Array, format: Format): boolean {
  if (bytes.length >= bytesBefore(format)) return false;
  const read = recordReader(bytes, format);
  const directory = new ParsedDirectory(format, read);
  return (
    bytes.length % RECORD_SIZE !== 0 ||
    directory.entries.some(({ kind }) => kind === 'unreadable') ||
    directory.files.some((file) => [...directory.records(file)].some(([, record]) => !read(record)))
  );
}

function truncation(bytes: Uint8Array, format: Format): Message {
  return {
    en: `it is truncated: it has ${bytes.length} of the ${bytesBefore(format)} bytes of ${format.id}`,
    de: `es ist abgeschnitten: Es hat ${bytes.length} der ${bytesBefore(format)} Bytes von ${format.id}`,
  };
}

function readAs(bytes: Uint8Array, id: FormatId): RawContents {
  const variants = variantsOf(FORMATS[id]).filter((variant) => bytesBefore(variant) >= bytes.length);
  if (variants.length === 0) {
    throw new UserError({
      en: `It has ${bytes.length} bytes, too many for ${id} (${bytesBefore(FORMATS[id])}). Choose another format.`,
      de: `Es hat ${bytes.length} Bytes, zu viele für ${id} (${bytesBefore(FORMATS[id])}). Wählen Sie ein anderes Format.`,
    });
  }
  const { format } = candidatesFor(bytes, variants)[0] ?? { format: variants[0] };
  const isCut = isTruncated(bytes, format);
  const readOnly = isCut ? truncation(bytes, format) : undefined;
  return { medium: rawMedium(bytes, format, isCut), formats: [id], notes: [], readOnly };
}

/** Formats of exactly this length, unless the bytes read better as the start of a longer one. */
function candidatesFor(bytes: Uint8Array, variants: readonly Format[]): Evidence[] {
  const best = (formats: readonly Format[]): Evidence[] =>
    likeliest(formats.map((format) => gatherEvidence(format, areasOf(bytes, format).read)).filter(isCandidate));
  const exact = best(variants.filter((variant) => bytesBefore(variant) === bytes.length));
  const mayBeShort = (variant: Format): boolean =>
    bytesBefore(variant) > bytes.length &&
    (variant.leadingTracks.length === 0 || bytesBefore(variant) === bytesBefore(FORMATS[variant.id]));
  const short = best(variants.filter(mayBeShort));
  if (exact.length === 0 || short.length === 0) return [...exact, ...short];
  const isBetter = short[0].soundWithData > exact[0].soundWithData && short[0].unsound === 0;
  return isBetter && verified(short, (format) => areasOf(bytes, format)).formats.length > 0 ? short : exact;
}

/** Among equals: the one that cpmtools knows without being told, then the one with larger sectors, as CP/A prefers. */
function preference(a: Format, b: Format): number {
  return Number(b.id === '8-243k') - Number(a.id === '8-243k') || b.sectorSize - a.sectorSize;
}

function notAnImage(bytes: Uint8Array): UserError {
  return new UserError({
    en: `It is not a disk image: it has no known header, no format has ${bytes.length} bytes, and it holds no CP/M directory in a known format.`,
    de: `Das ist kein Diskettenabbild: Es hat keinen bekannten Kopf, kein Format hat ${bytes.length} Bytes, und es enthält kein CP/M-Verzeichnis in einem bekannten Format.`,
  });
}

export function hasRawLength(bytes: Uint8Array): boolean {
  return [...VARIANTS, ...PC_GEOMETRIES].some((geometry) => bytesBefore(geometry) === bytes.length);
}

/** Whether both read the same files from the same raw image. */
function readAlike(a: Format, b: Format): boolean {
  const traits = (format: Format): string =>
    [bytesBefore(format, format.systemTracks), format.blockSize, format.blocks > 256, format.sectorOrder[1]].join();
  return traits(a) === traits(b);
}

/** The candidates that the bytes are long enough for. */
function untruncated(bytes: Uint8Array, candidates: readonly Evidence[]): Evidence[] {
  const whole = candidates.filter(({ format }) => !isTruncated(bytes, format));
  if (whole.length > 0) return whole;
  const [format] = candidates.map((candidate) => candidate.format).sort(preference);
  const { en, de } = truncation(bytes, format);
  throw new UserError({
    en: `This raw image is damaged or of an unknown format: ${en}. State the format (--format) to open what is left.`,
    de: `Dieses Rohabbild ist beschädigt oder hat ein unbekanntes Format: ${de}. Geben Sie das Format an, um den Rest zu öffnen.`,
  });
}

/** Refuses to choose among formats that give different files. */
function chooseAmong(candidates: readonly Format[]): { format: Format; formats: FormatId[]; notes: Message[] } {
  const sorted = [...candidates].sort(preference);
  const [format] = sorted;
  const formats = [...new Set(sorted.map(({ id }) => id))];
  if (!sorted.every((other) => readAlike(other, format))) throw new AmbiguousFormatError(formats);
  const others = formats.slice(1).join(', ');
  const note = {
    en: `Taken as ${format.id}. It may also be ${others}, which gives the same files.`,
    de: `Als ${format.id} geöffnet. Es kann auch ${others} sein, was dieselben Dateien ergibt.`,
  };
  return { format, formats, notes: others ? [note] : [] };
}

/** An image that has the length of its candidates. */
function readWhole(bytes: Uint8Array, candidates: readonly Evidence[]): RawContents {
  const all = candidates.map(({ format }) => format);
  // Where all candidates lay out their tracks alike, the medium is certain, and is judged as in any other container.
  if (all.every(({ size, sectorSize }) => size === all[0].size && sectorSize === all[0].sectorSize)) {
    const medium = rawMedium(bytes, [...all].sort(preference)[0]);
    const formats = detectFormats(medium).map(({ id }) => id);
    return { medium, formats: formats.length === 1 ? formats : [], notes: [] };
  }
  if (!looksLikeDirectory(candidates[0])) throw new AmbiguousFormatError(all.map(({ id }) => id));
  const { formats, objection } = verified(candidates, (format) => areasOf(bytes, format));
  if (objection && formats.length === 0) throw unknownFormat(objection);
  const { format, ...choice } = chooseAmong(formats);
  return { medium: rawMedium(bytes, format), ...choice };
}

/** Whether an image without files may be the start of a disk, as mkfs.cpm leaves it. */
function isNewlyMade(bytes: Uint8Array, { unsound }: Evidence): boolean {
  return unsound === 0 && bytes.length % RECORD_SIZE === 0 && isFilledWith(bytes.subarray(-RECORD_SIZE), EMPTY);
}

const UNKNOWN_CAPACITY: Message = {
  en: 'it is shorter than the format, and other formats begin alike',
  de: 'das Abbild ist kürzer als das Format, und andere Formate beginnen ebenso',
};

/** An image that is shorter than its candidates, so that only its contents speak for them. */
function readShort(bytes: Uint8Array, candidates: readonly Evidence[]): RawContents {
  const detection = verified(untruncated(bytes, candidates), (format) => areasOf(bytes, format));
  if (detection.objection && detection.formats.length === 0) throw unknownFormat(detection.objection);
  const { format, formats, notes } = chooseAmong(detection.formats);
  const areas = areasOf(bytes, format);
  const evidence = gatherEvidence(format, areas.read);
  // The start of a disk does not say where it ends. Only IBM 3740 is told from all others by its skew.
  const isCertain = evidence.isNamed || (format.id === '8-243k' && provesSkew(evidence, areas));
  const objection = detection.objection ?? (isCertain ? null : { isReadable: true, cause: UNKNOWN_CAPACITY });
  const shortness = {
    en: `It is shorter than ${format.id}, as cpmtools leaves an image. The rest is taken to be empty.`,
    de: `Das Abbild ist kürzer als ${format.id}, wie bei cpmtools üblich. Der Rest gilt als leer.`,
  };
  return {
    medium: rawMedium(bytes, format),
    formats,
    notes: notes.length > 0 ? notes : [shortness],
    readOnly: objection ? protectionFor(objection) : undefined,
  };
}

export function readRaw(bytes: Uint8Array, stated?: FormatId): RawContents {
  if (stated) return readAs(bytes, stated);
  const candidates = candidatesFor(bytes, VARIANTS);
  const [best] = candidates;
  if (best && bytesBefore(best.format) === bytes.length) return readWhole(bytes, candidates);
  const foreign = PC_GEOMETRIES.find((geometry) => bytesBefore(geometry) === bytes.length);
  if (foreign && !best?.isNamed) return { medium: rawMedium(bytes, foreign), formats: [], notes: [] };
  if (best && (best.sound > best.unsound || isNewlyMade(bytes, best))) return readShort(bytes, candidates);
  throw notAnImage(bytes);
}

/** The layout in which a raw image holds most of the medium. */
export function rawGeometry(medium: Medium): Geometry {
  const step = cylinderStep(medium);
  const mismatchedTracks = (geometry: Geometry): number =>
    Array.from({ length: FORMATS['5-780k'].systemTracks }).filter((_, track) => {
      const { cylinder, side } = placeOf(geometry, track);
      return !hasLayout(trackAt(medium, cylinder * step, side), layoutOf(geometry, track));
    }).length;
  const [geometry] = [...VARIANTS, ...PC_GEOMETRIES]
    .filter((candidate) => fitsGeometry(medium, candidate))
    .sort((a, b) => mismatchedTracks(a) - mismatchedTracks(b));
  if (geometry) return geometry;
  throw new UserError({
    en: 'A raw image cannot hold this disk: it is unformatted or in no known format. Save it as .hfe or .imd.',
    de: 'Ein Rohabbild kann diese Diskette nicht aufnehmen: Sie ist unformatiert oder hat kein bekanntes Format. Speichern Sie sie als .hfe oder .imd.',
  });
}

/** Missing sectors are written as empty ones. */
export function writeRaw(medium: Medium): Uint8Array {
  const geometry = rawGeometry(medium);
  const step = cylinderStep(medium);
  const bytes = new Uint8Array(bytesBefore(geometry)).fill(EMPTY);
  for (let logicalTrack = 0; logicalTrack < geometry.cylinders * geometry.sides; logicalTrack++) {
    const { cylinder, side } = placeOf(geometry, logicalTrack);
    const { sectors, sectorSize } = layoutOf(geometry, logicalTrack);
    for (let number = 1; number <= sectors; number++) {
      const data = findSector(trackAt(medium, cylinder * step, side), cylinder, number, sectorSize)?.data;
      if (data) bytes.set(data, sectorStart(geometry, logicalTrack, number));
    }
  }
  return bytes;
}
