/** Real software at work under our CP/A, on programs and a text of our own. */
import { basename } from 'node:path';
import { textFile } from '../../../emulator/cpa/sysgen';
import type { NewFile } from '../../../emulator/disk/file-system';
import { bootCpa, type CpaDriver } from '../../support/cpa';
import { readSoftware } from '../../support/software';
import LOANS from './programs/LOANS.BAS?raw';
import REPORT from './programs/REPORT.TXT?raw';
import STOCK from './programs/STOCK.PAS?raw';
import { CLOCKS_A_ROUND } from './rounds';

export interface Program {
  readonly name: string;
  /** The files that it needs, below A5120_SOFTWARE. */
  readonly software: readonly string[];
  /** Gives a machine on which it has begun its work. */
  start(): CpaDriver;
  /** For so long it goes on working, without a key or a disk. It divides `CLOCKS_A_ROUND`. */
  readonly clocks: number;
  /** How far it has come, if the screen tells that. */
  progress?(screen: string): number;
}

/** Long enough for the drives' motors to stop. */
const SETTLING_SECONDS = 10;

function bootWith(software: readonly string[], ...own: NewFile[]): CpaDriver {
  const files = software.map((path) => ({ name: basename(path), bytes: readSoftware(path) }));
  return bootCpa({ files: [...files, ...own] });
}

/** The highest number that the pattern's group finds. */
function highest(pattern: RegExp, screen: string): number {
  return Math.max(0, ...Array.from(screen.matchAll(pattern), (match) => Number(match[1])));
}

/** Gives a machine on which this COM file runs. */
export function startCommandFile(bytes: Uint8Array): CpaDriver {
  const driver = bootCpa({ files: [{ name: 'WORK.COM', bytes }] });
  driver.type('WORK\r');
  driver.run(SETTLING_SECONDS);
  return driver;
}

const MBASIC: Program = {
  name: 'MBASIC',
  software: ['cpm_compilers/Microsoft BASIC-80 v521/MBASIC.COM'],
  start() {
    const driver = bootWith(this.software, textFile('LOANS.BAS', LOANS));
    driver.type('MBASIC LOANS\r');
    driver.waitFor('Branch 1:');
    driver.run(SETTLING_SECONDS);
    return driver;
  },
  clocks: CLOCKS_A_ROUND,
  progress: (screen) => highest(/Branch (\d+):/g, screen),
};

const TURBO_PASCAL: Program = {
  name: 'Turbo Pascal',
  software: ['TURBO.COM', 'TURBO.MSG'].map((name) => `cpm-dist/P/${name}`),
  start() {
    const driver = bootWith(this.software, textFile('STOCK.PAS', STOCK));
    // With error messages; the option of a COM file; the main file; compile; quit.
    for (const keys of ['TURBO\r', 'Y', 'O', 'C', 'Q', 'M', 'STOCK\r', 'C', 'Q']) {
      driver.type(keys);
      driver.waitForInput();
    }
    driver.type('STOCK\r');
    driver.waitFor('Week 1:');
    driver.run(SETTLING_SECONDS);
    return driver;
  },
  clocks: CLOCKS_A_ROUND,
  progress: (screen) => highest(/Week (\d+):/g, screen),
};

/** Seven pages, which WordStar still keeps in memory. The lines of a paragraph end in soft returns. */
function report(): NewFile {
  const text = REPORT.repeat(12).replaceAll('\n', '\r\n');
  return { name: 'REPORT.TXT', bytes: Buffer.from(`${text.replace(/(?<=\S)\r\n(?=\S)/g, ' \x8d\n')}\x1a`, 'latin1') };
}

const WORDSTAR: Program = {
  name: 'WordStar',
  software: ['WS.COM', 'WSMSGS.OVR', 'WSOVLY1.OVR'].map((name) => `cpm-dist/E/${name}`),
  start() {
    const driver = bootWith(this.software, report());
    driver.command('WSPATCH WS');
    driver.type('WS REPORT.TXT\r');
    driver.waitFor('L----!----!');
    // No hyphen help; a narrower margin; to the end and back, which reads the whole text.
    for (const keys of ['\x0fH', '\x0fR50\r', '\x11C', '\x11R']) {
      driver.type(keys);
      driver.run(SETTLING_SECONDS);
    }
    // ^QQ^B reforms one paragraph after another, and 1 is its highest speed.
    driver.machine.keyQueue.type('\x11\x11\x021');
    driver.run(SETTLING_SECONDS);
    return driver;
  },
  clocks: CLOCKS_A_ROUND / 4,
  progress: (screen) => 100 * highest(/PAGE (\d+)/g, screen) + highest(/LINE (\d+)/g, screen),
};

export const REAL_PROGRAMS = [MBASIC, TURBO_PASCAL, WORDSTAR];

export const ZEXDOC: Program = {
  name: 'ZEXDOC',
  software: ['chips-test/tests/roms/zexdoc.com'],
  start() {
    return startCommandFile(readSoftware(this.software[0]));
  },
  clocks: CLOCKS_A_ROUND,
};
