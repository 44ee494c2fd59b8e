/** The terminals beside the rest of the system: keys, answers, TERM, the end of a program, hardcopy and messages. */
import { describe, expect, it } from 'vitest';
import type { KeyName } from '../../../../emulator/keyboard/keys';
import { bootCpa, runProgram, startProgram } from '../../../support/cpa';
import { paper, start, startReader, startWriter } from '../bios/guest';

const ARROWS: KeyName[] = ['UP', 'DOWN', 'LEFT', 'RIGHT'];

/** Source that shows the text through the BDOS. */
const sending = (text: string) =>
  [...Buffer.from(text, 'latin1')].map((byte) => `\tld e,${byte}\n\tld c,6\n\tcall 5`).join('\n');

function bootWith(term = '', config = {}) {
  const driver = bootCpa({ config });
  if (term) driver.command(`TERM ${term}`);
  return driver;
}

/** Starts a program that shows the text, and then keeps the keys that it gets. */
function keysAfter(text: string, keys: KeyName[], driver = bootWith()) {
  const { KEYS } = startProgram(
    driver,
    `${sending(text)}
	ld hl,keys
next:	push hl
	ld hl,(1)
	ld l,9
	call jump
	pop hl
	ld (hl),a
	inc hl
	jr next
jump:	jp (hl)
keys:	ds 40,0`,
  );
  driver.waitForInput();
  for (const key of keys) driver.key(key);
  return String.fromCharCode(...driver.bytes(KEYS, 40).filter((byte) => byte !== 0));
}

describe('the cursor keys', () => {
  it.each([
    ['', '', '\x05\x18\b\x04'],
    ['', '\x1b=  ', '\x05\x18\x13\x04'],
    ['', '\x1b[H', '\x05\x18\x13\x04'],
    ['', '\x1b[?1h', '\x1bOA\x1bOB\x1bOD\x1bOC'],
    ['VT100', '', '\x05\x18\b\x04'],
    ['NATIVE', '', '\x05\x18\b\x04'],
    ['NATIVE', '\x1b=  ', '\x0b\n\b\x0c'],
    ['NATIVE', '\x1bY  ', '\x1bA\x1bB\x1bD\x1bC'],
    ['ANSI NATIVE', '', '\x1b[A\x1b[B\x1b[D\x1b[C'],
  ])('after TERM %s and %j send %j', (term, text, codes) => {
    expect(keysAfter(text, [...ARROWS, 'CE'], bootWith(term))).toBe(`${codes}\x18`);
  });

  it('are told from the same control codes typed, on a parallel keyboard too', () => {
    const driver = bootWith('VT52 NATIVE', { keyboard: 'K7634' });
    const { take } = startReader(driver);
    driver.type('\b\x05');
    expect(take()).toBe('\b\x05');
    expect(keysAfter('', ['LEFT'], bootWith('VT52 NATIVE', { keyboard: 'K7634' }))).toBe('\x1bD');
  });

  it('edit a line of the BDOS as ever', () => {
    const driver = bootWith('VT100 NATIVE');
    driver.type('DIX');
    driver.key('LEFT');
    expect(driver.text()).toMatch(/A>DI$/);
  });
});

it.each([
  ['\x1b[12;5H\x1b[6n', '\x1b[12;5R'],
  ['\x1b[3;9r\x1b[?6h\x1b[2;70H\x1b[6n', '\x1b[2;70R'],
  ['\x1b[c\x1b[5n', '\x1b[?1;0c\x1b[0n'],
  ['\x1bY#$\x1bZ\x1bn', '\x1b/Z\x1bY#$'],
  ['\x1b=#$\x1b?', '#$\r'],
])('answers %j', (question, answer) => {
  expect(keysAfter(question, [])).toBe(answer);
});

it.each(['\tjp 0', '\tret'])("goes back to SCP's codes after%s, with a cursor and without highlighting", (end) => {
  const driver = bootCpa();
  runProgram(driver, `${sending('\x1b[2J\x1b[1;3r\x1b[7mmarked\x1b[?25l\x1b(0\x1b[5')}\n${end}`);
  expect(driver.text()).toBe('marked\nA>');
  expect(driver.machine.screen.cells().filter((cell) => cell > 0x7f)).toHaveLength(1);
  expect([driver.cursor(), driver.machine.screen.cursorNote()]).toEqual([{ row: 1, column: 2 }, null]);
  runProgram(driver, `${sending('\x0c\n\nx\x1ay')}\n\tret`);
  expect(driver.text()).toBe('\n y\nA>');
});

