/** Reading a raw image: which format it is taken as, what the user is told, and when it must not be written. */
import { type Message, UserError } from '../../errors';
import { isFilledWith } from '../bytes';
import { AmbiguousFormatError, detectFormats, isSettled, protectionFor, unknownFormat } from '../detect';
import { likeliest, looksLikeDirectory } from '../evidence';
import { diskdefsIn, type FormatChoice, statedIn, withKnown } from '../foreign/choice';
import type { Diskdef } from '../foreign/diskdef';
import { isDosImage, NO_FILES_ON_DOS } from '../foreign/dos';
import { formatsOfRaw } from '../foreign/layout';
import { bestOf, foreignDetection } from '../foreign/rivals';
import { bytesBefore, EMPTY, type Format, type Geometry, RECORD_SIZE } from '../formats';
import { type Medium, tpiOf } from '../medium';
import { type Candidate, choose, NO_FORMAT } from '../ranking';
import { CUT_SHORT } from './container';
import {
  candidatesOf,
  foreignCandidates,
  hasTail,
  isCertainWhenShort,
  isTruncated,
  lengthOf,
  ownCandidates,
  readAlike,
} from './raw-candidates';
import {
  cylinderBytes,
  PC_GEOMETRIES,
  PLAIN_LAYOUT,
  type RawLayout,
  rawMedium,
  VARIANTS,
  variantsOf,
  withSpareCylinders,
} from './raw-layout';
import { MAX_IMAGE_BYTES } from './wrappers';

export interface RawContents {
  readonly medium: Medium;
  /** The format taken, then the others that give the same files. Empty if no directory was found. */
  readonly formats: readonly string[];
  /** The format taken, if it is another machine's. */
  readonly foreign?: Format;
  readonly notes: readonly Message[];
  readonly readOnly?: Message;
  readonly rawLayout?: RawLayout;
}

/** The tracks of one of our formats, and what the image has behind them. */
function tracksOf(bytes: Uint8Array, geometry: Geometry, leaveOut = false): Pick<RawContents, 'medium' | 'rawLayout'> {
  const tail = bytes.length - bytesBefore(geometry);
  if (tail <= 0) return { medium: rawMedium(bytes, geometry, leaveOut) };
  const tpiWith = (count: number): number => tpiOf(geometry.size, geometry.cylinders + count);
  let spareCylinders = Math.floor(tail / cylinderBytes(geometry));
  while (tpiWith(spareCylinders) !== tpiWith(0)) spareCylinders--;
  const whole = withSpareCylinders(geometry, spareCylinders);
  const rawLayout = { ...PLAIN_LAYOUT, spareCylinders, trailer: bytes.subarray(bytesBefore(whole)) };
  return { medium: rawMedium(bytes, whole), rawLayout };
}

function truncation(bytes: Uint8Array, format: Format): Message {
  return {
    en: `it is truncated: it has ${bytes.length} of the ${lengthOf(format)} bytes of ${format.id}`,
    de: `es ist abgeschnitten: Es hat ${bytes.length} der ${lengthOf(format)} Bytes von ${format.id}`,
  };
}

function readAs(bytes: Uint8Array, stated: Format): RawContents {
  const { id } = stated;
  const variants = variantsOf(stated).filter((each) => bytesBefore(each) >= bytes.length || hasTail(bytes, each));
  if (variants.length === 0) {
    throw new UserError({
      en: `It has ${bytes.length} bytes, too many for ${id} (${bytesBefore(stated)}). Choose another format.`,
      de: `Es hat ${bytes.length} Bytes, zu viele für ${id} (${bytesBefore(stated)}). Wählen Sie ein anderes Format.`,
    });
  }
  const { format } = ownCandidates(bytes, variants)[0] ?? likeliest(candidatesOf(bytes, variants))[0];
  const isCut = isTruncated(bytes, format);
  const readOnly = isCut ? truncation(bytes, format) : undefined;
  return { ...tracksOf(bytes, format, isCut), formats: [id], notes: [], readOnly };
}

