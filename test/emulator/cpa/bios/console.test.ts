import { describe, expect, it } from 'vitest';
import { KEYBOARD_TYPES } from '../../../../emulator/config';
import { readFile } from '../../../../emulator/disk/file-system';
import type { Medium } from '../../../../emulator/disk/medium';
import { BANKED, bootCpa, runProgram } from '../../../support/cpa';
import { extension, LAMPS, LIBRARY, paper, start, startBusy, startReader, startWriter, TIM5CN } from './guest';

const BIG_FILE = { name: 'BIG.TXT', bytes: new Uint8Array(40_000).map((_, at) => (at % 50 ? 65 + (at % 26) : 10)) };

describe('Stop/Start', () => {
  it.each(KEYBOARD_TYPES)('stops a program that does no I/O, with the error lamp lit, on the %s', (keyboard) => {
    const driver = bootCpa({ config: { keyboard } });
    driver.command(''); // tells a K7604, whose CI has the code of the K7606's M key
    const { runs } = startBusy(driver);
    driver.key('CI');
    expect([runs(), driver.machine.keyboard.lamps().error, driver.machine.peek(LAMPS)]).toEqual([false, true, 0x40]);
    driver.key('CI');
    expect([runs(), driver.machine.keyboard.lamps().error, driver.machine.peek(LAMPS)]).toEqual([true, false, 0]);
  });

  it('lets ^C end the program with a warm start, and forgets what was typed ahead', () => {
    const driver = bootCpa();
    startBusy(driver);
    driver.machine.keyQueue.type('ERA *.*');
    driver.key('CI');
    driver.machine.keyQueue.type('\x03');
    driver.waitForPrompt();
    expect(driver.text()).toMatch(/\nA>$/);
    expect(driver.machine.keyboard.lamps().error).toBe(false);
  });

  it('keeps the timers going, and the keys typed meanwhile', () => {
    const driver = bootCpa();
    const { take } = startReader(driver);
    driver.key('CI');
    driver.machine.keyQueue.type('kept');
    const ticks = driver.word(TIM5CN);
    driver.run(1);
    expect(driver.word(TIM5CN) - ticks).toBe(200);
    expect(take()).toBe('');
    driver.key('CI');
    expect(take()).toBe('kept');
  });

  it('never stops in the middle of a scroll', () => {
    const driver = bootCpa();
    const source = `loop:\tld c,10\n\tcall conout\n\tld c,13\n\tcall conout\n\tld a,(n)\n\txor 1\n\tld (n),a
	ld c,a\n\tcall conout\n\tjr loop\nn:\tdb '0'`;
    start(driver, source, 1);
    for (let round = 0; round < 8; round++) {
      driver.key('CI');
      const stopped = driver.screen();
      expect(stopped.join('')).toMatch(/^1?(01){11,12}0?$/);
      driver.run(0.1);
      expect(driver.screen()).toEqual(stopped);
      driver.key('CI');
      driver.run(0.003 * round);
    }
  });

  it.each([
    [
      'reads the disk',
      '\tld a,(track)\n\txor 1\n\tld (track),a\n\tld c,a\n\tld a,30\n\tcall bios\n\tld a,39\n\tcall bios',
    ],
    ['prints', "\tld c,'x'\n\tcall list"],
  ])('stops within a second a program that only %s, and so does the M key', (_, work) => {
    const driver = bootCpa();
    start(driver, `loop:\n${work}\n\tjr loop\ntrack:\tdb 8`, 1);
    driver.timeoutSeconds = 1;
    driver.machine.keyQueue.press('CI');
    driver.waitUntil(() => driver.machine.keyboard.lamps().error, 'the stop');
    driver.key('CI');
    driver.machine.keyQueue.press('M');
    driver.waitFor('*');
    expect(driver.text()).toMatch(/return to 01/);
  });

  it('waits for the end of a disk transfer, and the file stays whole', () => {
    const driver = bootCpa();
    driver.poke(0x100, BIG_FILE.bytes);
    driver.type('SAVE 150 COPY.TXT\r');
    const drive = driver.machine.drives[0];
    for (let round = 0; round < 4; round++) {
      driver.run(0.57);
      driver.key('CI');
      driver.waitUntil(() => driver.machine.keyboard.lamps().error, 'the stop');
      const before = drive.medium;
      driver.run(round * 3);
      expect(drive.medium).toBe(before);
      driver.key('CI');
    }
    driver.waitForPrompt();
    const copy = readFile(drive.medium as Medium, driver.system.format, { user: 0, name: 'COPY.TXT' });
    expect(copy).toEqual(BIG_FILE.bytes.subarray(0, 150 * 256));
  });
});