describe('TERM', () => {
  it('shows the choice, which outlasts a warm start', () => {
    const driver = bootWith('kaypro native');
    driver.command('TERM');
    expect(driver.text()).toMatch(/A>TERM\nTerminal: +ADM3A\nCursor keys: NATIVE\nA>$/);
    driver.command('TERM AUTO');
    expect(driver.text()).toMatch(/Terminal: +AUTO.*\nCursor keys: NATIVE\nA>$/);
  });

  it.each([
    ['ADM3A', '\x1atop', /^top\nA>$/],
    ['ADM3A', '\x1a\x1b[5;5Htop', /^top\nA>$/],
    ['SCP', '\x0c\x1b=!x\x1b\x00\x00', /^\nA>\n{22} {33}x$/],
    ['VT100', '\x0c\x1b=ab', /^ab\nA>$/],
  ])('%s holds against %j', (term, text, screen) => {
    const driver = bootWith(term);
    runProgram(driver, `${sending(text)}\n\tret`);
    expect(driver.text()).toMatch(screen);
  });

  it.each(['VT1000', 'VT100 X', '?'])('refuses %s and changes nothing', (words) => {
    const driver = bootWith(words);
    expect(driver.text()).toContain('TERM shows or chooses');
    driver.command('TERM');
    expect(driver.text()).toMatch(/Terminal: +AUTO/);
  });

  it('says what it needs in the plain system', () => {
    expect(bootWith('VT100', { memoryCard: 'none' }).text()).toMatch(/needs the banked CP\/A[^>]*EM256/);
  });
});

describe('a sequence', () => {
  it.each([
    '\x1b[2Ja\x1b[12;34Hb\x1b(Bc\x1b]0;title\x07d',
    '\x1a\x1b)a\x1b=!!b\x0c\x0bc\x1bB0d',
    '\x1b=\x1b[Ha\x1b[?2l\x1bY!!b\x1bpcd',
  ])('stays out of the hardcopy: %j', (text) => {
    const driver = bootCpa();
    const write = startWriter(driver);
    driver.key('INSMODE');
    write(`${text}\r\n`);
    driver.run(1);
    expect(paper(driver)).toBe('abcd\r\n');
  });

  it.each([
    ['\x1b[2J\x1b(0\x1b[20;', '7Hq', '      -'],
    ['\x1a\x1b=  \x1b=3', '&q', '      q'],
    ['\x0c\x1b[', '20;7Hq', '      q'],
  ])('goes on after the monitor, which is not upset by %j', (before, after, row) => {
    const driver = bootCpa();
    const write = startWriter(driver);
    write(before);
    driver.key('M');
    driver.type('R');
    expect(driver.text()).toMatch(/Monitor.*\n\*R.*\n?.*AF/);
    driver.type('\r');
    write(after);
    expect(driver.screen()[19]).toBe(row);
  });

  it('does not swallow a disk error', () => {
    const driver = bootCpa();
    startProgram(
      driver,
      `${sending('\x1b[2J\x1b(0\x1b[1')}\n\tld c,1\n\tld e,0\n\tld hl,(1)\n\tld l,27\n\tcall jump\nhalt1:\tjr halt1\njump:\tjp (hl)`,
    );
    driver.waitFor('Disk error');
  });
});

it("bears with a program that goes far below the CCP's stack", () => {
  const driver = bootCpa();
  const fill = '\tld b,195\nfill:\tpush bc\n\tdjnz fill';
  const check =
    "\tld e,'y'\n\tld b,195\ncheck:\tpop hl\n\tld a,196\n\tsub b\n\tcp h\n\tjr z,same\n\tld e,'n'\nsame:\tdjnz check";
  runProgram(driver, `${fill}\n${sending('\x1b[H\x1b[2J\n\n\n')}\n${check}\n\tld c,2\n\tcall 5\n\tret`);
  driver.command('DIR TERM.COM');
  expect(driver.text().trim()).toMatch(/^y\nA>DIR TERM.COM\nA: TERM/);
});

describe('console output takes at most a fifth more clocks than in the plain system', () => {
  const line = 'The quick brown fox jumps over the lazy dog';
  const clocks = (memoryCard: 'em256' | 'none', text: string) => {
    const driver = bootCpa({ config: { memoryCard } });
    driver.poke(0x1000, Buffer.from(`${text}\0`, 'latin1'));
    const source =
      'ld hl,1000h\nnext:\tld c,(hl)\n\tinc hl\n\tcall conout\n\tld a,(hl)\n\tor a\n\tjr nz,next\ndone:\tjr done';
    const { DONE } = start(driver, `\t${source}`, 0);
    const { machine } = driver;
    const before = machine.clock;
    for (let step = 0; step < 10_000 && machine.cpus[0].pc !== DONE; step++) machine.run(1000);
    expect(machine.cpus[0].pc).toBe(DONE);
    return machine.clock - before;
  };

  it.each([
    ['lines that scroll', () => `${line}\r\n`],
    ["short fields at SCP's addresses", (row: number) => `\x1b${String.fromCharCode(128 + row, 130)}field`],
    ['a highlighted VT100 screen', (row: number) => `\x1b[${row + 1};3H\x1b[7m>\x1b[m${line}\x1b[K`],
  ])('for %s', (_, piece) => {
    const text = Array.from({ length: 69 }, (_, index) => piece(index % 23)).join('');
    expect(clocks('em256', text) / clocks('none', text)).toBeLessThan(1.2);
  });
});
