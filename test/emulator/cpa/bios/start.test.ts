import { describe, expect, it } from 'vitest';
import { KEYBOARD_TYPES } from '../../../../emulator/config';
import { STANDARD_CHOICES } from '../../../../emulator/cpa/options';
import { SYSTEM_FILE, textFile } from '../../../../emulator/cpa/sysgen';
import { assembleProgram, bootCpa, cpaSystem, powerOnCpa, runProgram } from '../../../support/cpa';
import { CPMEXT, extension, LAMPS, LIBRARY, start } from './guest';

const ACCOUNT = {
  name: 'ACCOUNT.COM',
  bytes: assembleProgram("\tld de,text\n\tld c,9\n\tjp 5\ntext:\tdb 'Your name:$'").bytes,
};

describe('the cold start', () => {
  it('runs no command on the bundled disk', () => {
    expect(bootCpa().text()).toBe('CP/A 64K, screen 80x24, keyboard K7637\n\nA>');
  });

  it('answers ACCOUNT? if that is the start-up command and there is no such file', () => {
    expect(bootCpa({ options: { startup: 'account' } }).text()).toMatch(/\nACCOUNT\?\n+A>$/);
  });

  it('runs the start-up command from the disk that it came from, and only once', () => {
    const driver = bootCpa({ options: { startup: 'account' }, files: [ACCOUNT], drives: { A: null, C: 'system' } });
    driver.command('\x03');
    expect(driver.text().match(/Your name:/g)).toHaveLength(1);
    expect(driver.text()).toMatch(/C>$/);
  });

  it('passes the arguments of the start-up command on', () => {
    const driver = bootCpa({ options: { startup: "type it's.txt" }, files: [textFile("IT'S.TXT", 'Good morning\n')] });
    expect(driver.text()).toContain('Good morning');
  });

  it.each(KEYBOARD_TYPES)('skips the start-up command after Stop and ^C on the %s', (keyboard) => {
    const options = { startup: 'account', silentKeyboard: keyboard === 'K7604' ? keyboard : 'K7606' } as const;
    const driver = powerOnCpa({ config: { keyboard }, options, files: [ACCOUNT] });
    driver.waitFor('keyboard');
    driver.run(0.7);
    driver.key('CI');
    driver.machine.keyQueue.type('\x03');
    driver.waitForPrompt();
    expect(driver.text()).not.toContain('Your name');
  });

  it.each([32, 33, 48, 61, 62, 63])('uses all of %iK of RAM, up to the screen', (ramK) => {
    const driver = bootCpa({ config: { ramK, memoryCard: 'none' } });
    expect(driver.screen()[0]).toContain(`CP/A ${ramK}K`);
    const missing = Math.max(0, 0xf800 - ramK * 1024);
    expect(driver.word(6)).toBe(cpaSystem().symbols.BDOS.origin - missing + 6);
    driver.command('SAVE 20 NEW.DAT');
    driver.command('DIR NEW.*');
    expect(driver.text()).toContain('NEW      DAT');
  });

  it.each([32, 52, 61])('says so if the system is for more than the %iK that there are', (ramK) => {
    const driver = powerOnCpa({ config: { ramK }, options: { ramK: 64 } });
    driver.run(20);
    expect(driver.text()).toMatch(/RAM|memory/);
    expect(driver.text()).not.toContain('A>');
  });

  it('says so if @OS.COM was saved too short', () => {
    const driver = powerOnCpa({ files: [{ name: SYSTEM_FILE, bytes: cpaSystem().osCom.slice(0, -256) }] });
    driver.run(20);
    expect(driver.text()).toContain('@OS.COM needs more RAM, or is cut short');
  });

  it('takes a start-up command that was patched in at 17B5H and saved with SAVE', () => {
    const driver = bootCpa({ files: [ACCOUNT] });
    const { osCom } = driver.system;
    driver.poke(0x100, osCom);
    driver.poke(0x17b5, Buffer.from('ACCOUNT'));
    driver.command(`SAVE ${Math.ceil(osCom.length / 256)} @OS.COM`);
    driver.machine.powerOn();
    driver.waitForPrompt();
    expect(driver.text()).toContain('Your name:');
  });

  it.each([32, 64])('takes a system that SAVE has padded past the end of %iK', (ramK) => {
    const { osCom, symbols } = cpaSystem({ ramK });
    const padded = new Uint8Array(Math.min(ramK * 1024, 0xf800) - symbols.BDOS.origin + 0x100).fill(0x41);
    padded.set(osCom);
    const driver = bootCpa({ config: { ramK }, files: [{ name: SYSTEM_FILE, bytes: padded }] });
    expect(driver.text()).toBe(`CP/A ${ramK}K, screen 80x24, keyboard K7637\n\nA>`);
  });

  it('starts another system that is run as a program', () => {
    const { osCom, symbols } = cpaSystem({ ...STANDARD_CHOICES, ramK: 48 });
    const driver = bootCpa({ files: [{ name: 'NEW.COM', bytes: osCom }] });
    driver.command('NEW');
    expect([driver.screen()[0].slice(0, 8), driver.word(6)]).toEqual(['CP/A 48K', symbols.BDOS.origin + 6]);
    driver.command('@OS');
    expect(driver.screen()[0]).toContain('CP/A 64K');
  });

  it('is made again, through the PROM, by the first entry of the BIOS', () => {
    const driver = bootCpa();
    driver.key('SEL2');
    runProgram(driver, `${extension('MPINIT')}\n\tld hl,(1)\n\tld l,0\n\tjp (hl)\n${LIBRARY}`);
    expect(driver.text()).toBe('CP/A 64K, screen 80x24, keyboard K7637\n\nA>');
    expect([driver.machine.peek(LAMPS), driver.machine.keyboard.lamps().selectors[2]]).toEqual([0, false]);
  });
});

