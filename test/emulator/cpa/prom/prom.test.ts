import { describe, expect, it } from 'vitest';
import { buildProm } from '../../../../emulator/cpa/prom/prom';
import { crc16 } from '../../../../emulator/disk/crc';
import { FORMATS } from '../../../../emulator/disk/formats';
import { buildMedium } from '../../../../emulator/disk/geometry';
import { blankMedium } from '../../../../emulator/disk/medium';
import { dataDisk, LIKE_OLD_PROM, memory, pattern, powerOn, showing, z80 } from '../../../support/boot';
import { bootCpa, startProgram } from '../../../support/cpa';

const NO_DISK = 'No system disk. Insert one in any drive.';

const record = (source, old = 'halt') => z80(0x400, `db 'SYL'\n org 42eh\n ${old}\n org 437h\n ${source}`);

/** Two cylinders whose logical tracks start with the given bytes. */
function diskWith(geometry, ...tracks) {
  return buildMedium({ ...geometry, cylinders: 2 }, (track, number, length) => {
    const data = pattern(length, 32 * track + number);
    data.set(tracks[track]?.subarray((number - 1) * length, number * length) ?? []);
    return data;
  });
}

const MINI = FORMATS['5-123k'];
const runTo = (driver, pc) => driver.waitUntil(() => driver.machine.cpus[0].pc === pc, `address ${pc}`);

describe('the boot PROM', () => {
  it('is 1K and ends in its CRC', () => {
    const prom = buildProm();
    expect([prom.length, crc16(prom)]).toEqual([1024, 0]);
  });

  it.each([
    ['5.25" 26 x 128', MINI, 0x85, 128, 4],
    ['5.25" 16 x 256', FORMATS['5-160k'], 0x85, 0, 2],
    ['8" FM', FORMATS['8-243k'], 0x87, 128, 4],
  ])('enters a record on %s in the state that loaders expect', (_, geometry, hunt, bytes, last) => {
    const boot = pattern(512);
    boot.set(record('jr $'));
    const driver = powerOn([null, diskWith(geometry, boot)]);
    runTo(driver, 0x437);
    const { sp, i, im, iff1 } = driver.machine.cpus[0].registers();
    expect([sp, i, im, !!iff1, driver.word(0x7de), driver.machine.peek(0)]).toEqual([0x7de, 0, 2, true, 0x177, 0xc3]);
    expect(memory(driver, 0x400, 512)).toEqual(boot);
    expect([...memory(driver, 0x3f3, 4), ...memory(driver, 0x3fc, 2)]).toEqual([0, 0, 1, 0, 0xdd, hunt]);
    expect([driver.word(0x3f0), driver.machine.peek(0x3f8), ...memory(driver, 0x7f1, 2)]).toEqual([
      0x400,
      3,
      bytes,
      last,
    ]);
    const field = [0xfb, ...boot.subarray(0, bytes || 256), ...memory(driver, 0x700, 2)];
    expect(crc16(Uint8Array.from(field), hunt === 0x85 ? 0xcdb4 : 0xffff)).toBe(0);
  });

  it.each(['5-123k', '8-243k'])('tries the right encoding first on %s', (id) => {
    const driver = powerOn([diskWith(FORMATS[id], record('jr $'))]);
    runTo(driver, 0x437);
    // Five turns to spin up and two to read. The wrong encoding would add four.
    expect(driver.machine.clock).toBeLessThan(7 * driver.machine.drives[0].revolution);
  });

  it('takes the first drive from A whose disk boots', () => {
    const [c, d] = ['from C', 'from D'].map((text) => diskWith(MINI, record(showing(text))));
    const driver = powerOn([dataDisk('5-190k'), blankMedium('8', 77, 1), c, d]);
    driver.waitFor('from');
    expect(driver.text()).toBe('from C');
  });

  it('goes on to the next drive when a loader gives up', () => {
    const spoiler = record('ld hl,0\n ld (1),hl\n ld (0bah),hl\n ld (175h),hl\n ld sp,hl\n jp 140h');
    const disks = [diskWith(MINI, spoiler), null, diskWith(MINI, record(showing('from C')))];
    powerOn(disks, { drives: ['auto', 'none', 'auto', 'auto'] }).waitFor('from C');
  });

  it.each(['80x24', '64x16'])('says on %s that there is no system disk, and boots one that comes', (screen) => {
    const driver = powerOn([], { screen });
    driver.waitFor(NO_DISK);
    expect(driver.screen()[0]).toBe(NO_DISK);
    driver.run(7);
    driver.machine.drives[3].insert(diskWith(MINI, record('jr $')));
    runTo(driver, 0x437);
  });

  it('recovers when the disk is taken out while it is being read', () => {
    const disk = diskWith(MINI, record('jr $'));
    const driver = powerOn([disk]);
    driver.waitUntil(() => driver.machine.peek(0x7f2) === 4, 'the read to start');
    driver.machine.drives[0].eject();
    driver.waitFor(NO_DISK);
    driver.machine.drives[0].insert(disk);
    runTo(driver, 0x437);
  });

  it('reloads from cylinder 1 and enters at a patched address, as the CP/A loader asks', () => {
    const first = record(LIKE_OLD_PROM);
    const second = pattern(768);
    second.set(record('halt', 'jr $'));
    const driver = powerOn([diskWith(MINI, first, second)]);
    runTo(driver, 0x42e);
    expect(memory(driver, 0x400, 768)).toEqual(second);
  });

  it('reads 1024-byte sectors of side 1 once its INIs are patched, as the SCPX loader asks', () => {
    const loader = record(`
      ld a,0b2h
      ld (23dh),a
      ld (23fh),a
      ld (241h),a
      ld hl,8000h
      ld (3f0h),hl
      ld hl,0201h
      ld (3f4h),hl
      ld hl,0400h
      ld (7f1h),hl
      ld a,81h
      ld (3fdh),a
      call 194h
      ld b,(hl)
      ld a,87h
      out (11h),a
wait: ld a,(hl)
      or a
      jr z,wait
      jp 500h
      org 500h
      jr $`);
    const data = pattern(5120);
    const geometry = { ...FORMATS['5-780k'], leadingTracks: [MINI] };
    const driver = powerOn([diskWith(geometry, loader, data)]);
    runTo(driver, 0x500);
    const { af, bc, hl } = driver.machine.cpus[0].registers();
    expect([af >> 8, bc >> 8, hl]).toEqual([3, 0, 0x3f8]);
    expect(memory(driver, 0x8000, 3072)).toEqual(data.subarray(1024, 4096));
  });

  it('boots when a running system jumps to it, even from inside an interrupt', () => {
    const driver = bootCpa();
    startProgram(driver, 'ld hl,go\n ld (45h),hl\n jr $\n ds 400h\ngo: ld a,0f7h\n out (0ah),a\n rst 0');
    driver.waitUntil(() => driver.text() === '', 'the PROM to clear the screen');
    driver.command('DIR @OS.COM');
    expect(driver.text()).toContain('A: @OS      COM');
    const ticks = driver.word(0x41);
    driver.run(1);
    expect((driver.word(0x41) - ticks) & 0xffff).toBe(200);
  });
});
