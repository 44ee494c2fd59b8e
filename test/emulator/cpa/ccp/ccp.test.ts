import { describe, expect, test } from 'vitest';
import { assembleSource } from '../../../../emulator/cpa/sources';
import { textFile } from '../../../../emulator/cpa/sysgen';
import { fcbName } from '../../../support/bdos';
import { dataDisk, pattern } from '../../../support/boot';
import { assembleProgram, bootCpa } from '../../../support/cpa';
import { diskIn, numbered, outputOf, workOn } from '../../../support/guest-files';

const program = (name, source) => ({ name, bytes: assembleProgram(source).bytes });
const COPY = 0x4000;
const SPY = program('SPY.COM', `ld hl,0\nld de,${COPY}\nld bc,100h\nldir\nret`);
const driver = bootCpa({ files: [SPY] });
const run = (line, keys?) => outputOf(driver, line, keys);
const disk = () => diskIn(driver, 'B');

const use = (files) => workOn(driver, { B: dataDisk('5-200k', files) });

test('BDOS and CCP have the lengths of the manual', () => {
  expect(['BDOS.MAC', 'CCP.MAC'].map((name) => assembleSource(name).bytes.length)).toEqual([0xe00, 0x800]);
});

describe('built-in commands', () => {
  test('DIR lists four files a row, without system files and those of other users', () => {
    const names = ['ONE.TXT', 'TWO', 'LONGNAME.COM', 'X.TXT', 'Y.TXT'];
    use([
      ...names.map((name) => numbered(name, 130)),
      numbered('S', 1, { system: true }),
      numbered('U', 1, { user: 1 }),
    ]);
    expect(run('dir')).toEqual(['B: ONE      TXT : TWO          : LONGNAME COM : X        TXT', 'B: Y        TXT']);
    expect(run('DIR ?.T*')).toEqual(['B: X        TXT : Y        TXT']);
    expect(run('DIR A:SPY.*')).toEqual(['A: SPY      COM']);
    expect(run('DIR *.BAS')).toEqual(['NO FILE']);
    driver.command('USER 1');
    expect(run('DIR B:')).toEqual(['B: U']);
  });

  test('ERA erases, and asks before it erases everything', () => {
    use(['A.BAK', 'B.BAK', 'C.TXT', 'D.TXT'].map((name) => numbered(name, 1)));
    expect([run('ERA *.BAK'), run('ERA X'), run('ERA'), run('ERA C.TXT D.TXT')]).toEqual([
      [],
      ['NO FILE'],
      ['ERA?'],
      ['D.TXT?'],
    ]);
    expect(run('ERA *.*', 'n\r')).toEqual(['ALL (Y/N)?n']);
    expect(disk().names).toEqual(['C.TXT', 'D.TXT']);
    run('ERA *.*', 'y\r');
    expect(disk().names).toEqual([]);
  });

  test('REN renames within a drive, and never over another file', () => {
    use([numbered('OLD', 200), numbered('OTHER', 1)]);
    driver.command('A:');
    expect([run('REN B:NEW=OLD'), run('REN NEWER.TXT = B:NEW')]).toEqual([[], []]);
    const refused = ['B:OTHER=NEWER.TXT', 'B:X=Y', 'A:X=B:OTHER', 'B:X=*', 'B:X OTHER', 'B:=OTHER'];
    expect(refused.flatMap((text) => run(`REN ${text}`))).toEqual([
      'FILE EXISTS',
      'NO FILE',
      'B:OTHER?',
      '*?',
      'B:X?',
      'B:=OTHER?',
    ]);
    expect(disk().names).toEqual(['NEWER.TXT', 'OTHER']);
  });

  test('SAVE writes pages from 100H on, and leaves them as they are', () => {
    use([numbered('X.COM', 300)]);
    driver.poke(0x100, pattern(70 * 256));
    for (const line of ['SAVE 70 X.COM', 'SAVE 1 Y', 'SAVE 0 Z']) expect(run(line)).toEqual([]);
    expect(['X.COM', 'Y', 'Z'].map(disk().bytes)).toEqual([pattern(70 * 256), pattern(256), pattern(0)]);
    const refused = ['256 Y', '1X Y', '1', '1 *.COM'];
    expect(refused.flatMap((text) => run(`SAVE ${text}`))).toEqual(['256?', '1X?', '1?', '*.COM?']);
  });

  test('SAVE leaves no part of a file that does not fit', () => {
    use([numbered('BIG', 196 * 8)]);
    expect([run('SAVE 9 X'), disk().names]).toEqual([['NO SPACE'], ['BIG']]);
    expect([run('SAVE 8 X'), disk().freeBytes]).toEqual([[], 0]);
  });

  test('TYPE shows a text up to ^Z or its end, and any key stops it', () => {
    use([
      textFile('A', 'one\ttwo\nthree\x1ahidden'),
      textFile('FULL', `${'x'.repeat(62)}\n`.repeat(2)),
      textFile('LONG', `${'line\n'.repeat(2000)}last`),
    ]);
    expect([run('TYPE A'), run('TYPE FULL').length, run('TYPE NONE')]).toEqual([
      ['one     two', 'three'],
      2,
      ['NONE?'],
    ]);
    driver.type('TYPE LONG\r');
    driver.waitFor('line');
    driver.machine.keyQueue.type('x');
    driver.waitForPrompt();
    expect(driver.text()).not.toContain('last');
  });

  test('USER and the drive last through a warm start', () => {
    use([numbered('MINE', 1, { user: 15 })]);
    expect([run('USER 16'), run('USER'), run('USER 15')]).toEqual([['16?'], ['USER?'], []]);
    driver.type('\x03');
    expect([run('DIR'), driver.machine.peek(4)]).toEqual([['B: MINE'], 0xf1]);
  });

  test('what is no command comes back with a question mark', () => {
    use([SPY]);
    const lines = ['nothing here', 'SPY.COM', 'SP?', 'DIRT', 'A: X', '; a remark'];
    expect(lines.map((line) => run(line))).toEqual([['NOTHING?'], ['SPY.COM?'], ['SP??'], ['DIRT?'], ['X?'], []]);
    expect(run('H:', 'x')).toEqual(['Bdos Err On H: Select']);
    expect(driver.text()).toMatch(/B>$/);
  });
});

