/** What sets two media apart. */
import type { Message } from '../errors';
import { sameBytes } from './bytes';
import { keepsDataInGaps, keepsTrailers } from './gaps';
import { cylinderStep, usualInterleave } from './geometry';
import { type Medium, type Track, trackAt } from './medium';
import { type FoundSector, interleaved, isSound, readSectors } from './sectors';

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
  marks: { en: 'unusual marks', de: 'ungewöhnliche Marken' },
  order: { en: 'the order of the sectors (interleave)', de: 'die Reihenfolge der Sektoren (Interleave)' },
  gaps: { en: 'bytes recorded between the sectors', de: 'Bytes zwischen den Sektoren' },
  undecoded: {
    en: 'recorded data that is not in readable sectors',
    de: 'aufgezeichnete Daten außerhalb lesbarer Sektoren',
  },
  skipped: {
    en: 'sectors between the tracks of a 40-track disk',
    de: 'Sektoren zwischen den Spuren einer 40-Spur-Diskette',
  },
  size: { en: 'the size or track density of the disk', de: 'die Größe oder Spurdichte der Diskette' },
} satisfies Record<string, Message>;
export type LossKind = keyof typeof LOSSES;

export interface Loss {
  readonly kind: LossKind;
  /** What is lost and where, as a phrase. */
  readonly text: Message;
}

/** A raw image stands for a disk in either of these orders. */
function hasUsualOrder(sectors: readonly FoundSector[]): boolean {
  const layout = { sectors: sectors.length, sectorSize: sectors[0]?.data?.length ?? 0 };
  return [1, usualInterleave(layout)].some((factor) =>
    interleaved(sectors.length, factor).every((index, place) => sectors[place].number === index + 1),
  );
}

function keepsUndecoded(from: Track, to: Track | null): boolean {
  if (!from.undecoded) return keepsDataInGaps(from, to);
  return to?.undecoded !== undefined && sameBytes(from.undecoded, to.undecoded);
}

/** Whether a track that double steps pass over holds more than what the head picked up from the two beside it. */
function hasOwnSectors(medium: Medium, cylinder: number, side: number): boolean {
  const beside = [-1, 1].flatMap((offset) => readSectors(trackAt(medium, cylinder + offset, side)));
  const isCopy = (number: number, data: Uint8Array): boolean =>
    beside.some((other) => other.number === number && other.data && sameBytes(other.data, data));
  return readSectors(trackAt(medium, cylinder, side)).some(
    (sector) => isSound(sector) && !isCopy(sector.number, sector.data),
  );
}

function trackLosses(from: Track | null, to: Track | null): Set<LossKind> {
  const kinds = new Set<LossKind>();
  const [wanted, stored] = [readSectors(from), readSectors(to)];
  const unmatched = [...stored];
  const pairs: [FoundSector, FoundSector][] = [];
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
    else if (sector.data && copy.data && from.bytes[sector.dataMark] !== to.bytes[copy.dataMark]) kinds.add('marks');
    if (sector.hasUnusualSync && !copy.hasUnusualSync) kinds.add('marks');
    pairs.push([sector, copy]);
  }
  if (from && to && !keepsTrailers(from, to, pairs)) kinds.add('gaps');
  if (from && !keepsUndecoded(from, to)) kinds.add('undecoded');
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
      const kinds = trackLosses(trackAt(from, cylinder * step, side), trackAt(to, cylinder, side));
      if (step === 2 && hasOwnSectors(from, 2 * cylinder + 1, side)) kinds.add('skipped');
      for (const kind of kinds) {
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
