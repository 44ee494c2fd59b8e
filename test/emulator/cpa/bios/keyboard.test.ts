import { describe, expect, it } from 'vitest';
import { KEYBOARD_TYPES } from '../../../../emulator/config';
import { type KeyName, keyCode } from '../../../../emulator/keyboard/keys';
import { bootCpa, powerOnCpa } from '../../../support/cpa';
import { extension, LAMPS, start, startReader, startWriter } from './guest';

const ctrl = (letter: string) => String.fromCharCode(letter.charCodeAt(0) & 0x1f);

const CURSOR_BLOCK = {
  TAB: ctrl('I'),
  DEL: '\x7f',
  DELLINE: '\x1b',
  WORDLEFT: ctrl('A'),
  UP: ctrl('E'),
  WORDRIGHT: ctrl('F'),
  LEFT: ctrl('H'),
  HOME: ctrl('R'),
  RIGHT: ctrl('D'),
  NEWLINE: ctrl('C'),
  DOWN: ctrl('X'),
  CE: ctrl('X'),
  ET1: '\r',
};
const START_KEYS = Object.fromEntries([...'BGYTVLQPWZ'].map((letter, number) => [`S${number || ''}`, ctrl(letter)]));
const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 0x20 + index));

describe.each(KEYBOARD_TYPES)('the %s keyboard', (keyboard) => {
  const has = (key: KeyName) => keyCode(keyboard, key) !== null;
  /** The bundled system, which takes a K7604 for a K7606 until the first ET1. */
  const boot = () => {
    const driver = bootCpa({ config: { keyboard } });
    driver.command('');
    return driver;
  };
  const meanings = (keys: string[]) => {
    const driver = boot();
    const { take } = startReader(driver);
    return Object.fromEntries(
      keys.map((key) => {
        driver.key(key as KeyName);
        return [key, take()];
      }),
    );
  };

  it('is detected, and types every character', () => {
    const driver = boot();
    expect(driver.screen()[0].split('keyboard ')[1]).toBe(keyboard < 'K7634' ? 'K7604/06' : keyboard);
    const { take } = startReader(driver);
    driver.type(PRINTABLE);
    expect(take()).toBe(PRINTABLE);
  });

  it('has the cursor block of WordStar', () => {
    expect(meanings(Object.keys(CURSOR_BLOCK))).toEqual(CURSOR_BLOCK);
  });

  it('has control characters on the start keys', () => {
    expect(meanings(Object.keys(START_KEYS))).toEqual(START_KEYS);
  });

  it('resolves 00 and 000', () => {
    const keys = (['00', '000'] as const).filter(has);
    expect(meanings(keys)).toEqual(Object.fromEntries(keys.map((key) => [key, key])));
  });

  it('takes ET2 as CTRL for the next key, and twice as nothing', () => {
    const driver = boot();
    const { take } = startReader(driver);
    for (const [presses, text] of [
      [1, 'kk'],
      [1, 'K'],
      [1, '1'],
      [2, 'k'],
    ] as const) {
      for (let count = 0; count < presses; count++) driver.key('ET2');
      driver.type(text);
    }
    expect(take()).toBe('\x0bk\x0b\x11k');
  });

  it('toggles the selector lamps and their bits at 40H', () => {
    const driver = boot();
    const selectors = [0, 1, 2, 3].filter((selector) => has(`SEL${selector}` as KeyName));
    let bits = 0;
    for (const selector of [...selectors, ...selectors]) {
      driver.key(`SEL${selector}` as KeyName);
      driver.run(0.05);
      bits ^= 1 << selector;
      expect(driver.machine.peek(LAMPS)).toBe(bits);
      const lit = [0, 1, 2, 3].map((lamp) => keyboard !== 'K7634' && (bits & (1 << lamp)) !== 0);
      expect(driver.machine.keyboard.lamps().selectors).toEqual(lit);
    }
  });

  it('lights the lamps that a program sets at 40H', () => {
    const driver = boot();
    start(driver, '\tld a,0c0h\n\tld (40h),a\n\tjr $');
    expect(driver.machine.keyboard.lamps()).toMatchObject({ error: true, hardcopy: true });
  });

  it.each([
    ['on', ''],
    ['off', extension('TIM5OF')],
  ])('blinks the error lamp once for BELL, with the 5 ms timer %s', (_, prologue) => {
    const driver = boot();
    const write = startWriter(driver, prologue);
    const states = [false];
    driver.afterSlice = () => {
      const { error } = driver.machine.keyboard.lamps();
      if (error !== states.at(-1)) states.push(error);
    };
    write('\x07');
    driver.run(0.5);
    expect(states).toEqual([false, true, false]);
  });

  it('repeats a held key only if the keyboard does not', () => {
    const driver = boot();
    const { take } = startReader(driver);
    driver.machine.keyQueue.type('a', 0.9);
    driver.run(2);
    expect(take()).toBe('a');
    driver.machine.keyQueue.type('b', 2.05);
    driver.machine.keyQueue.press('UP', 0.4);
    driver.run(4);
    expect(take()).toBe(`${'b'.repeat(keyboard < 'K7634' ? 12 : 1)}\x05`);
  });

  it('loses no key that is typed fast while the screen scrolls', () => {
    const driver = boot();
    const { KEYS } = start(
      driver,
      `	ld hl,keys
loop:	ld c,10
	call conout
	call const
	or a
	jr z,loop
	call conin
	ld (hl),a
	inc hl
	jr loop
keys	equ 1000h`,
    );
    driver.machine.keyQueue.type('The quick brown fox');
    driver.run(1);
    expect(String.fromCharCode(...driver.bytes(KEYS, 19))).toBe('The quick brown fox');
  });
});

