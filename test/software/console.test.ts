/** The BIOS's console and timers, with the original CP/A as the judge: the same program runs under both systems. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SCREEN_TYPES } from '../../emulator/config';
import { writeFiles } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { extension, LIBRARY, TIM1CN } from '../emulator/cpa/bios/guest';
import { assembleProgram, bootCpa, type CpaSetup } from '../support/cpa';
import { lacks } from '../support/software';
import { CPA_DISK, softwareDisk } from './originals';

/** Our system and the original, each at its prompt with the program as TEST.COM. */
function both(source: string, config: CpaSetup['config'] = {}) {
  const files = [{ name: 'TEST.COM', bytes: assembleProgram(`${source}\n${LIBRARY}`).bytes }];
  const original = writeFiles(softwareDisk(CPA_DISK), FORMATS['5-780k'], files);
  return [bootCpa({ config, files }), bootCpa({ config, drives: { A: original } })];
}

const ECHO = `idle:	ld a,(80h)
	or a
	jr z,idle
	ld hl,81h
next:	ld c,(hl)
	inc hl
	push hl
	call conout
	ld hl,80h
	dec (hl)
	pop hl
	jr nz,next
	jr idle`;

describe.skipIf(lacks(CPA_DISK))('beside the original CP/A', () => {
  it.each(SCREEN_TYPES)('random text and control codes give the same cells on the %s screen', (screen) => {
    const drivers = both(ECHO, { screen });
    for (const driver of drivers) driver.type('TEST\r');
    for (const driver of drivers) driver.run(5);
    const single = [0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 13, 0x14, 0x15, 0x16, 0x18, 0x1a, 0x7f, 0x82, 0x83, 0x84, 0x87];
    const coordinate = fc.oneof(fc.nat(23), fc.integer({ min: 0x80, max: 0xff }));
    const piece = fc.oneof(
      fc.array(fc.integer({ min: 0x21, max: 0x7e }), { maxLength: 8 }),
      fc.constantFrom(...single).map((code) => [code]),
      fc.tuple(fc.constant(0x1b), coordinate, coordinate),
    );
    const streams = fc.sample(fc.array(piece, { maxLength: 12, size: 'max' }), { seed: 5120, numRuns: 300 });
    for (const stream of [[[0x0c]], ...streams].map((pieces) => pieces.flat())) {
      const [ours, theirs] = drivers.map((driver) => {
        driver.poke(0x80, [stream.length, ...stream]);
        driver.waitUntil(() => driver.machine.peek(0x80) === 0, 'the output');
        return Buffer.from(driver.machine.screen.cells()).toString('latin1');
      });
      expect(JSON.stringify(ours), Buffer.from(stream).toString('hex')).toBe(JSON.stringify(theirs));
    }
  });

  it('a warm start switches the 1 s timer on again', () => {
    const running = both(`${extension('TIM1OF')}\n\trst 0`).map((driver) => {
      driver.command('TEST');
      const before = driver.word(TIM1CN);
      driver.run(3);
      return driver.word(TIM1CN) !== before;
    });
    expect(running).toEqual([true, true]);
  });
});
