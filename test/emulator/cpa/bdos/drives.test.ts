import { describe, expect, test } from 'vitest';
import { writeFiles } from '../../../../emulator/disk/file-system';
import { FORMATS } from '../../../../emulator/disk/formats';
import { Bdos, F, SERVER } from '../../../support/bdos';
import { dataDisk, editTrack } from '../../../support/boot';
import { assembleProgram, bootCpa } from '../../../support/cpa';
import { diskIn, numbered } from '../../../support/guest-files';

const FILES = [numbered('X.DAT', 20), numbered('RO.DAT', 1, { readOnly: true })];

function start(B = dataDisk('5-200k', FILES)) {
  const driver = bootCpa({ files: [SERVER], drives: { B } });
  const bdos = new Bdos(driver);
  const medium = () => driver.machine.drives[1].medium;
  /** Expects the call to end in this message and, after a key, in a warm start with the disk as it was. */
  const refuses = (fn, argument, message) => {
    const before = medium();
    bdos.begin(fn, argument);
    expect(driver.text().split('\n').at(-1)).toBe(`Bdos Err On ${message}`);
    driver.type('\x03');
    driver.waitForPrompt();
    expect(medium()).toBe(before);
    bdos.restart();
  };
  return { driver, bdos, refuses };
}

function open(bdos, name) {
  const fcb = bdos.fcb(name);
  fcb.call(F.open);
  return fcb;
}

describe('drives', () => {
  test('are logged in by use, and out by functions 13 and 37', () => {
    const { bdos } = start();
    const state = () => [bdos.call(F.drive), bdos.call(F.logins), bdos.call(F.readOnly)];
    expect(state()).toEqual([0, 1, 0]);
    bdos.call(F.select, 1);
    bdos.call(F.protect);
    expect(state()).toEqual([1, 3, 2]);
    bdos.call(F.logout, 2);
    expect(state()).toEqual([1, 1, 0]);
    expect(open(bdos, 'X.DAT').get('rc')).toBe(20);
    expect(state()).toEqual([1, 3, 0]);
    bdos.call(F.dma, 0x4000);
    expect(bdos.call(F.reset)).toBe(0);
    expect(state()).toEqual([0, 1, 0]);
    expect(open(bdos, 'B:X.DAT').at(5).read(F.readRandom)).toBe(5);
  });

  test('the change back from another drive is left pending', () => {
    const { driver, bdos } = start();
    const seldsk = driver.word(1) + 24;
    const selections = [];
    driver.machine.probe = {
      beforeInstruction(cpu) {
        const { pc, bc, de } = driver.machine.cpus[0].registers();
        if (cpu === 0 && pc === seldsk) selections.push({ drive: bc & 0xff, loggedIn: de & 1 });
        return false;
      },
    };
    const fcb = open(bdos, 'B:X.DAT');
    for (let record = 0; record < 10; record++) expect(fcb.read()).toBe(record);
    expect([bdos.call(F.drive), selections]).toEqual([0, [{ drive: 1, loggedIn: 0 }]]);
    expect(driver.word(bdos.call(F.dpb) + 5)).toBe(389);
    expect(selections.slice(1)).toEqual([{ drive: 0, loggedIn: 1 }]);
  });

  test('the allocation map shows the directory and the files', () => {
    const { driver, bdos } = start();
    bdos.call(F.select, 1);
    expect(driver.bytes(bdos.call(F.alloc), 2)).toEqual([0b11111100, 0]);
    bdos.fcb('X.DAT').call(F.delete);
    expect(driver.bytes(bdos.call(F.alloc), 2)).toEqual([0b11000100, 0]);
  });

  test('after a cold start from B, drive A may stay empty', () => {
    const driver = bootCpa({ files: [SERVER], drives: { A: null, B: 'system' } });
    const bdos = new Bdos(driver, 'B');
    bdos.call(F.reset);
    expect([bdos.call(F.drive), bdos.call(F.logins)]).toEqual([1, 2]);
  });

  test('when the disk of the prompt is gone, the prompt goes back to the cold-start drive', () => {
    const driver = bootCpa({ drives: { B: dataDisk('5-200k') } });
    driver.command('B:');
    driver.machine.drives[1].eject();
    driver.type('\x03');
    driver.waitFor('Bdos Err On B: Select');
    driver.type('x');
    driver.waitForPrompt();
    expect(driver.text()).toMatch(/A>$/);
  });
});

