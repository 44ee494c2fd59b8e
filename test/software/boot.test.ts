import { describe, expect, it } from 'vitest';
import { systemTrackFile } from '../../emulator/cpa/loader/system-tracks';
import { assembleSource, SOURCES } from '../../emulator/cpa/sources';
import { textFile } from '../../emulator/cpa/sysgen';
import { readFile } from '../../emulator/disk/file-system';
import { BASIC_FORMATS, FORMATS } from '../../emulator/disk/formats';
import { blankMedium } from '../../emulator/disk/medium';
import { bootDisk, contents, dataDisk, pattern, powerOn, READ_CONIN, z80 } from '../support/boot';
import { bootCpa, cpaSystem } from '../support/cpa';
import { outputOf } from '../support/guest-files';
import { loadRelocatable } from '../support/relocatable';
import { lacks, readSoftware } from '../support/software';
import { CPA_DISK, originalFiles, softwareDisk } from './originals';

const CPA_8 = 'a5120emu/disks/cpa_cpa780_combo8zoll_noclock.hfe';
const SCPX = 'a5120emu/disks/scpx17_cpa780_k5601.hfe';
const SHORT_GAPS = 'a5120emu/disks/scpx17_5x1024_k5601_hardy.hfe';
const PROM = 'a5120emu/doc/EPROMS/zre.rom';

const fileOf = (medium, id, name) => Buffer.from(readFile(medium, FORMATS[id], { user: 0, name }));

