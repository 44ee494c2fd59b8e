/** A disk that is changed at any moment gets nothing that was meant for the one before. */
import { describe, expect, it } from 'vitest';
import { CLOCK_HZ } from '../../../../emulator/config';
import { deleteFiles, writeFiles } from '../../../../emulator/disk/file-system';
import { FORMATS, type FormatId } from '../../../../emulator/disk/formats';
import type { Medium } from '../../../../emulator/disk/medium';
import { dataDisk, pattern } from '../../../support/boot';
import { bootCpa, type CpaDriver, startProgram } from '../../../support/cpa';
import { attemptCommand, finishCommand } from '../../../support/guest-disk';
import { contents, digest, noise } from '../../disk/support';
import { generate } from './generated-disks';

const CHANGED = /disk changed, press \^C/i;
/** How many moments of a command are tried. */
const MOMENTS = 8;
const OLD = { name: 'OLD.DAT', bytes: pattern(4096) };
const OTHER = { name: 'OTHER.DAT', bytes: noise(20_480) };

function withDisk(disk: Medium) {
  const driver = bootCpa();
  driver.machine.drives[1].insert(disk);
  return { driver, drive: driver.machine.drives[1] };
}

/** As on a real drive: a time without a disk, and no sign of it afterwards. */
function changeByHand(driver: CpaDriver, disk: Medium): void {
  const drive = driver.machine.drives[1];
  drive.eject();
  driver.run(1.2);
  drive.insert(disk);
  drive.finishChange();
}

const changeAtOnce = (driver: CpaDriver, disk: Medium) => driver.machine.drives[1].insert(disk);

/** Opens B:OLD.DAT and overwrites it, but waits in a loop after `records`, without a look at the keyboard. */
function startWriting(driver: CpaDriver, records: number, prologue = '') {
  const { WAITING } = startProgram(
    driver,
    `${prologue}
	ld c,15
	call onfile
	ld b,${records}
	call write
	ld hl,waiting
	inc (hl)
wait:	ld a,(hl)
	or a
	jr nz,wait
	ld b,16-${records}
	call write
	ld c,16
onfile:	ld de,fcb
	jp 5
write:	push bc
	ld c,21
	call onfile
	pop bc
	djnz write
	ret
waiting: db 0
fcb:	db 2,'OLD     DAT'
	ds 24,0`,
  );
  driver.waitUntil(() => driver.machine.peek(WAITING) === 1, 'the first records');
  return () => {
    driver.poke(WAITING, [0]);
    return finishCommand(driver);
  };
}

function expectRecovery(driver: CpaDriver, id: FormatId): void {
  const drive = driver.machine.drives[1];
  const before = contents(drive.medium as Medium, FORMATS[id]);
  driver.type('\x03');
  expect(attemptCommand(driver, 'SAVE 4 B:AFTER')).toBe('A>SAVE 4 B:AFTER\nA>');
  expect(contents(drive.medium as Medium, FORMATS[id])).toEqual({ ...before, AFTER: expect.any(String) });
}

