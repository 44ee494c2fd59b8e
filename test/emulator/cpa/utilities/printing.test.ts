import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../../../emulator/config';
import { readDirectory, readFile } from '../../../../emulator/disk/file-system';
import { FORMATS } from '../../../../emulator/disk/formats';
import { STYLE } from '../../../../emulator/printer/page';
import { read } from '../../../../emulator/printer/reading';
import { DEFAULT_LAYOUT, Job } from '../../../../main/spooler/job';
import { dataDisk } from '../../../support/boot';
import { bootCpa } from '../../../support/cpa';
import { linesOf, streamOf } from '../../../support/printing';

describe('PRTDEMO', () => {
  /** Its one page, from a system that is generated for `printer`. */
  function demo(printer: string, model: string, command = 'PRTDEMO') {
    const port = printer === 'ifss' || printer === 'v24' ? printer : 'pio';
    const driver = bootCpa({
      options: { printer },
      config: { printers: { ...DEFAULT_CONFIG.printers, [port]: model } },
    });
    driver.command(command);
    const job = Job.of(streamOf(driver.printed[port]), model);
    const pages = job.pages(DEFAULT_LAYOUT);
    expect([pages.count, job.warnings(DEFAULT_LAYOUT)]).toEqual([1, []]);
    return pages.page(0);
  }

  it.each(['ifss', 'pio1'])('knows the SD1157 on %s, and shows its type', (printer) => {
    const page = demo(printer, 'sd1157');
    const inStyle = (wanted) => linesOf(page.filter(({ style }) => style & wanted));
    expect([inStyle(STYLE.wide), inStyle(STYLE.slanted)]).toEqual([['ROBOTRON A5120', 'wide'], ['slanted']]);
    expect(linesOf(page)).toContain('Half lines E = mc2 and H2O');
  });

  it.each([
    ['1154', '1154', 'PRTDEMO'],
    ['ifss', 'sd1152', 'PRTDEMO PLAIN'],
  ])('needs no codes on %s with the %s, as %s', (printer, model, command) => {
    const page = demo(printer, model, command);
    expect(linesOf(page)).toContain('Double strike a darker word');
    expect(read(page).repeats.map(({ character }) => character)).toEqual([...'darker']);
  });

  it("prints in Epson's codes when told to, where ESC 4 is italics", () => {
    const page = demo('ifss', 'k6313', 'PRTDEMO K6313');
    expect(linesOf(page.filter(({ style }) => style & STYLE.slanted))).toEqual(['slanted']);
    expect(linesOf(page)).toContain('Underline an underlined word');
  });

  it('explains itself, and prints nothing then', () => {
    const driver = bootCpa();
    driver.command('PRTDEMO ?');
    expect([driver.text(), driver.printed.ifss]).toEqual([expect.stringContaining('PRTDEMO PLAIN'), []]);
  });

  it.each([
    ['ifss', 'sd1152'],
    ['pio2', 'sd1152-set2'],
    ['v24', 'diablo1610'],
  ])('prints one page with every effect, over %s on the %s', (printer, model) => {
    const page = demo(printer, model);
    expect(linesOf(page)).toEqual(
      expect.arrayContaining([
        'that you see on this page is done by moving the carriage and',
        'Shadow print a heavier word',
        'Overprinting a café with a façade',
        'Half lines E = mc2 and H2O',
        'Letterspacing spread out for emphasis',
      ]),
    );
    const { lines, repeats, marks } = read(page);
    const letters = (strikes) => strikes.map(({ character }) => character).join('');
    expect(letters(repeats)).toBe('ROBOTRONA5120darkerheavierurgent');
    expect(letters(repeats.filter(({ style }) => style & STYLE.red))).toBe('ROBOTRONA5120urgent');
    expect(letters(marks).replace(/(.)\1+/g, '$1')).toBe("_-_',_.");
    const justified = lines.slice(2, 7).map(({ words }) => [words[0][0].strike.x, words.at(-1).at(-1).strike.x]);
    expect(justified).toEqual(Array(5).fill([8 * 12, 69 * 12]));
  });
});

