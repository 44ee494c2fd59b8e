/** The harsh drive asks nothing that a real one did not: the original PROM and CP/A work on it. */
import { describe, expect, it } from 'vitest';
import { readFile } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { blankMedium } from '../../emulator/disk/medium';
import { contents, dataDisk, powerOn } from '../support/boot';
import { HAZARDS, makeHarsh } from '../support/harsh-drive';
import { lacks, readSoftware } from '../support/software';
import { softwareDisk } from './originals';

const PROM = 'a5120emu/doc/EPROMS/zre.rom';
const system = (name) => `a5120emu/disks/cpa_cpa780_${name}_noclock.hfe`;
const SYSTEMS = { K5601: system('k5601'), 'K5600.10': system('combo5zoll'), MF3200: system('combo8zoll') };

function boot(type, disk, prom = readSoftware(PROM)) {
  const driver = powerOn([softwareDisk(SYSTEMS[type]), disk], { drives: ['K5601', type, 'none', 'none'] }, prom);
  // Its BIOS is generated for its drives, and waits for the ready line of those that have one.
  const harsh = makeHarsh(
    driver.machine,
    HAZARDS.filter((hazard) => hazard !== 'ready'),
  );
  driver.waitForPrompt();
  return { driver, harsh };
}

describe.skipIf(lacks(PROM, ...Object.values(SYSTEMS)))('the original CP/A on harsh drives', () => {
  it.each([
    ['K5601', '5-800k'],
    ['K5600.10', '5-200k'],
    ['K5600.10', '5-130k'],
    ['MF3200', '8-250k'],
    ['MF3200', '8-308k'],
  ])('boots, and copies a file to a %s with a %s', (type, id) => {
    const { driver, harsh } = boot(type, dataDisk(id));
    driver.command('PIP B:=M80.COM[OV]');
    const [A, B] = driver.machine.drives;
    const file = { user: 0, name: 'M80.COM' };
    expect(Buffer.compare(readFile(B.medium, FORMATS[id], file), readFile(A.medium, FORMATS['5-780k'], file))).toBe(0);
    expect(harsh.abuses()).toEqual([]);
  });

  it('formats a disk', () => {
    const { driver, harsh } = boot('K5601', blankMedium('5.25', 80, 2));
    driver.timeoutSeconds = 400;
    for (const line of ['FORMAT', '', 'B', '', '', '', '', 'j']) {
      driver.type(`${line}\r`);
      driver.run(5);
    }
    driver.waitFor('FORMATIEREN beendet');
    expect(harsh.abuses()).toEqual([]);
    expect(contents(driver.machine.drives[1].medium).join() === contents(dataDisk('5-800k')).join()).toBe(true);
  });
});
