/** Which format a disk has, judged by its tracks and then by what looks like a directory. */
import { type Message, UserError } from '../errors';
import { isFilledWith } from './bytes';
import { ENTRIES_PER_RECORD, type Entry, type Extent, isDataBlock, readEntries, recordsPerBlock } from './entries';
import { ALL_FORMATS, bytesBefore, FORMAT_IDS, FORMATS, type Format, type FormatId } from './formats';
import { fitsGeometry } from './geometry';
import type { Medium } from './medium';
import { type RecordReader, Volume } from './volume';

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

/** How well the place where a format has its directory reads as one. */
export interface Evidence {
  readonly format: Format;
  /** Entries, live or deleted, whose blocks agree with their length. */
  readonly sound: number;
  readonly unsound: number;
  /** Directories fill from the front. */
  readonly firstUsed: number;
  /** The disk carries the format's name, as a new disk of ours does. */
  readonly isNamed: boolean;
}

/** The name of the deleted entry by which a new disk tells its format. */
export function formatLabel(format: Format): string {
  return format.id.toUpperCase().replace(/-(\d+)$/, '.$1');
}

function isConsistent(format: Format, { blocks, firstRecord, endRecord }: Extent): boolean {
  const needed = Math.ceil((endRecord - firstRecord) / recordsPerBlock(format));
  const used = blocks.map((block) => block !== 0).lastIndexOf(true) + 1;
  return used === needed && blocks.every((block) => block === 0 || isDataBlock(format, block));
}

/** Enough to reach the directory of any format with more system tracks. */
const RECORDS_BEHIND_DIRECTORY = 192;

function hasDataBehindDirectory(format: Format, read: RecordReader): boolean {
  const first = format.directoryEntries / ENTRIES_PER_RECORD;
  const records = Array.from({ length: RECORDS_BEHIND_DIRECTORY }, (_, i) => read(first + i));
  return records.some((record) => record && !isFilledWith(record, record[0]));
}

export function weigh(format: Format, read: RecordReader): Evidence {
  const entries = readEntries(format, read);
  const isLabel = (entry: Entry): boolean => entry.kind === 'deleted' && /^[58]-\d+K(\.256)?$/.test(entry.extent.name);
  const used = entries.filter((entry) => entry.kind !== 'unused' && entry.kind !== 'foreign' && !isLabel(entry));
  const isSound = (entry: Entry): boolean => 'extent' in entry && isConsistent(format, entry.extent);
  const isNamed = entries.some((entry) => entry.kind === 'deleted' && entry.extent.name === formatLabel(format));
  // Data behind a directory that was never used: this is a blank system track of some other format.
  const isDecoy = used.length === 0 && !isNamed && hasDataBehindDirectory(format, read);
  return {
    format,
    sound: used.filter(isSound).length,
    unsound: isDecoy ? entries.length : used.filter((entry) => entry.kind !== 'deleted' && !isSound(entry)).length,
    firstUsed: used[0]?.slot ?? 0,
    isNamed,
  };
}

/** Whether both read the same files from the same raw image. */
export function readAlike(a: Format, b: Format): boolean {
  const traits = (format: Format): string =>
    [bytesBefore(format, format.systemTracks), format.blockSize, format.blocks > 256, format.sectorOrder[1]].join();
  return traits(a) === traits(b);
}

/** The likeliest of the candidates; several if the evidence does not tell them apart. */
export function likeliest(candidates: readonly Evidence[]): Evidence[] {
  // Two flawless directories in different places: one is left over from an earlier life, but which?
  const flawless = candidates.filter(({ sound, unsound, firstUsed }) => sound > 0 && unsound === 0 && firstUsed === 0);
  const start = ({ format }: Evidence): number => bytesBefore(format, format.systemTracks);
  const isApart = (a: Evidence, b: Evidence): boolean => Math.abs(start(a) - start(b)) >= 6 * 1024;
  if (flawless.some((candidate) => isApart(candidate, flawless[0]))) return flawless;
  const criteria: ((evidence: Evidence) => number)[] = [
    ({ sound }) => sound,
    // Where there are no files at all, the amount of junk means nothing.
    ({ sound, unsound }) => (sound > 0 ? -unsound : -Math.sign(unsound)),
    ({ isNamed }) => Number(isNamed),
    ({ sound, firstUsed }) => (sound > 0 ? -firstUsed : 0),
  ];
  return criteria.reduce((rest, score) => {
    const best = Math.max(...rest.map(score));
    return rest.filter((candidate) => score(candidate) === best);
  }, candidates.slice());
}

export function looksLikeDirectory({ sound, unsound, format }: Evidence): boolean {
  return sound > 0 || unsound <= format.directoryEntries / 2;
}

/** The formats that the medium may have: none for a foreign or unformatted disk, several for a wholly empty one. */
export function detectFormats(medium: Medium): Format[] {
  const fitting = ALL_FORMATS.filter((format) => fitsGeometry(medium, format));
  const evidence = fitting.map((format) => weigh(format, new Volume(medium, format).read));
  return likeliest(evidence.filter(looksLikeDirectory)).map(({ format }) => format);
}

const NO_FILE_SYSTEM: Message = {
  en: 'It holds no CP/M directory in a known format. It may be unformatted or belong to another system.',
  de: 'Es ist kein CP/M-Verzeichnis in einem bekannten Format darauf. Die Diskette ist unformatiert oder gehört zu einem anderen System.',
};

/** The format of the files on a medium. `stated` is the user's choice, which settles doubt and needs no directory. */
export function formatOf(medium: Medium, stated?: FormatId): Format {
  if (stated) return FORMATS[stated];
  const formats = detectFormats(medium);
  if (formats.length === 0) throw new UserError(NO_FILE_SYSTEM);
  if (formats.length > 1) throw new AmbiguousFormatError(formats.map(({ id }) => id));
  return formats[0];
}
