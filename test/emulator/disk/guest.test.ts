/** Disks from the host in the drives of the emulated machine. */
import { describe, expect, it } from 'vitest';
import { decodeImage, encodeImage } from '../../../emulator/disk/image';
import { editTrack } from '../../support/boot';
import { bootCpa } from '../../support/cpa';
import { diskIn, outputOf } from '../../support/guest-files';
import { loggedInScenarios } from './logged-in';
import { digest, diskWith, noise } from './support';

describe('the guest meets what the image recorded', () => {
  const disk = diskWith('5-200k', { 'A.DAT': noise(9000) });

  it.each([
    ['imd', 'error C on B', editTrack(disk, 1, 0, (s) => ({ ...s, badDataCrc: s.number === 2 }))],
    ['dsk', 'error S on B', editTrack(disk, 1, 0, (s) => (s.number === 2 ? null : s))],
  ] as const)('a fault in %s', (container, message, medium) => {
    const driver = bootCpa({ drives: { B: decodeImage(encodeImage(medium, container)).medium } });
    driver.type('PIP A:=B:A.DAT\r');
    driver.waitFor(/Bad Sector/i);
    expect(driver.text()).toContain(message);
  });

  it('a 40-track disk in an 80-track drive', () => {
    const driver = bootCpa({ config: { drives: ['auto', 'K5601', 'auto', 'auto'] }, drives: { B: disk } });
    expect(outputOf(driver, 'PIP B:B.DAT=B:A.DAT[O]')).toEqual([]);
    expect(digest(diskIn(driver, 'B').bytes('B.DAT').subarray(0, 9000))).toBe(digest(noise(9000)));
  });
});

describe('a disk that our CP/A has logged in', () => {
  loggedInScenarios('5-200k', (disk) => bootCpa({ drives: { B: disk } }));
});