describe('the keyboard buffer', () => {
  it.each([
    [48, {}],
    [5, { keyboardBuffer: 5 }],
    [90, { keyboardBuffer: 90 }],
  ])('keeps the first %i characters typed ahead', (length, options) => {
    const driver = bootCpa({ options });
    const { take, pause, resume } = startReader(driver);
    pause();
    driver.machine.keyQueue.type(PRINTABLE);
    driver.run(2);
    resume();
    expect(take()).toBe(PRINTABLE.slice(0, length));
  });

  it('is filled by CONST when the 5 ms timer is off, and CONST says whether it holds anything', () => {
    const driver = bootCpa();
    const source = `${extension('TIM5OF')}\nloop:\tcall const\n\tld (status),a\n\tjr loop\nstatus:\tdb 1`;
    const { STATUS } = start(driver, source);
    driver.key('SEL1');
    expect([driver.machine.peek(STATUS), driver.machine.peek(LAMPS)]).toEqual([0, 2]);
    driver.machine.keyQueue.type('a');
    driver.key('SEL0');
    expect([driver.machine.peek(STATUS), driver.machine.peek(LAMPS)]).toEqual([0xff, 3]);
  });
});

describe('the status port of a parallel keyboard', () => {
  /** Boots with some bits of port 01H inverted, as on keyboards that the emulator does not have. */
  function bootWith(keyboard: 'K7606' | 'K7634', inverted: () => number) {
    const driver = powerOnCpa({ config: { keyboard } });
    const { inputs } = Reflect.get(driver.machine, 'backplane');
    const status = inputs[1];
    inputs[1] = (port: number) => status(port) ^ inverted();
    driver.waitForPrompt();
    return driver;
  }

  it('may show a waiting code by either level', () => {
    const driver = bootWith('K7606', () => 0x08);
    driver.type('Ab');
    expect(driver.text()).toMatch(/A>Ab$/);
  });

  it('may show the CTRL key of a K7634', () => {
    let held = 0;
    const driver = bootWith('K7634', () => held);
    const { take } = startReader(driver);
    driver.type('k');
    held = 0x04;
    driver.type('k');
    expect(take()).toBe('k\x0b');
  });
});

describe('a keyboard without a type code', () => {
  it.each([
    ['K7604', 'K7604'],
    ['K7606', 'K7606'],
  ] as const)('has its Stop key at once if the system was generated for the %s', (keyboard, silentKeyboard) => {
    const driver = bootCpa({ config: { keyboard }, options: { silentKeyboard } });
    driver.key('CI');
    expect(driver.machine.keyboard.lamps().error).toBe(true);
  });

  it('turns out to be a K7606 in a system for the K7604', () => {
    const driver = bootCpa({ config: { keyboard: 'K7606' }, options: { silentKeyboard: 'K7604' } });
    driver.command('');
    driver.type('Ab');
    expect(driver.text()).toMatch(/A>Ab$/);
  });
});
