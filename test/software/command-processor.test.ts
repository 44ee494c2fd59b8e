/** The test for "no program is running" holds for the original systems too. */
import { describe, expect, it } from 'vitest';
import { waitsInCommandProcessor } from '../../emulator/debug/command-processor';
import { powerOn } from '../support/boot';
import { lacks } from '../support/software';
import { CPA_DISK, softwareDisk } from './originals';

const SCPX_DISK = 'a5120emu/disks/scpx17_cpa780_k5601.hfe';

describe.skipIf(lacks(CPA_DISK, SCPX_DISK))('the command processor', () => {
  it.each([CPA_DISK, SCPX_DISK])('of %s is told from PIP', (path) => {
    const driver = powerOn([softwareDisk(path)], { drives: ['K5601', 'K5601', 'K5601', 'none'] });
    driver.waitForPrompt();
    expect(waitsInCommandProcessor(driver.machine)).toBe(true);
    driver.type('PIP\r');
    driver.waitFor(/\*$/);
    driver.waitForInput();
    expect(waitsInCommandProcessor(driver.machine)).toBe(false);
  });
});
