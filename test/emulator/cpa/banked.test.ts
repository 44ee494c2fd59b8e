import { describe, expect, it } from 'vitest';
import { CLOCK_HZ } from '../../../emulator/config';
import { linkBanked } from '../../../emulator/cpa/link-banked';
import { BOOT_FORMATS, DEFAULT_OPTIONS } from '../../../emulator/cpa/options';
import { SOURCES } from '../../../emulator/cpa/sources';
import { BANKED_FILE, SYSTEM_FILE, textFile } from '../../../emulator/cpa/sysgen';
import { sameBytes } from '../../../emulator/disk/bytes';
import { deleteFiles } from '../../../emulator/disk/file-system';
import { blankMedium } from '../../../emulator/disk/medium';
import { dataDisk, editTrack, pattern, showing, z80 } from '../../support/boot';
import { assembleProgram, bootCpa, cpaSystem, powerOnCpa, runProgram } from '../../support/cpa';
import { diskIn, outputOf } from '../../support/guest-files';
import { runTo } from '../../support/states';
import { LIBRARY, TIM1RT } from './bios/guest';

const BANKED_BDOS = 0xdc06;
const system = cpaSystem();
const PLAIN_BDOS = system.symbols.BDOS.origin + 6;

const changed = (bytes, at) =>
  bytes.map((byte, index) => (index === (at + bytes.length) % bytes.length ? byte ^ 1 : byte));
const bdosWith = (setup) => bootCpa(setup).word(6);

describe('the system that starts', () => {
  it('is the banked one with the card, and else the plain one', () => {
    expect([bdosWith({}), bdosWith({ config: { memoryCard: 'none' } })]).toEqual([BANKED_BDOS, PLAIN_BDOS]);
    expect(cpaSystem({ ramK: 61 }).banked).toBeNull();
  });

  it.each(BOOT_FORMATS)('is the banked one from %s, with the options of the plain one', (format) => {
    const driver = bootCpa({ options: { format, startup: 'DIR @OS.*' } });
    expect([driver.word(6), driver.text()]).toEqual([BANKED_BDOS, expect.stringContaining('@OS      BNK')]);
  });

  const { file } = system.banked;
  it.each([
    ['a bit of its start is wrong', changed(file, 0)],
    ['a bit in its middle is wrong', changed(file, 9000)],
    ['it has another version', changed(file, -9)],
    ['it is cut short', file.subarray(0, -128)],
    ['it is too long to load', pattern(60 * 1024)],
    ['it is empty', new Uint8Array()],
  ])('is the plain one if of @OS.BNK %s', (_, bytes) => {
    expect(bdosWith({ files: [{ name: BANKED_FILE, bytes }] })).toBe(PLAIN_BDOS);
  });

  it('is the plain one if @OS.BNK is missing or cannot be read', () => {
    const missing = deleteFiles(system.medium, system.format, [{ user: 0, name: BANKED_FILE }]);
    const unreadable = editTrack(system.medium, 4, 0, (sector) => (sector.number === 3 ? null : sector));
    expect([missing, unreadable].map((A) => bdosWith({ drives: { A } }))).toEqual([PLAIN_BDOS, PLAIN_BDOS]);
  });

  it('is @OS.COM once that is patched, or another program', () => {
    expect(bdosWith({ files: [{ name: SYSTEM_FILE, bytes: changed(system.osCom, 0x17f0 - 0x100) }] })).toBe(PLAIN_BDOS);
    const driver = powerOnCpa({ files: [{ name: SYSTEM_FILE, bytes: z80(0x100, showing('MINE')) }] });
    driver.waitFor('MINE');
  });

  it('is the banked one on a disk made with FORMAT, SYSGEN and PIP', () => {
    const driver = bootCpa({ drives: { B: blankMedium('5.25', 40, 1) } });
    driver.timeoutSeconds = 600;
    outputOf(driver, 'FORMAT B: 190K', 'Y');
    driver.command('PIP B:=A:@OS.*');
    outputOf(driver, 'SYSGEN B:', 'Y');
    expect(bdosWith({ drives: { A: driver.machine.drives[1].medium } })).toBe(BANKED_BDOS);
  });
});

describe('the linker', () => {
  /** Links with more source at the end of the BIOS's variables. */
  function linkWith(text) {
    const source = SOURCES.find(({ name }) => name === 'BIOSLVAR.MAC');
    const before = source.text;
    Object.assign(source, { text: `${before}${text}\n` });
    try {
      return linkBanked(DEFAULT_OPTIONS, system.osCom);
    } finally {
      Object.assign(source, { text: before });
    }
  }

  it('gives a bank one stub for each routine that it calls in others', () => {
    const { room } = linkWith('\tbank bklist\n\tds 100\n\tcall crt\n\tjp z,crt\n\tcall prtmsg');
    expect(system.banked.room.BKLIST - room.BKLIST).toBe(100 + 9 + 6);
  });

  it.each([
    ['\tbank bkspare\n\tds 3500', /BKSPARE of the banked system is .* too long/],
    ['\tbank resident\n\tds 1000', /RESIDENT of the banked system is .* too long/],
    ['\tld hl,keymap', /KEYMAP lies in BKSYSTEM; BKLIST can reach it only by CALL or JP/],
    ['\tld (z2hunt+1),a', /Z2HUNT is copied into every bank/],
  ])('refuses %j', (text, message) => {
    expect(() => linkWith(text)).toThrow(message);
  });
});

