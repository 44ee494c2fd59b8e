/** Changing a disk under a running system, by the workstation's own procedure. The same tests serve every system. */
import { expect, it } from 'vitest';
import { readDirectory, writeFiles } from '../../../emulator/disk/file-system';
import { FORMATS, type FormatId } from '../../../emulator/disk/formats';
import type { Medium } from '../../../emulator/disk/medium';
import type { Driver } from '../../../emulator/driver';
import { applyInput } from '../../../main/worker/input';
import { type Guest, warmStart } from '../../../main/worker/warm-start';
import { z80 } from '../../support/boot';
import { contents, digests, diskWith, noise } from './support';

/** Makes B:OPEN.TMP, writes one record to it, and goes on with `ending` without closing the file. */
const leavingOpen = (ending: string) =>
  z80(
    0x100,
    `
    ld hl,0
    add hl,sp
    ld sp,400h
    push hl
    ld c,22
    ld de,fcb
    call 5
    ld c,21
    ld de,fcb
    call 5
    ${ending}
    pop hl
    ld sp,hl
    ret
fcb: db 2,'OPEN    TMP',0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0`,
  );

/** `boot` gives a system at its prompt with the disk in B. */
export function loggedInScenarios(id: FormatId, boot: (disk: Medium) => Driver): void {
  const format = FORMATS[id];
  const programs = { 'RETURN.COM': leavingOpen(''), 'WAIT.COM': leavingOpen('ld c,1\ncall 5') };
  const fromHost = { 'HOST.DAT': noise(5000) };
  const added = (medium: Medium) => writeFiles(medium, format, [{ name: 'HOST.DAT', bytes: fromHost['HOST.DAT'] }]);

  function start() {
    const driver = boot(diskWith(id, programs));
    const { machine } = driver;
    const guest: Guest = {
      machine,
      paused: false,
      advance(clocks) {
        machine.run(clocks);
        return clocks;
      },
      apply: (input) => applyInput(machine, input),
    };
    const medium = () => machine.drives[1].medium as Medium;
    const exchange = (change: (medium: Medium) => Medium) => {
      expect(warmStart(guest)).toBe(true);
      machine.drives[1].insert(change(medium()), false);
      expect(warmStart(guest)).toBe(true);
    };
    const expectWhole = (files: Record<string, Uint8Array>, ...others: string[]) => {
      driver.command('SAVE 40 B:GUEST.DAT');
      const { files: listed, problems } = readDirectory(medium(), format);
      expect([problems, listed.filter(({ damage }) => damage)]).toEqual([[], []]);
      expect(listed.map(({ name }) => name)).toEqual([...Object.keys(files), ...others, 'GUEST.DAT'].sort());
      expect(contents(medium(), format)).toMatchObject(digests(files));
    };
    return { driver, guest, medium, exchange, expectWhole };
  }

  it('takes a file from the host', () => {
    const { driver, exchange, expectWhole } = start();
    driver.command('B:');
    driver.command('SAVE 3 FIRST.DAT');
    exchange(added);
    expectWhole({ ...programs, ...fromHost }, 'FIRST.DAT');
  });

  it('takes a file from the host after a program has left a sector in the BIOS', () => {
    const { driver, exchange, expectWhole } = start();
    driver.command('B:RETURN');
    exchange(added);
    expectWhole({ ...programs, ...fromHost }, 'OPEN.TMP');
  });

  it('can be swapped for another', () => {
    const { driver, exchange, expectWhole } = start();
    driver.command('B:RETURN');
    exchange(() => diskWith(id, { ...fromHost, 'MORE.DAT': noise(20_000, 2) }));
    expectWhole({ ...fromHost, 'MORE.DAT': noise(20_000, 2) });
  });

  it('is not released while a program has a file open', () => {
    const { driver, guest, medium } = start();
    driver.type('B:WAIT\r');
    driver.waitForInput();
    const before = medium();
    expect([warmStart(guest), medium() === before]).toEqual([false, true]);
  });
}
