/** Which format a disk has: judged by its tracks, then by what looks like a directory, and checked against its data. */
import { type Message, UserError } from '../errors';
import { concatBytes } from './bytes';
import { type Evidence, gatherEvidence, isCandidate, likeliest, looksLikeDirectory } from './evidence';
import { ALL_FORMATS, FORMAT_IDS, FORMATS, type Format, type FormatId, placeOf } from './formats';
import { cylinderStep, fitsGeometry } from './geometry';
import { type Medium, trackAt } from './medium';
import { readSectors } from './sectors';
import { type DiskAreas, findMisplacedDirectory, type Objection, verifyFormat } from './verify-format';
import { Volume } from './volume';

/** The user must choose. */
export class AmbiguousFormatError extends UserError {
  constructor(readonly candidates: readonly FormatId[]) {
    const ids = FORMAT_IDS.filter((id) => candidates.includes(id));
    const list = (or: string): string => `${ids.slice(0, -1).join(', ')} ${or} ${ids.at(-1)}`;
    super({
      en: `Its contents do not tell the format: it may be ${list('or')}. Say which with --format.`,
      de: `Der Inhalt verrät das Format nicht: Es kann ${list('oder')} sein. Geben Sie es an.`,
    });
  }
}

export interface Detection {
  /** None for a foreign or unformatted disk; several if the evidence does not tell them apart. */
  readonly formats: readonly Format[];
  /** Why a CP/M disk has none of the formats, or why the one found is not certain enough to write. */
  readonly objection: Objection | null;
}

/** Those of equally likely candidates that their data does not contradict. */
export function verified(candidates: readonly Evidence[], areasOf: (format: Format) => DiskAreas): Detection {
  const checked = candidates.map((evidence) => ({
    format: evidence.format,
    objection: verifyFormat(evidence, areasOf(evidence.format)),
  }));
  const readable = checked.filter(({ objection }) => !objection || objection.isReadable);
  const objection = (readable.length > 0 ? readable : checked).find((each) => each.objection)?.objection ?? null;
  return { formats: readable.map(({ format }) => format), objection };
}

function areasOf(medium: Medium, format: Format): DiskAreas {
  const step = cylinderStep(medium);
  const sectors = Array.from({ length: format.systemTracks }).flatMap((_, track) => {
    const { cylinder, side } = placeOf(format, track);
    return [...readSectors(trackAt(medium, cylinder * step, side))].sort((a, b) => a.number - b.number);
  });
  return { read: new Volume(medium, format).read, systemArea: concatBytes(sectors.map(({ data }) => data ?? [])) };
}

function detectAnew(medium: Medium): Detection {
  const fitting = ALL_FORMATS.filter((format) => fitsGeometry(medium, format));
  const evidence = fitting.map((format) => gatherEvidence(format, new Volume(medium, format).read));
  const candidates = likeliest(evidence.filter(isCandidate).filter(looksLikeDirectory));
  if (candidates.length > 0) return verified(candidates, (format) => areasOf(medium, format));
  const [format] = fitting;
  return { formats: [], objection: format ? findMisplacedDirectory(format, areasOf(medium, format)) : null };
}

const detections = new WeakMap<Medium, Detection>();

export function detect(medium: Medium): Detection {
  const detection = detections.get(medium) ?? detectAnew(medium);
  detections.set(medium, detection);
  return detection;
}

/** The formats that the medium may have: none for a foreign or unformatted disk, several for a wholly empty one. */
export function detectFormats(medium: Medium): Format[] {
  return [...detect(medium).formats];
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
    en: `It holds no CP/M directory in a known format: ${cause.en}. If it is only damaged, state its format (--format).`,
    de: `Es ist kein CP/M-Verzeichnis in einem bekannten Format darauf: ${cause.de}. Ist die Diskette nur beschädigt, geben Sie ihr Format an.`,
  });
}

const NO_FILE_SYSTEM: Message = {
  en: 'It holds no CP/M directory in a known format. It may be unformatted or belong to another system.',
  de: 'Es ist kein CP/M-Verzeichnis in einem bekannten Format darauf. Die Diskette ist unformatiert oder gehört zu einem anderen System.',
};

/** The format of the files on a medium. `stated` is the user's choice, which settles doubt and needs no directory. */
export function formatOf(medium: Medium, stated?: FormatId): Format {
  if (stated) return FORMATS[stated];
  const { formats, objection } = detect(medium);
  if (formats.length === 0) throw objection ? unknownFormat(objection) : new UserError(NO_FILE_SYSTEM);
  if (formats.length > 1) throw new AmbiguousFormatError(formats.map(({ id }) => id));
  return formats[0];
}
