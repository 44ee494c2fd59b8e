/** WordStar keeps its text through a disk error that the user mends. */
import { describe, expect, it } from 'vitest';
import { readFile } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { decodeImage } from '../../emulator/disk/image';
import { dataDisk, pattern } from '../support/boot';
import { bootCpa } from '../support/cpa';
import { lacks, readSoftware } from '../support/software';

const DISK = 'z80pack/mosteksim/disks/CPM/WordStar_Install.dsk';
const otherDisk = () => dataDisk('5-800k', [{ name: 'OTHER.DAT', bytes: pattern(4096) }]);

describe.skipIf(lacks(DISK))('WordStar', () => {
  it.each([
    ['protected', /write protected/, (drive) => Object.assign(drive, { writeProtected: true })],
    ['taken out', /no disk/, (drive) => drive.eject()],
    ['changed', /disk changed/i, (drive) => drive.insert(otherDisk())],
  ])('saves and goes on after its disk was %s', (_, message, spoil) => {
    const letter = { name: 'LETTER', bytes: Buffer.from('\r\nthe rest\r\n'.padEnd(128, '\x1a')) };
    const driver = bootCpa({ drives: { B: decodeImage(readSoftware(DISK)).medium, C: dataDisk('5-800k', [letter]) } });
    const drive = driver.machine.drives[2];
    driver.command('B:');
    driver.command('A:WSPATCH WS');
    driver.type('WS C:LETTER\r');
    driver.waitFor('the rest');
    driver.type('Dear collector,');
    const right = drive.medium;
    spoil(drive);
    driver.type('\x0bS');
    driver.waitFor('press R to retry');
    expect(driver.text()).toMatch(message);
    driver.type('\r');
    driver.waitForInput();
    expect(driver.text()).toMatch(message);
    drive.insert(right);
    driver.type('r');
    driver.run(30);
    expect(driver.text()).toMatch(/Dear collector, +<\nthe rest/);
    expect(driver.text()).not.toMatch(/retry|err/i);
    driver.type('N\x0bX');
    driver.waitForPrompt();
    const saved = readFile(drive.medium, FORMATS['5-800k'], { user: 0, name: 'LETTER' });
    expect(Buffer.from(saved.map((byte) => byte & 0x7f)).toString()).toMatch(/^Near collector,\r\nthe rest\r\n/);
  });
});
