import { describe, expect, it } from 'vitest';
import { KEYBOARD_TYPES } from '../../../../emulator/config';
import { bootCpa, type CpaDriver } from '../../../support/cpa';
import { extension, hex, start, startBusy, startReader, TIM1CN, TIM5CN } from './guest';

const LOADED = `	ld hl,01d7h
	push hl
	pop af
	ld bc,2345h
	ld de,6789h
	ld hl,0abcdh
	ld ix,0ef01h
	ld iy,1357h
	ld sp,3000h`;

function inMonitor(): CpaDriver {
  const driver = bootCpa();
  driver.key('M');
  return driver;
}

/** The rows since the monitor's first prompt. */
const dialogue = (driver: CpaDriver) =>
  driver
    .text()
    .split(/return to \w+\n/)[1]
    .split('\n');

describe('the BIOS monitor', () => {
  it.each(KEYBOARD_TYPES)('interrupts a running program at the M key and names the place, on the %s', (keyboard) => {
    const driver = bootCpa({ config: { keyboard } });
    const { SPIN } = start(driver, 'spin:\tjr spin');
    driver.key('M');
    expect(driver.text()).toContain(`Monitor, return to ${hex(SPIN)}\n*`);
  });

  it.each([
    ['on', ''],
    ['off', extension('TIM5OF')],
  ])('names the caller of CONIN, which then goes on waiting, with the 5 ms timer %s', (_, prologue) => {
    const driver = bootCpa();
    const { BACK, GOT } = start(driver, `${prologue}\n\tcall conin\nback:\tld (got),a\n\tjr $\ngot:\tdb 0`);
    driver.key('M');
    expect(driver.text()).toContain(`return to ${hex(BACK)}`);
    driver.type('\rx');
    expect(driver.machine.peek(GOT)).toBe(0x78);
  });

  it('is called as MONCAL', () => {
    const driver = bootCpa();
    const { symbols, runs } = startBusy(driver, extension('MONCAL'));
    expect(driver.text()).toContain(`return to ${hex(symbols.LOOP)}`);
    expect(runs()).toBe(false);
    driver.key('ET1');
    expect(runs()).toBe(true);
  });

  it.each(['', 'M12', 'M1000\r', 'T'])('is left by the M key, after the input %j', (input) => {
    const driver = bootCpa();
    const { runs } = startBusy(driver);
    driver.key('M');
    driver.type(input);
    driver.key('M');
    expect(runs()).toBe(true);
    driver.key('M');
    expect(runs()).toBe(false);
  });

  it('does not call itself, by MONCAL or by the key', () => {
    const driver = bootCpa();
    const source = `\tjr $\nagain:\n${extension('MONCAL')}\nwait:\tld a,(go)\n\tor a\n\tjr z,wait\n\tret\ngo:\tdb 0`;
    const { AGAIN, GO } = start(driver, source);
    driver.key('M');
    driver.type(`C${hex(AGAIN)}\r`);
    driver.key('M');
    driver.poke(GO, [1]);
    driver.type('R');
    expect(driver.text().match(/Monitor/g)).toHaveLength(1);
    expect(driver.text()).toContain('AF=');
  });

  it.each([
    ['', 'A>'],
    ['DIR', 'A>DIR'],
    ['DIR A:LONGNAME.TXT', ''],
  ])('shows a short prompt again when it is left, after %j', (typed, shown) => {
    const driver = bootCpa();
    driver.type(typed);
    driver.key('M');
    driver.key('ET1');
    expect(dialogue(driver).join('|')).toBe(shown ? `*|${shown}` : '*');
  });

  it('takes over from Stop', () => {
    const driver = bootCpa();
    const { runs } = startBusy(driver);
    driver.key('CI');
    driver.key('M');
    expect([dialogue(driver), driver.machine.keyboard.lamps().error]).toEqual([['*'], false]);
    driver.key('ET1');
    expect(runs()).toBe(true);
  });

  it('does not run what was typed ahead for the program', () => {
    const driver = bootCpa();
    startBusy(driver);
    driver.machine.keyQueue.type('C0\r');
    driver.key('M');
    expect(dialogue(driver)).toEqual(['*']);
  });

  it('answers what it does not understand with ?', () => {
    const driver = inMonitor();
    driver.type('xM\rC12345T2T5xPxP2 1\rM1G');
    expect(dialogue(driver).join('|')).toBe('*X ?|*M ?|*C 12345?|*T 2?|*T 5X?|*P X?|*P 2  1?|*M 1G?|*');
  });

  it('is missing from a system without it: the M key is ET1, and MONCAL returns', () => {
    const driver = bootCpa({ options: { monitor: false } });
    const { take } = startReader(driver, extension('MONCAL'));
    driver.key('M');
    expect(take()).toBe('\r');
  });
});

