/** Other machines' disks, as cpmtools and libdsk make and read them. */
import { describe, expect, it } from 'vitest';
import { concatBytes } from '../../../emulator/disk/bytes';
import { AmbiguousFormatError, formatOf } from '../../../emulator/disk/detect';
import { readDirectory, writeFiles } from '../../../emulator/disk/file-system';
import { parseDiskdefs } from '../../../emulator/disk/foreign/parse-diskdefs';
import { FORMATS } from '../../../emulator/disk/formats';
import { decodeImage, encodeImage } from '../../../emulator/disk/image';
import { transferFiles } from '../../../emulator/disk/transfer';
import { lacksTools } from '../../support/tools';
import { asImd, definition, layoutOf, rawDisk } from './foreign-disks';
import { judges } from './judges';
import { ascii, contents, digest, digests, diskWith, noise } from './support';

const FILES = { 'A.DAT': noise(3000), 'B.DAT': noise(36_001, 2), 'C.DAT': noise(1, 3) };
const blank = (length: number) => new Uint8Array(length).fill(0xe5);

function opened(bytes: Uint8Array, choice?) {
  const image = decodeImage(bytes, choice);
  const format = image.foreign ?? formatOf(image.medium, image.formats[0] ?? choice);
  return { image, format, files: contents(image.medium, format) };
}

/** With a length of 0, the short image that mkfs.cpm begins. */
function madeByCpmtools(body: string, length: number) {
  const tools = judges();
  tools.write('diskdefs', ascii(definition('x', body)));
  for (const [name, bytes] of Object.entries(FILES)) tools.write(name, bytes);
  tools.write('a.img', blank(length));
  if (length === 0) tools.run('mkfs.cpm', '-f', 'x', 'a.img');
  tools.run('cpmcp', '-f', 'x', '-T', 'raw', 'a.img', ...Object.keys(FILES), '0:');
  return tools;
}

const PLAIN = 'seclen 512, tracks 40, sectrk 10, blocksize 2048, maxdir 64';

