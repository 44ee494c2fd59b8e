/** Teledisk, read only: a header, an optional comment, then tracks and sectors with a header and a checksum each. */
import { concatBytes, startsWith, textOf, wordAt } from '../bytes';
import { crc16, crcTable } from '../crc';
import { EMPTY } from '../formats';
import type { Encoding } from '../medium';
import { MAX_SIZE_CODE, sectorLength } from '../track-layout';
import { type Container, type Contents, CUT_SHORT, damaged, MAX_CYLINDERS, MAX_TRACK_BYTES, Reader } from './container';
import { SectorTracks } from './sector-tracks';
import { expandLzss, expandLzw } from './teledisk-compression';
import { type SectorRecord, TelediskSectors } from './teledisk-sectors';

const NAME = 'Teledisk';
const PLAIN = 'TD';
const COMPRESSED = 'td';
const HEADER = 12;
const VOLUME = 2;
const VERSION = 4;
const RATE = 5;
const STEPPING = 7;
const HEADER_CRC = 10;
const FIRST_LZSS_VERSION = 20;
const HAS_COMMENT = 0x80;
/** In the rate and in a track's side. */
const IS_FM = 0x80;
const RATE_500 = 2;
const COMMENT_DATE = 6;
const END_OF_TRACKS = 0xff;
const MAX_TRACKS = 2 * MAX_CYLINDERS;
/** How often a track's sectors may stand in the file. */
const MAX_READINGS = 4;

const DUPLICATE = 0x01;
const BAD_CRC = 0x02;
const DELETED = 0x04;
const UNALLOCATED = 0x10;
const NO_DATA = 0x20;
const NO_ID = 0x40;

const [VERBATIM, PATTERN, RUNS] = [0, 1, 2];

const CRC_TABLE = crcTable(0xa097);
const checksum = (bytes: Uint8Array): number => crc16(bytes, 0, CRC_TABLE);

function readData(file: Reader, length: number): Uint8Array {
  const reader = new Reader(NAME, file.take(file.word()));
  const method = reader.check(
    { en: 'the coding of a sector', de: 'die Kodierung eines Sektors' },
    reader.byte(),
    VERBATIM,
    RUNS,
  );
  if (method === VERBATIM) return reader.take(length);
  const data = new Uint8Array(length);
  let position = 0;
  const repeat = (count: number, piece: Uint8Array): void => {
    const end = Math.min(length, position + count * piece.length);
    for (let i = 0; position < end; i++) data[position++] = piece[i % piece.length];
  };
  while (position < length) {
    if (method === PATTERN) repeat(reader.word(), reader.take(2));
    else {
      // A run repeats 2 to the power of its first byte; 0 stands for so many bytes as they are.
      const [power, count] = reader.take(2);
      if (power === 0) repeat(1, reader.take(count));
      else repeat(count, reader.take(2 ** power));
    }
  }
  return data;
}

function readSector(reader: Reader): SectorRecord {
  const [cylinder, side, number, sizeCode, flags, sum] = reader.take(6);
  const isStored = !(flags & (UNALLOCATED | NO_DATA)) && sizeCode <= MAX_SIZE_CODE;
  const stored = isStored ? readData(reader, sectorLength(sizeCode)) : null;
  const data = flags & UNALLOCATED ? new Uint8Array(sectorLength(sizeCode)).fill(EMPTY) : stored;
  // A sector that was damaged inside the file is as little to be trusted as one that was bad on the disk.
  const badDataCrc = (flags & BAD_CRC) !== 0 || (stored !== null && (checksum(stored) & 0xff) !== sum);
  const [deleted, isDuplicate, hasNoId] = [DELETED, DUPLICATE, NO_ID].map((flag) => (flags & flag) !== 0);
  return { cylinder, side, number, sizeCode, data, deleted, badDataCrc, isDuplicate, hasNoId };
}

function bodyOf(bytes: Uint8Array): Uint8Array {
  const body = bytes.subarray(HEADER);
  if (startsWith(bytes, PLAIN)) return body;
  return (bytes[VERSION] < FIRST_LZSS_VERSION ? expandLzw : expandLzss)(body, MAX_TRACKS * MAX_TRACK_BYTES);
}

function read(bytes: Uint8Array): Contents {
  const file = new Reader(NAME, bytes);
  file.checkSum(checksum(file.take(HEADER_CRC)), file.word());
  if (bytes[VOLUME] !== 0) {
    throw damaged(NAME, {
      en: 'it is a later part of a set of files',
      de: 'es ist ein späterer Teil eines Dateisatzes',
    });
  }
  const reader = new Reader(NAME, bodyOf(bytes));
  let comment = '';
  if (bytes[STEPPING] & HAS_COMMENT) {
    const length = wordAt(reader.take(4 + COMMENT_DATE), 2);
    comment = textOf(reader.take(length)).replaceAll('\0', '\r\n');
  }
  const tracks = new SectorTracks(reader);
  const stored: { cylinder: number; side: number; encoding: Encoding; records: SectorRecord[] }[] = [];
  const size = (bytes[RATE] & ~IS_FM) === RATE_500 ? '8' : '5.25';
  const readTracks = (): void => {
    for (let count = reader.byte(); count !== END_OF_TRACKS; count = reader.byte()) {
      const [cylinder, sideAndFm, sum] = reader.take(3);
      reader.checkSum(sum, checksum(Uint8Array.of(count, cylinder, sideAndFm)) & 0xff);
      reader.check({ en: 'the number of tracks', de: 'die Zahl der Spuren' }, stored.length + 1, 0, MAX_TRACKS);
      const [side, records] = [sideAndFm & ~IS_FM, [] as SectorRecord[]];
      const encoding = (sideAndFm | bytes[RATE]) & IS_FM ? 'fm' : 'mfm';
      stored.push({ cylinder, side, encoding, records });
      tracks.begin(cylinder, side, encoding);
      for (let length = 0; records.length < count; ) {
        const record = readSector(reader);
        records.push(record);
        length += record.data?.length ?? 0;
        reader.checkTrackLength(Math.ceil(length / MAX_READINGS));
      }
    }
  };
  const isCut = tracks.readUntilCut(readTracks, () => size);
  const disk = new TelediskSectors(stored.map(({ records }) => records));
  for (const { cylinder, side, encoding, records } of stored) {
    const { sectors, strays } = disk.resolve(records);
    tracks.begin(cylinder, side, encoding);
    for (const sector of sectors) tracks.add(sector);
    if (strays.length > 0) tracks.addUndecoded(concatBytes(strays));
  }
  return { medium: tracks.medium(size), comment, notes: [...disk.notes, ...(isCut ? CUT_SHORT.notes : [])] };
}

/** Two letters say little, so the version must be one that there has been: 1.0 to 2.1. */
function recognises(bytes: Uint8Array): boolean {
  const hasSignature = startsWith(bytes, PLAIN) || startsWith(bytes, COMPRESSED);
  return hasSignature && bytes[VOLUME] < 10 && bytes[VERSION] >= 10 && bytes[VERSION] < 30;
}

export const teledisk = { name: NAME, extensions: ['td0'], recognises, read } satisfies Container;