describe.skipIf(lacks(CPA_DISK, CPA_8, SCPX, SHORT_GAPS, PROM))('original systems and the original PROM', () => {
  describe.each(['our', 'the original'])('with %s PROM', (whose) => {
    const start = (disks) => powerOn(disks, {}, whose === 'our' ? undefined : readSoftware(PROM));

    it.each([
      ['CP/A', CPA_DISK, '5-780k', 'CP/A, Version 25.09.89'],
      ['SCPX', SCPX, '5-624k', 'SCPX 1526'],
      ['SCPX with short gaps', SHORT_GAPS, '5-780k', 'SCPX 1526'],
    ])('%s boots, and DIR, SAVE and PIP work', (_, path, id, banner) => {
      const driver = start([softwareDisk(path)]);
      driver.waitForPrompt();
      expect(driver.text()).toContain(banner);
      driver.command('SAVE 20 ONE.DAT');
      driver.command('PIP TWO.DAT=ONE.DAT[O]');
      driver.command('DIR *.DAT');
      expect(driver.text()).toMatch(/ONE +DAT.*TWO +DAT/);
      const { medium } = driver.machine.drives[0];
      expect(fileOf(medium, id, 'ONE.DAT').length).toBe(20 * 256);
      expect(fileOf(medium, id, 'TWO.DAT').equals(fileOf(medium, id, 'ONE.DAT'))).toBe(true);
    });

    it.each(['5-123k', '5-148k', '5-190k', '8-243k', '8-296k-256', '8-296k', '5-624k', '5-780k'])(
      'our CP/A boots from %s',
      (id) => {
        const driver = start([bootDisk(id, [{ name: '@OS.COM', bytes: cpaSystem().osCom }])]);
        driver.command('DIR');
        expect(driver.text()).toContain('A: @OS      COM');
      },
    );

    it('the original FORMAT formats a blank disk, which our CP/A uses', () => {
      const original = start([softwareDisk(CPA_DISK), blankMedium('5.25', 80, 2)]);
      original.timeoutSeconds = 400;
      original.waitForPrompt();
      for (const line of ['FORMAT', '', 'B', '', '', '', '', 'j']) {
        original.type(`${line}\r`);
        original.run(5);
      }
      original.waitFor('FORMATIEREN beendet');
      const { medium } = original.machine.drives[1];
      expect(contents(medium).join() === contents(dataDisk('5-800k')).join()).toBe(true);
      const ours = bootCpa({ drives: { B: medium } });
      ours.command('SAVE 1 B:OURS');
      expect(fileOf(ours.machine.drives[1].medium, '5-800k', 'OURS').length).toBe(256);
    });

    it('the search goes on past a disk of ours without @OS.COM', () => {
      const driver = start([bootDisk('5-190k', []), cpaSystem().medium]);
      driver.waitForPrompt();
      expect(driver.text()).toMatch(/B>$/);
    });
  });

  it('the original FORMAT refuses to run under our CP/A', () => {
    const B = dataDisk('5-800k', originalFiles('FORMAT.COM'));
    expect(outputOf(bootCpa({ drives: { B } }), 'B:FORMAT').join(' ')).toMatch(/Version ab 12\/87 erforderlich/);
  });

  it('SYSGEN and PIP make a copy of the original CP/A that boots', () => {
    const driver = bootCpa({ drives: { B: dataDisk('5-800k'), C: softwareDisk(CPA_DISK) } });
    outputOf(driver, 'SYSGEN B:=C:', 'y');
    driver.command('PIP B:=C:@OS.COM');
    powerOn([driver.machine.drives[1].medium]).waitFor('CP/A, Version 25.09.89');
  });

  it("our loader starts the original CP/A's @OS.COM", () => {
    const bytes = fileOf(softwareDisk(CPA_DISK), '5-780k', '@OS.COM');
    const driver = powerOn([bootDisk('5-780k', [{ name: '@OS.COM', bytes }])]);
    driver.command('DIR');
    expect(driver.text()).toMatch(/Version 25.09.89.*A: @OS/s);
  });

  it.each(['PROM.MAC', 'LOADER.MAC'])('the real M80 makes the same bytes of %s', (entry) => {
    const sources = SOURCES.filter(({ name }) => /^(BIOSD|PROM|LOAD|EM256)/.test(name));
    const files = sources.map(({ name, text }) => textFile(name, text));
    const driver = bootCpa({ files: [...originalFiles('M80.COM'), ...files] });
    driver.timeoutSeconds = 600;
    expect(outputOf(driver, `M80 OUT.REL=${entry}`)).toEqual(['No Fatal error(s)']);
    const { origin, bytes } = assembleSource(entry);
    const module = fileOf(driver.machine.drives[0].medium, '5-780k', 'OUT.REL');
    expect(Buffer.compare(loadRelocatable(module, origin).bytes, bytes)).toBe(0);
  });

  it('PLO writes SYSTEM.TRK under ZSID as the manual describes', () => {
    const files = [...originalFiles('ZSID.COM'), { name: 'SYSTEM.TRK', bytes: systemTrackFile() }];
    const driver = bootCpa({ files, drives: { C: dataDisk('8-250k') } });
    const lines = ['zsid plo.com', 'g', 'isystem.trk', 'r', 's81', ...'2 0 1 #52 1 0 1 1 .'.split(' '), 'ga000'];
    for (const keys of [...lines.map((line) => `${line}\r`), 'j', '\x03']) {
      driver.waitForInput();
      driver.type(keys);
    }
    driver.command('PIP C:=@OS.COM');
    powerOn([driver.machine.drives[2].medium]).waitForPrompt();
  });

  // The original takes every disk of 256-byte sectors to have system tracks.
  it.each(BASIC_FORMATS.map(({ id }) => id).filter((id) => !['5-160k', '8-308k-256'].includes(id)))(
    'the original CP/A reads and writes a %s that our FORMAT made',
    (id) => {
      const { size, cylinders, sides } = FORMATS[id];
      const bytes = pattern(40 * 1024);
      const ours = bootCpa({ files: [{ name: 'OURS', bytes }], drives: { B: blankMedium(size, cylinders, sides) } });
      ours.timeoutSeconds = 300;
      outputOf(ours, `FORMAT B: ${id}`, 'y');
      ours.command('PIP B:=OURS');

      const system = size === '8' ? CPA_8 : CPA_DISK;
      const drives = ['auto', size === '8' ? 'MF3200' : 'K5601', 'none', 'none'];
      const original = powerOn([softwareDisk(system), ours.machine.drives[1].medium], { drives });
      original.command('PIP B:THEIRS=B:OURS[O]');

      ours.machine.drives[1].insert(original.machine.drives[1].medium);
      ours.type('\x03');
      ours.command('PIP A:=B:THEIRS');
      expect(fileOf(ours.machine.drives[0].medium, '5-780k', 'THEIRS').equals(bytes)).toBe(true);
    },
  );

  it.each([CPA_DISK, SCPX])('%s gets each control character that is typed', (path) => {
    const codes = [...Array.from({ length: 31 }, (_, index) => index + 1), 0x7f];
    const driver = powerOn([softwareDisk(path)]);
    driver.waitForPrompt();
    driver.poke(0x100, z80(0x100, READ_CONIN));
    driver.command('SAVE 1 KEYS.COM');
    driver.type('KEYS\r');
    driver.run(5);
    driver.type(String.fromCharCode(...codes));
    driver.run(1);
    expect(driver.bytes(0x4000, codes.length)).toEqual(codes);
  });

  it.each([
    [CPA_DISK, '5-780k'],
    [SCPX, '5-624k'],
  ])('our CP/A reads %s', (path, id) => {
    const driver = bootCpa({ drives: { B: softwareDisk(path) } });
    driver.command('PIP A:THEIRS=B:PIP.COM[O]');
    const copy = fileOf(driver.machine.drives[0].medium, '5-780k', 'THEIRS');
    expect(copy.equals(fileOf(softwareDisk(path), id, 'PIP.COM'))).toBe(true);
  });
});
