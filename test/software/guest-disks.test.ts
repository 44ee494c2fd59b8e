/** Real disks in our CP/A: each is listed as the host lists it, or refused, and a write keeps its files. */
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { detectFormats } from '../../emulator/disk/detect';
import { readDirectory, readFile } from '../../emulator/disk/file-system';
import type { Format } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { UserError } from '../../emulator/errors';
import { digest } from '../emulator/disk/support';
import { SAVED, tryInGuest } from '../support/guest-disk';
import { lacks, softwarePath } from '../support/software';
import { softwareDisk } from './originals';

const KC_COMPACT = 'jkcemu/src/disks/kccompact/kccmicrodos.dump.gz';
const DAZZLER = 'z80pack/cromemcosim/disks/library/dazzler_graphics.dsk';
const COLLECTIONS = ['a5120emu', 'z80pack', 'jkcemu', 'rc700'];

function filesOf(medium: Medium, format: Format) {
  const files = readDirectory(medium, format).files.filter(({ name }) => name !== SAVED);
  return files.map((file) => [file.user, file.name, digest(readFile(medium, format, file, { salvage: true }))]);
}

function outcomeOf(disk: Medium): string {
  const { refusal, protection, names, medium } = tryInGuest(disk);
  if (refusal || protection) expect(medium === disk).toBe(true);
  if (refusal) return refusal;
  const formats = detectFormats(disk);
  if (names.length === 0 && formats.length !== 1) return protection ?? 'empty';
  expect(formats.length).toBe(1);
  const { files } = readDirectory(disk, formats[0]);
  expect(names).toEqual(files.flatMap(({ user, system, name }) => (user === 0 && !system ? name : [])).sort());
  expect(filesOf(medium, formats[0])).toEqual(filesOf(disk, formats[0]));
  const isSaved = readDirectory(medium, formats[0]).files.some(({ name }) => name === SAVED);
  return protection ?? `${files.length} files, ${isSaved ? 'written' : 'full'}`;
}

describe.skipIf(lacks(KC_COMPACT, DAZZLER))('a disk whose system track begins like a directory', () => {
  it.each([
    [KC_COMPACT, 24],
    [DAZZLER, 16],
  ])('keeps its files: %s', (path, count) => {
    expect(outcomeOf(softwareDisk(path))).toBe(`${count} files, written`);
  });
});

describe.skipIf(lacks(...COLLECTIONS))('every image of the collections', () => {
  const imagesIn = (folder: string) =>
    readdirSync(softwarePath(folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(dsk|img|imd|td0|hfe|dmk|dump|dump\.gz|img\.gz)$/i.test(name))
      .map((name) => `${folder}/${name}`);

  it.for(lacks(...COLLECTIONS) ? [] : COLLECTIONS.flatMap(imagesIn))(
    'is listed right or refused: %s',
    (path, { skip }) => {
      let disk: Medium;
      try {
        disk = softwareDisk(path);
      } catch (error) {
        if (error instanceof UserError) return skip('the host does not open it');
        throw error;
      }
      // F is for the images of hard disks, whose tracks hold more than the card can take in a turn.
      expect(outcomeOf(disk)).toMatch(/^(\d+ files|empty|Disk error [CFLPSTU])/);
    },
  );
});
