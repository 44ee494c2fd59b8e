/** In the banked system, the user mends a disk error and goes on. */
import { describe, expect, it } from 'vitest';
import { readFile } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { dataDisk, pattern } from '../../support/boot';
import { addFiles, bootCpa, type CpaDriver, startProgram } from '../../support/cpa';
import { callBios, read, write } from './bios/disk-support';

const ID = '5-200k';
const OLD = { name: 'OLD.DAT', bytes: pattern(4096) };
const OTHER = { name: 'OTHER.DAT', bytes: pattern(8192, 2) };
const QUESTION = 'press R to retry';

function withDisk({ isProtected = false, config = {} } = {}) {
  const driver = bootCpa({ config });
  const drive = driver.machine.drives[1];
  const disk = dataDisk(ID, [OLD]);
  drive.insert(disk, isProtected);
  const file = (name) => Buffer.from(readFile(drive.medium, FORMATS[ID], { user: 0, name }));
  return { driver, drive, disk, file };
}

/** Waits for the guest, and gives the last rows that are not empty. */
function lastRows(driver: CpaDriver, count: number): string[] {
  driver.waitForInput();
  return driver.text().split('\n').slice(-count);
}

function answer(driver: CpaDriver, keys: string): void {
  driver.type(keys);
  driver.waitForInput();
}

const cellsOf = (driver: CpaDriver) => Buffer.from(driver.machine.screen.cells()).toString('latin1');

/** Takes the steps on B:OLD.DAT, each a BDOS function or a piece of source, and halts at each `pause`. */
function startSteps(driver: CpaDriver, steps: (number | string)[]) {
  const lines = steps.map((step) => (typeof step === 'number' ? `\tld c,${step}\n\tcall onfile` : step));
  const { WAITING } = startProgram(
    driver,
    `${lines.join('\n')}
	rst 0
onfile:	ld de,fcb
	jp 5
pause:	ld hl,waiting
	inc (hl)
wait:	ld a,(hl)
	or a
	jr nz,wait
	ret
fill:	ld hl,80h
more:	ld (hl),a
	inc l
	jr nz,more
	ret
print:	ld c,9
	jp 5
home:	db 12,'Top',1bh,97h,80h,'Bottom',1bh,85h,85h,'$'
waiting: db 0
fcb:	db 2,'OLD     DAT'
	ds 24,0`,
  );
  return (change: () => void) => {
    driver.waitUntil(() => driver.machine.peek(WAITING) === 1, 'the pause');
    change();
    driver.poke(WAITING, [0]);
  };
}

const [OPEN, CLOSE, DELETE, READ, WRITE] = [15, 16, 19, 20, 21];
const PAUSE = '\tcall pause';
const FULL_SCREEN = '\tld de,home\n\tcall print';
const KEY = '\tld c,1\n\tcall 5';
const fill = (byte) => `\tld a,${byte}\n\tcall fill`;
const writes = (count) => new Array(count).fill(WRITE);
const overwritten = (records) => Buffer.from(OLD.bytes).fill(7, 0, 128 * records);