describe('WSPATCH', () => {
  const FORMAT = '5-200k';

  /** Has nothing of WordStar but its length and the words by which it is known. */
  function standIn(release: string): Uint8Array {
    const bytes = new Uint8Array(0x3e00).fill(0x55);
    if (release === '3.30') {
      bytes[0x0c] = 13;
      bytes.set(streamOf('WordStar  Release 3.30'), 0x59);
    } else bytes.set(streamOf(`WordStar  release ${release}`), 0x5e);
    return bytes;
  }

  function patch(files, commands = ['WSPATCH B:WS']) {
    const driver = bootCpa();
    const before = dataDisk(FORMAT, files);
    driver.machine.drives[1].insert(before, false);
    for (const command of commands) driver.command(command);
    const { medium } = driver.machine.drives[1];
    const names = readDirectory(medium, FORMATS[FORMAT]).files.map(({ name }) => name);
    const after = Object.fromEntries(names.map((name) => [name, readFile(medium, FORMATS[FORMAT], { user: 0, name })]));
    return { text: driver.text(), after, isWritten: medium !== before };
  }

  it.each([
    ['3.00', { screen: 0x248, drive: 0x2dc, start: 0x6e7, end: 0x7c6 }],
    ['3.30', { screen: 0x232, drive: 0x2b9, start: 0x6ed, end: 0x7b5 }],
  ])(
    'sets screen and printer of release %s, and keeps the first original',
    (release, { screen, drive, start, end }) => {
      const bytes = standIn(release);
      const { after, isWritten } = patch([{ name: 'WS.COM', bytes }], ['WSPATCH B:WS', 'WSPATCH B:WS.COM']);
      expect([Object.keys(after), isWritten]).toEqual([['WS.COM', 'WS.OLD'], true]);
      expect(after['WS.OLD']).toEqual(bytes);
      const at = (address: number, length: number) => [...after['WS.COM'].subarray(address - 0x100).slice(0, length)];
      expect(at(screen, 4)).toEqual([24, 80, 1, 0x1b]);
      expect(at(drive, 1)).toEqual([2]);
      expect(at(start, 4)).toEqual([11, 0x0d, 0x1b, 0x34]);
      expect(after['WS.COM'].subarray(end - 0x100)).toEqual(bytes.subarray(end - 0x100));
    },
  );

  const WS = { name: 'WS.COM', bytes: standIn('3.00') };
  const filler = (k: number) => ({ name: 'BIG', bytes: new Uint8Array(k * 1024) });

  it.each([
    ['a program that was copied back from WS.OLD', [WS, { ...WS, name: 'WS.OLD' }]],
    ['a disk with just enough room', [filler(166), WS]],
  ])('takes %s', (_, files) => {
    const { text, after } = patch(files);
    expect([text, after['WS.OLD']]).toEqual([expect.stringContaining('WordStar is set up'), WS.bytes]);
  });

  it.each([
    ['another release', [{ ...WS, bytes: standIn('2.26') }], 'not WordStar 3.0 or 3.3'],
    ['a program too long for memory', [{ ...WS, bytes: new Uint8Array(0x10000) }], 'not WordStar 3.0'],
    ['a read-only program', [{ ...WS, readOnly: true }], 'read-only'],
    ['a missing program', [], 'No such program'],
    ['a full disk', [filler(167), { name: 'WS.$$$', bytes: new Uint8Array(0) }, WS], 'disk is full'],
    ['to erase an original that WS.OLD does not hold', [WS, { name: 'WS.OLD', bytes: standIn('3.30') }], 'Rename'],
    ['to take WS.COM for WS.OLD', [WS], 'type COM', 'WSPATCH B:WS.OLD'],
  ])('refuses %s and writes nothing', (_, files, cause, command = 'WSPATCH B:WS') => {
    expect(patch(files, [command])).toMatchObject({ text: expect.stringContaining(cause), isWritten: false });
  });

  it('explains itself', () => {
    expect(patch([], ['WSPATCH']).text).toContain('WSPATCH B:WS sets WordStar 3.0');
  });
});
