/** Symbol files, exchanged with the real linkers and the real ZSID. */
import { describe, expect, it } from 'vitest';
import { assembleProgram } from '../../emulator/assembler/program';
import { decodeSymbolFile, encodeSymbolFile } from '../../emulator/debug/symbol-file';
import { readFile, writeFiles } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { emptyDisk } from '../../emulator/disk/new-disk';
import { bootCpa } from '../support/cpa';
import { lacks, readSoftware } from '../support/software';
import { CPA_DISK, originalFiles } from './originals';

const L80 = 'cpm_compilers/m80/L80.COM';
const FORMAT = FORMATS['5-200k'];
const SOURCE = [
  '.z80',
  'bdos equ 5',
  'text:: db "Hi$"',
  'start:: ld de,text',
  'call print',
  'ret',
  'print:: ld c,9',
  'sixteen_letters$: jp bdos',
  'last:: nop',
  'end start',
  '\x1a',
].join('\r\n');
const ours = () =>
  assembleProgram({ main: { file: 'P.MAC', text: SOURCE }, include: () => expect.unreachable(), raw: false });

function start(programs, files: Record<string, Uint8Array>) {
  const named = Object.entries(files).map(([name, bytes]) => ({ name, bytes }));
  const driver = bootCpa({ files: programs, drives: { B: writeFiles(emptyDisk(FORMAT), FORMAT, named) } });
  driver.command('B:');
  const read = (name: string) => readFile(driver.machine.drives[1].medium as Medium, FORMAT, { user: 0, name });
  return { driver, read };
}

describe.skipIf(lacks(CPA_DISK) || lacks(L80))('symbol files', () => {
  it('those of L80 and LINKMT are read, and L80 links the same program', () => {
    const programs = [...originalFiles('M80.COM', 'LINKMT.COM'), { name: 'L80.COM', bytes: readSoftware(L80) }];
    const { driver, read } = start(programs, { 'P.MAC': Buffer.from(SOURCE) });
    for (const line of ['A:M80 P.REL=P', 'A:L80 P,P/N/Y/E', 'A:M80 Q.ERL=P', 'A:LINKMT Q/W']) driver.command(line);
    const labelsIn = (name: string) => Object.fromEntries(decodeSymbolFile(name, read(name)).labels);
    const { bytes, labels } = ours();
    const { SIXTEEN_LETTERS$: _, ...publics } = labels;
    expect(labelsIn('P.SYM')).toEqual(publics);
    expect([...read('P.COM').subarray(0, bytes.length)]).toEqual([...bytes]);
    const { START, PRINT } = labelsIn('Q.SYM');
    expect(PRINT - START).toBe(7);
  });

  it('ZSID reads ours', () => {
    const { bytes, labels, constants } = ours();
    const symbols = encodeSymbolFile({ labels: Object.entries(labels), constants: Object.entries(constants) });
    const { driver } = start(originalFiles('ZSID.COM'), { 'P.COM': bytes, 'P.SYM': symbols });
    for (const line of ['A:ZSID P.COM P.SYM', 'L.START,.LAST']) {
      driver.type(`${line}\r`);
      driver.waitForInput();
    }
    expect(driver.text()).toMatch(/START:.*\.TEXT.*CALL +010D +\.PRINT.*SIXTEEN_LETTERS:.*\.BDOS/s);
  });
});
