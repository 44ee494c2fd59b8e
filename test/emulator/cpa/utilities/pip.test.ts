import { describe, expect, test } from 'vitest';
import { textFile } from '../../../../emulator/cpa/sysgen';
import { sameBytes } from '../../../../emulator/disk/bytes';
import { dataDisk, editTrack, pattern } from '../../../support/boot';
import { bootCpa, runProgram } from '../../../support/cpa';
import { diskIn, numbered, outputOf, workOn } from '../../../support/guest-files';

const driver = bootCpa();
const pip = (line, keys?) => outputOf(driver, `A:PIP ${line}`, keys);
const disk = (letter = 'B') => diskIn(driver, letter);
const use = (files, format = '5-200k') => workOn(driver, { B: dataDisk(format, files), C: dataDisk('8-243k') });

describe('files', () => {
  test('are copied byte for byte to another disk, however large, with and without [V]', () => {
    const sizes = { EMPTY: 0, EXTENT: 16384, 'LARGE.DAT': 60 * 1024 + 128 };
    use(Object.entries(sizes).map(([name, size]) => ({ name, bytes: pattern(size) })));
    expect([pip('C:=*.*'), pip('c:again=large.dat[v]')]).toEqual([['B:EMPTY', 'B:EXTENT', 'B:LARGE.DAT'], []]);
    for (const [name, size] of Object.entries({ ...sizes, AGAIN: sizes['LARGE.DAT'] })) {
      expect(sameBytes(disk('C').bytes(name), pattern(size)), name).toBe(true);
    }
    expect(disk('C').names).toEqual(['AGAIN', 'EMPTY', 'EXTENT', 'LARGE.DAT']);
  });

  test('take their names from either side', () => {
    use([textFile('A.TXT', 'a'), textFile('B.TXT', 'b'), textFile('C.DOC', 'c')]);
    for (const line of ['*.BAK=*.TXT', 'C:C.DOC=B:', 'C: = A.TXT, B:B.BAK']) pip(line);
    expect(disk().names).toEqual(['A.BAK', 'A.TXT', 'B.BAK', 'B.TXT', 'C.DOC']);
    expect(disk('C').names.map((name) => name + disk('C').text(name))).toEqual(['A.TXTa', 'B.BAKb', 'C.DOCc']);
  });

  test('go between user areas', () => {
    use([textFile('A', 'zero'), { ...textFile('B', 'five'), user: 5 }]);
    for (const line of ['B:[G3]=A', 'B:=B[G5]', 'AB[G15]=A,B[G5]']) pip(line);
    expect([disk().names, disk().text('15:AB')]).toEqual([['A', 'B', '3:A', '5:B', '15:AB'], 'zerofive']);
    expect(driver.machine.peek(4)).toBe(1);
  });

  test('are joined as texts, but programs and [O] whole', () => {
    const record = (name) => ({ name, bytes: new Uint8Array(128).fill(0x1a, 5) });
    use([textFile('1.TXT', 'one\n'), textFile('2.TXT', 'x'.repeat(128)), record('P.COM'), record('Q.DAT')]);
    for (const line of ['ALL=*.TXT', '1.TXT=1.TXT,1.TXT', 'R=P.COM,Q.DAT[O]']) pip(line);
    expect([disk().text('ALL'), disk().text('1.TXT')]).toEqual([`one\n${'x'.repeat(128)}`, 'one\none\n']);
    expect([...disk().bytes('R')]).toEqual([...record('').bytes, ...record('').bytes]);
  });

  test('with holes are copied to their end', () => {
    use([]);
    const write = 'ld de,5ch\nld c,22\ncall 5\nld hl,200\nld (7dh),hl\nxor a\nld (7fh),a\nld de,5ch\nld c,40\ncall 5';
    runProgram(driver, `${write}\nld de,5ch\nld c,16\njp 5`, 'HOLES');
    pip('COPY=HOLES');
    expect([disk().bytes('COPY').length, sameBytes(disk().bytes('COPY'), disk().bytes('HOLES'))]).toEqual([
      201 * 128,
      true,
    ]);
  });

  test('of the system need [R]; read-only ones are replaced only on request', () => {
    use([
      { ...textFile('SYS', 'sys'), system: true },
      { ...textFile('RO', 'ro'), readOnly: true },
      textFile('NEW', 'new'),
    ]);
    expect([pip('X=SYS'), pip('X=SYS[R]')]).toEqual([['B:SYS: system files are copied only with [R]'], []]);
    expect([pip('RO=NEW', 'n'), disk().text('RO')]).toEqual([['B:RO is read-only. Replace it (Y/N)? n'], 'ro']);
    pip('RO=NEW', 'y');
    expect([disk().text('X'), disk().text('RO')]).toEqual(['sys', 'new']);
    driver.command('A:STAT RO $R/O');
    expect([pip('RO=X[W]'), disk().text('RO')]).toEqual([[], 'sys']);
  });
});

