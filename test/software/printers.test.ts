/** Word processors as their own installers set them up, printing with nothing set in the workstation. */
import { describe, expect, it } from 'vitest';
import type { Medium } from '../../emulator/disk/medium';
import { STYLE, widthOf } from '../../emulator/printer/page';
import { read } from '../../emulator/printer/reading';
import { DEFAULT_LAYOUT, eachPage, Job } from '../../main/spooler/job';
import { dataDisk } from '../support/boot';
import { bootCpa, type CpaDriver } from '../support/cpa';
import { pdfLines } from '../support/pdf';
import { linesOf, pdfOf, streamOf } from '../support/printing';
import { lacks, readSoftware } from '../support/software';
import { CPA_DISK, softwareDisk } from './originals';
import { installTp, TP_DISK, tpFiles } from './tp';

const WORDSTAR = 'cpm-dist/E';
const SYSTEMS = ['our', 'the original'];

function boot(whose: string, B: Medium): CpaDriver {
  const drives = whose === 'our' ? { B } : { A: softwareDisk(CPA_DISK), B };
  const driver = bootCpa({ config: { drives: ['K5601', 'K5601', 'K5601', 'none'] }, drives });
  driver.command('B:');
  return driver;
}

/** From the first menu. No code may be skipped. */
function print(driver: CpaDriver, document: string) {
  const { ifss, v24 } = driver.printed;
  driver.type('P');
  driver.run(3);
  driver.type(`${document}\x1b`);
  driver.waitUntil(() => ifss.length + v24.length > 0, 'the printer to start');
  for (let before = 0; ifss.length + v24.length > before; driver.run(8)) before = ifss.length + v24.length;
  const port = ifss.length > 0 ? 'ifss' : 'v24';
  const stream = driver.printed[port].splice(0);
  driver.machine.printers.newSheet(port);
  const job = Job.of(streamOf(stream), 'auto', { port });
  expect(job.warnings(DEFAULT_LAYOUT)).toEqual([]);
  const pages = [...eachPage(job.pages(DEFAULT_LAYOUT))];
  const letters = read(pages[0]).lines.map(({ words }) => words.flat());
  /** The letters of the first line that begins so. */
  const line = (start: string) => letters[linesOf(pages[0]).findIndex((text) => text.startsWith(start))];
  const isUnderlined = ({ strike }) =>
    pages[0].some(({ character, x, y }) => character === '_' && y === strike.y && Math.abs(x - strike.x) <= 6);
  return { stream, job, pages, line, isUnderlined };
}

const wordsIn = (lines: string[]): string[] => lines.join(' ').split(' ');

describe.skipIf(lacks(TP_DISK, CPA_DISK))('TP', () => {
  /** With the model that it is recognised as, what ^PY does, and the pitch after ^PA. */
  const PRINTERS = [
    ['any printer', { printer: 'B' }, null, null, 12],
    ['ISO-R-1152', { printer: 'T1', user: '2121' }, 'sd1152', STYLE.red, 10],
    ['SD-1152/2', { printer: 'T2', user: '2121' }, 'sd1152-set2', STYLE.red, 10],
    ['DKB-R-257', { printer: 'T3', user: '1265', ribbon: '1' }, 'sd1152-257', 'underline', 10],
    ['ISO-R-1157', { printer: 'N1', user: '23EI', ribbon: '2' }, 'sd1157', STYLE.slanted, 12],
    ['ISO-R-6311', { printer: 'N2', user: '1D3A', ribbon: '1' }, 'k6311', 'underline', 9.6],
    ['ESC/P-6313', { printer: 'N3', user: '1D6A', ribbon: '5', scripts: '2' }, 'k6313', STYLE.wide, 10],
    ['ESC/P-LX86', { printer: 'N4', user: 'UDVA', ribbon: '7', scripts: '1' }, 'k6313', STYLE.slanted, 10],
    ['S 6130', { printer: 'S', user: '2345', ribbon: '1' }, 's6130', 'underline', 10],
  ] as const;
  let manual: string[][] | undefined;

  describe.each(PRINTERS)('installed for %s', (_, installation, model, ribbon, pitch) => {
    let disk: Medium | undefined;
    function installed(): Medium {
      const driver = boot('our', dataDisk('5-800k', tpFiles()));
      installTp(driver, 'TP', installation);
      return driver.machine.drives[1].medium;
    }

    it.each(SYSTEMS)('prints its samples under %s CP/A', async (whose) => {
      disk ??= installed();
      const driver = boot(whose, disk);
      driver.type('TP\r');
      driver.run(15);

      // Its manual has pages of 72 lines, and the same words on every printer.
      const printed = print(driver, 'TP.TXT').pages.map(linesOf);
      expect(printed.map((page) => page.at(-1))).toEqual([1, 2, 3, 4].map((number) => `- ${number} - TP.TXT`));
      const words = printed.map((page) => page.join(' ').match(/\b[A-Za-z]{3,}\b/g));
      manual ??= words;
      expect(words).toEqual(manual);

      const { stream, job, pages, line, isUnderlined } = print(driver, 'TPI1-2.TXT');
      expect([pages.length, model && job.model]).toEqual([1, model]);
      const [lines] = pdfLines(await pdfOf(stream, 'auto'), '-raw');
      expect(lines.slice(0, 4)).toEqual([
        'Kopfzeile mit Seitennummer - 1 - TPI1-2.TXT 3/87',
        'Textbeispiel mit einigen Steuerzeichen. Rechter Rand gleich 64.',
        'Der Ausdruck dieser Datei mit dem neu installierten TP (Z=1...2)',
        'demonstriert die Wirkungsweise der eingestellten Parameter.',
      ]);
      const effects = ['Unterstreichung', 'Schriftart', 'Doppeldruck', 'Fett(Schatten)druck', 'Tiefschrift'];
      expect(wordsIn(lines).filter((word) => effects.includes(word))).toEqual([...effects, ...effects]);
      expect(
        lines
          .join()
          .match(/HOCH|TIEF/g)
          ?.sort()
          .join(),
      ).toBe('HOCH,HOCH,HOCH,TIEF,TIEF');
      expect(lines.at(-1)).toBe('Fusszeile mit Seitennummer - 1 -');

      expect(line('Unterstreichung').slice(0, 15).every(isUnderlined)).toBe(true);
      expect([line('Doppeldruck')[0].repeated, line('Fett')[0].repeated]).toEqual([true, true]);
      const [marked] = line('Schriftart');
      expect(isUnderlined(marked) ? 'underline' : marked.strike.style || null).toBe(ribbon);
      const [first, second] = line('Alternativer');
      expect(second.strike.x - first.strike.x).toBeCloseTo(pitch);
      expect(widthOf(first.strike)).toBeLessThanOrEqual(12);

      if (model !== 'sd1152-257') return;
      const daisy = print(driver, 'TPIDAISY.TXT').pages.map(linesOf);
      expect(daisy.map((page) => page.at(-1))).toEqual(
        [1, 2, 3].map((n) => `Fusszeile mit Seitennummer - ${n} - 3/87`),
      );
      expect(daisy[0]).toEqual(
        expect.arrayContaining(['95.Druckzeichen (^PF): ¢', expect.stringContaining('möglich')]),
      );
      expect(daisy[2].filter((text) => text.startsWith('--- Test Zeilenteilung ---'))).toHaveLength(30);
    });
  });
});

