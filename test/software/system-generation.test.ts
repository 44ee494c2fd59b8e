/** Sections 3 and 8 of the CP/A manual, with the real M80, LINKMT and ZSID under our CP/A. */
import { describe, expect, it } from 'vitest';
import { handoverDisks, mainSources } from '../../emulator/cpa/handover';
import { STANDARD_CHOICES, type SystemChoices } from '../../emulator/cpa/options';
import { assembleSource } from '../../emulator/cpa/sources';
import { SYSTEM_FILE } from '../../emulator/cpa/sysgen';
import { readFile, writeFiles } from '../../emulator/disk/file-system';
import { FORMATS, type Format } from '../../emulator/disk/formats';
import { blankMedium, type Medium } from '../../emulator/disk/medium';
import { bootCpa, type CpaDriver, cpaSystem, powerOnCpa } from '../support/cpa';
import { loadRelocatable } from '../support/relocatable';
import { lacks } from '../support/software';
import { CPA_DISK, originalFiles, softwareDisk } from './originals';

function workbench(choices: SystemChoices, C: Medium | null = null) {
  const { format, media } = handoverDisks(choices);
  const driver = bootCpa({ files: originalFiles('M80.COM', 'LINKMT.COM', 'ZSID.COM'), drives: { B: media[0], C } });
  driver.timeoutSeconds = 3000;
  return { driver, format };
}

function fileIn(driver: CpaDriver, drive: number, format: Format, name: string): Uint8Array {
  return readFile(driver.machine.drives[drive].medium as Medium, format, { user: 0, name });
}

function typeLines(driver: CpaDriver, ...lines: string[]): void {
  for (const line of lines) {
    driver.waitForInput();
    driver.type(`${line}\r`);
  }
  driver.waitForInput();
}

function coldStart(driver: CpaDriver): void {
  driver.machine.powerOn();
  driver.waitForPrompt();
}

describe.skipIf(lacks(CPA_DISK))('system generation with the original tools', () => {
  it('ZSID and SAVE patch @OS.COM', () => {
    const driver = bootCpa({ files: originalFiles('ZSID.COM') });
    typeLines(driver, 'ZSID @OS.COM', 'S17B5', '"DIR Z*.*', '.');
    driver.type('\x03');
    driver.command(`SAVE ${Math.ceil(driver.system.osCom.length / 256)} @OS.COM`);
    coldStart(driver);
    expect(driver.text()).toMatch(/^CP\/A.*\n+A: ZSID {5}COM\nA>$/);
  });

  it.each([
    {},
    { ...STANDARD_CHOICES, ramK: 32, printer: 'pio1', startup: "DIR IT'S.NEW" },
    { monitor: false, printer: '1154', silentKeyboard: 'K7604' },
  ] as const)('M80 and LINKMT rebuild the same @OS.COM, which boots: %j', (choices) => {
    const { driver } = workbench(choices);
    driver.command('B:');
    driver.command('A:M80 BIOS.ERL=BIOS');
    expect(driver.text()).toContain('No Fatal error(s)');
    const [, address] = /Link with \/P:(\w{4})/.exec(driver.text()) ?? [];
    driver.command('ERA A:@OS.COM');
    driver.command(`A:LINKMT A:@OS=CPABAS,BDOS,CCP,BIOS/P:${address}`);

    const { osCom, symbols } = cpaSystem(choices);
    expect(fileIn(driver, 0, driver.system.format, SYSTEM_FILE)).toEqual(osCom);
    coldStart(driver);
    // The disk's @OS.BNK belongs to the bundled @OS.COM, and so to one that is the same byte for byte.
    const isBundled = Object.keys(choices).length === 0;
    expect(driver.word(6)).toBe((isBundled ? driver.system.banked.bdos : symbols.BDOS.origin) + 6);
  });

  it('the steps of section 8 lead from a blank disk to ACCOUNT?', () => {
    const choices = { ...STANDARD_CHOICES, format: '5-190k', startup: 'ACCOUNT' } as const;
    const { driver } = workbench(choices, blankMedium('5.25', 40, 1));
    const confirmed = (command: string) => {
      typeLines(driver, command);
      driver.type('y');
      driver.waitForPrompt();
    };
    confirmed('b:format c:=b:');
    expect(fileIn(driver, 2, FORMATS['5-200k'], 'BIOS.MAC')).toEqual(fileIn(driver, 1, FORMATS['5-200k'], 'BIOS.MAC'));
    driver.machine.drives[2].insert(blankMedium('5.25', 40, 1), false);
    confirmed('b:format c: 190k');

    typeLines(driver, 'zsid b:plo.com', 'g', 'ib:system.trk', 'r', 's81');
    typeLines(driver, '2', '0', '1', '#52', '1', '0', '1', '1', '.', 'ga000');
    driver.type('j');
    driver.waitForInput();
    driver.type('\x03');

    driver.command('b:');
    driver.command('a:m80 bios.erl=bios');
    expect(driver.text()).toContain('No Fatal error(s)');
    driver.command('a:linkmt c:@os=cpabas,bdos,ccp,bios/p:c680');
    for (const drive of driver.machine.drives.slice(0, 2)) drive.eject();
    coldStart(driver);
    expect(driver.text()).toMatch(/\nACCOUNT\?\n+C>$/);
    expect(driver.word(6)).toBe(0xc706);
  });

  it('M80 turns every source into the bytes that our assembler gives', () => {
    const { driver, format } = workbench({});
    const base = 0x4000;
    driver.command('B:');
    for (const source of mainSources()) {
      const name = source.replace('.MAC', '');
      driver.command(`A:M80 OUT.ERL=${name}`);
      expect.soft(driver.screen().filter(Boolean).at(-2), `${source}\n${driver.text()}`).toBe('No Fatal error(s)');
      const ours = assembleSource(source, { origin: base });
      const { origin, bytes } = loadRelocatable(fileIn(driver, 1, format, 'OUT.ERL'), base);
      expect.soft(bytes, source).toEqual(ours.bytes.subarray(origin - ours.origin));
      expect(ours.bytes.subarray(0, origin - ours.origin).some(Boolean), source).toBe(false);
    }
  });

  it('the loader of the original disk starts our @OS.COM', () => {
    const files = [{ name: SYSTEM_FILE, bytes: cpaSystem().osCom }];
    const disk = writeFiles(softwareDisk(CPA_DISK), FORMATS['5-780k'], files, { replace: true });
    for (const [letter, drives] of Object.entries({ A: { A: disk }, B: { A: null, B: disk } })) {
      const driver = powerOnCpa({ drives });
      driver.command('DIR M80.*');
      expect(driver.text()).toMatch(new RegExp(`^CP/A 64K[^]*${letter}: M80`));
    }
  });
});
