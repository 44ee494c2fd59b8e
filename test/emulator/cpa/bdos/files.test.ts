import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sameBytes } from '../../../../emulator/disk/bytes';
import { Bdos, DMA, F, NOT_FOUND, SERVER } from '../../../support/bdos';
import { dataDisk } from '../../../support/boot';
import { bootCpa } from '../../../support/cpa';
import { diskIn, numbered } from '../../../support/guest-files';

const driver = bootCpa({ files: [SERVER] });
const bdos = new Bdos(driver);
const NO_DATA = { error: 1 };
const NO_EXTENT = { error: 4 };

function insert(format, files = []) {
  driver.machine.drives[1].insert(dataDisk(format, files), false);
  bdos.call(F.user, 0);
  bdos.call(F.reset);
}

function opened(name, fn = F.open) {
  const fcb = bdos.fcb(name);
  expect(fcb.call(fn)).toBeLessThan(4);
  return fcb;
}

const made = (name) => opened(name, F.make);
const disk = () => diskIn(driver, 'B');
const holds = (name, records) => sameBytes(disk().bytes(name), numbered(name, records).bytes);
const nameOf = (entry) => String.fromCharCode(...entry.slice(1, 12).map((byte) => byte & 0x7f));

// One, two and one extent in an entry; block numbers of one, one and two bytes.
describe.each(['5-200k', '5-148k', '5-800k'])('records on %s', (format) => {
  test('a file is written and read across extents, while its FCB moves', () => {
    insert(format);
    let fcb = made('B:X.DAT');
    for (let record = 0; record < 260; record++) {
      expect(fcb.write(record)).toBe(0);
      if (record % 100 > 0) continue;
      const moved = bdos.fcb('');
      driver.poke(moved.address, fcb.bytes);
      driver.poke(fcb.address, new Uint8Array(36).fill(0xaa));
      fcb = moved;
    }
    expect(fcb.call(F.close)).toBeLessThan(4);
    expect(holds('X.DAT', 260)).toBe(true);
    fcb = opened('B:X.DAT');
    for (let record = 0; record < 260; record++) expect(fcb.read()).toBe(record & 0xff);
    expect([fcb.read(), fcb.read()]).toEqual([NO_DATA, NO_DATA]);
  });

  test('past the end of a file, 1 is an unwritten record, 4 an unwritten extent and 6 too large a number', () => {
    insert(format, [numbered('X.DAT', 200)]);
    const fcb = opened('B:X.DAT');
    const results = [199, 200, 255, 256, 256, 65535, 65536, 7].map((record) => fcb.at(record).read(F.readRandom));
    expect(results).toEqual([199, NO_DATA, NO_DATA, NO_EXTENT, NO_EXTENT, NO_EXTENT, { error: 6 }, 7]);
  });

  test('sequential access goes on with the record of the last random access', () => {
    insert(format, [numbered('X.DAT', 200)]);
    const fcb = opened('B:X.DAT');
    expect([fcb.at(127).read(F.readRandom), fcb.read(), fcb.read(), fcb.random]).toEqual([127, 127, 128, 127]);
    fcb.call(F.tell);
    expect(fcb.random).toBe(129);
    expect([fcb.at(3).write(0xaa, F.writeRandom), fcb.write(0xbb), fcb.read()]).toEqual([0, 0, 4]);
    fcb.call(F.close);
    expect(disk().bytes('X.DAT')[3 * 128]).toBe(0xbb);
  });

  test.each([
    ['reading to its end', (fcb) => [fcb.at(255).read(F.readRandom), fcb.read(), fcb.read(), fcb.read()]],
    ['a random read of the record after its last', (fcb) => [fcb.call(F.size), fcb.read(F.readRandom)]],
  ])('a file of whole extents can be extended after %s', (_, goToEnd) => {
    insert(format, [numbered('X.DAT', 256)]);
    const fcb = opened('B:X.DAT');
    goToEnd(fcb);
    expect([fcb.write(0), fcb.write(1)]).toEqual([0, 0]);
    fcb.call(F.close);
    expect(holds('X.DAT', 258)).toBe(true);
  });

  test('a file may have holes, up to 8 megabytes', () => {
    insert(format);
    const fcb = made('B:X.DAT');
    for (const record of [40, 5000, 65535]) expect(fcb.at(record).write(record, F.writeRandom)).toBe(0);
    expect([fcb.write(0xff), fcb.write(0)]).toEqual([0, 1]);
    fcb.call(F.close);
    const again = opened('B:X.DAT');
    again.call(F.size);
    expect(again.random).toBe(65536);
    const results = [0, 40, 1000, 5000, 65535].map((record) => again.at(record).read(F.readRandom));
    expect(results).toEqual([NO_DATA, 40, NO_EXTENT, 5000 & 0xff, 0xff]);
  });

  test('function 40 fills a new block with zeros, and 34 harms no neighbour of one', () => {
    insert(format, [numbered('GONE.DAT', 8), numbered('NEXT.DAT', 32)]);
    bdos.fcb('B:GONE.DAT').call(F.delete);
    const fcb = made('B:X.DAT');
    fcb.at(4).write(9, F.writeRandom);
    for (let record = 4; record < 24; record++) fcb.write(9);
    fcb.at(71).write(7, F.writeZero);
    expect([64, 70, 71].map((record) => fcb.at(record).read(F.readRandom))).toEqual([0, 0, 7]);
    fcb.call(F.close);
    expect(disk().bytes('NEXT.DAT')).toEqual(numbered('', 32).bytes);
  });

  test('a full disk answers 2, keeps what fitted, and has room again after a delete', () => {
    insert(format, [numbered('EMPTY', 0)]);
    const room = disk().freeBytes / 128;
    insert(format, [numbered('BIG.DAT', room - 16)]);
    const fcb = made('B:X.DAT');
    for (let record = 0; record < 16; record++) expect(fcb.write(record)).toBe(0);
    expect([fcb.write(16), fcb.at(16).write(16, F.writeRandom)]).toEqual([2, 2]);
    fcb.call(F.close);
    expect([disk().freeBytes, disk().bytes('X.DAT')]).toEqual([0, numbered('', 16).bytes]);
    bdos.fcb('B:BIG.DAT').call(F.delete);
    expect(fcb.write(16)).toBe(0);
    fcb.call(F.close);
  });

  test('random writes to two files read back as written, here and on the host', () => {
    const write = fc.tuple(fc.nat(1), fc.nat(600), fc.nat(255));
    const writes = fc.sample(write, { seed: 5120, numRuns: 40, unbiased: true });
    insert(format);
    const files = [made('B:0'), made('B:1')];
    const last = new Map(writes.map(([file, record, fill]) => [`${file} ${record}`, [file, record, fill]]));
    for (const [file, record, fill] of writes) expect(files[file].at(record).write(fill, F.writeZero)).toBe(0);
    for (const [file, record, fill] of last.values()) expect(files[file].at(record).read(F.readRandom)).toBe(fill);
    for (const fcb of files) fcb.call(F.close);
    const written = disk();
    for (const [file, record, fill] of last.values()) expect(written.bytes(`${file}`)[record * 128]).toBe(fill);
    expect(written.damage).toEqual([]);
  });
});

