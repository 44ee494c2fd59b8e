import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { PrinterModel, PrinterPort } from '../../emulator/config';
import { readFile, writeFiles } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { decodeImage } from '../../emulator/disk/image';
import { emptyDisk } from '../../emulator/disk/new-disk';
import { exportText } from '../../emulator/disk/text';
import { STYLE } from '../../emulator/printer/page';
import { bootCpa, type CpaDriver, type CpaSetup } from '../support/cpa';
import { lacksPoppler, pdfLines, pdfWords } from '../support/pdf';
import { linesOf, numbered, pagesOf, pdfOf, streamOf } from '../support/printing';
import { lacks, readSoftware } from '../support/software';

const DISK = 'z80pack/mosteksim/disks/CPM/WordStar_Install.dsk';
const RELEASE_33 = ['WS.COM', 'WSMSGS.OVR', 'WSOVLY1.OVR'].map((name) => `cpm-dist/E/${name}`);
const MANUALS = ['CPA3_86', 'CPA4_87', 'CPA5_88', 'CPA6_89'].map(
  (name) => `kcsystems/docs/osys/cpa/${name}.DOK/${name}.DOK`,
);
const DOCUMENTS = FORMATS['5-800k'];
const EDITING = 'L----!----!';
const JUSTIFY = '\x0fJ';
const MENU = /N O - F I L E|O P E N I N G/;

/** WordStar in B, which is the current drive, and documents in C. */
function boot(documents: Record<string, string | Uint8Array> = {}, setup: CpaSetup = {}): CpaDriver {
  const files = Object.entries(documents).map(([name, text]) => ({
    name,
    bytes: typeof text === 'string' ? streamOf(text + '\x1a'.repeat(128)) : text,
  }));
  const drives = { B: decodeImage(readSoftware(DISK)).medium, C: writeFiles(emptyDisk(DOCUMENTS), DOCUMENTS, files) };
  const driver = bootCpa({ ...setup, drives: { ...drives, ...setup.drives } });
  driver.command('B:');
  return driver;
}

function start(driver: CpaDriver, program = 'WS'): void {
  driver.type(`${program}\r`);
  driver.waitFor(MENU);
}

/** The answers of INSTALL's menus: terminal unchanged, the printer, no protocol, the list device. */
function install(driver: CpaDriver, printer: string, program: string): void {
  driver.type(`INSTALL\rNBWS.COM\r${program}.COM\rUY${printer}YNYLYYY`);
  driver.waitForPrompt();
}

const DEFAULT_ANSWERS = '\x1b';
/** To the printer, all pages, no form feeds, formatted, no pauses, go. */
const WITHOUT_FORM_FEEDS = '\rN\r\rNNN\r';

/** From the no-file menu. Gives what reached the printer. */
function print(driver: CpaDriver, document: string, answers = DEFAULT_ANSWERS, port: PrinterPort = 'ifss'): number[] {
  const printed = driver.printed[port];
  driver.type(`PC:${document}${answers}`);
  driver.waitUntil(() => printed.length > 0, 'the printer to start');
  for (let before = 0; printed.length > before; driver.run(10)) before = printed.length;
  return printed.splice(0);
}

function patched(documents = {}, setup: CpaSetup = {}): CpaDriver {
  const driver = boot(documents, setup);
  driver.command('A:WSPATCH WS');
  expect(driver.text()).toContain('WordStar is set up');
  start(driver);
  return driver;
}

const PARAGRAPH =
  'The office computer was made for writing, and a letter from its daisy wheel looked as good as one from the best ' +
  'typewriter in the house. WordStar spreads each line evenly between the margins, in steps so fine that no gap ' +
  'stands out, and prints every second line backward to save the carriage its way home.';

const control = (letter: string) => `\x10${letter}`;
const marked = (letter: string, text: string) => control(letter) + text + control(letter);

/** As it is typed. */
const LETTER = [
  '.mt 3',
  '.po 8',
  '.pn 1',
  '.he A letter with every effect',
  `${marked('Y', marked('B', 'Heading'))} in red`,
  '',
  PARAGRAPH,
  '',
  `${marked('B', 'shadow')} ${marked('D', 'double')} ${marked('S', 'underlined')} ${marked('X', 'struck')} words`,
  `mc${marked('T', '2')} and H${marked('V', '2')}O in a cafe${control('H')}'`,
  `${control('A')}twelve to the inch${control('N')} and ten again`,
  '.lh 12',
  'first of the wide lines',
  'second of the wide lines',
  'third of the wide lines',
  '.lh 8',
  '.pa',
  'Gr}~e von Seite zwei',
  '',
].join('\r');

