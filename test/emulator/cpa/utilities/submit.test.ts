import { describe, expect, test } from 'vitest';
import { textFile } from '../../../../emulator/cpa/sysgen';
import { dataDisk } from '../../../support/boot';
import { assembleProgram, bootCpa } from '../../../support/cpa';
import { diskIn, outputOf, workOn } from '../../../support/guest-files';

// Reads two lines of up to five characters as user 2, with a DMA buffer of its own, and shows them in brackets.
// Then it has the BDOS fill that buffer, and shows ! if that worked.
const ASK = `
        include CPA.INC
        ld de,4000h
        ld c,f.dma
        call bdos
        ld e,2
        ld c,f.user
        call bdos
        rept 2
        call ask
        endm
        ld a,'?'
        ld (fcb1),a
        ld (4000h),a
        ld de,fcb1
        ld c,f.first
        call bdos
        ld a,(4000h)
        add a,'!'
        ld e,a
        ld c,f.conout
        call bdos
        jp wboot
ask:    ld de,line
        ld c,f.line
        call bdos
        ld hl,line+2
        ld de,(line+1)
        ld d,0
        add hl,de
        ld (hl),']'
        inc hl
        ld (hl),lf
        inc hl
        ld (hl),'$'
        ld a,'['
        ld (line+1),a
        ld de,line+1
        ld c,f.print
        call bdos
        ld e,cr
        ld c,f.conout
        jp bdos
line:   db 5
        ds 10`;

const driver = bootCpa({ files: [{ name: 'ASK.COM', bytes: assembleProgram(ASK).bytes }] });
const use = (texts) => {
  const files = Object.entries(texts).map(([name, text]) => textFile(name, text));
  workOn(driver, { B: dataDisk('5-200k', files) });
};
const submit = (line, keys?) => outputOf(driver, `A:SUBMIT ${line}`, keys);
const leftOver = () => diskIn(driver, 'A').names.includes('$$$.SUB');

describe('SUBMIT', () => {
  test('runs a batch from any drive, with arguments, through warm starts', () => {
    use({ 'JOB.SUB': '; $0 $1-$2$3 $$1 $R/O ^ 2\n\na:pip $2=$1\ntype\t$2', IN: 'text' });
    expect(submit('JOB in out')).toEqual(['B>; JOB IN-OUT $1 $R/O ^ 2', 'B>', 'B>A:PIP OUT=IN', 'B>TYPE OUT', 'text']);
    expect(leftOver()).toBe(false);
  });

  test('a batch can call another', () => {
    use({ 'OUTER.SUB': 'A:SUBMIT INNER.TXT 1\n;after\n', 'INNER.TXT': ';inner $1\n' });
    expect(submit('OUTER')).toEqual(['B>A:SUBMIT INNER.TXT 1', 'B>;INNER 1', 'B>;AFTER']);
  });

  test.each([
    ['an unknown command', 'NOTHING', 'NOTHING?'],
    ['a utility that fails', 'A:PIP X=NONE', 'B:NONE: no such file'],
  ])('%s ends the batch', (_, line, message) => {
    use({ 'JOB.SUB': `${line}\n;not this\n` });
    expect([submit('JOB'), leftOver()]).toEqual([[`B>${line}`, message], false]);
  });

  test('so does any key', () => {
    use({ 'JOB.SUB': `${';again\n'.repeat(127)};last\n` });
    driver.type('A:SUBMIT JOB\r');
    driver.waitFor(';AGAIN');
    driver.machine.keyQueue.type(' ');
    driver.waitForPrompt();
    expect([driver.text().includes(';LAST'), leftOver()]).toEqual([false, false]);
  });

  test('explains itself, and starts nothing that it cannot store whole', () => {
    use({ 'LONG.SUB': `;\n${'x'.repeat(120)}$1\n`, 'MANY.SUB': ';\n'.repeat(129), 'EMPTY.SUB': '' });
    expect(submit('')[0]).toMatch(/^SUBMIT runs the commands/);
    expect(['NONE', 'LONG 1234567', 'MANY', 'EMPTY'].flatMap((line) => submit(line))).toEqual([
      'NONE.SUB: no such file',
      'Line 2 is longer than 126 characters',
      'A batch can have at most 128 lines',
    ]);
  });
});

describe('XSUB', () => {
  test('feeds lines to one program after another, and leaves when the batch is over', () => {
    use({ 'JOB.SUB': 'A:XSUB\nA:ASK\none\ntoo long\nA:XSUB\nA:PIP\nout=in[Qt^Z]\n\n', IN: 'a text' });
    const top = driver.word(6);
    const rows = submit('JOB');
    expect(rows.slice(0, 7)).toEqual(['B>A:XSUB', 'B>A:ASK', '[one]', '[too l]', '!', 'B>A:XSUB', 'B>A:PIP']);
    expect([rows.slice(8), diskIn(driver, 'B').text('OUT')]).toEqual([['*out=in[Qt^Z]', '*'], 'a t']);
    driver.type('\x03');
    expect([outputOf(driver, 'DIR OUT'), driver.word(6), leftOver()]).toEqual([['B: OUT'], top, false]);
  });

  test('hands over to the keyboard when the lines run out', () => {
    use({ 'JOB.SUB': 'A:XSUB\nA:ASK\none\n' });
    expect(submit('JOB', 'two\r').slice(2)).toEqual(['[one]', '[two]', '!']);
  });

  test('explains itself outside a batch', () => {
    expect(outputOf(driver, 'A:XSUB')[0]).toMatch(/^XSUB belongs on a line of its own/);
  });
});