describe('the warm start', () => {
  it('loads nothing, even after a program has used all memory up to the BDOS', () => {
    const driver = bootCpa();
    const { CCP, BDOS } = driver.symbols;
    const { GO } = start(driver, `wait:\tld a,(go)\n\tor a\n\tjr z,wait\n\trst 0\ngo:\tdb 0`);
    expect([driver.word(6), CCP.origin]).toEqual([BDOS.origin + 6, BDOS.origin + (driver.banked ? 0x400 : 0xe00)]);
    driver.poke(0x200, new Uint8Array(BDOS.origin - 0x200).fill(0x76));
    const { format, medium } = driver.system;
    const withoutSystem = {
      ...medium,
      tracks: medium.tracks.map((track, at) => (at < format.systemTracks ? null : track)),
    };
    driver.machine.drives[0].insert(withoutSystem, false);
    driver.poke(GO, [1]);
    driver.command('ERA @OS.COM');
    driver.command('\x03');
    driver.command('DIR @OS.COM');
    expect(driver.text()).toMatch(/NO FILE\nA>$/i);
  });

  it('restores page 0, the interrupt mode and the cursor', () => {
    const driver = bootCpa();
    const before = [...driver.bytes(0, 8), driver.word(CPMEXT)];
    runProgram(
      driver,
      `	ld c,83h
	call conout
	ld c,1bh
	call conout
	di
	im 1
	xor a
	ld i,a
	ld de,(1)
	ld hl,0
	ld (0),hl
	ld (5),hl
	ld (${CPMEXT}),hl
	ex de,hl
	jp (hl)
${LIBRARY}`,
    );
    expect([...driver.bytes(0, 8), driver.word(CPMEXT)]).toEqual(before);
    expect(driver.machine.cpus[0].registers()).toMatchObject({ im: 2, i: 0xf7 });
    expect(driver.machine.screen.cells().filter((cell) => cell >= 0x80)).toHaveLength(1);
  });
});

describe('the cells of CP/A in page 0', () => {
  it.each([{}, STANDARD_CHOICES])('point at 4EH to eight jumps: %j', (options) => {
    const driver = bootCpa({ options });
    const vector = driver.word(CPMEXT);
    const { labels } = driver.symbols.BIOS;
    const names = ['MONCAL', 'TIM5ON', 'TIM5OF', 'TIM1ON', 'TIM1OF', 'MPINIT', 'MPSET', 'MPOFF'];
    // A jump into a bank leads to a stub, which ends in the address.
    const behindStub = (to) =>
      driver.machine.peek(to) === 0xcd && driver.word(to + 1) === labels.FARCALL ? driver.word(to + 4) : to;
    expect(
      names.map((_, at) => [driver.machine.peek(vector + 3 * at), behindStub(driver.word(vector + 3 * at + 1))]),
    ).toEqual(names.map((name) => [0xc3, labels[name] ?? labels.RETURN]));
  });

  it('leave 47H to 4DH and the reserved bits of 40H at 0', () => {
    const driver = bootCpa();
    for (const key of ['SEL0', 'SEL1', 'SEL2', 'SEL3', 'INSMODE', 'CI'] as const) driver.key(key);
    expect([driver.machine.peek(LAMPS), ...driver.bytes(0x47, 7)]).toEqual([0b11001111, 0, 0, 0, 0, 0, 0, 0]);
  });
});
