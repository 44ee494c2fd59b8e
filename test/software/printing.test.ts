import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../emulator/config';
import { buildProm } from '../../emulator/cpa/prom/prom';
import { writeFiles } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { Driver } from '../../emulator/driver';
import { Machine } from '../../emulator/machine';
import { DEFAULT_LAYOUT, Job } from '../../main/spooler/job';
import { assembleProgram } from '../support/cpa';
import { linesOf } from '../support/printing';
import { lacks } from '../support/software';
import { CPA_DISK, softwareDisk } from './originals';

const program = (iobyte: number) => `
    ld hl,3
    ld a,(hl)
    and 3fh
    or ${iobyte}
    ld (hl),a
    ld hl,text
next: ld a,(hl)
    or a
    ret z
    inc hl
    push hl
    ld e,a
    ld c,5
    call 5
    pop hl
    jr next
text: db 'first line',13,10,'second line',13,10,0`;

describe.skipIf(lacks(CPA_DISK))('the original CP/A of 1989', () => {
  it.each([
    ['v24', 0x00],
    ['ifss', 0x80],
  ])('prints on %s, also after the paper is torn off', (port, iobyte) => {
    const job = new Job(DEFAULT_CONFIG.printers[port]);
    const machine = new Machine({ ...DEFAULT_CONFIG, drives: ['K5601', 'K5601', 'K5601', 'none'] }, buildProm(), {
      printed: (from, byte) => from === port && job.write(Uint8Array.of(byte)),
    });
    const files = [{ name: 'LINES.COM', bytes: assembleProgram(program(iobyte)).bytes }];
    machine.drives[0].insert(writeFiles(softwareDisk(CPA_DISK), FORMATS['5-780k'], files), false);
    const driver = new Driver(machine);
    driver.timeoutSeconds = 120;
    driver.command('LINES');
    machine.printers.newSheet(port);
    driver.command('LINES');

    const pages = job.pages(DEFAULT_LAYOUT);
    expect(pages.count).toBe(1);
    expect(linesOf(pages.page(0))).toEqual(['first line', 'second line', 'first line', 'second line']);
    expect(job.warnings(DEFAULT_LAYOUT)).toEqual([]);
  });
});
