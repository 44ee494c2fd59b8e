/** Which format a disk has: judged by its tracks, then by what looks like a directory, and checked against its data. */
import { type Message, UserError } from '../errors';
import { concatBytes } from './bytes';
import { isBasic, looksLikeDirectory } from './evidence';
import { diskdefsIn, type FormatChoice, statedIn, withKnown } from './foreign/choice';
import type { Diskdef } from './foreign/diskdef';
import { isDosDisk, NO_FILES_ON_DOS } from './foreign/dos';
import { formatOnMedium, hasCylindersOf, hasSectorsOf, prevailingGeometry } from './foreign/layout';
import { foreignDetection, rulesOut, showsFiles } from './foreign/rivals';
import { ALL_FORMATS, FORMAT_IDS, type Format, type FormatId, placeOf, RECORD_SIZE } from './formats';
import { cylinderStep, fitsGeometry } from './geometry';
import { type Medium, trackAt } from './medium';
import { type Candidate, candidateOf, choose, type Detection, NO_FORMAT } from './ranking';
import { readSectors } from './sectors';
import { type DiskAreas, findMisplacedDirectory, type Objection } from './verify-format';
import { addressOf, Volume } from './volume';

/** The user must choose. */
export class AmbiguousFormatError extends UserError {
  constructor(readonly candidates: readonly string[]) {
    const ids = [...new Set([...FORMAT_IDS.filter((id) => candidates.includes(id)), ...candidates])];
    const list = (or: string): string => `${ids.slice(0, -1).join(', ')} ${or} ${ids.at(-1)}`;
    super({
      en: `Its contents do not tell the format: it may be ${list('or')}. Say which with --format.`,
      de: `Der Inhalt verrät das Format nicht: Es kann ${list('oder')} sein. Geben Sie es an.`,
    });
  }
}

function areasOf(medium: Medium, format: Format): DiskAreas {
  const step = cylinderStep(medium);
  const sectors = Array.from({ length: addressOf(format, 0).logicalTrack }).flatMap((_, track) => {
    const { cylinder, side } = placeOf(format, track);
    return [...readSectors(trackAt(medium, cylinder * step, side))].sort((a, b) => a.number - b.number);
  });
  return { read: new Volume(medium, format).read, systemArea: concatBytes(sectors.map(({ data }) => data ?? [])) };
}

function detectAmong(medium: Medium, fitting: readonly Format[]): Detection {
  const candidates = fitting.map((format) => candidateOf(format, areasOf(medium, format))).filter(looksLikeDirectory);
  if (candidates.length > 0) return choose(candidates);
  const [format] = fitting;
  return { ...NO_FORMAT, objection: format ? findMisplacedDirectory(format, areasOf(medium, format)) : null };
}

const listsFiles = ({ candidates }: Detection): boolean => candidates.some(({ soundWithData }) => soundWithData > 0);

const BACK_LOOKS_USED: Objection = {
  isReadable: true,
  cause: {
    en: 'its unused side has the same tracks, so that CP/A would take it for two-sided',
    de: 'die unbenutzte Seite hat gleiche Spuren, sodass CP/A sie für zweiseitig hielte',
  },
};

function detectOwn(medium: Medium): Detection {
  const fitting = (disk: Medium): Format[] => ALL_FORMATS.filter((format) => fitsGeometry(disk, format));
  const formats = fitting(medium);
  const whole = detectAmong(medium, formats);
  if (listsFiles(whole) || formats[0]?.sides !== 2 || whole.candidates.some(({ isNamed }) => isNamed)) return whole;
  // A one-sided drive leaves the back of a disk as it was.
  const front: Medium = { ...medium, sides: 1, tracks: medium.tracks.map((track, i) => (i % 2 ? null : track)) };
  const oneSided = detectAmong(front, fitting(front));
  const rulesOutBothSides = (candidate: Candidate): boolean => {
    const format: Format = { ...candidate.format, sides: 2, systemTracks: 2 * candidate.format.systemTracks };
    return rulesOut(candidate, candidateOf(format, areasOf(medium, format)));
  };
  const isOneSided = listsFiles(oneSided) && !oneSided.objection && oneSided.candidates.every(rulesOutBothSides);
  return isOneSided ? { ...oneSided, objection: BACK_LOOKS_USED } : whole;
}

