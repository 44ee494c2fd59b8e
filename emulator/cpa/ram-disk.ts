/** The files on the banked system's RAM disk M:, read from a saved state. BIOSRAM.MAC defines the layout. */
import { CARD_PAGES } from '../cards/em256';
import { bytesOf, sameBytes } from '../disk/bytes';
import { type FileName, ParsedDirectory } from '../disk/directory';
import { FORMATS, type Format, RECORD_SIZE } from '../disk/formats';
import type { MachineState } from '../machine';

export interface RamDiskFile extends FileName {
  readonly bytes: Uint8Array;
}

const MARK = bytesOf('CP/A RAM DISK 1');
/** Behind the one with the mark. */
const RECORDS_PER_TRACK = 31;
const TRACK_PAGES = Array.from({ length: CARD_PAGES }, (_, page) => page).filter(
  (page) => page >= 32 || page % 4 !== 2,
);
/** Only the file system's fields count. Its blocks are of 1K. */
const FORMAT: Format = { ...FORMATS['5-200k'], blocks: 217, directoryEntries: 128 };

/** Empty without the card, or if the card does not hold our RAM disk. */
export function ramDiskFiles({ cards: { em256 } }: MachineState): RamDiskFile[] {
  if (!em256) return [];
  const tracks = TRACK_PAGES.map((page) => em256.pages[page]);
  if (!tracks.every((track) => sameBytes(track.subarray(0, MARK.length), MARK))) return [];
  const read = (record: number): Uint8Array => {
    const start = (1 + (record % RECORDS_PER_TRACK)) * RECORD_SIZE;
    return tracks[Math.floor(record / RECORDS_PER_TRACK)].subarray(start, start + RECORD_SIZE);
  };
  const directory = new ParsedDirectory(FORMAT, read);
  return directory.files.map((file) => {
    const { user, name, size } = directory.info(file);
    const bytes = new Uint8Array(Math.ceil(size / RECORD_SIZE) * RECORD_SIZE);
    for (const [inFile, onDisk] of directory.records(file)) bytes.set(read(onDisk), inFile * RECORD_SIZE);
    return { user, name, bytes: bytes.subarray(0, size) };
  });
}
