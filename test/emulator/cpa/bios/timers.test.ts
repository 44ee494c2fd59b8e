import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CLOCK_HZ, KEYBOARD_TYPES } from '../../../../emulator/config';
import { bootCpa, type CpaDriver, runProgram } from '../../../support/cpa';
import { extension, LAMPS, LIBRARY, start, startBusy, TIM1CN, TIM1RT, TIM5CN } from './guest';

/** How far both counters move in so many seconds. */
function counted(driver: CpaDriver, seconds: number) {
  const [ticks, left] = [driver.word(TIM5CN), driver.word(TIM1CN)];
  driver.run(seconds);
  return { ticks: (driver.word(TIM5CN) - ticks) & 0xffff, seconds: (left - driver.word(TIM1CN)) & 0xffff };
}

describe('the timers', () => {
  it('count TIM5CN up every 5 ms and TIM1CN down every second from the cold start on', () => {
    expect(counted(bootCpa(), 10)).toEqual({ ticks: 2000, seconds: 10 });
  });

  it('count from any value and through 0, without interrupting the program', () => {
    const driver = bootCpa();
    const { runs } = startBusy(driver);
    driver.poke(TIM5CN, [0xf0, 0xff, 1, 0]);
    driver.run(3);
    expect([driver.word(TIM5CN), driver.word(TIM1CN), runs()]).toEqual([600 - 16, 0xfffe, true]);
  });

  it.each([
    [['TIM5OF'], { ticks: 0, seconds: 3 }],
    [['TIM1OF'], { ticks: 600, seconds: 0 }],
    [['TIM5OF', 'TIM1OF'], { ticks: 0, seconds: 0 }],
    [['TIM5OF', 'TIM1OF', 'TIM5ON'], { ticks: 600, seconds: 0 }],
    [['TIM5OF', 'TIM1OF', 'TIM1ON'], { ticks: 0, seconds: 3 }],
  ] as const)('are switched one by one: %s', (entries, expected) => {
    const driver = bootCpa();
    startBusy(driver, entries.map(extension).join('\n'));
    expect(counted(driver, 3)).toEqual(expected);
  });

  it('are both on again after a warm start', () => {
    const driver = bootCpa();
    runProgram(driver, `${extension('TIM5OF')}\n${extension('TIM1OF')}\n\trst 0\n${LIBRARY}`);
    expect(counted(driver, 3)).toEqual({ ticks: 600, seconds: 3 });
  });

  it('add up the times for which the 5 ms timer was on', () => {
    const driver = bootCpa();
    const second = '\tcall second';
    start(
      driver,
      `${extension('TIM5OF')}
	ld hl,0
	ld (${TIM5CN}),hl
${[extension('TIM5ON'), second, extension('TIM5OF'), second].join('\n').concat('\n').repeat(2)}
	jr $
second:	ld hl,(${TIM1CN})
	ld a,l
same:	ld hl,(${TIM1CN})
	cp l
	jr z,same
	ret`,
      0,
    );
    driver.run(1.01);
    const firstPart = driver.word(TIM5CN);
    driver.run(4);
    expect(Math.abs(driver.word(TIM5CN) - firstPart - 200)).toBeLessThanOrEqual(1);
  });

  it('lose no tick while the disk works', () => {
    const driver = bootCpa();
    driver.type('SAVE 200 BIG.DAT\r');
    expect(counted(driver, 3)).toEqual({ ticks: 600, seconds: 3 });
    expect(driver.atPrompt).toBe(false);
  });

  it('take less than 2.5% of the processor', () => {
    const driver = bootCpa();
    const loopClocks = 16 + 6 + 16 + 12;
    const { COUNT } = startBusy(driver).symbols;
    const before = driver.word(COUNT);
    driver.run(1);
    expect((((driver.word(COUNT) - before) & 0xffff) * loopClocks) / CLOCK_HZ).toBeGreaterThan(0.975);
  });
});