describe.skipIf(lacks(WORDSTAR, CPA_DISK))('WordStar 3.3', () => {
  const FILLER = 'the quick brown fox jumps over the lazy dog and runs far away';
  const EFFECTS = ['\x02shadow\x02', '\x04double\x04', '\x13under\x13', '\x19red\x19', '\x01elite\x0e', 'x\x142\x14'];
  const document = [...EFFECTS, ...new Array(60).fill(FILLER)].join('\r\n');

  function installed(letter: string): Medium {
    const names = ['WINSTALL.COM', 'WS.COM', 'WS.INS', 'WSMSGS.OVR', 'WSOVLY1.OVR'];
    const files = names.map((name) => ({ name, bytes: readSoftware(`${WORDSTAR}/${name}`) }));
    const text = { name: 'T.TXT', bytes: streamOf(`${document}\r\n${'\x1a'.repeat(128)}`) };
    const driver = boot('our', dataDisk('5-800k', [...files, text]));
    // The product and its files, the printer, and no change of protocol or driver.
    const opening = ['WINSTALL\r', ' ', 'Y', 'WS\r', ' ', 'B:\r', 'WS.COM\r', 'W2.COM\r', '\r', '\r'];
    const answer = (keys: string) => {
      driver.type(keys);
      driver.run(15);
    };
    [...opening, 'C', letter].forEach(answer);
    for (let count = 0; count < 10 && !driver.text().includes('INSTALLATION MENU'); count++) answer('\r');
    ['X', 'A'].forEach(answer);
    driver.waitForPrompt();
    return driver.machine.drives[1].medium;
  }

  it.each([
    ['diablo1610', 'E'],
    ['diablo630', 'D'],
  ])('installed for the %s prints under both systems', async (model, letter) => {
    const disk = installed(letter);
    for (const whose of SYSTEMS) {
      const driver = boot(whose, disk);
      driver.type('W2\r');
      driver.run(20);
      const { stream, job, line, isUnderlined } = print(driver, 'T.TXT');
      // Our CP/A simulates a 1610 on the SD1152.
      expect(job.model).toBe(whose === 'our' && model === 'diablo1610' ? 'sd1152' : model);
      const pages = pdfLines(await pdfOf(stream, 'auto'), '-layout');
      expect(pages.map((page) => page.pop())).toEqual(['1', '2']);
      expect(pages.flat()).toEqual(['shadow', 'double', 'under', 'red', 'elite', 'x2', ...new Array(60).fill(FILLER)]);
      expect([line('shadow')[0].repeated, line('double')[0].repeated]).toEqual([true, true]);
      expect(line('under').every(isUnderlined)).toBe(true);
      expect(line('red')[0].strike.style).toBe(STYLE.red);
      expect(line('elite')[4].strike.x - line('elite')[0].strike.x).toBe(40);
      expect(line('x2')[1].strike.y).toBeLessThan(line('x2')[0].strike.y);
    }
  });
});