function readForeign(bytes: Uint8Array, format: Format): RawContents {
  const { geometry, diskdef } = format.foreign ?? { geometry: format };
  const start = diskdef?.offset ?? 0;
  const end = Math.min(lengthOf(format), MAX_IMAGE_BYTES);
  const isCut = isTruncated(bytes, format);
  return {
    medium: rawMedium(bytes.subarray(start, end), geometry, isCut),
    formats: [format.id],
    foreign: format,
    notes: [],
    readOnly: isCut ? truncation(bytes, format) : undefined,
    rawLayout: {
      ...PLAIN_LAYOUT,
      header: bytes.subarray(0, start),
      trailer: bytes.subarray(end),
      foreign: { geometry, length: end - start },
    },
  };
}

function readAsDefined(bytes: Uint8Array, diskdef: Diskdef): RawContents {
  if (diskdef.offset < bytes.length)
    return readForeign(bytes, bestOf(candidatesOf(bytes, formatsOfRaw(diskdef))).format);
  throw new UserError({
    en: `It has ${bytes.length} bytes, and ${diskdef.name} begins only at ${diskdef.offset}. Choose another format.`,
    de: `Es hat ${bytes.length} Bytes, und ${diskdef.name} beginnt erst bei ${diskdef.offset}. Wählen Sie ein anderes Format.`,
  });
}

/**
 * Among equals: the one that cpmtools knows without being told, the 360K that PCs have too, then the one with larger
 * sectors, as CP/A prefers.
 */
function preference(a: Format, b: Format): number {
  const isCommon = ({ id }: Format): number => Number(id === '8-243k' || id === '5-360k-ds');
  return isCommon(b) - isCommon(a) || b.sectorSize - a.sectorSize;
}

function notAnImage(bytes: Uint8Array): UserError {
  return new UserError({
    en: `It is not a disk image: it has no known header, no format has ${bytes.length} bytes, and it holds no CP/M directory in a known format. Another machine's disk needs its definition (--diskdefs).`,
    de: `Das ist kein Diskettenabbild: Es hat keinen bekannten Kopf, kein Format hat ${bytes.length} Bytes, und es enthält kein CP/M-Verzeichnis in einem bekannten Format. Für die Diskette eines anderen Rechners ist eine Formatdefinition nötig.`,
  });
}

