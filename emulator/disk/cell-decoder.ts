/** A revolution of bit cells as a track, whatever its encoding, with nothing that was recorded left out of account. */
import { clockBits, dataBits, decodeCells, halveCells } from './cells';
import { gapsOf, hasDataInGaps, holdsData } from './gaps';
import type { Track } from './medium';
import { readSectors } from './sectors';
import { LAYOUTS } from './track-layout';

/** FM, MFM and GCR all put their pulses at no more than three distances. Noise does not keep to that for long. */
const DISTANCES = 3;
/** Fewer than the smallest sector has. */
const REGULAR_PULSES = 512;
/** In bytes of cells. The pattern of an erased track repeats after a divisor of this. */
const PERIOD = 12;
/** More than the splice of an erased track disturbs. */
const VARYING_BYTES = 32;
/** The bytes of a track that the smallest sector of the other encoding takes. */
const SMALLEST_SECTOR = 160;
/** The bytes in an MFM gap that are no filler: the index mark, and the zeros and syncs before it and the next ID. */
const MARKS_IN_GAP = 2 * (LAYOUTS.mfm.zeros + LAYOUTS.mfm.syncs) + 1;

function varies(cells: Uint8Array): boolean {
  let varying = 0;
  for (let i = PERIOD; i < cells.length; i++) if (cells[i] !== cells[i - PERIOD]) varying++;
  return varying > VARYING_BYTES;
}

/** Whether some stretch is neither the noise of an unformatted track nor the even pattern of an erased one. */
function isRecording(cells: Uint8Array): boolean {
  let distances: number[] = [];
  let [start, lastPulse, pulses] = [0, 0, 0];
  const isData = (): boolean => pulses >= REGULAR_PULSES && varies(cells.subarray(start >> 3, lastPulse >> 3));
  for (let i = 0; i < 8 * cells.length; i++) {
    if (!(cells[i >> 3] & (0x80 >> (i & 7)))) continue;
    const distance = i - lastPulse;
    if (!distances.includes(distance) && distances.push(distance) > DISTANCES) {
      if (isData()) return true;
      distances = [distance];
      start = i;
      pulses = 0;
    }
    lastPulse = i;
    pulses++;
  }
  return isData();
}

function decodeFmCells(cells: Uint8Array): { track: Track; isPartial: boolean } | null {
  const starts: number[] = [];
  const track = decodeCells(cells, 'fm', starts);
  // A field whose mark was missed may lie a cell out of step. Its bytes then read as FFH, and its data as their clocks.
  return track && { track, isPartial: gapsOf(track, clockBits(cells, starts)).some(holdsData) };
}

/** FM is usually sampled at the rate of MFM, but some writers store it cell for cell. */
function decodeFm(cells: Uint8Array): { track: Track; isPartial: boolean } | null {
  return decodeFmCells(cells) ?? decodeFmCells(halveCells(cells));
}

function hasRoomForFmSector({ bytes }: Track): boolean {
  if (bytes.length < SMALLEST_SECTOR) return false;
  let others = 0;
  for (let i = 0; i < bytes.length; i++) if (bytes[i] !== LAYOUTS.mfm.filler) others++;
  return others > MARKS_IN_GAP;
}

function hasFmSectorsToo(track: Track, cells: Uint8Array): boolean {
  if (!gapsOf(track).some(hasRoomForFmSector)) return false;
  return readSectors(decodeFm(cells)?.track ?? null).some(({ data, badDataCrc }) => data && !badDataCrc);
}

/** Null if nothing is recorded. What is recorded in no way that we know gives a track without marks. */
export function decodeTrack(cells: Uint8Array): Track | null {
  const mfm = decodeCells(cells, 'mfm');
  const { track, isPartial } = mfm ? { track: mfm, isPartial: hasFmSectorsToo(mfm, cells) } : (decodeFm(cells) ?? {});
  if (track) {
    const isForeign = readSectors(track).some(({ hasUnusualSync }) => hasUnusualSync);
    return isPartial || isForeign || hasDataInGaps(track) ? { ...track, undecoded: cells } : track;
  }
  if (!isRecording(cells)) return null;
  const bytes = dataBits(cells);
  return { encoding: 'mfm', bytes, marks: new Uint8Array(bytes.length), undecoded: cells };
}
