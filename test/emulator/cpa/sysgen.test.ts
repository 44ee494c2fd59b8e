import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../../emulator/config';
import { checkSizeLimits } from '../../../emulator/cpa/link';
import { choicesFor, DEFAULT_OPTIONS, STANDARD_CHOICES } from '../../../emulator/cpa/options';
import { systemDiskFiles, writeWhatFits } from '../../../emulator/cpa/shipped-files';
import { assembleSource, readSource } from '../../../emulator/cpa/sources';
import { systemOptions } from '../../../emulator/cpa/sysgen';
import { biosSource } from '../../../emulator/cpa/variants';
import { readDirectory, writeFiles } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { emptyDisk } from '../../../emulator/disk/new-disk';
import { bootCpa, cpaSystem } from '../../support/cpa';
import { diskIn } from '../../support/guest-files';

describe('a generated system', () => {
  it('is CPABAS, BDOS, CCP and BIOS with the lengths of the manual, and names its address in word 7EH', () => {
    const { osCom, symbols } = cpaSystem();
    const { BDOS, CCP, BIOS } = symbols;
    expect([CCP.origin - BDOS.origin, BIOS.origin - CCP.origin, BIOS.origin % 256]).toEqual([0xe00, 0x800, 0]);
    expect(osCom[0x7e] | (osCom[0x7f] << 8)).toBe(BDOS.origin);
    for (const { origin, bytes } of [BDOS, CCP, BIOS]) {
      const start = 0x80 + origin - BDOS.origin;
      expect(osCom.subarray(start, start + bytes.length)).toEqual(bytes);
    }
  });

  it.each(['ifss', 'pio1', 'pio2', '1154', 'v24'] as const)(
    'has its BDOS at C700H or higher as a standard system with the printer on %s',
    (printer) => {
      expect(cpaSystem({ ...STANDARD_CHOICES, printer }).symbols.BDOS.origin).toBeGreaterThanOrEqual(0xc700);
    },
  );

  it.each([
    [{}, 0xc300],
    [{ printer: 'pio1' }, 0xc300],
    [{ printer: '1154' }, 0xc500],
    [{ printer: 'pio1', monitor: false }, 0xc600],
    [STANDARD_CHOICES, 0xc800],
  ] as const)('leaves programs as much memory as release 0.1.0 with %j', (options, bdos) => {
    expect(cpaSystem(options).symbols.BDOS.origin).toBeGreaterThanOrEqual(bdos);
  });

  it('has its BDOS at C000H or higher with every option', () => {
    expect(cpaSystem().symbols.BDOS.origin).toBeGreaterThanOrEqual(0xc000);
  });

  it('leaves A000H to PLO under ZSID, as section 8 of the manual needs, with every option', () => {
    expect(cpaSystem().symbols.BDOS.origin).toBeGreaterThanOrEqual(0xc300);
  });

  it('fails the build if it grows past a limit', () => {
    expect(() => checkSizeLimits()).not.toThrow();
    const limit = { name: 'small', options: DEFAULT_OPTIONS, lowestBdos: 0xd000 };
    expect(() => checkSizeLimits([limit])).toThrow(/the small system has its BDOS at C.00H, below D000H/);
  });

  it('boots from the smallest disk in the least RAM, with the longest buffer and start-up command', () => {
    const startup = `DIR ${'@OS.COM'.padStart(59)}`;
    const driver = bootCpa({ config: { ramK: 32 }, options: { format: '5-123k', keyboardBuffer: 255, startup } });
    expect(driver.text()).toContain('A: @OS      COM');
  });

  it('comes with the utilities and a README', () => {
    const { medium, format } = cpaSystem();
    const programs = ['@OS', 'DUMP', 'FORMAT', 'PIP', 'PLO', 'STAT', 'SUBMIT', 'SYSGEN', 'XSUB'];
    expect(readDirectory(medium, format).files.map(({ name }) => name)).toEqual(
      expect.arrayContaining([...programs.map((name) => `${name}.COM`), 'README.TXT']),
    );
  });

  it('has its README and TEXT in the language that is chosen', () => {
    const driver = bootCpa({ options: { language: 'de' } });
    expect(diskIn(driver, 'A').text('README.TXT')).toContain('ihre Gr|~en');
    driver.type('TEXT BRIEF.TXT\r');
    driver.waitFor('^KS sichern');
    driver.waitFor('B}rocomputer');
  });

  it.each(['en', 'de'] as const)('has a README in %s that fits the small screen', (language) => {
    const { bytes } = systemDiskFiles(language).find(({ name }) => name === 'README.TXT');
    expect(Buffer.from(bytes).toString('latin1')).toMatch(/^([ -~]{0,63}\r\n)+$/);
  });

  it('leaves out the samples and then TEXT where there is no room', () => {
    const format = FORMATS['5-200k'];
    const leftOut = (lacking: number) => {
      const { freeBytes } = readDirectory(writeFiles(emptyDisk(format), format, systemDiskFiles()), format);
      const used = writeFiles(emptyDisk(format), format, [{ name: 'F', bytes: new Uint8Array(freeBytes + lacking) }]);
      return writeWhatFits(used, format, systemDiskFiles()).leftOut;
    };
    expect([0, 1024, 8192].map(leftOut)).toEqual([
      [],
      ['BRIEF.TXT', 'LETTER.TXT'],
      ['BRIEF.TXT', 'LETTER.TXT', 'TEXT.COM'],
    ]);
    expect(() => leftOut(32 * 1024)).toThrow('no room');
  });
});

