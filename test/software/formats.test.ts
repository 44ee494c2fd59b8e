/** The original CP/A of 1989 as the judge of our formats: each system reads what the other has formatted and written. */
import { describe, expect, it } from 'vitest';
import { readFile, writeFiles } from '../../emulator/disk/file-system';
import { FORMATS, type FormatId, isBasic } from '../../emulator/disk/formats';
import { blankMedium, type Medium } from '../../emulator/disk/medium';
import { pattern, powerOn } from '../support/boot';
import { bootCpa } from '../support/cpa';
import { tryInGuest } from '../support/guest-disk';
import { outputOf } from '../support/guest-files';
import { lacks } from '../support/software';
import { CPA_DISK, softwareDisk } from './originals';

/** Its B: is an MF3200 and its C: an MF6400. */
const CPA_8 = 'a5120emu/disks/cpa_cpa780_combo8zoll_noclock.hfe';
/** Two extents, so that their number in an entry counts. */
const DATA = pattern(20 * 1024);

/** The keys that choose a format in the menus of the original FORMAT, for those that its BIOS detects. */
const THEIR_MENUS: Partial<Record<FormatId, string>> = {
  ...{ '5-800k': '0', '5-780k': '1', '5-624k': 'X4', '5-520k': 'X6' },
  ...{ '5-400k': 'S0', '5-390k': 'S1', '5-253k': 'S2', '5-260k': 'S3', '5-308k': 'S4' },
  ...{ '5-400k-ds': 'T0', '5-260k-ds': 'T3', '5-304k': 'T4' },
  ...{ '5-200k': 'U0', '5-190k': 'U1', '5-123k': 'U2', '5-130k': 'U3', '5-148k': 'U4' },
  ...{ '8-308k': '0', '8-296k': '1', '8-243k': '2', '8-250k': '3', '8-346k': '5', '8-336k': '6', '8-296k-256': '7' },
  ...{ '8-616k': '0', '8-600k': '1', '8-374k': '2', '8-384k': '3', '8-616k-512': '5', '8-600k-512': '6' },
};
const UNDETECTED: Partial<Record<FormatId, string>> = { '5-790k': '3', '5-185k': 'U7' };
/** It has 9 x 512 on 5.25" only for DOS. */
const FOR_DOS: Partial<Record<FormatId, string>> = { '5-720k': 'XYE', '5-360k-ds': 'TXF', '5-180k': 'UXJ' };
/** boot.test.ts has the basic ones. */
const FURTHER = Object.keys(THEIR_MENUS).filter((id) => !isBasic(FORMATS[id])) as FormatId[];

/** Enough for the files, and for telling the format. */
function lastTrack(id: FormatId): number {
  const { cylinders, sides } = FORMATS[id];
  return cylinders === 80 && sides === 1 ? 50 : 23;
}

const fileOf = (medium: Medium, id: FormatId, name: string) =>
  Buffer.from(readFile(medium, FORMATS[id], { user: 0, name }));

function blank(id: FormatId): Medium {
  const { size, cylinders, sides } = FORMATS[id];
  return blankMedium(size, cylinders, sides);
}

function startOriginal(id: FormatId, disk: Medium) {
  const { size, encoding } = FORMATS[id];
  const place = size === '8' && encoding === 'mfm' ? 2 : 1;
  const system = writeFiles(softwareDisk(size === '8' ? CPA_8 : CPA_DISK), FORMATS['5-780k'], [
    { name: 'DATA', bytes: DATA },
  ]);
  const drives = size === '8' ? ['auto', 'MF3200', 'MF6400', 'none'] : ['auto', 'K5601', 'none', 'none'];
  const original = powerOn(place === 2 ? [system, null, disk] : [system, disk], { drives });
  original.timeoutSeconds = 120;
  original.waitForPrompt();
  return { original, letter: 'ABC'[place], drive: original.machine.drives[place] };
}

function formattedByOriginal(id: FormatId, keys: string): Medium {
  const { original, letter, drive } = startOriginal(id, blank(id));
  original.type('FORMAT\r');
  original.waitFor('Rueckkehr');
  for (const answer of ['\r', letter, '\r', 'n', ...keys, '\r', `${lastTrack(id)}\r`, 'j']) {
    original.type(answer);
    original.run(answer === '\r' ? 3 : 1);
  }
  original.waitFor('FORMATIEREN beendet');
  return drive.medium;
}

function expectWeRead(id: FormatId, medium: Medium): void {
  expect(fileOf(medium, id, 'THEIRS').equals(DATA), 'on the host').toBe(true);
  const ours = bootCpa();
  ours.machine.drives[1].insert(medium);
  expect(outputOf(ours, 'PIP A:=B:THEIRS')).toEqual([]);
  expect(fileOf(ours.machine.drives[0].medium, '5-780k', 'THEIRS').equals(DATA)).toBe(true);
  expect(outputOf(ours, 'SAVE 1 B:MORE')).toEqual([]);
}

describe.skipIf(lacks(CPA_DISK, CPA_8))('the original CP/A', () => {
  it.each(FURTHER)('reads and writes a %s that our FORMAT made', (id) => {
    const ours = bootCpa();
    const [a, b] = ours.machine.drives;
    a.insert(writeFiles(a.medium, FORMATS['5-780k'], [{ name: 'OURS', bytes: DATA }]));
    b.insert(blank(id));
    ours.type('\x03');
    expect(outputOf(ours, `FORMAT B: ${id} TO ${lastTrack(id)}`, 'y').at(-1)).toContain('no errors');
    ours.command('PIP B:=OURS');

    const { original, letter, drive } = startOriginal(id, b.medium);
    original.command(`PIP ${letter}:THEIRS=${letter}:OURS[O]`);
    expectWeRead(id, drive.medium);
  });

  it.each(Object.entries(THEIR_MENUS))('formats and writes a %s that ours reads', (id: FormatId, keys) => {
    const { original, letter, drive } = startOriginal(id, formattedByOriginal(id, keys));
    original.command(`PIP ${letter}:THEIRS=DATA[O]`);
    expectWeRead(id, drive.medium);
  });

  it.each(Object.entries(UNDETECTED))('formats a %s that ours uses', (id: FormatId, keys) => {
    expectWeRead(id, writeFiles(formattedByOriginal(id, keys), FORMATS[id], [{ name: 'THEIRS', bytes: DATA }]));
  });

  it.each(Object.entries(FOR_DOS))('formats a DOS disk like %s that ours refuses', (id: FormatId, keys) => {
    expect(tryInGuest(formattedByOriginal(id, keys)).refusal).toBe('Disk error U on B: unknown directory');
  });
});