describe('at the prompt', () => {
  it.each(['80x24', '64x16'])('a command goes on once the disk is unprotected, on %s', (screen) => {
    const { driver, drive, file } = withDisk({ isProtected: true, config: { screen } });
    driver.type(`${'\r'.repeat(24)}SAVE 5 B:X\r`);
    const question = [
      'Disk error W on B: write protected',
      'Unprotect the disk and press R to retry. ^C gives up.',
      'Bdos Err On B: Bad Sector',
    ];
    expect(lastRows(driver, 4)).toEqual(['A>SAVE 5 B:X', ...question]);
    answer(driver, 'rR');
    expect(lastRows(driver, 4)).toEqual(['A>SAVE 5 B:X', ...question]);
    drive.writeProtected = false;
    answer(driver, 'r');
    expect(driver.screen()).toEqual([...new Array(driver.screen().length - 2).fill('A>'), 'A>SAVE 5 B:X', 'A>']);
    expect(file('X').length).toBe(5 * 256);
  });

  it.each(['r', '\r'])('a command goes on once there is a disk, after %j', (key) => {
    const { driver, drive, disk } = withDisk();
    drive.eject();
    driver.type('DIR B:\r');
    expect(lastRows(driver, 3)).toEqual([
      'Disk error D on B: no disk',
      expect.stringContaining(QUESTION),
      'Bdos Err On B: Select',
    ]);
    drive.insert(disk);
    answer(driver, key);
    expect(lastRows(driver, 3)).toEqual(['A>DIR B:', 'B: OLD      DAT', 'A>']);
  });

  it.each([
    ['SAVE 1 B:X', '\x03'],
    ['SAVE 1 B:X', '\r\r'],
    ['SAVE 1 B:X', 'xy'],
    ['DIR C:', '\r'],
    ['DIR C:', '\x03'],
  ])('%s and %j end as in the plain system, pasted or typed ahead', (line, keys) => {
    const screens = [
      ['none', 'paste'],
      ['em256', 'paste'],
      ['em256', 'type'],
    ].map(([memoryCard, how]) => {
      const { driver, drive, disk } = withDisk({ isProtected: true, config: { memoryCard } });
      driver.type(`${line}\r`);
      driver.machine.keyQueue[how](keys);
      driver.waitForPrompt();
      expect(drive.medium).toBe(disk);
      return driver.screen().slice(1).join('\n');
    });
    expect(screens[0]).toContain('Disk error');
    expect(screens).toEqual(new Array(3).fill(screens[0]));
  });

  it('a batch goes on', () => {
    const { driver, drive, file } = withDisk({ isProtected: true });
    addFiles(driver, [{ name: 'JOB.SUB', bytes: Buffer.from('SAVE 1 B:X\r\nSAVE 2 B:Y\r\n\x1a') }]);
    driver.type('SUBMIT JOB\r');
    driver.waitFor(QUESTION);
    drive.writeProtected = false;
    driver.type('r');
    driver.waitForPrompt();
    expect([file('X').length, file('Y').length]).toEqual([256, 512]);
  });

  it('a warm start without the system disk asks only once it needs the disk', () => {
    const driver = bootCpa();
    driver.machine.drives[1].insert(dataDisk(ID));
    driver.command('B:');
    driver.machine.drives[0].eject();
    answer(driver, '\x03');
    expect(driver.atPrompt).toBe(true);
  });
});