describe('BIOS.MAC', () => {
  it('stands in the tree as the bundled system has it', () => {
    expect(biosSource(DEFAULT_OPTIONS)).toBe(readSource('BIOS.MAC'));
  });

  it('has every variant as a commented EQU at its top', () => {
    const [top, rest] = readSource('BIOS.MAC').split('End of the variants');
    const equates = top.split('\n').filter((line) => /^\w+\s+equ\b/.test(line));
    expect(equates.filter((line) => !line.includes(';'))).toEqual([]);
    const other = systemOptions({ ...STANDARD_CHOICES, ramK: 40, printer: '1154', keyboardBuffer: 9, startup: "$& '" });
    expect(biosSource(other)).toMatch(/^ramk\s+equ\s+40\b[\s\S]*db\s+'\$& '''\n/m);
    expect(biosSource(other).endsWith(rest)).toBe(true);
  });

  it('names the address for LINKMT when it is assembled', () => {
    const address = (cpaSystem().symbols.BDOS.origin - 0x80).toString(16).toUpperCase();
    expect(assembleSource('BIOS.MAC').messages).toEqual([`Link with /P:${address}`]);
  });

  it.each([{ ramk: 16 }, { ramk: 65 }, { kbsize: 2 }, { lstport: 4 }, { lstwid: 0 }])(
    'does not assemble with %j',
    (overrides) => {
      expect(() => assembleSource('BIOS.MAC', { overrides })).toThrow(/OUT.OF.RANGE/);
    },
  );
});

describe('the options', () => {
  it.each([
    [{ ramK: 31 }, 'from 32 to 64'],
    [{ ramK: 40.5 }, 'whole number'],
    [{ format: '5-200k' }, 'must be one of 5-123k'],
    [{ startup: 'ÄRGER' }, 'printable ASCII'],
    [{ startup: 'A\nB' }, 'printable ASCII'],
    [{ startup: 'X'.repeat(64) }, '63 characters'],
    [{ printerLines: 0 }, 'from 1 to 255'],
    [{ monitr: false }, 'monitr'],
  ])('refuse %j', (choices, cause) => {
    expect(() => systemOptions(choices)).toThrow(cause);
  });

  it('differ from the bundled ones only where the machine needs it', () => {
    expect(choicesFor(DEFAULT_CONFIG)).toEqual({});
    expect(choicesFor({ ...DEFAULT_CONFIG, ramK: 62, keyboard: 'K7636', screen: '64x16' })).toEqual({});
    const printers = { ifss: 'none', v24: 'diablo1610', pio: '1154' } as const;
    expect(choicesFor({ ...DEFAULT_CONFIG, ramK: 48, keyboard: 'K7604', printers })).toEqual({
      ramK: 48,
      silentKeyboard: 'K7604',
      printer: '1154',
    });
  });
});