describe('the banked system', () => {
  it('bears interrupt handlers that call the BIOS in the middle of disk transfers', () => {
    const bytes = pattern(16 * 1024);
    const driver = bootCpa({ drives: { B: dataDisk('5-200k') } });
    driver.poke(0x1000, bytes);
    const { TICKS } = runProgram(
      driver,
      `	ld hl,(0f7fch)
	ld (chain+1),hl
	ld hl,tick
	ld (0f7fch),hl
	ld hl,listst
	ld (${TIM1RT}),hl
	ld sp,1000h
	ld c,22
	call onfile
	ld de,1000h
write:	push de
	ld c,26
	call 5
	ld c,21
	call onfile
	pop de
	ld hl,128
	add hl,de
	ex de,hl
	ld a,d
	cp 50h
	jr nz,write
	ld c,16
	call onfile
	ld hl,(chain+1)
	ld (0f7fch),hl
	rst 0
onfile:	ld de,5ch
	jp 5
tick:	ld (saved),sp
	ld sp,0f00h
	push af
	push bc
	push de
	push hl
	ld hl,(ticks)
	inc hl
	ld (ticks),hl
	ld c,0
	call conout
	pop hl
	pop de
	pop bc
	pop af
	ld sp,(saved)
chain:	jp 0
saved:	dw 0
ticks:	dw 0
${LIBRARY}`,
      'B:OUT.DAT',
    );
    expect(driver.word(TICKS)).toBeGreaterThan(500);
    expect(driver.text()).not.toContain('error');
    expect(sameBytes(diskIn(driver, 'B').bytes('OUT.DAT'), bytes)).toBe(true);
  });

  it('sends the BDOS and the CCP through a patched jump table', () => {
    const driver = bootCpa();
    const source = `	ld hl,(1)
	ld l,13
	ld e,(hl)
	ld (hl),low hook
	inc hl
	ld d,(hl)
	ld (hl),high hook
	ld (chain+1),de
	ret
hook:	ld a,c
	cp 'O'
	jr nz,chain
	ld c,'0'
chain:	jp 0`;
    runProgram(driver, source);
    expect(outputOf(driver, 'DIR X.Y')).toEqual(['N0 FILE']);
  });

  const repeat = (body) =>
    assembleProgram(
      `\tld hl,400\nloop:\tpush hl\n${body}\n\tpop hl\n\tdec hl\n\tld a,h\n\tor l\n\tjr nz,loop\n\tret\n${LIBRARY}`,
    ).bytes;
  const direct = (text) => [...text].map((char) => `\tld c,${char.charCodeAt(0)}\n\tcall conout\n`).join('');
  const files = [
    textFile('TEXT.TXT', 'The quick brown fox jumps over the lazy dog.\n'.repeat(100)),
    { name: 'FIELDS.COM', bytes: repeat(direct('\x1b\x85\x8aTotal: 12.50\x16')) },
    { name: 'MOVES.COM', bytes: repeat(direct('\x1b\x80\x80\x1b\x85\x8a')) },
    { name: 'CELLS.COM', bytes: repeat(direct('\x1b\x85\x8a*')) },
    { name: 'POLL.COM', bytes: repeat('\tld c,11\n\tcall 5\n\tcall const\n'.repeat(10)) },
    { name: 'DATA.DAT', bytes: pattern(24 * 1024) },
  ];
  const drivers = {};

  it.each(['TYPE TEXT.TXT', 'FIELDS', 'MOVES', 'CELLS', 'POLL', 'DIR', 'PIP B:=DATA.DAT[V]', 'SAVE 60 C:X'])(
    'takes at most a fifth more clocks than the plain one for %s',
    (line) => {
      const [banked, plain] = ['em256', 'none'].map((memoryCard) => {
        drivers[memoryCard] ??= bootCpa({
          config: { memoryCard },
          files,
          drives: { B: dataDisk('5-200k'), C: dataDisk('8-243k') },
        });
        const driver = drivers[memoryCard];
        const { machine, symbols } = driver;
        // Programs are timed from their start, lest their loading hide the console.
        const from = ['FIELDS', 'MOVES', 'CELLS', 'POLL'].includes(line) ? 0x100 : symbols.CCP.labels.EXECUTE;
        const clockAt = (address: number) => {
          const isThere = () =>
            machine.activeCpu === 0 &&
            machine.cpus[0].pc === address &&
            (address === 0x100 || !driver.banked || machine.peek(symbols.BIOS.labels.CURBANK) === 0xe0);
          machine.probe = { beforeInstruction: isThere };
          driver.waitUntil(isThere, 'the address');
          machine.probe = null;
          return machine.clock;
        };
        driver.waitForPrompt();
        machine.keyQueue.paste(`${line}\r`);
        const start = clockAt(from);
        // A probe is slow, so a run without one finds out when the end is near.
        const started = machine.save();
        driver.waitForPrompt();
        const nearEnd = machine.clock - CLOCK_HZ / 4;
        machine.restore(started);
        runTo(machine, nearEnd);
        const end = clockAt(symbols.CCP.labels.PROMPT);
        expect(end - start).toBeGreaterThan(100_000);
        return end - start;
      });
      expect(banked / plain).toBeLessThanOrEqual(1.2);
    },
  );
});
