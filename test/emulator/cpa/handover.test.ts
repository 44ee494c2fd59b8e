import { describe, expect, it } from 'vitest';
import { assemble } from '../../../emulator/assembler/assembler';
import { handoverDisks, mainSources, plainIncludesOf } from '../../../emulator/cpa/handover';
import { STANDARD_CHOICES } from '../../../emulator/cpa/options';
import { SOURCES } from '../../../emulator/cpa/sources';
import { readDirectory, readFile } from '../../../emulator/disk/file-system';
import { cpaSystem } from '../../support/cpa';
import { loadRelocatable } from '../../support/relocatable';

describe('the hand-over disks', () => {
  it.each([
    ['5-780k', '5-800k'],
    ['5-123k', '5-200k'],
    ['8-243k', '8-308k-256'],
  ] as const)('for %s are %s, and hold every source beside what it includes', (system, expected) => {
    const { format, media } = handoverDisks({ format: system });
    const disks = media.map((medium) => readDirectory(medium, format).files.map(({ name }) => name));
    expect(format.id).toBe(expected);
    expect(disks[0]).toEqual(
      expect.arrayContaining(['FORMAT.COM', 'SYSTEM.TRK', 'PLO.COM', 'CPABAS.ERL', 'BDOS.ERL', 'CCP.ERL', 'BIOS.MAC']),
    );
    expect(disks.flat()).toEqual(expect.arrayContaining(SOURCES.map(({ name }) => name)));
    for (const main of mainSources()) {
      expect(disks.find((names) => names.includes(main))).toEqual(expect.arrayContaining(plainIncludesOf(main)));
    }
  });

  it('give the system that was asked for, when the BIOS is assembled and the ERL files are linked', () => {
    const choices = { ...STANDARD_CHOICES, ramK: 48, startup: 'ACCOUNT' };
    const { format, media } = handoverDisks(choices);
    const file = (name: string) => readFile(media[0], format, { user: 0, name });
    const { osCom, symbols } = cpaSystem(choices);
    const start = symbols.BDOS.origin - 0x80;
    const linked = new Uint8Array(osCom.length);
    let origin = start;
    for (const name of ['CPABAS', 'BDOS', 'CCP']) {
      const { bytes } = loadRelocatable(file(`${name}.ERL`), origin);
      linked.set(bytes, origin - start);
      origin += bytes.length;
    }
    const read = (name: string) => Buffer.from(file(name)).toString('latin1');
    expect(read('BIOS.MAC')).toContain('\r\n');
    linked.set(assemble({ entry: 'BIOS.MAC', read, origin }).bytes, origin - start);
    expect(linked).toEqual(osCom);
  });
});