const FIRST_PAGE = `A letter with every effect Heading in red ${PARAGRAPH} shadow double underlined struck words
mc2 and H2O in a café twelve to the inch and ten again first of the wide lines second of the wide lines
third of the wide lines 1`;

const wordsOf = (text: string | string[]) => [text].flat().join(' ').split(/\s+/).filter(Boolean);

/** Without dot commands, print controls and what is struck over another character. */
function visibleText(document: string): string {
  const text = Array.from(document, (c) => String.fromCharCode(c.charCodeAt(0) & 0x7f)).join('');
  const lines = text.split('\n').filter((line) => !line.startsWith('.'));
  const visible = lines.join('\n').replaceAll('\x1f', '-').replaceAll('\x0f', ' ');
  return visible.replace(/[\b]./g, '').replace(/[^\t\n -~]/g, '');
}

async function expectLetter(stream: number[], model: PrinterModel): Promise<void> {
  const pdf = await pdfOf(stream, model, { wheel: 'german' });
  const text = pdfLines(pdf);
  expect(text.map(wordsOf)).toEqual([
    wordsOf(FIRST_PAGE),
    wordsOf('A letter with every effect Grüße von Seite zwei 2'),
  ]);

  const [words] = pdfWords(pdf);
  const find = (wanted: string) => words.find((word) => word.text === wanted);
  const heights = [...new Set(words.map(({ top }) => top))]
    .filter((top) => top >= find('The').top)
    .sort((a, b) => a - b);
  for (const top of heights.slice(0, 4)) {
    const line = words.filter((word) => word.top === top);
    // WordStar strikes in the middle of columns 9 to 73. Allow a step of the SD1152, and the last letter's spare room.
    expect(Math.abs(line[0].left - (18 + 8.5 * 7.2))).toBeLessThan(1.3);
    expect(Math.abs(line.at(-1).right - (18 + 73.5 * 7.2))).toBeLessThan(2.5);
  }
  expect(find('third').top - find('first').top).toBeCloseTo(2 * 18);
  expect(find('café').top - find('mc2').top).toBeCloseTo(4.5);
  expect(find('twelve').right - find('twelve').left).toBeCloseTo(6 * 6);

  const [page] = pagesOf(stream, model);
  const red = page.filter(({ style }) => style & STYLE.red);
  expect(linesOf(red)).toEqual(['Heading']);
  expect(red).toHaveLength(2 * 'Heading'.length);
  expect(page.filter(({ character }) => character === '_')).toHaveLength('underlined'.length);
}

/** `justify` is what must be typed for that in this copy. */
async function writeAndPrintLetter(driver: CpaDriver, justify: string): Promise<void> {
  driver.type('DC:LETTER\r');
  driver.waitFor(EDITING);
  driver.type(justify + LETTER);
  driver.run(3);
  expect(driver.screen()[0]).toMatch(/C:LETTER +PAGE 2 LINE 2 COL 01/);
  expect(driver.screen()).toContainEqual(expect.stringMatching(/^Gr}~e von Seite zwei +<$/));
  driver.type('\x0bD');
  driver.waitFor(MENU);
  const saved = readFile(driver.machine.drives[2].medium, DOCUMENTS, { user: 0, name: 'LETTER' });
  expect(wordsOf(exportText(saved).text).join(' ')).toContain(PARAGRAPH);
  await expectLetter(print(driver, 'LETTER'), 'sd1152');

  driver.type('X');
  driver.command('A:STAT LST:=TTY:');
  start(driver);
  await expectLetter(print(driver, 'LETTER', DEFAULT_ANSWERS, 'v24'), 'diablo1610');
}

describe.skipIf(lacks(...RELEASE_33) || lacksPoppler())('WordStar 3.3', () => {
  it('set up by WSPATCH, edits, saves and prints every effect, on the SD1152 and on a true Diablo', () => {
    const files = RELEASE_33.map((path) => ({ name: basename(path), bytes: readSoftware(path) }));
    const B = writeFiles(emptyDisk(DOCUMENTS), DOCUMENTS, files);
    return writeAndPrintLetter(patched({}, { drives: { B } }), '');
  });
});

