/** The test programs for the EM256 on the original CP/A disk. */
import { describe, expect, it } from 'vitest';
import { powerOn } from '../support/boot';
import { lacks } from '../support/software';
import { softwareDisk } from './originals';

const DISK = 'a5120emu/disks/cpa_cpa780_combo8zoll_noclock.hfe';

describe.skipIf(lacks(DISK))('the EM256', () => {
  it('passes the tests of EM256FUL for its PIO and its memory', () => {
    const driver = powerOn([softwareDisk(DISK)]);
    driver.waitForPrompt();
    driver.type('EM256FUL\r');
    driver.waitFor('Taste druecken');
    expect(driver.text().match(/^\w\d(?= .*\[OK\])/gm)).toEqual(['A6', 'A7', 'A8', 'B1', 'B2', 'B3', 'B4', 'B5']);
  });
});
