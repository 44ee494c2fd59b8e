/** Other programs read what we write, and we read what they write. They know only disks whose tracks are all alike. */
import { describe, expect, it } from 'vitest';
import { formatOf } from '../../../emulator/disk/detect';
import { readDirectory, writeFiles } from '../../../emulator/disk/file-system';
import { BASIC_FORMATS, bytesBefore, FORMATS } from '../../../emulator/disk/formats';
import { formattedMedium } from '../../../emulator/disk/geometry';
import { decodeImage, encodeImage } from '../../../emulator/disk/image';
import { lacksTools } from '../../support/tools';
import { judges } from './judges';
import { teledisk } from './old-writers';
import { contents, digest, digests, diskWith, filesThatFill, noise } from './support';

const UNIFORM = BASIC_FORMATS.map((format) => ({ ...format, leadingTracks: [] }));

describe.skipIf(lacksTools('dsktrans'))('libdsk', () => {
  const layouts = UNIFORM.filter(({ systemTracks, id }) => systemTracks === 0 || id === '5-624k');

  it.each(layouts)('agrees on every sector of $id', (format) => {
    const { run, write, read } = judges();
    const bytes = noise(bytesBefore(format)).fill(0xe5, 20_000, 90_000);
    const { medium } = decodeImage(bytes, format.id);
    write('source', bytes);
    const transfer = (from: string, type: string, to: string) =>
      run('dsktrans', '-format', format.id, '-itype', type, from, '-otype', to, `out.${to}`) && read(`out.${to}`);
    for (const [ours, theirs] of [
      ['imd', 'imd'],
      ['dsk', 'edsk'],
    ] as const) {
      write('ours', encodeImage(medium, ours));
      expect([ours, digest(transfer('ours', theirs, 'raw'))]).toEqual([ours, digest(bytes)]);
    }
    for (const type of ['imd', 'edsk', 'dsk', 'tele', 'copyqm']) {
      const theirs = decodeImage(transfer('source', 'raw', type)).medium;
      expect([type, theirs.size, digest(encodeImage(theirs, 'raw'))]).toEqual([type, format.size, digest(bytes)]);
    }
  });

  it('unpacks the Teledisk files of our tests as we do', () => {
    const { run, write, read } = judges();
    const medium = diskWith('5-200k', { 'A.DAT': noise(70_000) });
    write('a.td0', teledisk(medium, 'lzss'));
    run('dsktrans', '-format', '5-200k', '-itype', 'tele', 'a.td0', '-otype', 'raw', 'a.img');
    expect(digest(read('a.img'))).toBe(digest(encodeImage(medium, 'raw')));
  });
});

describe.skipIf(lacksTools('cpmcp', 'mkfs.cpm', 'fsck.cpm', 'cpmchattr'))('cpmtools', () => {
  it.each(UNIFORM)('reads and writes a full $id disk', (format) => {
    const { run, write, read } = judges();
    // cpmtools 2.23 takes a long name at the very start of an image for a geometry and crashes, on its own images too.
    const files = { 'A.DAT': noise(0), ...filesThatFill(format) };
    files['REST.DAT'] = files['REST.DAT'].subarray(0, -7);
    const list = Object.entries(files).map(([name, bytes]) => ({ name, bytes }));
    const image = ['-f', format.id, '-T', 'raw'];

    write('ours.img', encodeImage(writeFiles(formattedMedium(format), format, list), 'raw'));
    expect(run('fsck.cpm', '-n', ...image, 'ours.img')).not.toMatch(/error|warning/i);
    run('cpmcp', ...image, 'ours.img', '0:*.*', '.');
    expect(Object.fromEntries(list.map(({ name }) => [name, digest(read(name.toLowerCase()))]))).toEqual(
      digests(files),
    );

    write('theirs.img', encodeImage(formattedMedium(format), 'raw'));
    run('cpmcp', ...image, 'theirs.img', ...list.map(({ name }) => name.toLowerCase()), '0:');
    const { medium } = decodeImage(read('theirs.img'));
    expect(contents(medium, formatOf(medium))).toEqual(digests(files));
  });

  it('makes short images that open with no format stated, with users and attributes', () => {
    const { run, write, read } = judges();
    write('note.txt', noise(3000));
    run('mkfs.cpm', '-f', '8-243k', 'short.img');
    run('cpmcp', '-f', '8-243k', '-T', 'raw', 'short.img', 'note.txt', '5:');
    run('cpmchattr', '-f', '8-243k', '-T', 'raw', 'short.img', 'rs', '5:note.txt');
    expect(read('short.img').length).toBeLessThan(30_000);
    const { medium, formats } = decodeImage(read('short.img'));
    expect(formats[0]).toBe('8-243k');
    expect(readDirectory(medium, FORMATS['8-243k']).files).toMatchObject([{ user: 5, readOnly: true, system: true }]);
    expect(contents(medium, FORMATS['8-243k'])).toEqual(digests({ 'NOTE.TXT': noise(3000) }));
  });
});