describe('a failure costs no file', () => {
  test('when the disk or the directory is full', () => {
    use([numbered('BIG', 190 * 8), textFile('OLD', 'old')]);
    const before = disk();
    expect(pip('OLD=A:@OS.COM')).toEqual(['B:OLD: the disk is full']);
    expect([disk().names, disk().freeBytes, disk().text('OLD')]).toEqual([before.names, before.freeBytes, 'old']);
    use(Array.from({ length: 64 }, (_, number) => numbered(`F${number}`, 0)));
    expect([pip('F1=F2'), disk().names.length]).toEqual([['B:F1: the directory is full'], 64]);
  });

  test('when a later source is missing, or a file has the spare name', () => {
    use([textFile('OLD', 'old'), textFile('PIPA.$$$', 'spare')]);
    expect([pip('OLD=PIPA.$$$,NONE'), disk().text('OLD')]).toEqual([['B:NONE: no such file'], 'old']);
    pip('OLD=PIPA.$$$');
    expect(disk().names.map(disk().text)).toEqual(['spare', 'spare']);
  });

  test('when [V] finds that the disk did not keep the data', () => {
    const flaky = editTrack(dataDisk('8-243k', [textFile('OLD', 'old')]), 3, 0, () => null);
    workOn(driver, { B: dataDisk('5-200k', [numbered('X', 40)]), C: flaky });
    driver.type('A:PIP C:OLD=X[V]\r');
    for (driver.waitForInput(); !driver.atPrompt; driver.waitForInput()) driver.type(' ');
    expect(driver.text()).toContain('C:OLD: what was written does not read back');
    expect([disk('C').names, disk('C').text('OLD')]).toEqual([['OLD'], 'old']);
  });
});

describe('options for text', () => {
  const TEXT = 'One\ttwo\n\fTHREE f\xefur\nAAAB five\nsix\n';

  test.each([
    ['U', 'ONE\tTWO\n\fTHREE F\xefUR\nAAAB FIVE\nSIX\n'],
    ['LZF', 'one\ttwo\nthree four\naaab five\nsix\n'],
    ['T5 D7', 'One  tw\n\fTHREE f\nAAAB fi\nsix\n'],
    ['T8D5F', 'One  \nTHREE\nAAAB \nsix\n'],
    ['NFD10', '     1: On\n     2: TH\n     3: AA\n     4: si\n'],
    ['N2FT8D9', '000001  O\n000002  T\n000003  A\n000004  s\n'],
    ['FP3D1', '\fO\nT\nA\n\fs\n'],
    ['SAAB\x1a', 'AAB five\nsix\n'],
    ['STH\x1aQE\x1a', 'THRE'],
  ])('%j', (options, expected) => {
    use([textFile('IN', TEXT)]);
    driver.command(`A:PIP OUT=IN[${options}]`);
    expect(disk().text('OUT')).toBe(expected);
  });

  test('E shows what is copied', () => {
    use([textFile('IN', 'one\ntwo')]);
    expect(pip('OUT=IN[EU]')).toEqual(['ONE', 'TWO']);
  });
});

describe('devices', () => {
  test('CON: shows a file, and takes a text with corrections', () => {
    use([]);
    pip('NOTE=CON:', 'one\rtwx\bo\x7f\x7f\x7f\x7f2\r\x1a');
    expect([disk().text('NOTE'), pip('CON:=NOTE,NOTE[U]')]).toEqual(['one\n2\n', ['one', '2', 'ONE', '2']]);
    expect([pip('NOTE=CON:', 'lost\x03').at(-1), disk().text('NOTE')]).toEqual(['Stopped', 'one\n2\n']);
  });

  test('LST: prints as it is, and PRN: with numbers and pages', () => {
    use([textFile('IN', 'a\tb\n')]);
    const printed = (line) => {
      driver.printed.ifss.length = 0;
      pip(line);
      driver.run(1);
      return String.fromCharCode(...driver.printed.ifss);
    };
    expect(printed('LST:=IN')).toMatch(/a {7}b\r\n$/);
    expect(printed('PRN:=IN,IN')).toMatch(/\f\r? {5}1: a {7}b\r\n {5}2: a {7}b\r\n$/);
  });

  test('NUL: and EOF: give 40 zeros and ^Z; the reader is at its end', () => {
    use([]);
    expect([pip('X=NUL:,RDR:,EOF:,NUL:'), pip('PUN:=X')]).toEqual([[], []]);
    expect([...disk().bytes('X').subarray(38, 43)]).toEqual([0, 0, 0x1a, 0, 0]);
  });
});

describe('wrong commands', () => {
  test.each([
    ['?', 'PIP copies files'],
    ['A B', 'PIP copies files'],
    ['X=', 'PIP copies files'],
    ['C:=B:', 'PIP copies files'],
    ['X=A,', 'PIP copies files'],
    ['X=TOOLONGNAME', 'A name has at most 8 characters'],
    ['X=A[K]', 'Option K is unknown or has a wrong value'],
    ['X=A[G16]', 'Option G is unknown or has a wrong value'],
    ['X=A[T]', 'Option T is unknown or has a wrong value'],
    ['X=A[SNO END]', 'Option S is unknown or has a wrong value'],
    ['X=LST:', 'Sources are CON:'],
    ['C:=CON:', 'The destination needs a name'],
    ['B:=A', 'B:A would be copied onto itself'],
    ['X=*.BAS', 'B:????????.BAS: no such file'],
  ])('%s', (line, start) => {
    use([textFile('A', 'a')]);
    expect([pip(line)[0].slice(0, start.length), disk().names]).toEqual([start, ['A']]);
  });

  test('at the * prompt, PIP goes on after one, and S and Q keep lower case', () => {
    use([textFile('A', 'a text')]);
    const rows = pip('', 'x=a[Qno\x1a]\rx=a[sex\x1a]\r\r');
    expect(rows[2]).toBe('The text of option S or Q is not in the source');
    expect([disk().names, disk().text('X')]).toEqual([['A', 'X'], 'ext']);
  });
});
