import { describe, expect, it } from 'vitest';
import { bootCpa, type CpaDriver, runProgram } from '../../../support/cpa';
import { extension, hex, LIBRARY, start, startBusy, TIM1RT } from './guest';

const mpset = (first: number, last: number) => `\tld bc,${first}\n\tld de,${last}\n${extension('MPSET')}`;

/** The protected ranges below the BDOS, each as its first address and the one after it. */
function userRanges(driver: CpaDriver): number[] {
  const blocks = driver.machine.protectedBlocks() ?? [];
  const edges = [];
  for (let block = 0; block < driver.symbols.BDOS.origin / 64; block++) {
    if (blocks[block] !== (blocks[block - 1] ?? 0)) edges.push(block * 64);
  }
  return edges;
}

describe('memory protection', () => {
  it('is off in normal use, and after MPOFF and every warm start', () => {
    const driver = bootCpa();
    expect(driver.machine.protectedBlocks()).toBeNull();
    runProgram(driver, `${extension('MPINIT')}\n\tret\n${LIBRARY}`);
    expect(driver.machine.protectedBlocks()).not.toBeNull();
    driver.command('\x03');
    expect(driver.machine.protectedBlocks()).toBeNull();
    const { CELL } = start(
      driver,
      `${mpset(0x2000, 0x20ff)}\n${extension('MPOFF')}\n\tld a,7\n\tld (cell),a\n\tjr $\ncell\tequ 2000h`,
    );
    expect([driver.machine.protectedBlocks(), driver.machine.peek(CELL)]).toEqual([null, 7]);
  });

  it.each([{}, { monitor: false }, { ramK: 32 }, { printer: 'pio1', secondPrinter: false }] as const)(
    'covers BDOS and BIOS after MPINIT, but not the stacks that programs run on: %j',
    (options) => {
      const driver = bootCpa({ options });
      startBusy(driver, `${mpset(0x2000, 0x20ff)}\n${extension('MPINIT')}`);
      const { BDOS, CCP, BIOS } = driver.symbols;
      const top = 'ramK' in options ? 0x8000 : 0xf800;
      const open = driver.banked ? BIOS.labels.INTSTACKLOW : CCP.origin;
      const expected = new Uint8Array(1024).fill(1, BDOS.origin / 64, open / 64).fill(1, BIOS.origin / 64, top / 64);
      expect(driver.machine.protectedBlocks()).toEqual(expected);
    },
  );

  it.each([
    [0x2000, 0x203f, [0x2000, 0x2040]],
    [0x2000, 0x2040, [0x2000, 0x2040]],
    [0x203f, 0x2041, [0x2000, 0x2080]],
    [0x2000, 0x2000, [0x2000, 0x2040]],
    [0x3000, 0x2000, []],
  ])('rounds the range of MPSET outwards to 64 bytes: %i to %i', (first, last, edges) => {
    const driver = bootCpa();
    startBusy(driver, `${extension('MPINIT')}\n${mpset(first, last)}\n${mpset(0x5000, 0x50ff)}`);
    expect(userRanges(driver)).toEqual([...edges, 0x5000, 0x5100]);
  });

  it('drops a write, names the next instruction, and lets the program go on as it was', () => {
    const driver = bootCpa();
    driver.poke(0x2000, [0]);
    const { AFTER, AGAIN, SPIN } = start(
      driver,
      `${mpset(0x2000, 0x203f)}
	ld bc,1122h
	ld de,3344h
	ld hl,2000h
	xor a
	dec a
	ld (hl),a
after:	ld (2040h),a
	ld (${driver.symbols.BDOS.origin + 6}),a
again:
spin:	jr spin`,
    );
    expect([driver.machine.peek(0x2000), driver.machine.peek(0x2040)]).toEqual([0, 0xff]);
    expect(driver.text().match(/Protected.*/g)).toEqual(
      [AFTER, AGAIN].map((at) => `Protected write before ${hex(at)}`),
    );
    driver.waitUntil(() => driver.machine.cpus[0].registers().pc === SPIN, 'the program');
    expect(driver.machine.cpus[0].registers()).toMatchObject({ af: 0xffba, bc: 0x1122, de: 0x3344, hl: 0x2000 });
  });

  it('lets protected code write to protected memory and use ports', () => {
    const driver = bootCpa();
    start(driver, `${mpset(0x100, 0x2000)}\n\tld a,7\n\tld (1000h),a\n\tin a,(0ah)\n\tld (1001h),a\n\tjr $`);
    expect(driver.bytes(0x1000, 2)).toEqual([7, expect.toSatisfy((port: number) => port !== 0)]);
    expect(driver.text()).not.toContain('Protected');
  });

  it('does not hinder the CCP, the disks, the printer or the routine at TIM1RT', () => {
    const driver = bootCpa();
    const { CALLS } = runProgram(
      driver,
      `${extension('MPINIT')}
	ld hl,every
	ld (${TIM1RT}),hl
	ret
every:	ld hl,calls
	push hl
	pop hl
	inc (hl)
	ret
calls:	db 0
${LIBRARY}`,
    );
    driver.key('INSMODE');
    driver.command('SAVE 9 NEW.DAT');
    driver.command('DIR NEW.*');
    expect(driver.text()).toContain('NEW      DAT');
    expect(driver.text()).not.toContain('Protected');
    expect(driver.machine.peek(CALLS)).toBeGreaterThan(0);
    expect(driver.machine.protectedBlocks()).not.toBeNull();
  });

  it('does not upset a cursor position that is half sent', () => {
    const driver = bootCpa();
    const out = (byte: number | string) => `\tld c,${byte}\n\tcall conout\n`;
    start(driver, `${mpset(0x2000, 0x2000)}\n${out(27)}${out(20)}\tld (2000h),a\n${out(3)}${out("'#'")}\tjr $`);
    expect(driver.text()).toContain('\nProtected write before');
    expect(driver.screen()[20]).toBe('   #');
  });

  it('has entries that do nothing in a system without it', () => {
    const driver = bootCpa({ options: { protection: false } });
    const { runs } = startBusy(driver, `${extension('MPINIT')}\n${mpset(0, 0xffff)}\n${extension('MPOFF')}`);
    expect([runs(), driver.machine.protectedBlocks()]).toEqual([true, null]);
  });
});

