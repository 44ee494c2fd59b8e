/** Disks whose true layout and files are known: ours with odd system tracks and first entries, and other machines'. */
import fc from 'fast-check';
import { editEntry, writeFiles } from '../../../../emulator/disk/file-system';
import {
  ALL_FORMATS,
  BASIC_FORMATS,
  FORMATS,
  type Format,
  isBasic,
  TRACK_26X128,
} from '../../../../emulator/disk/formats';
import { buildMedium } from '../../../../emulator/disk/geometry';
import type { Medium } from '../../../../emulator/disk/medium';
import { Volume } from '../../../../emulator/disk/volume';
import { ascii, noise } from '../../disk/support';

const K = 1024;
const entry = (user: number, name: string, ...rest: number[]) =>
  Uint8Array.from({ length: 32 }, (_, at) => [user, ...ascii(name), ...rest][at] ?? 0);

/** What a system track begins with, and whether the rest of it is code or blank. */
export const SYSTEM_TRACKS = {
  blank: { start: [], code: false },
  labelled: { start: entry(0x20, 'MY DISK    '), code: false },
  'labelled as a file': { start: entry(0, 'VOLUME     '), code: false },
  code: { start: [], code: true },
  'code behind a name': { start: entry(0, 'LOADER  BIN'), code: true },
  'code behind an entry': { start: entry(0, 'LOADER  BIN', 0, 0, 0, 8, 5), code: true },
  'like a directory': { start: entry(0, 'OLD     COM', 0, 0, 0, 8, 5), code: false },
};

export const FIRST_ENTRIES = {
  none: [],
  erased: [entry(0xe5, 'GONE    TXT', 0, 0, 0, 8, 40)],
  'erased and overwritten': [Uint8Array.of(0xe5, ...noise(31))],
  'four erased': new Array(4).fill(entry(0xe5, 'GONE    $$$')),
  'of user 15': [entry(15, 'OTHER   TXT')],
  'of user 31': [entry(31, 'OTHER   TXT')],
  'a label': [entry(0x20, 'LABEL      ', 0x61)],
  'a label of user 255': [entry(0xff, 'DISK 7     ')],
  'a label of CDOS': [entry(0x81, 'LABEL   \x07\x0c\x14', 8, 0, 0, 16, 0, 1)],
  'time stamps': [entry(0x21, '\0'.repeat(11))],
  'with attributes': [entry(3, 'HIDDEN  SYS').map((code, at) => (at > 0 && at < 12 ? code | 0x80 : code))],
};

/** The plain BIOS takes these for damage, and only reads. */
export const FOREIGN_ENTRIES = {
  'a password': [entry(16, 'FILE0   DAT', 0x80, 0x5a, 0, 0, ...noise(8))],
  'a password without a mode': [entry(19, 'OTHER   DAT', 0, 0x5a, 0, 0, ...noise(8))],
  "a PC 1715's loader": [
    Uint8Array.of(3, 0xf0, ...noise(30)),
    entry(0xe5, 'GONE    $$$'),
    entry(0xe5, 'GONE    $$$'),
    Uint8Array.of(0x40, ...noise(31, 2)),
  ],
};
const ALL_ENTRIES = { ...FIRST_ENTRIES, ...FOREIGN_ENTRIES };

function variant(id: keyof typeof FORMATS, changes: Partial<Format>): Format {
  const format = { ...FORMATS[id], leadingTracks: [], ...changes };
  const { cylinders, sides, systemTracks, sectors, sectorSize, blockSize } = format;
  return {
    ...format,
    blocks: Math.floor(((cylinders * sides - systemTracks) * sectors * sectorSize) / blockSize),
    sectorOrder:
      sectors === format.sectors ? format.sectorOrder : Array.from({ length: sectors }, (_, index) => index + 1),
  };
}

const LARGE = { blockSize: 2 * K, directoryEntries: 128 };

export const FOREIGN_LAYOUTS = {
  '400K with 64 entries': variant('5-400k', { directoryEntries: 64 }),
  '350K of 9 x 512': variant('5-360k-ds', { systemTracks: 2, directoryEntries: 64 }),
  '288K with eight system tracks': variant('5-304k', { systemTracks: 8 }),
  '8" MFM with 4K blocks': variant('8-600k', { blockSize: 4 * K }),
  '18 x 256': variant('5-160k', { sectors: 18 }),
  '15 x 256': variant('8-308k-256', { sectors: 15 }),
  '800K with 256 entries': variant('5-800k', { directoryEntries: 256 }),
  '800K with 4K blocks': variant('5-800k', { blockSize: 4 * K, directoryEntries: 128 }),
  '780K with 192 entries': variant('5-780k', { directoryEntries: 192 }),
  '195K': variant('5-190k', { systemTracks: 1, leadingTracks: [TRACK_26X128] }),
  '200K with 2K blocks': variant('5-200k', { blockSize: 2 * K }),
  '200K with 2K blocks and 128 entries': variant('5-200k', LARGE),
  '160K with 1K blocks': variant('5-160k', { blockSize: K }),
  '8" with 2K blocks': variant('8-243k', LARGE),
  '8" with three system tracks': variant('8-243k', { systemTracks: 3 }),
  '8" with 128 entries': variant('8-243k', { directoryEntries: 128 }),
};

export const FURTHER_FORMATS = ALL_FORMATS.filter((format) => !isBasic(format));

export interface Recipe {
  format: Format;
  system: keyof typeof SYSTEM_TRACKS;
  first: keyof typeof ALL_ENTRIES;
  /** The length of each file, in records. */
  lengths: number[];
}

export function generate({ format, system, first, lengths }: Recipe): {
  disk: Medium;
  files: Record<string, Uint8Array>;
} {
  const { start, code } = SYSTEM_TRACKS[system];
  const blank = buildMedium(format, (track, number, length) => {
    const isSystem = track < format.systemTracks;
    const data = isSystem && code ? noise(length, 32 * track + number) : new Uint8Array(length).fill(0xe5);
    if (isSystem && track === 0 && number === 1) data.set(start);
    return data;
  });
  const edited = (medium: Medium, entries: Uint8Array[]) => {
    const volume = new Volume(medium, format);
    for (const [slot, bytes] of entries.entries()) editEntry(volume, slot, (old) => old.set(bytes));
    return volume.medium;
  };
  const files = Object.fromEntries(lengths.map((records, n) => [`FILE${n}.DAT`, noise(128 * records, n)]));
  // Empty files keep the first slots free for the odd entries.
  const reserved = ALL_ENTRIES[first].map((_, slot) => entry(0, `SLOT${slot}      `));
  const list = Object.entries(files).map(([name, bytes]) => ({ name, bytes }));
  return { disk: edited(writeFiles(edited(blank, reserved), format, list), ALL_ENTRIES[first]), files };
}

export function recipes(formats: readonly Format[], systems = Object.keys(SYSTEM_TRACKS)): fc.Arbitrary<Recipe> {
  return fc.record({
    format: fc.constantFrom(...formats),
    system: fc.constantFrom(...systems),
    first: fc.constantFrom(...Object.keys(FIRST_ENTRIES)),
    lengths: fc.array(fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 9, max: 40 }), fc.constant(136)), {
      minLength: 1,
      maxLength: 3,
    }),
  }) as fc.Arbitrary<Recipe>;
}

/** The basic formats, and those with system tracks again with the sectors of the data tracks there. */
export const OUR_LAYOUTS = [
  ...BASIC_FORMATS,
  ...BASIC_FORMATS.filter(({ leadingTracks }) => leadingTracks.length > 0).map(({ id }) => variant(id, {})),
];