describe('the commands of the monitor', () => {
  it('M shows and changes memory', () => {
    const driver = inMonitor();
    driver.poke(0x2000, [0x11, 0x22, 0x33]);
    driver.poke(0x3000, [0, 0]);
    driver.type('m2000\r\rab\r-3000\r5\r123\r78\x7f9\r.');
    expect(dialogue(driver)).toEqual([
      '*M 2000',
      '2000 11',
      '2001 22 AB',
      '2002 33 -',
      '2001 AB 3000',
      '3000 00 5?',
      '3000 00 123?',
      '3000 00 79',
      '3001 00 .',
      '*',
    ]);
    expect([...driver.bytes(0x2000, 3), ...driver.bytes(0x3000, 2)]).toEqual([0x11, 0xab, 0x33, 0x79, 0]);
  });

  it('C calls a subroutine, which returns to the monitor', () => {
    const driver = inMonitor();
    // LD HL,3000H; PUSH HL; POP HL; INC (HL); RET
    driver.poke(0x2000, [0x21, 0x00, 0x30, 0xe5, 0xe1, 0x34, 0xc9]);
    driver.poke(0x3000, [0]);
    driver.type('c2000\rP.C2000\r');
    expect(driver.machine.peek(0x3000)).toBe(2);
    expect(dialogue(driver)).toEqual(['*C 2000', '', '*P .', '*C 2000', '', '*']);
  });

  it('C 0 makes a warm start, after which the monitor can be had again', () => {
    const driver = inMonitor();
    driver.type('C0\r');
    driver.waitForPrompt();
    driver.key('M');
    expect(driver.text().match(/Monitor/g)).toHaveLength(2);
  });

  it('P protects the system, adds pairs of addresses, and switches off', () => {
    const driver = inMonitor();
    const blocks = () =>
      [0x2000, 0x2040, 0x3000, driver.word(6), 0x66].map((at) => driver.machine.protectedBlocks()?.[at >> 6]);
    const cells = driver.bytes(0x66, 3);
    driver.type('p.');
    expect(blocks()).toEqual([0, 0, 0, 1, 0]);
    driver.type('P2000 203F\rP3000,3001\r');
    expect(blocks()).toEqual([1, 0, 1, 1, 0]);
    driver.type('P-');
    expect(driver.machine.protectedBlocks()).toBeNull();
    expect(driver.bytes(0x66, 3)).toEqual(cells);
  });

  it('R shows the registers of the program, and M changes them where R says they are kept', () => {
    const driver = bootCpa();
    const { SPIN } = start(driver, `${LOADED}\nspin:\tjr spin`);
    driver.key('M');
    driver.type('r');
    expect(dialogue(driver)[0]).toBe('*R AF=01D7 BC=2345 DE=6789 HL=ABCD IX=EF01 IY=1357 SP=3000');
    const kept = Number.parseInt(dialogue(driver)[1].split('kept at ')[1], 16);
    driver.type(`M${hex(kept + 2)}\r99\r.\r`);
    driver.waitUntil(() => driver.machine.cpus[0].registers().pc === SPIN, 'the program');
    expect(driver.machine.cpus[0].registers()).toMatchObject({
      ...{ af: 0x01d7, bc: 0x2399, de: 0x6789, hl: 0xabcd },
      ...{ ix: 0xef01, iy: 0x1357, sp: 0x3000, iff1: true },
    });
  });

  it.each([
    ['5', TIM5CN, TIM1CN],
    ['1', TIM1CN, TIM5CN],
  ])('T %s switches that timer off with - and on with ET1', (digit, cell, otherCell) => {
    const driver = inMonitor();
    const moving = () => {
      const before = [cell, otherCell].map((at) => driver.word(at));
      driver.run(1.1);
      return [cell, otherCell].map((at, index) => driver.word(at) !== before[index]);
    };
    driver.type(`t${digit}-`);
    expect(moving()).toEqual([false, true]);
    driver.type(`T${digit}\r`);
    expect(moving()).toEqual([true, true]);
  });
});