/** Refuses to choose among formats that give different files. */
function chooseAmong(candidates: readonly Format[]): { format: Format; formats: string[]; notes: Message[] } {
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

/** Once its tracks are certain, a disk is judged as in any other container. */
function readTracks(bytes: Uint8Array, geometry: Geometry): RawContents {
  const tracks = tracksOf(bytes, geometry);
  const formats = detectFormats(tracks.medium).map(({ id }) => id);
  return { ...tracks, formats: formats.length === 1 ? formats : [], notes: [] };
}

const pcGeometryOf = (bytes: Uint8Array): Geometry | undefined =>
  PC_GEOMETRIES.find((geometry) => bytesBefore(geometry) === bytes.length);

/** An image that has at least the length of its candidates. */
function readWhole(bytes: Uint8Array, candidates: readonly Candidate[]): RawContents {
  const haveSameTracks = (formats: readonly Format[]): boolean =>
    new Set(formats.map((f) => [f.size, f.sides, f.cylinders, f.sectorSize, bytesBefore(f)].join())).size === 1;
  const all = candidates.map(({ format }) => format);
  if (haveSameTracks(all) && !candidates[0].areas.isLong) return readTracks(bytes, all[0]);
  const { formats, objection } = looksLikeDirectory(candidates[0]) ? choose(candidates) : NO_FORMAT;
  const pc = pcGeometryOf(bytes);
  if (pc && (formats.length === 0 || candidates[0].sound === 0)) return readTracks(bytes, pc);
  if (formats.length === 0) {
    if (!objection && candidates[0].areas.isLong) throw notAnImage(bytes);
    throw objection ? unknownFormat(objection) : new AmbiguousFormatError(all.map(({ id }) => id));
  }
  if (haveSameTracks(formats)) return readTracks(bytes, formats[0]);
  const { format, ...choice } = chooseAmong(formats);
  return { ...tracksOf(bytes, format), ...choice };
}

/** Whether an image without files may be the start of a disk, as mkfs.cpm leaves it. */
function isNewlyMade(bytes: Uint8Array, { unsound }: Candidate): boolean {
  return unsound === 0 && bytes.length % RECORD_SIZE === 0 && isFilledWith(bytes.subarray(-RECORD_SIZE), EMPTY);
}

const UNKNOWN_CAPACITY: Message = {
  en: 'it is shorter than the format, and other formats begin alike',
  de: 'das Abbild ist kürzer als das Format, und andere Formate beginnen ebenso',
};

function truncated(bytes: Uint8Array, candidates: readonly Candidate[]): UserError {
  const [format] = candidates.map((candidate) => candidate.format).sort(preference);
  const { en, de } = truncation(bytes, format);
  return new UserError({
    en: `This raw image is damaged or of an unknown format: ${en}. State the format (--format) to open what is left.`,
    de: `Dieses Rohabbild ist beschädigt oder hat ein unbekanntes Format: ${de}. Geben Sie das Format an, um den Rest zu öffnen.`,
  });
}

/** Only an image that ends in its last cylinder is long enough to say what it is. */
function readCut(bytes: Uint8Array, candidates: readonly Candidate[]): RawContents {
  const nearlyWhole = candidates.filter(({ format }) => lengthOf(format) - bytes.length < cylinderBytes(format));
  const { formats } = choose(nearlyWhole);
  if (formats.length === 0) throw truncated(bytes, candidates);
  const { format, notes, ...choice } = chooseAmong(formats);
  return { medium: rawMedium(bytes, format, true), ...choice, ...CUT_SHORT, notes: [...CUT_SHORT.notes, ...notes] };
}

/** An image that is shorter than its candidates, so that only its contents speak for them. */
function readShort(bytes: Uint8Array, candidates: readonly Candidate[]): RawContents {
  const whole = candidates.filter(({ format }) => !isTruncated(bytes, format));
  if (whole.length === 0) return readCut(bytes, candidates);
  const detection = choose(whole);
  if (detection.objection && detection.formats.length === 0) throw unknownFormat(detection.objection);
  const { format, formats, notes } = chooseAmong(detection.formats);
  const isCertain = whole.some((candidate) => candidate.format === format && isCertainWhenShort(candidate));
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

/** Null unless another machine's format does better than ours. */
function readIfForeign(
  bytes: Uint8Array,
  ours: readonly Candidate[],
  diskdefs: readonly Diskdef[],
): RawContents | null {
  const candidates = ours[0]?.isNamed ? [] : foreignCandidates(bytes, withKnown(diskdefs));
  if (candidates.length === 0) return null;
  const own = choose(ours.filter((each) => looksLikeDirectory(each) && !isTruncated(bytes, each.format)));
  const found = isSettled(own, diskdefs) ? null : foreignDetection(candidates, own);
  if (!found) return null;
  const [format] = found.formats;
  const names = [...new Set(found.formats.map(({ id }) => id))];
  if (names.length > 1) throw new AmbiguousFormatError(names);
  return readForeign(bytes, format);
}

/** Those of one side, and of 8 sectors, are taken for DOS disks only if they say so. */
function dosGeometryOf(bytes: Uint8Array): Geometry {
  const [usual] = PC_GEOMETRIES;
  const older: Geometry[] = [
    { ...usual, sides: 1 },
    { ...usual, sectors: 8 },
    { ...usual, sides: 1, sectors: 8 },
  ];
  const geometry = [...PC_GEOMETRIES, ...older].find(
    (each) => bytes.length >= bytesBefore(each) && bytes.length <= bytesBefore(withSpareCylinders(each, 4)),
  );
  if (geometry) return geometry;
  throw new UserError(NO_FILES_ON_DOS);
}

export function readRaw(bytes: Uint8Array, choice?: FormatChoice): RawContents {
  const stated = statedIn(choice);
  if (stated) return 'id' in stated ? readAs(bytes, stated) : readAsDefined(bytes, stated);
  if (isDosImage(bytes)) return readTracks(bytes, dosGeometryOf(bytes));
  const candidates = ownCandidates(bytes, VARIANTS);
  const foreign = readIfForeign(bytes, candidates, diskdefsIn(choice));
  if (foreign) return foreign;
  const [best] = candidates;
  if (best && !best.areas.isShort) return readWhole(bytes, candidates);
  const pc = pcGeometryOf(bytes);
  if (pc && !best?.isNamed) return readTracks(bytes, pc);
  if (best && (best.sound > best.unsound || isNewlyMade(bytes, best))) return readShort(bytes, candidates);
  throw notAnImage(bytes);
}