describe.skipIf(lacks(DISK, ...MANUALS) || lacksPoppler())('WordStar 3.0', () => {
  it('set up by WSPATCH, edits, saves and prints every effect, on the SD1152 and on a true Diablo', () =>
    writeAndPrintLetter(patched(), JUSTIFY));

  it('set up by its own INSTALL, prints 66-line pages without form feeds, and a listing after it is plain', async () => {
    const driver = boot({ LONG: `.mt 3\r\n.pn 1\r\n${numbered(150)}`, LISTING: numbered(150) });
    install(driver, 'D', 'WSD');
    start(driver, 'WSD');
    const document = print(driver, 'LONG', WITHOUT_FORM_FEEDS);
    expect(document).not.toContain(0x0c);
    driver.type('X');
    driver.command('A:PIP LST:=C:LISTING');
    driver.run(1);
    const pages = pdfLines(await pdfOf([...document, ...driver.printed.ifss], 'sd1152'), '-layout');
    expect(pages.map((lines) => [lines[0], lines.at(-1)])).toEqual([
      ['line 1', '1'],
      ['line 56', '2'],
      ['line 111', '3'],
      ['line 1', 'line 67'],
      ['line 68', 'line 134'],
      ['line 135', 'line 150'],
    ]);
  });

  it('prints the same after WSPATCH, whichever printer it was installed for', () => {
    const driver = boot({ SHORT: 'a \x02bold\x02 \x19red\x19 x\x142\x14\r\nand a line backward\r\n' });
    install(driver, 'G', 'NEC');
    const [stock, nec] = ['WS', 'NEC'].map((program) => {
      driver.command(`A:WSPATCH ${program}`);
      start(driver, program);
      const stream = print(driver, 'SHORT');
      driver.type('X');
      driver.waitForPrompt();
      return stream;
    });
    expect(linesOf(pagesOf(nec, 'sd1152')[0])).toEqual(['a bold red x2', 'and a line backward']);
    expect(nec).toEqual(stock);
  });

  it('fits the 64x16 screen, and finds its overlays from another drive', () => {
    const driver = boot({}, { config: { screen: '64x16' } });
    driver.command('A:WSPATCH WS');
    driver.command('C:');
    driver.type('B:WS NEW\r');
    driver.waitFor(EDITING);
    driver.type('some text');
    driver.run(3);
    expect(driver.screen()[0]).toMatch(/C:NEW +PAGE 1 LINE 1 COL 10/);
    expect(driver.screen()).toContainEqual(expect.stringMatching(/^some text {54}\.$/));
  });

  // They switch microjustification off; two are printed with it as well.
  it.each([
    ...MANUALS.map((path) => [path, '.uj0', 'ifss']),
    [MANUALS[2], '.uj1', 'ifss'],
    [MANUALS[3], '.uj1', 'v24'],
  ])('prints %s with %s over %s on 72-line pages, every word once and in order', async (path, justification, port) => {
    const whole = Buffer.from(readSoftware(path))
      .toString('latin1')
      .replace('.uj0', justification)
      // Microjustification leaves no gap at all between words that only a soft space parts.
      .replace(/(?<=[^ \xa0\n\x8a])\xa0/g, ' ');
    // The first has a damaged sector, with control codes that would pause the print.
    const sound = whole.split('\x1a')[0].split('\x03')[0].split('\x01')[0];
    const manual = sound.slice(0, sound.lastIndexOf('\n') + 1);
    const driver = boot({ MANUAL: manual }, { options: { printer: port } });
    install(driver, 'D', 'WSD');
    start(driver, 'WSD');
    const pdf = await pdfOf(
      print(driver, 'MANUAL', WITHOUT_FORM_FEEDS, port),
      port === 'v24' ? 'diablo1610' : 'sd1152',
    );
    const [first, ...others] = pdfLines(pdf, '-raw');
    expect(others.length).toBeGreaterThan(15);
    expect(others.map(([header]) => header)).toEqual(others.map((_, index) => `- ${index + 2} -`));

    // Its authors join underlined words with underscores, and draw an arrow by striking \ and ~ over each other.
    const words = (text) => wordsOf(text.replaceAll('_', ' ').replaceAll("'~", "'\\"));
    const printed = words([...first, ...others.flatMap((lines) => lines.slice(1))].join(' '));
    expect(printed.join(' ') === words(visibleText(manual)).join(' ')).toBe(true);
  });
});