describe('hardcopy', () => {
  it('prints what the screen gets while its lamp is lit', () => {
    const driver = bootCpa();
    const write = startWriter(driver);
    write('before ');
    driver.key('INSMODE');
    expect([driver.machine.keyboard.lamps().hardcopy, driver.machine.peek(LAMPS)]).toEqual([true, 0x80]);
    write('both\r\n');
    driver.key('INSMODE');
    expect([driver.machine.keyboard.lamps().hardcopy, driver.machine.peek(LAMPS)]).toEqual([false, 0]);
    write('after');
    expect(paper(driver)).toBe('both\r\n');
    expect(driver.text()).toMatch(/before both\nafter$/);
  });

  it('keeps the codes of the screen from the printer', () => {
    const driver = bootCpa();
    const write = startWriter(driver);
    driver.key('INSMODE');
    write('a\x1b4Ab\x16\x85c\x7f');
    driver.run(0.1);
    expect(paper(driver)).toBe('abc');
  });

  it('says once that there is no printer, and goes on', () => {
    const driver = bootCpa({ config: { printers: { ifss: 'none', v24: 'none', pio: 'none' } } });
    driver.key('INSMODE');
    driver.command('DIR *.COM');
    expect(driver.text().match(/No printer/g)).toHaveLength(1);
    expect(driver.text()).toContain('@OS');
  });

  it('leaves ^P of the BDOS as it is', () => {
    const driver = bootCpa();
    driver.type('\x10');
    driver.command('DIR @OS.COM');
    expect(paper(driver)).toContain('A: @OS      COM');
    expect(driver.machine.keyboard.lamps().hardcopy).toBe(false);
  });
});

describe('the DS key', () => {
  it('starts the page anew, even in a program that does no I/O', () => {
    const formFeeds = (sync: boolean) => {
      const driver = bootCpa({ options: { printerLines: 4 } });
      const three = '\tld c,10\n\tcall list\n'.repeat(3);
      const { GO } = start(driver, `${three}wait:\tld a,(go)\n\tor a\n\tjr z,wait\n${three}\tjr $\ngo:\tdb 0`);
      if (sync) driver.key('INSLINE');
      driver.poke(GO, [1]);
      driver.run(0.2);
      return paper(driver);
    };
    expect(formFeeds(false)).toBe('\n\n\n\n\f\n\n');
    expect(formFeeds(true)).toBe('\n\n\n\n\n\n');
  });
});

describe('the IOBYTE', () => {
  const send = (iobyte: number, entry: string) => {
    const driver = bootCpa();
    start(driver, `\tld a,${iobyte}\n\tld (3),a\n\tld c,'#'\n\tcall ${entry}\n\tjr $`);
    const outputs = { screen: driver.text(), printer: paper(driver), v24: String.fromCharCode(...driver.printed.v24) };
    return Object.keys(outputs).filter((name) => outputs[name].includes('#'));
  };

  it('starts as CON:=CRT: RDR:=PTR: PUN:=PTP: LST:=LPT:, and outlasts a warm start', () => {
    const driver = bootCpa();
    expect(driver.machine.peek(3)).toBe(0b10010101);
    runProgram(driver, '\tld a,55h\n\tld (3),a\n\trst 0');
    expect(driver.machine.peek(3)).toBe(0x55);
  });

  it.each([
    ['CON:=TTY:', 0b10010100, 'conout', ['screen']],
    ['CON:=BAT:', 0b10010110, 'conout', ['printer']],
    ['CON:=BAT: with LST:=CRT:', 0b01010110, 'conout', ['screen']],
    ['CON:=UC1:', 0b10010111, 'conout', [BANKED ? 'v24' : 'screen']],
    ['LST:=CRT:', 0b01010101, 'list', ['screen']],
    ['LST:=LPT:', 0b10010101, 'list', ['printer']],
    ['PUN:=TTY:', 0b10000101, 'punch', ['screen']],
    ['PUN:=PTP:', 0b10010101, 'punch', []],
  ])('routes output for %s', (_, iobyte, entry, reached) => {
    expect(send(iobyte, entry)).toEqual(reached);
  });

  it('reads RDR: from the keyboard as TTY:, and else gives the end of the file', () => {
    const driver = bootCpa();
    const source =
      '\tcall reader\n\tld (got),a\n\txor a\n\tld (3),a\n\tcall reader\n\tld (got+1),a\n\tjr $\ngot:\tdw 0';
    const { GOT } = start(driver, source);
    driver.type('k');
    expect(driver.bytes(GOT, 2)).toEqual([0x1a, 0x6b]);
  });

  it('has the screen always ready as LST:', () => {
    const driver = bootCpa();
    const { GOT } = start(driver, '\tld a,55h\n\tld (3),a\n\tcall listst\n\tld (got),a\n\tjr $\ngot:\tdb 0');
    expect(driver.machine.peek(GOT)).toBe(0xff);
  });
});

describe('the console entries', () => {
  it('keep BC, DE, HL, IX and IY, with the 5 ms timer off too', () => {
    const driver = bootCpa();
    const { SAVED } = runProgram(
      driver,
      `${extension('TIM5OF')}
	ld bc,110ch
	ld de,2233h
	ld hl,4455h
	ld ix,6677h
	ld iy,8899h
	ld sp,2000h
	call conout
	call const
	call list
	ld sp,saved+10
	push iy
	push ix
	push hl
	push de
	push bc
	rst 0
	ds 8
saved:	ds 10
${LIBRARY}`,
    );
    expect([0, 2, 4, 6, 8].map((at) => driver.word(SAVED + at))).toEqual([0x110c, 0x2233, 0x4455, 0x6677, 0x8899]);
  });
});
