/**
 * Writes changed sectors into the cells of a recording, as a drive would, and leaves every other cell as it is. Encoding
 * the track anew would drop what we cannot read in it.
 */
import { sameBytes } from './bytes';
import { CELLS_PER_BYTE, cellsOfByte, decodeCells, doubleCells, halveCells } from './cells';
import { endOfData, endOfId, TRAILER_LENGTH } from './gaps';
import type { Track } from './medium';
import { type FoundSector, readSectors, ringSlice } from './sectors';

/** Puts `length` bytes of the track, from `start` on, into the ring of cells at `cell`. */
function overwrite(cells: Uint8Array, cell: number, track: Track, start: number, length: number): void {
  const { encoding, bytes, marks } = track;
  for (let i = 0; i < length; i++) {
    const at = (start + i) % bytes.length;
    const word = cellsOfByte(encoding, bytes[at], marks[at] !== 0, bytes.at(at - 1) ?? 0);
    for (let bit = 0; bit < CELLS_PER_BYTE; bit++) {
      const position = (cell + i * CELLS_PER_BYTE + bit) % (8 * cells.length);
      const mask = 0x80 >> (position & 7);
      cells[position >> 3] = word & (0x8000 >> bit) ? cells[position >> 3] | mask : cells[position >> 3] & ~mask;
    }
  }
}

function idOf({ bytes }: Track, sector: FoundSector): Uint8Array {
  return ringSlice(bytes, sector.idMark, endOfId(sector) - sector.idMark);
}

function dataFieldOf({ bytes }: Track, sector: FoundSector): Uint8Array {
  return ringSlice(bytes, sector.dataMark, endOfData(sector) + TRAILER_LENGTH - sector.dataMark);
}

function patchSectors(cells: Uint8Array, track: Track): Uint8Array | null {
  const starts: number[] = [];
  const old = decodeCells(cells, track.encoding, starts);
  const [before, after] = [readSectors(old), readSectors(track)];
  if (!old || before.length !== after.length) return null;
  const patched = cells.slice();
  for (const [i, sector] of after.entries()) {
    const was = before[i];
    if (!sameBytes(idOf(old, was), idOf(track, sector)) || (was.data && !sector.data)) return null;
    if (!sector.data) continue;
    const field = dataFieldOf(track, sector);
    if (!was.data) {
      const lead = (sector.dataMark - sector.idMark + track.bytes.length) % track.bytes.length;
      overwrite(patched, starts[was.idMark], track, sector.idMark, lead + field.length);
    } else if (!sameBytes(dataFieldOf(old, was), field)) {
      overwrite(patched, starts[was.dataMark], track, sector.dataMark, field.length);
    }
  }
  return patched;
}

/** The cells with the data fields of `track`; null if it has other sectors than they, as after formatting. */
export function patchCells(cells: Uint8Array, track: Track): Uint8Array | null {
  const patched = patchSectors(cells, track);
  if (patched || track.encoding !== 'fm') return patched;
  const halved = patchSectors(halveCells(cells), track);
  if (!halved) return null;
  const doubled = new Uint8Array(cells.length);
  doubled.set(doubleCells(halved).subarray(0, cells.length));
  return doubled;
}
