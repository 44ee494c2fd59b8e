/**
 * ImageDisk. A line of text and a comment end in ^Z. Each track then has five header bytes, the numbers of its sectors,
 * optional maps of their cylinders, sides and sizes, and one record a sector.
 */
import { bytesOf, concatBytes, isFilledWith, startsWith, textOf } from '../bytes';
import type { DiskSize, Medium } from '../medium';
import { readSectors, type Sector } from '../sectors';
import { MAX_SIZE_CODE, sectorLength } from '../track-layout';
import {
  type Container,
  type Contents,
  CUT_SHORT,
  damaged,
  mainEncoding,
  type Original,
  placesOf,
  Reader,
  UNUSUAL_TRACKS,
} from './container';
import { SectorTracks } from './sector-tracks';

const NAME = 'ImageDisk';
const SIGNATURE = 'IMD ';
/** The emulator has no clock, so a new image carries the first day that DOS knows. */
const NEW_TITLE = 'IMD 1.18: 01/01/1980 00:00:00';
const END_OF_COMMENT = 0x1a;
const MAX_COMMENT = 65_536;

/** A mode is a rate, 500, 300 or 250 kbit/s, plus MFM_MODES for MFM. */
const RATE = { '8': 0, '5.25': 2 };
const MFM_MODES = 3;
const HAS_CYLINDER_MAP = 0x80;
const HAS_SIDE_MAP = 0x40;
const HAS_SIZE_MAP = 0xff;

/** A record's type is 0 for no data, or 1 plus these bits. */
const COMPRESSED = 1;
const DELETED = 2;
const BAD_CRC = 4;

function readHeading(bytes: Uint8Array): { title: string; comment: string; length: number } {
  const end = bytes.subarray(0, MAX_COMMENT).indexOf(END_OF_COMMENT);
  if (end < 0) throw damaged(NAME, { en: 'its comment does not end', de: 'sein Kommentar endet nicht' });
  const [, title, comment] = /^([^\r\n]*)\r?\n?(.*)$/s.exec(textOf(bytes.subarray(0, end))) ?? [];
  return { title, comment, length: end + 1 };
}

function readRecord(reader: Reader, sizeCode: number): Pick<Sector, 'data' | 'deleted' | 'badDataCrc'> {
  const type = reader.check({ en: 'the type of a sector', de: 'der Typ eines Sektors' }, reader.byte(), 0, 8);
  if (type === 0) return { data: null };
  const bits = type - 1;
  const length = sectorLength(sizeCode);
  const data = bits & COMPRESSED ? new Uint8Array(length).fill(reader.byte()) : reader.take(length);
  return { data, deleted: (bits & DELETED) !== 0, badDataCrc: (bits & BAD_CRC) !== 0 };
}

/** `modes` is indexed as the tracks of a medium are. */
function read(bytes: Uint8Array): Contents & { modes: number[] } {
  const { comment, length } = readHeading(bytes);
  const reader = new Reader(NAME, bytes, length);
  const tracks = new SectorTracks(reader);
  const modes: number[] = [];
  let size: DiskSize | null = null;
  const readTracks = (): void => {
    while (!reader.atEnd) {
      // A transfer by XMODEM pads the file with ^Z.
      if (isFilledWith(bytes.subarray(reader.position), END_OF_COMMENT)) break;
      const [mode, cylinder, sideAndMaps, count, sizeCode] = reader.take(5);
      reader.check({ en: 'the mode of a track', de: 'der Modus einer Spur' }, mode, 0, 2 * MFM_MODES - 1);
      const side = sideAndMaps & ~(HAS_CYLINDER_MAP | HAS_SIDE_MAP);
      tracks.begin(cylinder, side, mode < MFM_MODES ? 'fm' : 'mfm');
      modes[2 * cylinder + side] = mode;
      if (count > 0 || !size) size = mode % MFM_MODES === RATE['8'] ? '8' : '5.25';
      const numbers = [...reader.take(reader.checkSectorCount(count))];
      const cylinders = sideAndMaps & HAS_CYLINDER_MAP ? reader.take(count) : null;
      const sides = sideAndMaps & HAS_SIDE_MAP ? reader.take(count) : null;
      const sizeCodes = numbers.map(() =>
        sizeCode === HAS_SIZE_MAP ? Math.log2(reader.word() / sectorLength(0)) : sizeCode,
      );
      for (const [i, number] of numbers.entries()) {
        const code = reader.checkSizeCode(Math.ceil(sizeCodes[i]));
        const record = readRecord(reader, code);
        tracks.add({
          cylinder: cylinders?.[i] ?? cylinder,
          side: sides?.[i] ?? side,
          number,
          sizeCode: code,
          ...record,
        });
      }
    }
  };
  const isCut = tracks.readUntilCut(readTracks, () => size);
  const readOnly = tracks.hasMixedTrack ? UNUSUAL_TRACKS : undefined;
  return { medium: tracks.medium(size), comment, modes, readOnly, ...(isCut && CUT_SHORT) };
}

function record({ data, deleted, badDataCrc }: Sector): ArrayLike<number>[] {
  if (!data) return [[0]];
  const type = 1 + (deleted ? DELETED : 0) + (badDataCrc ? BAD_CRC : 0);
  return isFilledWith(data, data[0]) ? [[type + COMPRESSED, data[0]]] : [[type], data];
}

function write(medium: Medium, original?: Original): Uint8Array {
  const source = original && startsWith(original.bytes, SIGNATURE) ? original.bytes : null;
  // The rate says in what kind of drive the disk was read, which is not ours to change.
  const oldModes = source ? read(source).modes : [];
  const comment = (original?.comment ?? '').replaceAll(String.fromCharCode(END_OF_COMMENT), '');
  const heading = `${source ? readHeading(source).title : NEW_TITLE}\r\n${comment}`.slice(0, MAX_COMMENT - 1);
  const parts: ArrayLike<number>[] = [bytesOf(heading), [END_OF_COMMENT]];
  const usualEncoding = mainEncoding(medium);
  for (const { cylinder, side, track } of placesOf(medium)) {
    const sectors = readSectors(track).filter(({ sizeCode }) => sizeCode <= MAX_SIZE_CODE);
    const rate = (oldModes[2 * cylinder + side] ?? RATE[medium.size]) % MFM_MODES;
    const mode = rate + ((track?.encoding ?? usualEncoding) === 'mfm' ? MFM_MODES : 0);
    const cylinderMap = sectors.some((sector) => sector.cylinder !== cylinder) ? HAS_CYLINDER_MAP : 0;
    const sideMap = sectors.some((sector) => sector.side !== side) ? HAS_SIDE_MAP : 0;
    const isMixed = sectors.some(({ sizeCode }) => sizeCode !== sectors[0].sizeCode);
    parts.push(
      [
        mode,
        cylinder,
        side | cylinderMap | sideMap,
        sectors.length,
        isMixed ? HAS_SIZE_MAP : (sectors[0]?.sizeCode ?? 0),
      ],
      sectors.map(({ number }) => number),
      cylinderMap ? sectors.map((sector) => sector.cylinder) : [],
      sideMap ? sectors.map((sector) => sector.side) : [],
      isMixed ? sectors.flatMap(({ sizeCode }) => [sectorLength(sizeCode), sectorLength(sizeCode) >> 8]) : [],
      ...sectors.flatMap(record),
    );
  }
  return concatBytes(parts);
}

export const imd = {
  name: NAME,
  extensions: ['imd'],
  recognises: (bytes) => startsWith(bytes, SIGNATURE),
  read,
  write,
} satisfies Container;
