import { describe, expect, it } from 'vitest';
import { KEYBOARD_TYPES } from '../../../emulator/config';
import { codesFor, untypable } from '../../../emulator/keyboard/characters';
import { powerOn, READ_CONIN, z80 } from '../../support/boot';
import { bootCpa, startProgram } from '../../support/cpa';

const TEXT = Array.from({ length: 4096 }, (_, index) => String.fromCharCode(0x20 + ((index * 37) % 95))).join('');

/** Takes keys to 4000H. After every 256 it writes a file, and then dawdles for a second. */
const SLOW_EDITOR = `
    ld hl,4000h
next: push hl
    ld c,1
    call 5
    pop hl
    ld (hl),a
    inc hl
    ld a,l
    or a
    jr nz,next
    push hl
    ld c,19
    call file
    ld c,22
    call file
    ld c,21
    call file
    ld c,16
    call file
    ld hl,0
dawdle: dec hl
    ld a,h
    or l
    jr nz,dawdle
    pop hl
    jr next
file: ld de,5ch
    jp 5`;

describe('a paste', () => {
  it.each(KEYBOARD_TYPES)(
    'of 4K arrives whole through the %s while the guest uses the disk and dawdles',
    (keyboard) => {
      const driver = bootCpa({
        config: { keyboard },
        options: keyboard === 'K7604' ? { silentKeyboard: keyboard } : {},
      });
      startProgram(driver, SLOW_EDITOR, 'X.TMP');
      driver.timeoutSeconds = 300;
      driver.type(TEXT);
      expect(String.fromCharCode(...driver.bytes(0x4000, TEXT.length))).toBe(TEXT);
    },
  );

  it('gives a guest that never asks no more than its buffer holds', () => {
    const driver = bootCpa();
    startProgram(driver, 'jr $');
    driver.machine.keyQueue.paste(TEXT.slice(0, 100));
    driver.run(60);
    expect(driver.machine.keyQueue.pending).toBe(68);
  });

  it('reaches a guest that polls only in its timer interrupt', () => {
    const prom = z80(
      0,
      `
    ld sp,2000h
    ld hl,4000h
    im 1
    ld a,0a7h
    out (0eh),a
    ld a,96
    out (0eh),a
    ei
    jr $
    ds 38h-$
    in a,(1)
    and 8
    jr nz,none
    in a,(6)
    ld (hl),a
    inc hl
none: ei
    reti`,
    );
    const driver = powerOn([], { keyboard: 'K7636' }, prom);
    driver.timeoutSeconds = 10;
    driver.type(TEXT.slice(0, 100));
    expect(driver.machine.cpus[0].hl).toBe(0x4000 + 100);
  });
});

it('repeats a held space on the K7637, but no letter', () => {
  const driver = bootCpa();
  driver.machine.keyQueue.type('a b', 0.75);
  driver.run(3);
  expect(driver.text()).toMatch(/A>a {4}b$/);
});

describe('control characters', () => {
  const ALL = [...Array(32).keys(), 0x7f];
  const typed = (codes) => String.fromCharCode(...codes);

  it.each(KEYBOARD_TYPES)('reach a program under CP/A as they are, from the %s', (keyboard) => {
    const driver = bootCpa({ config: { keyboard }, options: keyboard === 'K7604' ? { silentKeyboard: keyboard } : {} });
    startProgram(driver, READ_CONIN);
    driver.machine.keyQueue.type(typed(ALL));
    driver.run(3);
    expect(driver.bytes(0x4000, ALL.length)).toEqual(ALL);
  });

  // SCPX passes such codes on, and has meanings of its own for the named keys.
  it('leave the K7637 as their own codes, but for 00H, ET1 and DEL', () => {
    const plain = ALL.filter((code) => ![0x00, 0x0d, 0x7f].includes(code));
    expect(plain.flatMap((code) => codesFor('K7637', typed([code])))).toEqual(plain);
  });
});

it('finds keys for control characters and umlauts', () => {
  expect([codesFor('K7637', '\x03'), codesFor('K7636', '\x03'), codesFor('K7634', '\r')]).toEqual([
    [0x03],
    [0xfe, 0x43],
    [0x9d],
  ]);
  expect([codesFor('K7637', 'ä'), codesFor('K7634', 'a'), codesFor('K7637', '€')]).toEqual([[0x7b], [0x41], []]);
  expect(untypable('Grüße €€ é')).toEqual(['€', 'é']);
});