describe('the routine at TIM1RT', () => {
  const setAll = (value: string) =>
    `${['hl', 'de', 'bc', 'ix', 'iy'].map((pair) => `\tld ${pair},${value}\n`).join('')}\tpush hl\n\tpop af\n`;
  const setBoth = (value: string) => `${setAll(value)}\texx\n\tex af,af'\n${setAll(value)}`;

  it('is called every second with interrupts disabled, and may change every register', () => {
    const driver = bootCpa();
    const { CALLS, SPIN } = start(
      driver,
      `	ld hl,every
	ld (${TIM1RT}),hl
${setBoth('1234h')}
spin:	jr spin
every:	ld a,i
	ret pe
	ld hl,calls
	inc (hl)
${setBoth('0eeeeh')}
	ret
calls:	db 0`,
      0,
    );
    driver.run(3);
    driver.waitUntil(() => driver.machine.cpus[0].registers().pc === SPIN, 'the program');
    expect(driver.machine.peek(CALLS)).toBe(3);
    const { af, bc, de, hl, af2, bc2, de2, hl2, ix, iy } = driver.machine.cpus[0].registers();
    expect([af, bc, de, hl, af2, bc2, de2, hl2, ix, iy]).toEqual(new Array(10).fill(0x1234));
  });

  it('is a bare RET again after a warm start, even one that it caused itself', () => {
    const driver = bootCpa();
    runProgram(driver, `\tld hl,0\n\tld (${TIM1RT}),hl\n\tjr $\n${LIBRARY}`);
    expect(driver.machine.peek(driver.word(TIM1RT))).toBe(0xc9);
    expect(counted(driver, 2)).toEqual({ ticks: 400, seconds: 2 });
  });
});

describe('an interrupt', () => {
  it('needs two bytes of the running stack, whatever it has to do', () => {
    const driver = bootCpa();
    const { runs } = startBusy(driver, '\tld sp,2000h');
    driver.poke(0x1f00, new Array(0x110).fill(0x55));
    driver.machine.keyQueue.type('abc');
    for (const key of ['SEL0', 'CI', 'CI', 'INSLINE', 'M', 'ET1'] as const) driver.key(key);
    driver.run(2);
    expect(driver.text()).toContain('Monitor');
    expect(runs()).toBe(true);
    expect([...driver.bytes(0x1f00, 0xfe), ...driver.bytes(0x2000, 0x10)]).toEqual(new Array(0x10e).fill(0x55));
  });

  it.each(KEYBOARD_TYPES)('never changes a register, whenever a key comes on the %s', (keyboard) => {
    const driver = bootCpa({ config: { keyboard } });
    driver.command('');
    const { machine } = driver;
    const { ROUNDS } = start(
      driver,
      `${extension('MPINIT')}
	ld bc,0
	ld de,0
	ld ix,0
round:	inc de
	inc ix
	ld b,e
	ld c,10
	ld a,e
	or a
	call z,conout
	call const
	scf
	push ix
	pop hl
	sbc hl,de
	inc hl
	ld a,b
	xor e
	or h
	or l
	jr nz,$
	ld (rounds),de
	jr round
rounds:	dw 0`,
    );
    const keys = fc.constantFrom('CI', 'M', 'ET1', 'SEL0', 'INSLINE', 'S1', 'UP');
    for (const [key, clocks] of fc.sample(fc.tuple(keys, fc.nat(40_000)), { seed: 1985, numRuns: 300 })) {
      machine.keyQueue.press(key);
      machine.run(clocks);
    }
    driver.run(2);
    if (machine.keyboard.lamps().error) driver.key('CI');
    if (driver.text().endsWith('*')) driver.key('M');
    const before = driver.word(ROUNDS);
    driver.run(0.2);
    expect(driver.word(ROUNDS)).not.toBe(before);
    expect(driver.text()).not.toContain('Protected');
    expect([machine.peek(LAMPS) & 0xfe, machine.keyboard.lamps().error]).toEqual([0, false]);
  });
});
