/** What sets two media apart. */
import type { Message } from '../errors';
import { sameBytes } from './bytes';
import { cylinderStep, usualInterleave } from './geometry';
import { type Medium, type Track, trackAt } from './medium';
import { CRC_LENGTH, type FoundSector, interleaved, isSound, LAYOUTS, readSectors } from './sectors';

export function sameTrack(a: Track | null, b: Track | null): boolean {
  if (a === b || !a || !b) return a === b;
  return a.encoding === b.encoding && sameBytes(a.bytes, b.bytes) && sameBytes(a.marks, b.marks);
}

/** By content, since a medium that has crossed to another thread shares no track with its source. */
export function sameMedium(a: Medium, b: Medium): boolean {
  const places = Math.max(a.tracks.length, b.tracks.length);
  return Array.from({ length: places }).every((_, place) =>
    sameTrack(a.tracks[place] ?? null, b.tracks[place] ?? null),
  );
}

const LOSSES = {
  sectors: { en: 'sectors or their contents', de: 'Sektoren oder deren Inhalt' },
  holes: { en: 'that sectors are missing or unformatted', de: 'dass Sektoren fehlen oder unformatiert sind' },
  encoding: { en: 'the recording method (FM or MFM)', de: 'das Aufzeichnungsverfahren (FM oder MFM)' },
  ids: { en: 'unusual sector IDs', de: 'ungewöhnliche Sektorkennungen' },
  crc: { en: 'CRC errors', de: 'CRC-Fehler' },
  deleted: { en: 'deleted-data marks', de: 'Löschmarken' },
  order: { en: 'the order of the sectors (interleave)', de: 'die Reihenfolge der Sektoren (Interleave)' },
  gaps: { en: 'bytes recorded between the sectors', de: 'Bytes zwischen den Sektoren' },
  size: { en: 'the size or track density of the disk', de: 'die Größe oder Spurdichte der Diskette' },
} satisfies Record<string, Message>;
export type LossKind = keyof typeof LOSSES;

export interface Loss {
  readonly kind: LossKind;
  /** What is lost and where, as a phrase. */
  readonly text: Message;
}

/** UDOS, for one, chains its sectors by pointers that follow the CRC. */
function trailer(track: Track, sector: FoundSector): number | null {
  if (!isSound(sector)) return null;
  const byte = track.bytes[(sector.dataMark + 1 + sector.data.length + CRC_LENGTH) % track.bytes.length];
  return [0, LAYOUTS.fm.filler, LAYOUTS.mfm.filler].includes(byte) ? null : byte;
}

/** A raw image stands for a disk in either of these orders. */
function hasUsualOrder(sectors: readonly FoundSector[]): boolean {
  return [1, usualInterleave(sectors.length)].some((factor) =>
    interleaved(sectors.length, factor).every((index, place) => sectors[place].number === index + 1),
  );
}

function trackLosses(from: Track | null, to: Track | null): Set<LossKind> {
  const kinds = new Set<LossKind>();
  const [wanted, stored] = [readSectors(from), readSectors(to)];
  const unmatched = [...stored];
  let trailers = 0;
  for (const sector of wanted) {
    const index = unmatched.findIndex(
      ({ number, sizeCode }) => number === sector.number && sizeCode === sector.sizeCode,
    );
    const [copy] = index < 0 ? [] : unmatched.splice(index, 1);
    if (!from || !to || !copy || (sector.data && !(copy.data && sameBytes(sector.data, copy.data)))) {
      kinds.add('sectors');
      continue;
    }
    if (from.encoding !== to.encoding) kinds.add('encoding');
    if (!sector.data && copy.data) kinds.add('holes');
    if (sector.cylinder !== copy.cylinder || sector.side !== copy.side) kinds.add('ids');
    if (sector.badIdCrc !== copy.badIdCrc || sector.badDataCrc !== copy.badDataCrc) kinds.add('crc');
    if (sector.deleted !== copy.deleted) kinds.add('deleted');
    if (trailer(from, sector) !== null && trailer(from, sector) !== trailer(to, copy)) trailers++;
  }
  // A stray byte here and there is the splice at the end of a write.
  if (2 * trailers > wanted.length) kinds.add('gaps');
  if (unmatched.length > 0) kinds.add('holes');
  const isReordered = !kinds.has('sectors') && wanted.some(({ number }, i) => number !== stored[i].number);
  if (isReordered && unmatched.length === 0 && !hasUsualOrder(wanted)) kinds.add('order');
  return kinds;
}

/** What `from` has and `to` has not, sector by sector. A double-stepped disk equals its single-stepped copy. */
export function lossesBetween(from: Medium, to: Medium): Loss[] {
  const step = to.tpi === 48 ? cylinderStep(from) : 1;
  const places = new Map<LossKind, { cylinder: number; side: number }[]>();
  for (let cylinder = 0; cylinder < Math.max(from.cylinders / step, to.cylinders); cylinder++) {
    for (const side of [0, 1]) {
      for (const kind of trackLosses(trackAt(from, cylinder * step, side), trackAt(to, cylinder, side))) {
        places.set(kind, [...(places.get(kind) ?? []), { cylinder, side }]);
      }
    }
  }
  const losses: Loss[] = [...places].map(([kind, [{ cylinder, side }, ...more]]) => ({
    kind,
    text: {
      en: `${LOSSES[kind].en} on cylinder ${cylinder}, side ${side}${more.length ? ` and ${more.length} more` : ''}`,
      de: `${LOSSES[kind].de} auf Zylinder ${cylinder}, Seite ${side}${more.length ? ` und ${more.length} weiteren` : ''}`,
    },
  }));
  const isSameKind = from.size === to.size && from.tpi === to.tpi * step;
  return isSameKind ? losses : [...losses, { kind: 'size', text: LOSSES.size }];
}