describe('in a program', () => {
  // Eight records fill a sector, so these meet the error with a new, a waiting and a complete one.
  describe.each([0, 3, 7, 8])('that has written %d records', (records) => {
    const steps = [OPEN, fill(7), ...writes(records), PAUSE, ...writes(10 - records), CLOSE];

    it.each([
      ['protected', (drive) => Object.assign(drive, { writeProtected: true })],
      ['taken out', (drive) => drive.eject()],
      ['changed', (drive) => drive.insert(dataDisk(ID, [OTHER]))],
    ])('nothing is lost if the disk is %s, and no other disk is written', (_, spoil) => {
      const { driver, drive, file } = withDisk();
      let right = null;
      startSteps(
        driver,
        steps,
      )(() => {
        right = drive.medium;
        spoil(drive);
      });
      driver.waitFor(QUESTION);
      const wrong = dataDisk(ID, [OTHER]);
      drive.insert(wrong);
      answer(driver, 'r');
      expect(driver.text()).toMatch(/disk changed/i);
      expect(drive.medium).toBe(wrong);
      drive.insert(right);
      answer(driver, 'r');
      expect(lastRows(driver, 3)).toEqual(['A>A:TEST', '', 'A>']);
      expect(file('OLD.DAT').equals(overwritten(10))).toBe(true);
    });
  });

  it('a record that waits in the buffer is kept when the console wants a key', () => {
    const { driver, drive, file } = withDisk();
    let right = null;
    startSteps(driver, [OPEN, fill(7), WRITE, PAUSE, KEY])(() => {
      right = drive.medium;
      drive.eject();
    });
    driver.waitFor(QUESTION);
    drive.insert(right);
    answer(driver, 'rk');
    expect([driver.atPrompt, file('OLD.DAT').equals(overwritten(1))]).toEqual([true, true]);
  });

  it('a read goes on only with the right disk', () => {
    const { driver, drive, disk } = withDisk();
    const atPause = startSteps(driver, [OPEN, PAUSE, READ, PAUSE]);
    atPause(() => drive.eject());
    driver.waitFor(QUESTION);
    drive.insert(dataDisk(ID, [OTHER]));
    answer(driver, 'r');
    expect(driver.text()).toContain('Disk error X');
    drive.insert(disk);
    driver.type('r');
    atPause(() => expect(driver.bytes(0x80, 128)).toEqual([...OLD.bytes.subarray(0, 128)]));
  });

  it('the disk can be put back when the BDOS finds another directory', () => {
    const { driver, drive, disk, file } = withDisk();
    startSteps(driver, [OPEN, PAUSE, DELETE])(() => drive.insert(dataDisk(ID, [OTHER])));
    expect(lastRows(driver, 3)).toEqual([
      'Disk changed, press ^C',
      expect.stringContaining(QUESTION),
      'Bdos Err On B: R/O',
    ]);
    drive.insert(disk);
    answer(driver, 'r');
    expect(driver.atPrompt).toBe(true);
    expect(() => file('OLD.DAT')).toThrow();
  });

  it('data that was read from another disk is never written to the right one', () => {
    const { driver, drive, disk } = withDisk();
    startSteps(driver, [OPEN, PAUSE, READ, WRITE, CLOSE])(() => drive.insert(dataDisk(ID, [OTHER])));
    driver.waitFor(QUESTION);
    drive.insert(disk);
    answer(driver, 'r');
    expect(driver.text()).toContain(QUESTION);
    answer(driver, '\x03');
    expect([driver.atPrompt, drive.medium === disk]).toEqual([true, true]);
  });

  it('that has the whole screen, it comes back as it was, and keys typed ahead are kept', () => {
    const { driver, drive, file } = withDisk({ isProtected: true });
    const atPause = startSteps(driver, [FULL_SCREEN, OPEN, fill(7), PAUSE, WRITE, CLOSE, PAUSE, KEY, KEY, KEY, PAUSE]);
    let before = '';
    atPause(() => {
      driver.machine.keyQueue.type('a\rb');
      driver.run(1);
      before = cellsOf(driver);
    });
    driver.waitFor(QUESTION);
    answer(driver, '\r\rtext');
    expect(driver.screen().at(-2)).toContain(QUESTION);
    drive.writeProtected = false;
    driver.type('\r');
    atPause(() => expect(cellsOf(driver)).toBe(before));
    atPause(() => expect(driver.screen()[5]).toBe('b    a'));
    expect(file('OLD.DAT').equals(overwritten(1))).toBe(true);
  });

  it('that has the whole screen, ^C gives up, even behind a full keyboard buffer', () => {
    const { driver } = withDisk({ isProtected: true });
    startSteps(driver, [FULL_SCREEN, OPEN, PAUSE, WRITE])(() => {
      driver.machine.keyQueue.type('x'.repeat(60));
      driver.run(3);
    });
    driver.waitFor(QUESTION);
    answer(driver, '\x03');
    expect(driver.atPrompt).toBe(true);
  });

  it('with a handler of its own, that gets the error at once', () => {
    const { driver } = withDisk({ isProtected: true });
    const hook = '\tld hl,(6)\n\tld l,9\n\tld (hl),low pause\n\tinc l\n\tld (hl),high pause';
    startSteps(driver, [hook, OPEN, WRITE])(() => expect(driver.text()).toMatch(/write protected$/));
  });

  it('that calls the BIOS itself, the error comes back at once', () => {
    const { driver } = withDisk({ isProtected: true });
    const { results } = callBios(driver, ['login 1', write(9, 1), write(9, 8), 'login 2', read(9, 1)]);
    expect(results).toEqual([1, 1, 1]);
  });
});
