/**
 * The 8" disks of the MITS Altair, as its emulators keep them: 77 tracks of 32 hard sectors, each with 137 bytes of which
 * 128 are data. The first six tracks and the rest frame their data differently. They become soft sectors here.
 */
import { blankMedium } from '../medium';
import { buildTrack, type Sector } from '../sectors';
import { type Container, type Contents, mostly } from './container';

const TRACKS = 77;
const SECTORS = 32;
const FRAME = 137;
const DATA = 128;
const LENGTH = TRACKS * SECTORS * FRAME;
const SYNC_BIT = 0x80;
const BOOT_TRACKS = 6;
/** Behind the boot tracks, the drivers look for a sector so many places behind the one before. */
const INTERLEAVE = 17;

const BOOT_FRAME = { data: 3, sum: 132, alsoSummed: [] };
/** The four other bytes in its sum are Disk BASIC's file number, byte count and link. */
const DATA_FRAME = { data: 7, sum: 4, alsoSummed: [2, 3, 5, 6] };

function recognises(bytes: Uint8Array): boolean {
  const tracks = Array.from({ length: TRACKS }, (_, track) => track);
  return (
    bytes.length >= LENGTH &&
    bytes.length < LENGTH + SECTORS * FRAME &&
    mostly(tracks, (track) => bytes[track * SECTORS * FRAME] === (track | SYNC_BIT))
  );
}

function sectorOf(record: Uint8Array, cylinder: number, index: number): Sector {
  const isBoot = cylinder < BOOT_TRACKS;
  const place = isBoot ? index : (index * INTERLEAVE) % SECTORS;
  const frame = record.subarray(place * FRAME, (place + 1) * FRAME);
  const layout = isBoot ? BOOT_FRAME : DATA_FRAME;
  const data = frame.subarray(layout.data, layout.data + DATA);
  const sum = [...data, ...layout.alsoSummed.map((at) => frame[at])].reduce((a, b) => a + b) & 0xff;
  return { cylinder, side: 0, number: index + 1, sizeCode: 0, data, badDataCrc: sum !== frame[layout.sum] };
}

function read(bytes: Uint8Array): Contents {
  const blank = blankMedium('8', TRACKS, 1);
  const tracks = blank.tracks.map((_, place) => {
    if (place % 2 === 1) return null;
    const cylinder = place / 2;
    const record = bytes.slice(cylinder * SECTORS * FRAME, (cylinder + 1) * SECTORS * FRAME);
    const sectors = Array.from({ length: SECTORS }, (_, index) => sectorOf(record, cylinder, index));
    return { ...buildTrack('8', 'fm', sectors), undecoded: record };
  });
  return { medium: { ...blank, tracks } };
}

export const altair = { name: 'Altair', extensions: [] as string[], recognises, read } satisfies Container;