describe('the directory', () => {
  test('when it is full, make answers 255, a sequential write 1 and a random write 5', () => {
    const others = Array.from({ length: 63 }, (_, number) => numbered(`F${number}`, 0));
    insert('5-200k', [numbered('X.DAT', 127), ...others]);
    expect(bdos.fcb('B:NEW').call(F.make)).toBe(NOT_FOUND);
    const fcb = opened('B:X.DAT').set('cr', 127);
    expect([fcb.write(127), fcb.write(128), fcb.at(128).write(128, F.writeRandom)]).toEqual([0, 1, 5]);
    bdos.fcb('B:F7').call(F.delete);
    expect(fcb.write(128)).toBe(0);
    fcb.call(F.close);
    expect(holds('X.DAT', 129)).toBe(true);
  });

  test('a search gives first extents, or all with ? as the extent, into the DMA buffer', () => {
    insert('5-200k', [numbered('A.TXT', 300), numbered('B.COM', 1), numbered('C.TXT', 1, { system: true })]);
    expect(bdos.search(bdos.fcb('B:*.TXT')).map(nameOf)).toEqual(['A       TXT', 'C       TXT']);
    expect(bdos.search(bdos.fcb('B:A.TXT').set('ex', 0x3f)).map((entry) => entry[12])).toEqual([0, 1, 2]);
    expect(bdos.call(F.next)).toBe(NOT_FOUND);
    const buffer = bdos.place(new Uint8Array(128));
    bdos.call(F.dma, buffer);
    expect(nameOf(driver.bytes(buffer + 32 * bdos.fcb('B:B.COM').call(F.first), 32))).toBe('B       COM');
  });

  test('a search goes on after writes that used the directory buffer', () => {
    insert(
      '5-200k',
      ['A', 'B', 'C', 'D', 'E'].map((name) => numbered(name, 1)),
    );
    const list = opened('B:E');
    const names = [];
    for (let code = bdos.fcb('B:*').call(F.first); code !== NOT_FOUND; code = bdos.call(F.next)) {
      names.push(nameOf(driver.bytes(DMA + 32 * code, 32)).trim());
      list.at(8 * names.length).write(0, F.writeZero);
    }
    expect(names).toEqual(['A', 'B', 'C', 'D', 'E']);
  });

  test('? as the drive finds the entries of all users, and erased ones, on the default drive', () => {
    insert('5-200k', [numbered('A', 1), numbered('B', 1), numbered('C', 1, { user: 7 })]);
    bdos.call(F.select, 1);
    bdos.fcb('B').call(F.delete);
    expect(bdos.search(bdos.fcb('?:NONE')).map(([user]) => user)).toEqual([0, 0xe5, 7]);
  });

  test('each user has files of their own', () => {
    insert('5-200k', [numbered('X', 1), numbered('X', 2, { user: 15 }), numbered('Y', 1)]);
    bdos.call(F.user, 15);
    expect(bdos.call(F.user, 0xff)).toBe(15);
    expect([opened('B:X').get('rc'), bdos.fcb('B:Y').call(F.open)]).toEqual([2, NOT_FOUND]);
    bdos.fcb('B:*.*').call(F.delete);
    made('B:Z');
    expect(disk().names).toEqual(['X', 'Y', '15:Z']);
  });

  test('rename, attributes and delete reach every extent, and answer 255 for no file', () => {
    insert('5-200k', [numbered('X.DAT', 300)]);
    const { freeBytes } = disk();
    const change = () => [
      bdos.fcb('B:X.DAT', 'Y.DAT').call(F.rename),
      bdos.fcb('B:Y.D\xc1T').call(F.attributes),
      bdos.search(bdos.fcb('B:Y.DAT').set('ex', 0x3f)).map((entry) => entry[10]),
      bdos.fcb('B:?.*').call(F.delete),
    ];
    expect(change()).toEqual([0, 0, [0xc1, 0xc1, 0xc1], 0]);
    expect(change()).toEqual([NOT_FOUND, NOT_FOUND, [], NOT_FOUND]);
    expect(disk().freeBytes).toBe(freeBytes + 38 * 1024);
  });

  test('open fills in wildcards, takes any extent, and leaves the drive and the DMA buffer alone', () => {
    insert('5-148k', [numbered('X.DAT', 200)]);
    driver.poke(DMA, [1, 2, 3]);
    const fcb = bdos.fcb('B:?.*').set('ex', 1).set('s2', 0x55);
    fcb.call(F.open);
    expect([nameOf(fcb.bytes), fcb.get('dr'), fcb.get('rc'), driver.bytes(DMA, 3)]).toEqual([
      'X       DAT',
      2,
      72,
      [1, 2, 3],
    ]);
    expect(fcb.read()).toBe(128);
  });

  test('close joins what two FCBs wrote, and fails if the file is gone', () => {
    insert('5-800k');
    const [one, other, late] = [made('B:X'), opened('B:X'), opened('B:X')];
    one.at(0).write(1, F.writeRandom);
    other.at(40).write(2, F.writeRandom);
    late.at(1).write(3, F.writeRandom);
    expect([one.call(F.close), other.call(F.close), late.call(F.close)]).toEqual([0, 0, NOT_FOUND]);
    expect([0, 40].map((record) => disk().bytes('X')[record * 128])).toEqual([1, 2]);
    bdos.fcb('B:X').call(F.delete);
    expect([one.call(F.close), one.at(500).read(F.readRandom)]).toEqual([NOT_FOUND, { error: 3 }]);
  });

  test('writing drops the exact length that a host tool has noted', () => {
    insert('5-200k', [{ name: 'X', bytes: Uint8Array.of(1, 2, 3) }]);
    const fcb = opened('B:X');
    fcb.write(9);
    fcb.call(F.close);
    expect(disk().bytes('X')).toEqual(new Uint8Array(128).fill(9));
  });
});
