/** Libraries (.LBR), the archives of CP/M: a directory of 32-byte entries, of which the first is its own, then the members. */
import { startsWith, textOf, wordAt } from '../disk/bytes';
import { crc16 } from '../disk/crc';
import { DIRECTORY_ENTRY_SIZE, RECORD_SIZE } from '../disk/formats';
import { damagedArchive, TRUNCATED, WRONG_CHECKSUM } from './streams';

const ENTRY = { status: 0, name: 1, type: 9, start: 12, records: 14, crc: 16, padding: 26 };
const ACTIVE = 0;
/** Active, without a name, and starting at record 0. */
const OWN_ENTRY = `\0${' '.repeat(11)}\0\0`;

export interface LibraryMember {
  readonly name: string;
  readonly size: number;
  read(): Uint8Array;
}

export function isLibrary(bytes: Uint8Array): boolean {
  return startsWith(bytes, OWN_ENTRY) && wordAt(bytes, ENTRY.records) > 0;
}

export function* libraryMembers(bytes: Uint8Array): Generator<LibraryMember> {
  const directoryEnd = wordAt(bytes, ENTRY.records) * RECORD_SIZE;
  if (directoryEnd > bytes.length) throw damagedArchive(TRUNCATED);
  // The first librarians wrote neither checksums nor padding, and left those fields zero or as they found them.
  const hasChecksums = wordAt(bytes, ENTRY.crc) !== 0;
  for (let place = DIRECTORY_ENTRY_SIZE; place < directoryEnd; place += DIRECTORY_ENTRY_SIZE) {
    const entry = bytes.subarray(place, place + DIRECTORY_ENTRY_SIZE);
    if (entry[ENTRY.status] !== ACTIVE) continue;
    const field = (from: number, to: number): string => textOf(entry.slice(from, to).map((byte) => byte & 0x7f)).trim();
    const [start, size] = [ENTRY.start, ENTRY.records].map((at) => wordAt(entry, at) * RECORD_SIZE);
    yield {
      name: [field(ENTRY.name, ENTRY.type), field(ENTRY.type, ENTRY.start)].filter(Boolean).join('.'),
      size,
      read() {
        if (size > 0 && start + size > bytes.length) throw damagedArchive(TRUNCATED);
        const records = bytes.subarray(start, start + size);
        const crc = hasChecksums ? wordAt(entry, ENTRY.crc) : 0;
        if (crc !== 0 && crc !== crc16(records, 0)) throw damagedArchive(WRONG_CHECKSUM);
        const padding = hasChecksums && entry[ENTRY.padding] < RECORD_SIZE ? entry[ENTRY.padding] : 0;
        return records.subarray(0, Math.max(0, size - padding));
      },
    };
  }
}