describe('programs', () => {
  test.each([
    ['', '', ''],
    [' b:one.txt  Two', 'B:ONE.TXT', 'TWO'],
    [' *.c* a:', '*.C*', 'A:'],
    [' toolongname.type x=y', 'TOOLONGN.TYP', 'X'],
    [' a=b c', 'A', ''],
    [' 1:2', '1', ''],
  ])('get %j as text and as two FCBs', (tail, first, second) => {
    driver.command('USER 0');
    driver.poke(0x5c, new Uint8Array(36).fill(0xff));
    driver.command(`A:SPY${tail}`);
    expect(driver.bytes(COPY + 0x5c, 33)).toEqual([...fcbName(first), 0, 0, 0, 0, ...fcbName(second), 0, 0, 0, 0, 0]);
    expect(driver.bytes(COPY + 0x80, tail.length + 2)).toEqual([tail.length, ...Buffer.from(tail.toUpperCase()), 0]);
  });

  test('may fill the memory up to the BDOS, and no more', () => {
    const records = Math.floor((driver.word(6) - 0x100) / 128);
    const sized = (name, count) => ({ name, bytes: new Uint8Array(count * 128).fill(0xc9) });
    use([sized('FITS.COM', records), sized('HUGE.COM', records + 1)]);
    expect([run('FITS'), run('HUGE'), run('DIR F*.*')]).toEqual([[], ['BAD LOAD'], ['B: FITS     COM']]);
  });

  test('have 128 bytes of the stack of the CCP, with interrupts running', () => {
    const wait = 'ld bc,20000\nspin: dec bc\nld a,b\nor c\njr nz,spin';
    use([program('DEEP.COM', `rept 64\npush hl\nendm\n${wait}\nrept 64\npop hl\nendm\nret`)]);
    const ccp = driver.word(1) - 3 - 0x800;
    const { CCPDATA, CCPSTACKLOW } = driver.symbols.BIOS.labels;
    expect(run('DEEP')).toEqual([]);
    if (driver.banked) {
      expect(driver.word(1) - 3 - CCPSTACKLOW).toBe(128);
      expect(CCPSTACKLOW - (CCPDATA + 72)).toBeGreaterThan(64);
      expect(run('DIR')).toEqual(['B: DEEP     COM']);
      return;
    }
    const { bytes, symbols } = assembleSource('CCP.MAC', { origin: ccp });
    const code = [symbols.CLEARSTART - ccp, symbols.CURSOR - ccp];
    expect(driver.bytes(ccp, 0x800).slice(...code)).toEqual([...bytes.slice(...code)]);
    expect(symbols.STACK - (symbols.FCB + 36)).toBeGreaterThan(128 + 64);
  });

  test('that return leave the prompt on its drive, with the DMA buffer at 80H', () => {
    use([program('MESS.COM', 'ld e,0\nld c,14\ncall 5\nld de,0\nld c,26\njp 5')]);
    expect([run('MESS'), run('DIR')]).toEqual([[], ['B: MESS     COM']]);
  });

  test('can chain to a command in the buffer of the CCP', () => {
    const source = `
        ld hl,(1)
        ld de,-803h+7
        add hl,de
        push hl
        ex de,hl
        ld hl,line
        ld bc,4
        ldir
        pop hl
        ld l,0
        ld c,1
        jp (hl)
line:   db 3,'dir'`;
    use([program('CHAIN.COM', source)]);
    expect(run('CHAIN')).toEqual(['B: CHAIN    COM']);
  });
});
