/**
 * HARDY, a hardware test of 1987. Every menu key leads to test 1 until that has run and cleared the memory for the RAM
 * test, so each case starts from the machine as it is then.
 */
import { beforeAll, describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../emulator/config';
import { buildProm } from '../../emulator/cpa/prom/prom';
import { Machine } from '../../emulator/machine';
import { decodeScreen } from '../../emulator/screen';
import { GuestDriver } from '../support/guest-driver';
import { lacks } from '../support/software';
import { CPA_DISK, softwareDisk } from './originals';

describe.skipIf(lacks(CPA_DISK))('HARDY', () => {
  let printed: Record<string, string>;
  let driver: GuestDriver;
  let atMenu: ReturnType<Machine['save']>;
  let firstTest: string;

  /** Each key gets so many seconds. Gives the screen. */
  function press(keys: string, seconds = 1): string {
    for (const key of keys) {
      driver.machine.keyQueue.type(key);
      driver.run(seconds);
    }
    return driver.text();
  }

  function choose(keys: string): string {
    printed = { ifss: '', v24: '' };
    driver.machine.restore(atMenu);
    return press(keys);
  }

  beforeAll(() => {
    printed = { ifss: '', v24: '' };
    const machine = new Machine({ ...DEFAULT_CONFIG, drives: ['K5601', 'K5601', 'K5601', 'none'] }, buildProm(), {
      printed: (port, byte) => (printed[port] += String.fromCharCode(byte)),
    });
    machine.drives[0].insert(softwareDisk(CPA_DISK));
    driver = new GuestDriver(machine);
    driver.waitForPrompt();
    driver.type('HARDY\r');
    driver.run(5);
    press('  ');
    firstTest = press('1', 10);
    expect(press(' ')).toContain('7 - Floppy');
    atMenu = machine.save();
  });

  it('1: the computer', () => {
    expect(firstTest).toMatch(/EPROM +umschaltbar.*EPROM +ok.*CTC +ok.*PIO +ok.*MEMDI1 aktiv: +RDY +bei: +00-FF/s);
    expect(firstTest).not.toContain('!');
  });

  it('2: the RAM', () => {
    choose('21N');
    expect(press(' ', 90)).toMatch(/Bit 7 6 5 4 3 2 1 0\n+# : {2}00-F7\n- : {2}F8-FF$/);
  });

  it('3: the keyboard', () => {
    const text = choose('3 abc');
    expect(text).toMatch(/>S< +80H.*61H.*62H +b.*63H +c/s);
    expect(text).not.toContain('nicht inaktiv');
  });

  it('4: the screen', () => {
    expect(choose('4')).toContain('MON 2  (24x80)');
    expect(press('aaa')).toContain('H'.repeat(80));
    expect(press('aaa')).toContain('@ABCDEFGHIJKLMNOPQRSTUVWXYZ');
    const cells = decodeScreen(driver.machine.screen.cells(), 80).flat();
    const looks = cells.filter(({ character }) => character === 'A').map(({ bright, inverse }) => [bright, inverse]);
    expect(new Set(looks.map(String)).size).toBe(4);
  });

  it.each([
    ['ifss', '1'],
    ['v24', '3'],
  ])('5: the printer on %s', (port, key) => {
    choose('5');
    expect(press(key, 18)).toMatch(/Drucker ist bereit.*Dauertests/s);
    expect(printed[port]).toMatch(/Seriendrucker - Testprogramm.*ABCDEFGHIJKLMNOPQRSTUVWXYZ.*\+\+\+/s);
  });

  it('6: V.24 with the loop plug, and not without', () => {
    const basics = choose('6');
    expect(basics).toMatch(/CTC der ASS arbeitet.*SIO 1 ist initialisiert.*SIO 2 ist initialisiert/s);
    expect(press('Y1 ')).toContain('Fehler: kein Zeichen empfangen');

    choose('6');
    driver.machine.v24.connect({ plug: 'loop', connected: false, busy: false });
    const text = press('Y1 ');
    expect(text).toMatch(/Empfaenger +freigegeben.*Empfangenes Zeichen: 00H.*Empfangenes Zeichen: FFH.*<{10}/s);
    expect(text).not.toContain('Fehler');
  });

  it('7: the floppy drive', () => {
    choose('7T40');
    expect(press(' ', 12)).toMatch(/ist +angelaufen.*Laufwerk bereit.*Spur +0 +erreicht.*Schrittfehler: 00/s);
    press(' ', 3);
    expect(press('1', 12)).toMatch(/\(\+\/-3\)\n+( +(\.|[+-][1-3]))+$/);
    const text = press('   ', 8);
    expect(text).toMatch(/Schrittzeit:.*\n\.+#{50}.*Erkennung:.*\.#{30}.*Einstellung wiederholen/s);
    expect(text).not.toContain('Fehler');
  });
});
