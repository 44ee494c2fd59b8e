/** The BIOS and the host get the same disks. Each reads them right or refuses, and no write loses a file. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { detectFormats } from '../../../../emulator/disk/detect';
import { readDirectory, readFile } from '../../../../emulator/disk/file-system';
import { FORMATS } from '../../../../emulator/disk/formats';
import type { Medium } from '../../../../emulator/disk/medium';
import { emptyDisk } from '../../../../emulator/disk/new-disk';
import { UserError } from '../../../../emulator/errors';
import { dataDisk, editTrack, pattern } from '../../../support/boot';
import { BANKED, bootCpa } from '../../../support/cpa';
import { attemptCommand, SAVED, SAVED_PAGES, tryInGuest } from '../../../support/guest-disk';
import { contents, digest, digests } from '../../disk/support';
import {
  FOREIGN_LAYOUTS,
  FURTHER_FORMATS,
  generate,
  OUR_LAYOUTS,
  type Recipe,
  recipes,
  SYSTEM_TRACKS,
} from './generated-disks';

const SEED = 5120;
const RUNS = 30;
const NAMED_CAUSE = /^Disk error (L on B: wrong format|T on B: track not found|[UP] on B: \w+ directory)/;

function filesOf(medium: Medium, format) {
  const { files } = readDirectory(medium, format);
  return Object.fromEntries(
    files.filter(({ user }) => user === 0).map((file) => [file.name, digest(readFile(medium, format, file))]),
  );
}

/** The files as the host gives them, or null if it refuses the disk or one of them. */
function filesOnHost(disk: Medium) {
  const formats = detectFormats(disk);
  try {
    return formats.length === 1 ? filesOf(disk, formats[0]) : null;
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

/** Checks what must hold for any disk. Gives true if both took it without reserve. */
function isAccepted(recipe: Recipe): boolean {
  const { disk, files } = generate(recipe);
  const truth = digests(files);
  const { refusal, protection, names, medium, copies } = tryInGuest(disk, { copy: true });
  if (!refusal) {
    expect(names).toEqual(Object.keys(files));
    expect(contents(copies, FORMATS['5-800k'])).toEqual(truth);
  }
  if (refusal || protection) {
    expect(refusal ?? protection).toMatch(NAMED_CAUSE);
    expect(medium === disk).toBe(true);
  } else {
    const { [SAVED]: saved, ...earlier } = filesOf(medium, recipe.format);
    expect(earlier).toEqual(truth);
    expect(saved).toMatch(new RegExp(`^${256 * SAVED_PAGES}:`));
    expect(readDirectory(medium, recipe.format).problems).toEqual(readDirectory(disk, recipe.format).problems);
  }
  const onHost = filesOnHost(disk);
  if (onHost) expect(onHost, 'on the host').toEqual(truth);
  return !refusal && !protection && onHost !== null;
}

describe('format detection in the BIOS and on the host', () => {
  const check = (arbitrary, predicate, numRuns = RUNS) =>
    fc.assert(fc.property(arbitrary, predicate), { seed: SEED, numRuns, endOnFailure: true });

  const harmless = Object.keys(SYSTEM_TRACKS).filter((kind) => !/entry|directory/.test(kind));

  it('accepts the basic formats, whatever their first entries, if no system track holds a file entry', () => {
    check(recipes(OUR_LAYOUTS, harmless), isAccepted);
  });

  it.each(FURTHER_FORMATS)('accepts $id in the banked system; the plain one does not write on it', (format) => {
    const [recipe] = fc.sample(recipes([format], harmless), { seed: SEED + format.blocks, numRuns: 1 });
    expect(isAccepted(recipe), JSON.stringify({ ...recipe, format: format.id })).toBe(BANKED);
  });

  it('is right or refuses if a system track is like a directory', () => {
    const formats = [...OUR_LAYOUTS, ...FURTHER_FORMATS].filter(({ systemTracks }) => systemTracks > 0);
    check(
      recipes(formats, ['code behind an entry', 'like a directory']),
      (recipe) => void isAccepted(recipe),
      RUNS / 2,
    );
  });

  it.each(Object.entries(FOREIGN_LAYOUTS))('is right or refuses with %s', (_, format) => {
    const systems = Object.keys(SYSTEM_TRACKS).filter((kind) => kind !== 'like a directory');
    check(recipes([format], systems), (recipe) => void isAccepted(recipe), RUNS / 10);
  });
});

describe('the BIOS', () => {
  const FILE = { name: 'FILE.DAT', bytes: pattern(3000) };

  it('keeps the files of a 780K disk whose loader starts with a name', () => {
    const format = { ...FORMATS['5-780k'], leadingTracks: [] };
    expect(isAccepted({ format, system: 'code behind a name', first: 'none', lengths: [16] })).toBe(true);
  });

  it('refuses a directory on another track, though it starts with erased entries', () => {
    const { disk } = generate({ format: FOREIGN_LAYOUTS['195K'], system: 'blank', first: 'four erased', lengths: [9] });
    expect(tryInGuest(disk).refusal).toBe('Disk error U on B: unknown directory');
  });

  it('lists a directory that has junk in it, but does not write there', () => {
    const disk = editTrack(dataDisk('5-200k', [FILE]), 0, 0, (sector) =>
      sector.number === 2 ? { ...sector, data: new Uint8Array(1024).fill(0x41) } : sector,
    );
    const { names, protection, medium } = tryInGuest(disk);
    expect([names, protection]).toEqual([['FILE.DAT'], 'Disk error P on B: doubtful directory']);
    expect(medium).toBe(disk);
  });

  it('does not write on a disk with data behind a directory that was never used', () => {
    const disk = editTrack(dataDisk('8-250k'), 5, 0, (sector) => ({ ...sector, data: pattern(128) }));
    expect(tryInGuest(disk).protection).toBe('Disk error P on B: doubtful directory');
  });

  it('refuses a disk with two sound directories', () => {
    const format = FORMATS['8-243k'];
    const { disk } = generate({ format, system: 'like a directory', first: 'none', lengths: [16] });
    expect(tryInGuest(disk).refusal).toBe('Disk error U on B: unknown directory');
  });

  const rare = BANKED ? (['5-800k-128', '5-790k', '5-640k', '5-185k'] as const) : [];
  it.each(['5-800k', '5-200k', '8-250k', '5-160k', ...rare] as const)(
    'goes on taking a %s as it fills and empties',
    (id) => {
      const driver = bootCpa();
      driver.machine.drives[1].insert(emptyDisk(FORMATS[id]));
      for (const line of [
        'SAVE 0 B:E',
        'SAVE 1 B:S',
        'SAVE 90 B:L',
        'ERA B:S',
        'ERA B:L',
        'SAVE 0 B:F',
        'SAVE 1 B:T',
      ]) {
        expect(attemptCommand(driver, line)).toBe(`A>${line}\nA>`);
        driver.type('\x03');
      }
      expect(Object.keys(contents(driver.machine.drives[1].medium, FORMATS[id]))).toEqual(['E', 'F', 'T']);
    },
  );
});