describe('a changed disk', () => {
  describe.each([
    ['at once', changeAtOnce],
    ['by hand', changeByHand],
  ])('%s', (_, change) => {
    it.each([
      ['SAVE 24 B:NEW.DAT', '5-800k', '5-800k'],
      ['SAVE 12 B:NEW.DAT', '8-250k', '8-250k'],
      ['PIP B:NEW.DAT=A:STAT.COM', '5-200k', '5-200k'],
      ['SAVE 24 B:NEW.DAT', '5-800k', '5-780k'],
    ] as const)('is not written in the middle of %s, %s for %s', (line, firstId, secondId) => {
      const [first, second] = [dataDisk(firstId, [OLD]), dataDisk(secondId, [OTHER])];
      const { driver, drive } = withDisk(first);
      const { machine } = driver;
      driver.type(`${line}\r`);
      driver.waitUntil(() => drive.medium !== first, 'the first write');
      const [start, from] = [machine.save(), machine.clock];
      driver.waitForPrompt();
      const clocks = machine.clock - from;
      let refusals = 0;
      for (let moment = 0; moment < MOMENTS; moment++) {
        machine.restore(start);
        machine.run(Math.floor((clocks * (moment + 0.618)) / MOMENTS));
        const left = drive.medium as Medium;
        change(driver, second);
        const said = finishCommand(driver);
        expect(drive.medium === second, `at moment ${moment}`).toBe(true);
        if (CHANGED.test(said)) refusals++;
        else if (!/Disk error/.test(said)) expect(contents(left, FORMATS[firstId])['NEW.DAT'], said).toMatch(/^[1-9]/);
      }
      expect(refusals).toBeGreaterThan(0);
      expectRecovery(driver, secondId);
    });

    it.each([
      ['a record in the buffer and the motor running', '5-200k', 3, 0],
      ['a record in the buffer and the motor off', '5-200k', 3, 7],
      ['an empty buffer and the motor running', '8-308k', 8, 0],
      ['an empty buffer and the motor off', '8-250k', 8, 7],
    ] as const)('is not written with %s', (_, id, records, seconds) => {
      const { driver, drive } = withDisk(dataDisk(id, [OLD]));
      const goOn = startWriting(driver, records);
      driver.run(seconds);
      const second = dataDisk(id, [OTHER]);
      change(driver, second);
      expect(goOn()).toContain('Disk error X on B: disk changed, press ^C');
      expect(drive.medium).toBe(second);
      expectRecovery(driver, id);
    });

    it.each([0, 7])('is no change if the same disk comes back after %d s', (seconds) => {
      const { driver, drive } = withDisk(dataDisk('5-200k', [OLD]));
      const goOn = startWriting(driver, 11);
      const record = Uint8Array.from(driver.bytes(0x80, 128));
      driver.run(seconds);
      change(driver, drive.medium as Medium);
      expect(goOn()).not.toMatch(/err/i);
      const expected = Uint8Array.from(OLD.bytes, (byte, at) => (at < 2048 ? record[at % 128] : byte));
      expect(contents(drive.medium as Medium, FORMATS['5-200k'])).toEqual({ 'OLD.DAT': digest(expected) });
    });
  });

  it.each([
    ['an earlier copy with the same directory', (_, first) => first],
    ['the same disk with a file from the host', (now) => writeFiles(now, FORMATS['5-800k'], [OTHER])],
    ['the same disk without the file', (now) => deleteFiles(now, FORMATS['5-800k'], [{ user: 0, ...OLD }])],
  ])('is not written if it is %s', (_, replacement) => {
    const first = dataDisk('5-800k', [OLD]);
    const { driver, drive } = withDisk(first);
    const goOn = startWriting(driver, 9);
    const second = replacement(drive.medium, first);
    drive.insert(second);
    expect(goOn()).toMatch(CHANGED);
    expect(drive.medium).toBe(second);
  });

  it('is noticed though the program has switched off all interrupts', () => {
    const { driver, drive } = withDisk(dataDisk('5-200k', [OLD]));
    const goOn = startWriting(driver, 3, '\tld a,3\n\tout (0eh),a\n\tout (0fh),a');
    driver.machine.run(8 * CLOCK_HZ);
    const second = dataDisk('5-200k', [OTHER]);
    drive.insert(second);
    expect(goOn()).toMatch(CHANGED);
    expect(drive.medium).toBe(second);
  });

  it('is noticed under a file that PIP has open while it waits for keys', () => {
    const { driver, drive } = withDisk(dataDisk('5-200k'));
    driver.type('PIP B:N.TXT=CON:\r');
    driver.run(8);
    const second = dataDisk('5-200k', [OTHER]);
    drive.insert(second);
    driver.type('hello\x1a');
    expect(finishCommand(driver)).toMatch(CHANGED);
    expect(drive.medium).toBe(second);
  });

  const behindBlankTracks = generate({ format: FORMATS['8-243k'], system: 'blank', first: 'none', lengths: [9] }).disk;
  it.each([
    ['5-780k', '5-800k', dataDisk('5-800k')],
    ['5-780k', '5-800k with a file', dataDisk('5-800k', [OLD])],
    ['5-130k', '5-123k', dataDisk('5-123k')],
    ['5-200k', '5-800k', dataDisk('5-800k')],
    ['8-250k', '8-243k with a file behind blank tracks', behindBlankTracks],
  ] as const)('is not written as the blank %s before it if it is a %s', (id, _, second) => {
    const { driver, drive } = withDisk(dataDisk(id));
    attemptCommand(driver, 'DIR B:');
    drive.insert(second);
    expect(attemptCommand(driver, 'SAVE 4 B:NEW.DAT')).toMatch(/disk changed|wrong format/i);
    expect(drive.medium).toBe(second);
  });

  it('is named as the cause when the BDOS finds another directory', () => {
    const { driver, drive } = withDisk(dataDisk('5-200k', [OLD]));
    attemptCommand(driver, 'DIR B:');
    drive.insert(dataDisk('5-200k', [OTHER]));
    const retry = driver.banked ? 'Or put the disk back and press R to retry. ^C gives up.\n' : '';
    expect(attemptCommand(driver, 'SAVE 4 B:NEW.DAT')).toContain(`Disk changed, press ^C\n${retry}Bdos Err On B: R/O`);
  });

  it('is named as the cause when the file to erase is gone with the first disk', () => {
    const { driver, drive } = withDisk(dataDisk('5-200k', [OLD]));
    attemptCommand(driver, 'DIR B:');
    drive.insert(dataDisk('5-200k', [OTHER]));
    expect(attemptCommand(driver, 'ERA B:OLD.DAT')).toMatch(CHANGED);
  });

  it('gives an error if it is taken out in the middle of a sector', () => {
    const { driver, drive } = withDisk(dataDisk('5-200k'));
    const { machine } = driver;
    const isWriting = () => machine.cpus[1].pc === driver.symbols.BIOS.labels.Z2DATAPAGE;
    driver.type('SAVE 0 B:NEW.DAT\r');
    machine.probe = { beforeInstruction: isWriting };
    driver.waitUntil(isWriting, 'the write');
    machine.probe = null;
    drive.eject();
    driver.waitFor('Disk error D on B: no disk');
    expect(drive.medium).toBeNull();
  });

  it('ends FORMAT', () => {
    const first = dataDisk('5-200k');
    const { driver, drive } = withDisk(first);
    driver.type('FORMAT B: 200K\r');
    driver.waitForInput();
    driver.type('Y');
    driver.waitUntil(() => drive.medium !== first, 'the first track');
    driver.run(1);
    const second = dataDisk('5-200k', [OTHER]);
    drive.insert(second);
    driver.waitForPrompt();
    expect(driver.text()).toContain('B: error X, the disk was changed');
    expect(drive.medium).toBe(second);
  });
});