/** The definitions that have the medium's tracks and find files on it, or else know it by its sector numbers. */
function foreignCandidates(medium: Medium, diskdefs: readonly Diskdef[]): Candidate[] {
  const found = prevailingGeometry(medium);
  if (!found) return [];
  const isNumberedAs = ({ physical }: Diskdef): boolean =>
    physical?.firstSectors?.[0] === found.firstSectors?.[0] && (physical?.sides ?? 1) === found.sides;
  const candidates = withKnown(diskdefs)
    .map((diskdef) => formatOnMedium(diskdef, medium, found))
    .filter((format) => hasSectorsOf(format) && (hasCylindersOf(format, found) || isNumberedAs(format.foreign.diskdef)))
    .map((format) => candidateOf(format, areasOf(medium, format)));
  if (candidates.some(showsFiles)) return candidates.filter(showsFiles);
  return candidates.filter(
    ({ format, unsound }) => unsound === 0 && format.foreign && isNumberedAs(format.foreign.diskdef),
  );
}

/** Whether other machines' formats need not be tried: the user has brought none, and one of ours is beyond doubt. */
export function isSettled(own: Detection, diskdefs: readonly Diskdef[]): boolean {
  const isSure = (candidate: Candidate): boolean => isBasic(candidate) && !candidate.areas.isShort;
  return diskdefs.length === 0 && !own.objection && listsFiles(own) && own.candidates.every(isSure);
}

function detectAnew(medium: Medium, diskdefs: readonly Diskdef[]): Detection {
  if (isDosDisk(medium)) return NO_FORMAT;
  const own = detectOwn(medium);
  return isSettled(own, diskdefs) ? own : (foreignDetection(foreignCandidates(medium, diskdefs), own) ?? own);
}

const detections = new WeakMap<Medium, { diskdefs: readonly Diskdef[]; detection: Detection }>();

/** Among our formats, those of other machines that we know, and `diskdefs`. */
export function detect(medium: Medium, diskdefs: readonly Diskdef[] = []): Detection {
  const known = detections.get(medium);
  if (known && (known.diskdefs === diskdefs || known.diskdefs.length + diskdefs.length === 0)) return known.detection;
  const detection = detectAnew(medium, diskdefs);
  detections.set(medium, { diskdefs, detection });
  return detection;
}

/** Those of our formats that the medium may have: none for a foreign or unformatted disk, several for a wholly empty one. */
export function detectFormats(medium: Medium): Format<FormatId>[] {
  const { formats } = detect(medium);
  return formats.flatMap((format) => ALL_FORMATS.filter((own) => own === format));
}

/** Why neither host nor guest may write to the disk until the user states its format, as a clause. */
export function protectionFor({ cause }: Objection): Message {
  return {
    en: `its format is not certain: ${cause.en} (--format states it)`,
    de: `ihr Format ist nicht sicher: ${cause.de}`,
  };
}

export function unknownFormat({ cause }: Objection): UserError {
  return new UserError({
    en: `It holds no CP/M directory in a known format: ${cause.en}. If it is only damaged, state its format (--format); if it is another machine's, give its definition (--diskdefs).`,
    de: `Es ist kein CP/M-Verzeichnis in einem bekannten Format darauf: ${cause.de}. Ist die Diskette nur beschädigt, geben Sie ihr Format an; stammt sie von einem anderen Rechner, dessen Formatdefinition.`,
  });
}

const NO_FILE_SYSTEM: Message = {
  en: 'It holds no CP/M directory in a known format. It may be unformatted or belong to another system.',
  de: 'Es ist kein CP/M-Verzeichnis in einem bekannten Format darauf. Die Diskette ist unformatiert oder gehört zu einem anderen System.',
};

function statedOn(medium: Medium, diskdef: Diskdef): Format {
  const found = prevailingGeometry(medium);
  if (!found) throw new UserError(NO_FILE_SYSTEM);
  const format = formatOnMedium(diskdef, medium, found);
  // A BIOS may show records of 128 bytes in place of its sectors, and any number of them as a track.
  if (hasSectorsOf(format) || diskdef.sectorSize === RECORD_SIZE) return format;
  const [wanted, has] = [diskdef, found].map(({ sectors, sectorSize }) => `${sectors} x ${sectorSize}`);
  throw new UserError({
    en: `Its tracks have ${has} bytes, and those of ${diskdef.name} have ${wanted}. Choose another format.`,
    de: `Die Spuren haben ${has} Bytes, die von ${diskdef.name} aber ${wanted}. Wählen Sie ein anderes Format.`,
  });
}

/** The format of the files on a medium. One that the user has named settles doubt and needs no directory. */
export function formatOf(medium: Medium, choice?: FormatChoice): Format {
  const stated = statedIn(choice);
  if (stated) return 'id' in stated ? stated : statedOn(medium, stated);
  const { formats, objection } = detect(medium, diskdefsIn(choice));
  if (formats.length > 1) throw new AmbiguousFormatError(formats.map(({ id }) => id));
  if (formats.length === 1) return formats[0];
  throw objection ? unknownFormat(objection) : new UserError(isDosDisk(medium) ? NO_FILES_ON_DOS : NO_FILE_SYSTEM);
}
