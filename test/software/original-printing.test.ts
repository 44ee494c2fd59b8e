/** The original systems set up the baud clocks and the SIOs themselves, each in its own way. */
import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../emulator/config';
import { buildProm } from '../../emulator/cpa/prom/prom';
import { Machine } from '../../emulator/machine';
import { GuestDriver } from '../support/guest-driver';
import { lacks, readSoftware } from '../support/software';
import { CPA_DISK, softwareDisk } from './originals';

const SCPX = 'a5120emu/disks/scpx17_cpa780_k5601.hfe';
const UDOS = 'a5120emu/disks/udos_boot_scp.hfe';
const PROM = 'a5120emu/doc/EPROMS/zre.rom';

describe.skipIf(lacks(CPA_DISK, SCPX, UDOS, PROM)).each(['our', 'the original'])('with %s PROM', (whose) => {
  it.each([
    ['CP/A', CPA_DISK, /A>$/, ['\x10DIR\r'], 'v24', /HARDY +COM/],
    ['SCPX', SCPX, /A>$/, ['\x10DIR\r'], 'ifss', /POWER +COM/],
    ['UDOS', UDOS, 'Neues Datum', ['010287', 'activate $sd\r', 'copy os.init $sd\r'], 'ifss', /FEBRUAR +1987/],
  ])('%s boots and prints', (_, disk, prompt, lines, port, expected) => {
    let printed = '';
    const machine = new Machine(DEFAULT_CONFIG, whose === 'our' ? buildProm() : readSoftware(PROM), {
      printed: (from, byte) => (printed += from === port ? String.fromCharCode(byte) : ''),
    });
    machine.drives[0].insert(softwareDisk(disk));
    const driver = new GuestDriver(machine);
    driver.waitFor(prompt);
    for (const line of lines) {
      driver.type(line);
      driver.run(10);
    }
    expect(printed, driver.text()).toMatch(expected);
  });
});