describe('I/O protection', () => {
  /** Sets the regime in the monitor, then has unprotected code read a port. */
  function readPort(regime: string) {
    const driver = bootCpa();
    const source = `${extension('MONCAL')}\n\tin a,(0ah)\nafter:\tld (got),a\n\tjr $\ngot:\tdb 0`;
    const { AFTER, GOT } = start(driver, source);
    driver.type(`P${regime}\r`);
    driver.run(0.1);
    expect(driver.machine.peek(GOT)).not.toBe(0);
    expect(driver.machine.cpus[0].registers().iff1 || driver.machine.cpus[0].registers().pc > 0xc000).toBe(true);
    return { driver, after: AFTER };
  }

  it('carries the instruction out, and logs it in regime L', () => {
    const { driver, after } = readPort('L');
    expect(driver.machine.peek(0x66)).toBe(0xc3);
    expect(driver.text()).toContain(`Protected I/O before ${hex(after)}`);
  });

  it('carries the instruction out, and says nothing in regime I', () => {
    const { driver } = readPort('I');
    expect(driver.bytes(0x66, 2)).toEqual([0xed, 0x45]);
    expect(driver.text()).not.toContain('Protected');
  });

  it('leaves 66H alone without a regime, so that the NMI goes to what is there', () => {
    const driver = bootCpa();
    const { SEEN } = start(
      driver,
      `	ld a,0c3h
	ld (66h),a
	ld hl,own
	ld (67h),hl
${extension('MONCAL')}
	out (0eeh),a
	jr $
own:	ld hl,seen
	inc (hl)
	retn
seen:	db 0`,
    );
    driver.type('P.\r');
    expect(driver.machine.peek(SEEN)).toBe(1);
  });
});
