/** The other machines' formats that need no definitions file. Where cpmtools knows one, it has the same name here. */
import { type Geometry, TRACK_16X256, TRACK_26X128_FM } from '../formats';
import { type Diskdef, skewTableOf } from './diskdef';

type Shape = readonly [tracks: number, sectors: number, sectorSize: number];
type Facts = Partial<Diskdef> & { readonly systemTracks: number; readonly blockSize: number; readonly skew?: number };

function define(name: string, title: string, [tracks, sectors, sectorSize]: Shape, facts: Facts): Diskdef {
  const { systemTracks, skew = 1, ...rest } = facts;
  const usual = { directoryEntries: 64, system: '2.2', offset: 0, skewTable: skewTableOf(sectors, skew) } as const;
  return { name, title, tracks, sectors, sectorSize, bootSectors: systemTracks * sectors, ...usual, ...rest };
}

/** Track 0 of side 0 has single density, for the boot ROM. */
const CROMEMCO: Partial<Geometry> = { size: '8', leadingTracks: [TRACK_26X128_FM] };
/** Every eighth sector: all even places, and then all odd ones. */
const ALTAIR_SKEW = [0, 1].flatMap((odd) => skewTableOf(16, 4).map((place) => 2 * place + odd));
const ALTAIR: Facts = { systemTracks: 2, blockSize: 2048, skewTable: ALTAIR_SKEW };
const RC702_SIDE = skewTableOf(9, 2);

export const KNOWN_DISKDEFS: readonly Diskdef[] = [
  // The end of the Kaypro's BIOS lies behind its directory entries.
  define('kpii', 'Kaypro II', [40, 10, 512], {
    systemTracks: 1,
    blockSize: 1024,
    directoryBlocks: 4,
    physical: { firstSectors: [0, 0] },
  }),
  define('kpiv', 'Kaypro IV', [80, 10, 512], {
    systemTracks: 1,
    blockSize: 2048,
    directoryBlocks: 2,
    physical: { sides: 2, firstSectors: [0, 10] },
  }),
  define('osb1sssd', 'Osborne 1, SD', [40, 10, 256], { systemTracks: 3, blockSize: 2048, skew: 2 }),
  define('osborne1', 'Osborne 1, DD', [40, 5, 1024], { systemTracks: 3, blockSize: 1024, signOn: /osborne/i }),
  define('cpcdata', 'Amstrad CPC, data', [40, 9, 512], {
    systemTracks: 0,
    blockSize: 1024,
    physical: { firstSectors: [0xc1, 0xc1] },
  }),
  define('cpcsys', 'Amstrad CPC, system', [40, 9, 512], {
    systemTracks: 2,
    blockSize: 1024,
    physical: { firstSectors: [0x41, 0x41] },
  }),
  define('pcw', 'Amstrad PCW', [40, 9, 512], { systemTracks: 1, blockSize: 1024, system: '3' }),
  define('altair', 'MITS Altair, 8"', [77, 32, 128], ALTAIR),
  define('altair-burcon', 'MITS Altair with Burcon CP/M, 8"', [77, 32, 128], {
    ...ALTAIR,
    directoryBlocks: 2,
    logicalExtents: 1,
  }),
  define('cromemco-micah', 'Cromemco with MICAH CP/M, 8" SS DD', [77, 16, 512], {
    systemTracks: 2,
    blockSize: 2048,
    directoryEntries: 128,
    blocks: 254,
    logicalExtents: 1,
    skew: 11,
    physical: CROMEMCO,
  }),
  define('cromemco-itc', 'Cromemco with ITC CP/M, 8" DS DD', [154, 16, 512], {
    systemTracks: 2,
    blockSize: 2048,
    directoryEntries: 256,
    skew: 4,
    physical: { ...CROMEMCO, sides: 2 },
  }),
  // A track of its BIOS is both sides of a cylinder.
  define('rc702', 'Regnecentralen RC702, 5.25"', [35, 18, 512], {
    systemTracks: 2,
    blockSize: 2048,
    directoryEntries: 128,
    blocks: 135,
    skewTable: [...RC702_SIDE, ...RC702_SIDE.map((place) => place + 9)],
    physical: {
      size: '5.25',
      sides: 2,
      sectors: 9,
      leadingTracks: [{ sectors: 16, sectorSize: 128, encoding: 'fm' }, TRACK_16X256],
    },
  }),
  define('z80pack-hd', 'z80pack, 4 MB', [255, 128, 128], { systemTracks: 0, blockSize: 2048, directoryEntries: 1024 }),
];
