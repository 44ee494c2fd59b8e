import { describe, expect, it } from 'vitest';
import { readDirectory, readFile } from '../../../../emulator/disk/file-system';
import { FORMATS } from '../../../../emulator/disk/formats';
import { STYLE } from '../../../../emulator/printer/page';
import { read } from '../../../../emulator/printer/reading';
import { DEFAULT_LAYOUT, Job } from '../../../../main/spooler/job';
import { dataDisk } from '../../../support/boot';
import { bootCpa } from '../../../support/cpa';
import { linesOf, streamOf } from '../../../support/printing';

describe('PRTDEMO', () => {
  it.each([
    ['ifss', 'sd1152'],
    ['v24', 'diablo1610'],
  ])('prints one page with every effect, over %s on the %s', (port, model) => {
    const driver = bootCpa({ options: { printer: port } });
    driver.command('PRTDEMO');
    const job = Job.of(streamOf(driver.printed[port]), model);
    const pages = job.pages(DEFAULT_LAYOUT);
    expect([pages.count, job.warnings(DEFAULT_LAYOUT)]).toEqual([1, []]);

    const page = pages.page(0);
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
    bytes.set(streamOf(`WordStar  release ${release}`), 0x5e);
    return bytes;
  }

  function patch(files, commands = ['WSPATCH B:WS']) {
    const driver = bootCpa({ drives: { B: dataDisk(FORMAT, files) } });
    for (const command of commands) driver.command(command);
    const { medium } = driver.machine.drives[1];
    const names = readDirectory(medium, FORMATS[FORMAT]).files.map(({ name }) => name);
    const after = Object.fromEntries(names.map((name) => [name, readFile(medium, FORMATS[FORMAT], { user: 0, name })]));
    return { text: driver.text(), after };
  }

  it('sets screen and printer, and keeps the first original', () => {
    const bytes = standIn('3.00');
    const { after } = patch([{ name: 'WS.COM', bytes }], ['WSPATCH B:WS', 'WSPATCH B:WS.COM']);
    expect(Object.keys(after)).toEqual(['WS.COM', 'WS.OLD']);
    expect(after['WS.OLD']).toEqual(bytes);
    const at = (address: number, length: number) => [...after['WS.COM'].subarray(address - 0x100).slice(0, length)];
    expect(at(0x248, 4)).toEqual([24, 80, 1, 0x1b]);
    expect(at(0x2dc, 1)).toEqual([2]);
    expect(at(0x6e7, 4)).toEqual([11, 0x0d, 0x1b, 0x34]);
    expect(after['WS.COM'].subarray(0x6c6)).toEqual(bytes.subarray(0x6c6));
  });

  it.each([
    ['another release', [{ name: 'WS.COM', bytes: standIn('3.30') }], 'not WordStar 3.0'],
    ['a program too long for memory', [{ name: 'WS.COM', bytes: new Uint8Array(0x10000) }], 'not WordStar 3.0'],
    ['a read-only program', [{ name: 'WS.COM', bytes: standIn('3.00'), readOnly: true }], 'read-only'],
    ['a missing program', [], 'No such program'],
    [
      'a full disk',
      [
        { name: 'BIG', bytes: new Uint8Array(175 * 1024) },
        { name: 'WS.COM', bytes: standIn('3.00') },
      ],
      'disk is full',
    ],
  ])('refuses %s and changes nothing', (_, files, cause) => {
    const { text, after } = patch(files);
    expect(text).toContain(cause);
    expect(Object.keys(after)).toEqual(files.map(({ name }) => name));
    for (const { name, bytes } of files) expect(Buffer.compare(after[name], bytes)).toBe(0);
  });

  it('explains itself', () => {
    expect(patch([], ['WSPATCH']).text).toContain('WSPATCH B:WS sets WordStar 3.0');
  });
});