describe.skipIf(lacksTools('cpmcp', 'dsktrans'))('what cpmtools makes', () => {
  it.each([
    ['skew', `${PLAIN}, boottrk 2, skew 4`, 204_800],
    ['skewtab', `${PLAIN}, boottrk 2, skewtab 1,4,7,0,3,6,9,2,5,8`, 204_800],
    ['bootsec', `${PLAIN}, boottrk 0, bootsec 13, skew 3`, 204_800],
    ['offset', `${PLAIN}, boottrk 0, skew 3, offset 3trk`, 220_160],
    ['dirblks', `${PLAIN}, boottrk 3, dirblks 3`, 204_800],
    ['logicalextents', `${PLAIN}, boottrk 2, skew 2, logicalextents 1`, 204_800],
    ['os isx', `${PLAIN}, boottrk 2, skew 2, os isx`, 204_800],
    ['a hard disk', 'seclen 128, tracks 60, sectrk 144, blocksize 4096, maxdir 177, boottrk 1', 1_105_920],
  ])('with %s is detected, read, and once stated written', (_, body, length) => {
    const { read, write, run } = madeByCpmtools(body, length);
    const diskdefs = parseDiskdefs(definition('decoy', `${PLAIN}, boottrk 2, skew 7`) + definition('x', body));
    const found = opened(read('a.img'), { diskdefs });
    expect([found.format.id, found.files]).toEqual(['x', digests(FILES)]);
    expect(found.image.readOnly?.en).toMatch(/not written on a guess/);

    const { image, format } = opened(read('a.img'), { diskdefs, name: 'x' });
    const added = noise(20_007, 4);
    write('a.img', encodeImage(writeFiles(image.medium, format, [{ name: 'NEW', bytes: added }]), 'raw', image));
    run('cpmcp', '-f', 'x', '-T', 'raw', 'a.img', '0:*', '.');
    expect([image.readOnly, read('a.img').length]).toEqual([undefined, length]);
    expect([read('new'), read('b.dat')].map(digest)).toEqual([added, FILES['B.DAT']].map(digest));
  });

  it.each([
    ['kpii', [40, 1, 10, 512, 0], 'blocksize 1024, dirblks 4, boottrk 1'],
    ['kpiv', [40, 2, 10, 512, 0], 'blocksize 2048, dirblks 2, boottrk 1'],
    ['osb1sssd', [40, 1, 10, 256, 1], 'blocksize 2048, skew 2, boottrk 3'],
    ['osborne1', [40, 1, 5, 1024, 1], 'blocksize 1024, boottrk 3'],
  ])('as %s needs no definition: raw, short, IMD and TD0', (name, [cylinders, sides, sectors, size, first], rest) => {
    const body = `seclen ${size}, tracks ${cylinders * sides}, sectrk ${sectors}, maxdir 64, ${rest}`;
    const { read, write, run } = madeByCpmtools(body, cylinders * sides * sectors * size);
    const [raw, short] = [read('a.img'), madeByCpmtools(body, 0).read('a.img')];
    for (const bytes of [raw, short]) bytes.set(ascii('Osborne or Kaypro CP/M'), 300);
    write('a.img', raw);
    const shape = `cylinders=${cylinders}\nheads=${sides}\nsectors=${sectors}\nsecsize=${size}\nsecbase=${first}`;
    const recording = `sides=${sides === 2 ? 'extsurface' : 'alt'}\ndatarate=SD\nrecmode=${size === 256 ? 'FM' : 'MFM'}`;
    write('.libdskrc', ascii(`[x]\n${shape}\n${recording}\n`));
    for (const type of ['imd', 'tele']) run('dsktrans', '-itype', 'raw', '-format', 'x', 'a.img', '-otype', type, type);
    for (const bytes of [raw, short, read('imd'), read('tele')]) {
      const { image, format, files } = opened(bytes);
      expect([format.id, files, !!image.readOnly]).toEqual([name, digests(FILES), true]);
      expect(image.notes[0].en).toMatch(/another machine's disk: .*(Kaypro|Osborne)/);
    }
    const { image } = opened(read('imd'));
    expect(digest(encodeImage(image.medium, 'raw', image))).toBe(digest(raw));
  });
});

describe('a definition', () => {
  const files = { F000: noise(128 * 3), F001: noise(128 * 400, 2) };

  it('with `sides` finds the tracks in a container, and in a raw image of either order', () => {
    const layout = layoutOf(FORMATS['5-304k'], { systemTracks: 2, bySides: true });
    const long = { F000: noise(200_064) };
    const body = 'seclen 256, tracks 80, sectrk 16, blocksize 2048, maxdir 128, boottrk 2, sides outout';
    const choice = { diskdefs: parseDiskdefs(definition('x', body)), name: 'x' };
    const raw = rawDisk(layout, long);
    for (const bytes of [asImd(raw, layout), raw, rawDisk({ ...layout, bySides: false }, long)]) {
      expect(opened(bytes, choice).files).toEqual(digests(long));
    }
  });

  it('is asked for if two give different files and the disk does not decide', () => {
    const layout = layoutOf(FORMATS['5-200k'], { systemTracks: 1, skew: 2 });
    const raw = rawDisk(layout, { F000: noise(128 * 24), F001: noise(128 * 40, 2) });
    const body = 'seclen 1024, tracks 40, sectrk 5, blocksize 1024, maxdir 64, boottrk 1, skewtab';
    const diskdefs = parseDiskdefs(definition('a', `${body} 0,2,4,1,3`) + definition('b', `${body} 0,2,1,4,3`));
    for (const bytes of [raw, asImd(raw, layout)]) {
      expect(() => opened(bytes, { diskdefs })).toThrow(AmbiguousFormatError);
    }
  });

  it('leaves a disk of ours writable, and is refused if it has other sectors than the disk', () => {
    const diskdefs = parseDiskdefs(definition('x', `${PLAIN}, boottrk 0`));
    const medium = diskWith('5-200k', files);
    const { image, format } = opened(encodeImage(medium, 'raw'), { diskdefs });
    expect([format.id, image.readOnly]).toEqual(['5-200k', undefined]);
    expect(() => formatOf(medium, { diskdefs, name: 'x' })).toThrow(
      'have 5 x 1024 bytes, and those of x have 10 x 512',
    );
  });

  it('may have comments, capitals, CR LF and no end, and a fault in another one does not matter once it is named', () => {
    const text = `# mine\r\ndiskdef Good ; one\r\n${PLAIN.replaceAll(', ', '\r\n')}\r\nBOOTTRK 0x2\r\noffset 2KB\r\ndiskdef bad\r\n`;
    expect(parseDiskdefs(text, 'good')).toMatchObject([{ name: 'Good', bootSectors: 20, offset: 2048 }]);
    expect(() => parseDiskdefs(text)).toThrow('Line 10: bad lacks seclen.');
  });

  it.each([
    ['boottrk two', 'Line 7: boottrk is "two", but must be a number from 0 to 39.'],
    ['boottrk 1, skev 2', 'Line 8: "skev" is no keyword.'],
    ['boottrk 1, skewtab 0,1,2,3,4,5,6,7,8,8', 'Line 8: skewtab is'],
    ['boottrk 1, skew 1, skewtab 0', 'Line 9: skew and skewtab exclude each other.'],
    ['boottrk 1, os 4', 'Line 8: os is "4"'],
    ['boottrk 1, offset 3 miles away', 'Line 8: offset is'],
    ['boottrk 39, dirblks 2', 'Line 1: x has 2 blocks'],
    ['boottrk 1, end, skew 1', 'Line 9: "skew" stands outside a definition'],
    ['boottrk 1, tracks 80, blocksize 1024', 'Line 1: x has more than 256 blocks of 1K'],
  ])('with "%s" is refused with the line', (rest, error) => {
    expect(() => parseDiskdefs(definition('x', `${PLAIN}, ${rest}`), 'x')).toThrow(error);
  });
});

it('an Altair image is read through its frames, and a wrong sum is a bad sector', () => {
  const order = [1, 9, 17, 25, 3, 11, 19, 27, 5, 13, 21, 29, 7, 15, 23, 31].map((number) => number - 1);
  const places = [...order, ...order.map((place) => place + 1)];
  const files = { F000: noise(128 * 200) };
  const flat = rawDisk(layoutOf(FORMATS['8-296k'], { systemTracks: 2, directoryEntries: 128 }), files);
  const frames = Array.from({ length: 77 * 32 }, (_, index) => {
    const [track, place] = [index >> 5, index % 32];
    const start = 128 * (32 * track + places.indexOf(track < 6 ? place : (place * 17) % 32));
    const data = flat.subarray(start, start + 128);
    const sum = data.reduce((a, b) => a + b, 0);
    return track < 6
      ? [track | 128, 0, 1, ...data, 255, sum, 0, 0, 0, 0]
      : [track | 128, 0, 0, 0, sum, 0, 0, ...data, 255, 0];
  });
  const bytes = concatBytes(frames);
  expect(opened(bytes)).toMatchObject({ format: { id: 'altair' }, files: digests(files) });
  bytes[7 * 32 * 137 + 50]++;
  const { medium, foreign } = decodeImage(bytes);
  expect(readDirectory(medium, foreign).files[0].damage?.en).toMatch(/^128 of its bytes/);
});

it('a transfer renames what CP/A could not open, and takes further disks', () => {
  const files = { 'a b': noise(128), AB: noise(99_968, 2), BIG: noise(99_968, 3), HUGE: noise(204_800, 4) };
  const { image, format } = opened(rawDisk(layoutOf(FORMATS['5-780k']), files));
  const { disks, notes, leftOut } = transferFiles(image.medium, format, FORMATS['5-190k']);
  expect(disks.map(({ medium }) => contents(medium, FORMATS['5-190k']))).toEqual([
    digests({ AB: files.AB, 'AB-2': files['a b'] }),
    digests({ BIG: files.BIG }),
  ]);
  expect([leftOut, notes.map(({ en }) => en)]).toEqual([
    1,
    ['HUGE is larger than a 5-190k disk.', 'a b becomes AB-2.'],
  ]);
});