describe('errors', () => {
  test('a drive that does not exist', () => {
    const { bdos, refuses } = start();
    refuses(F.select, 7, 'H: Select');
    refuses(F.open, bdos.fcb('Z:X'), 'Z: Select');
  });

  test('a read-only file can be read, but not written, deleted or renamed until the attribute is cleared', () => {
    const { driver, bdos, refuses } = start();
    expect(open(bdos, 'B:RO.DAT').read()).toBe(0);
    for (const fn of [F.write, F.writeRandom, F.writeZero, F.delete])
      refuses(fn, open(bdos, 'B:RO.DAT'), 'B: File R/O');
    refuses(F.rename, bdos.fcb('B:RO.DAT', 'Y'), 'B: File R/O');
    bdos.fcb('B:RO.DAT').call(F.attributes);
    bdos.fcb('B:RO.DAT').call(F.delete);
    expect(diskIn(driver, 'B').names).toEqual(['X.DAT']);
  });

  test('a drive that function 28 has protected', () => {
    const { bdos, refuses } = start();
    for (const fn of [F.make, F.write, F.delete, F.rename, F.attributes]) {
      bdos.call(F.select, 1);
      bdos.call(F.protect);
      refuses(fn, open(bdos, 'X.DAT'), 'B: R/O');
    }
  });

  test('a changed disk is read-only until it is logged in again', () => {
    const { driver, bdos, refuses } = start();
    const change = (name) => {
      open(bdos, 'B:X.DAT');
      driver.machine.drives[1].insert(dataDisk('5-200k', [...FILES, numbered(name, 9), numbered('LATE', 1)]), false);
    };
    change('ONE');
    refuses(F.make, bdos.fcb('B:NEW'), 'B: R/O');
    change('TWO');
    expect([open(bdos, 'B:TWO').get('rc'), bdos.call(F.readOnly)]).toEqual([9, 2]);
    refuses(F.delete, bdos.fcb('B:TWO'), 'B: R/O');
    bdos.fcb('B:NEW').call(F.make);
    expect(diskIn(driver, 'B').names).toContain('NEW');
  });

  test('a file that the host adds is found, and no old file grows into it', () => {
    const fullRecord = dataDisk('5-200k', [...FILES, numbered('C', 1), numbered('D', 1)]);
    const { driver, bdos, refuses } = start(fullRecord);
    const add = (medium) =>
      driver.machine.drives[1].insert(writeFiles(medium, FORMATS['5-200k'], [numbered('HOST', 9)]), false);
    const fcb = open(bdos, 'B:X.DAT');
    add(fullRecord);
    refuses(F.writeRandom, fcb.at(100), 'B: R/O');
    driver.machine.drives[1].insert(fullRecord, false);
    open(bdos, 'B:X.DAT');
    add(fullRecord);
    expect(open(bdos, 'B:HOST').get('rc')).toBe(9);
  });

  test('a write-protected disk', () => {
    const { driver, bdos, refuses } = start();
    driver.machine.drives[1].writeProtected = true;
    refuses(F.make, bdos.fcb('B:NEW'), 'B: Bad Sector');
  });

  test('a delete that did not reach the disk frees no blocks for other files', () => {
    const { driver, bdos, refuses } = start();
    const fcb = bdos.fcb('B:NEW');
    fcb.call(F.make);
    driver.machine.drives[1].writeProtected = true;
    bdos.call(F.delete, bdos.fcb('B:X.DAT'), ' ');
    driver.machine.drives[1].writeProtected = false;
    refuses(F.write, fcb, 'B: R/O');
  });

  const withBadSector = (number) =>
    editTrack(dataDisk('5-200k', FILES), 0, 0, (sector) => ({ ...sector, badDataCrc: sector.number === number }));

  test('any key but ^C goes on after a bad sector', () => {
    const { driver, bdos } = start(withBadSector(3));
    const fcb = open(bdos, 'B:X.DAT');
    expect(bdos.call(F.read, fcb, ' ')).toBe(0);
    expect(driver.text()).toContain('Bdos Err On B: Bad Sector');
    expect(fcb.at(8).read(F.readRandom)).toBe(8);
  });

  test('a directory that could not be read whole makes the drive read-only', () => {
    const { bdos } = start(withBadSector(2));
    bdos.call(F.select, 1, ' '.repeat(8));
    expect(bdos.call(F.readOnly)).toBe(2);
  });

  test('a program can put in error handlers of its own', () => {
    const { driver, bdos } = start(withBadSector(3));
    const handler = bdos.place(assembleProgram('ld hl,5000h\ninc (hl)\nld ix,0\nret').bytes);
    driver.poke(0x5000, [0]);
    driver.poke(driver.word(6) + 3, [handler & 0xff, handler >> 8]);
    const fcb = open(bdos, 'B:X.DAT');
    fcb.call(F.read);
    expect([driver.bytes(0x5000, 1), fcb.get('cr')]).toEqual([[1], 1]);
    expect(driver.text()).not.toContain('Bdos Err');
  });
});
