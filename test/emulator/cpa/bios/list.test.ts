import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { STANDARD_CHOICES } from '../../../../emulator/cpa/options';
import { STYLE } from '../../../../emulator/printer/page';
import { BANKED, bootCpa, type CpaDriver, runProgram, startProgram } from '../../../support/cpa';
import {
  backward,
  bold,
  ESC,
  hmi,
  linesOf,
  numbered,
  pagesOf,
  streamOf,
  strikesOf,
  toColumn,
  toLine,
  vmi,
  wordStarPages,
} from '../../../support/printing';

const RESET = '\x7f';
const DIABLO = `${ESC}4`;
/** Too wide and too long for plain text. */
const LONG = `${'x'.repeat(130)}\r\n${numbered(70)}`;
const bytesBelow = (limit: number) => String.fromCharCode(...Array(limit).keys());

/** A program that sends the text to the list device. */
function lister(text: string, exit = 'jp 0'): string {
  const rows = text.match(/[\s\S]{1,16}/g) ?? [];
  return `
    ld hl,text
    ld de,${text.length}
next: push hl
    push de
    ld e,(hl)
    ld c,5
    call 5
    pop de
    pop hl
    inc hl
    dec de
    ld a,d
    or e
    jr nz,next
    ${exit}
text:
${rows.map((row) => `    db ${streamOf(row).join()}`).join('\n')}`;
}

/** Gives what has reached the port since it was last asked. */
function taken(driver: CpaDriver, port = 'ifss'): string {
  driver.run(0.01);
  return Buffer.from(driver.printed[port].splice(0)).toString('latin1');
}

function list(driver: CpaDriver, text: string, port = 'ifss', exit?: string): string {
  runProgram(driver, lister(text, exit));
  return taken(driver, port);
}

const printed = (text: string, setup = {}) => list(bootCpa(setup), text);
const printers = (fitted) => ({ printers: { ifss: 'none', v24: 'none', pio: 'none', ...fitted } });
const systemFor = (printer: string, port: string, model: string) => ({
  options: { ...STANDARD_CHOICES, printer },
  config: printers({ [port]: model }),
});
const lineCounts = (stream: string) => pagesOf(stream, 'sd1152').map((page) => linesOf(page).length);

describe('plain mode', () => {
  it('says nothing to the printer until there is something to print, then resets it', () => {
    const driver = bootCpa();
    expect(taken(driver)).toBe('');
    expect(list(driver, 'Hell\xef\r\n')).toBe(`${RESET}Hello\r\n`);
  });

  it('starts a new line after 120 characters', () => {
    const full = 'x'.repeat(120);
    expect(printed(`${full}\r\n${full}yz\r\n`)).toBe(`${RESET}${full}\r\n${full}\r\nyz\r\n`);
  });

  it('starts a new page after 67 lines', () => {
    expect(printed(numbered(140))).toBe(`${RESET}${numbered(67)}\f${numbered(67, 68)}\f${numbered(6, 135)}`);
  });

  it("counts from a program's own form feed, and adds no blank page where both fall together", () => {
    expect(lineCounts(printed(`${numbered(10)}\f${numbered(67)}\r\f${numbered(3)}\f\f${numbered(1)}`))).toEqual([
      10, 67, 3, 0, 1,
    ]);
  });

  it('takes both limits from system generation', () => {
    const options = { printerColumns: 4, printerLines: 3 };
    expect(printed('abcdefghijklm', { options })).toBe(`${RESET}abcd\r\nefgh\r\nijkl\r\n\fm`);
  });

  it('expands tabs in steps of 8', () => {
    expect(printed('\ta\tbcdefghi\tj\b\b\tk')).toBe(`${RESET}        a       bcdefghi        j\b\b k`);
  });

  it('adds neither lines nor pages if they are generated off, but expands tabs', () => {
    const driver = bootCpa({ options: { printerBreaks: false } });
    expect(list(driver, `\t${LONG}`)).toBe(`${RESET}        ${LONG}`);
    expect(list(driver, `\t${LONG}`)).toBe(`        ${LONG}`);
    expect(list(driver, DIABLO)).not.toContain('\f');
  });

  it('keeps its breaks after codes that no printer acts on', () => {
    expect(printed(`\0\x07\x1a\x1f${numbered(68)}`)).toBe(`${RESET}\0\x07\x1a\x1f${numbered(67)}\f${numbered(1, 68)}`);
  });

  it("passes a program's reset on, and loses no character before it", () => {
    const driver = bootCpa();
    // Past the BDOS, a program is quicker than the line.
    const calls = [...streamOf(`abcd${RESET}\te`)].map((code) => ` ld c,${code}\n call ${driver.word(1) + 12}`);
    runProgram(driver, `${calls.join('\n')}\n jp 0`);
    expect(taken(driver)).toBe(`${RESET}abcd${RESET}        e`);
  });

  it('goes on counting lines over a warm start', () => {
    const driver = bootCpa();
    expect(lineCounts(list(driver, numbered(40)) + list(driver, numbered(40)))).toEqual([67, 13]);
  });

  it('counts from the top after the DS key', () => {
    const driver = bootCpa();
    const before = list(driver, `${numbered(40)}unfinished`);
    driver.key('INSLINE');
    expect(lineCounts(before + list(driver, numbered(70)))).toEqual([41, 67, 3]);
  });

  it('counts from the top after the paper was torn off', () => {
    const driver = bootCpa();
    list(driver, numbered(40));
    driver.machine.printers.newSheet('ifss');
    expect(list(driver, `\n${numbered(67)}`)).toBe(`\n${numbered(66)}\f${numbered(1, 67)}`);
  });

  it('prints hardcopy and ^P', () => {
    const driver = bootCpa();
    driver.key('INSMODE');
    driver.command('FIRST');
    driver.key('INSMODE');
    driver.command('UNSEEN');
    driver.command('\x10SECOND');
    expect(linesOf(pagesOf(taken(driver), 'sd1152')[0])).toEqual(['FIRST', 'FIRST?', 'A>SECOND', 'SECOND?', 'A>']);
  });
});

describe('a job that drives the printer', () => {
  it('gets no breaks after ESC [, whose characters do not count for tabs', () => {
    const sequences = `${ESC}[12\`\b${ESC}[5 L${ESC}[4e${ESC}[5n`;
    expect(printed(`${sequences}\t${LONG}`)).toBe(`${RESET}${sequences}        ${LONG}`);
  });

  it.each([0x01, 0x02, 0x05, 0x06, 0x0b, 0x0e, 0x0f, 0x12, 0x14])('gets none after the single code %i', (code) => {
    const byte = String.fromCharCode(code);
    expect(printed(`${byte}\t${LONG}`)).toBe(`${RESET}${byte}        ${LONG}`);
  });

  it.each([
    ['an Epson', `${ESC}@${ESC}3\t${DIABLO}italic${ESC}5${ESC}K\x7f\0${bytesBelow(0x7f)}`],
    ['an Epson in condensed type', `\x0f${DIABLO}italic${ESC}5`],
    ['a Diablo 630', `${ESC}\rP${hmi(8)}${ESC}3. .${DIABLO}${backward('word')}\b\t`],
    ['an SD1152/257', `\r${vmi(8)}${ESC}Aword${ESC}B${ESC}\x19\0`],
    ['an SD1157 with its own tab stops', `${ESC}[3g${ESC}[20\`${ESC}H\r\t`],
  ])('reaches %s whole', (_, job) => {
    expect(printed(job + LONG)).toBe(RESET + job + LONG);
  });

  it.each(['@', '[0 K', '4'])('has all 8 bits on V.24 after ESC %s', (code) => {
    const job = `${ESC}${code}${bytesBelow(0x100)}${DIABLO}${LONG}`;
    expect(list(bootCpa({ options: { printer: 'v24' } }), `\xe1${job}`, 'v24')).toBe(`a${job}`);
  });

  it('can still start the simulation after ESC [ and codes of the SD1152', () => {
    expect(printed(`${ESC}[0 L\x14\x14${DIABLO}${hmi(12)}`)).toBe(`${RESET}${ESC}[0 L\x14\x14\r`);
  });

  it.each([`${ESC}[1 K`, '\x0f', `${ESC}M`])('ends at a warm start, which leaves the setting %j alone', (setting) => {
    const driver = bootCpa();
    list(driver, `${numbered(3)}abc${setting}\r`);
    expect(list(driver, `\t${numbered(68)}`)).toBe(`        ${numbered(67)}\f${numbered(1, 68)}`);
  });

  it('ends at the DS key', () => {
    const driver = bootCpa();
    list(driver, `${ESC}@`, 'ifss', 'ret');
    driver.key('INSLINE');
    driver.command('\x10');
    expect(taken(driver)).toMatch(/^\x7f/);
  });
});

if (BANKED) {
  describe('a job whose first code is ESC 4', () => {
    it.each([
      ['its italics end', `plain\r\n${DIABLO}two\r\nlines${ESC}5 plain\t${numbered(3)}`],
      ["another code is only an Epson's", `${DIABLO}${ESC}Ebold${ESC}F${ESC}K\x02\0\x1b\x1f`],
      ['condensed type follows', `${DIABLO}\x0fsmall`],
      ['it is longer than what is held back', `${DIABLO}a${ESC}5${LONG}${LONG}`],
    ])("is an Epson's if %s", (_, job) => {
      expect(printed(job)).toBe(RESET + job);
    });

    it("is a Diablo's after all if a code of that printer follows ESC 5", () => {
      expect(strikesOf(printed(`${DIABLO}a${ESC}5${hmi(20)}bc`), 'sd1152')).toEqual(['a@0,0', 'b@12,0', 'c@32,0']);
    });

    it("keeps an Epson's page on V.24", () => {
      const job = `plain\r\n${DIABLO}\xe1${ESC}5`;
      expect(list(bootCpa({ options: { printer: 'v24' } }), job, 'v24')).toBe(job);
    });

    it.each([
      ['waits for a key', 'ld c,1\n call 5'],
      ['polls for one', 'poll: ld c,11\n call 5\n jr poll'],
      ['goes on with the other printer', "ld hl,3\n res 7,(hl)\n ld e,'x'\n ld c,5\n call 5\n jr $"],
    ])('is not held back from the printer when the program %s', (_, exit) => {
      const driver = bootCpa();
      const job = `${DIABLO}a${ESC}5`;
      startProgram(driver, lister(job, exit));
      driver.run(0.5);
      expect(taken(driver)).toBe(RESET + job);
    });
  });
}

describe('Diablo simulation', () => {
  const COMMON_CODES = [RESET, ...'\r\n\f\b\x14'];
  const REAL_CODES = {
    sd1152: [...['0 K', '1 K', '0 L', '5 L', '1e', '1u'].map((code) => `${ESC}[${code}`), ...COMMON_CODES],
    'sd1152-set2': [`${ESC}\v\x01`, '\v\x01', ...'\x01\x02\x05\x06', ...COMMON_CODES],
  };
  const simulated = (text: string) => strikesOf(printed(DIABLO + text), 'sd1152');

  it('begins at ESC 4, where the carriage stands', () => {
    expect(strikesOf(printed(`a${DIABLO}${hmi(20)}bc`), 'sd1152')).toEqual(['a@0,0', 'b@12,0', 'c@32,0']);
  });

  it('leaves lines, pages and tabs to the program', () => {
    const stream = printed(`${DIABLO}${'x'.repeat(130)}\r\n${numbered(69)}\ty`);
    expect(stream).not.toContain('\f');
    const [page, ...others] = pagesOf(stream, 'sd1152');
    expect(others).toEqual([]);
    expect(linesOf(page)[0]).toHaveLength(130);
    expect(page.at(-1)).toMatchObject({ character: 'y', x: 0, y: 70 * 8 });
  });

  it('follows HMI and VMI, half and reverse line feeds', () => {
    expect(simulated(`${hmi(10)}ab${vmi(12)}\nc${ESC}Ud${ESC}D${ESC}De${ESC}\nf`)).toEqual([
      'f@50,-6',
      'a@0,0',
      'b@10,0',
      'e@40,6',
      'c@20,12',
      'd@30,18',
    ]);
  });

  it('prints backward until ESC 5 or CR', () => {
    expect(simulated(`${toColumn(5)}${ESC}6ab \bc\rde`)).toEqual(['a@60,0', 'b@48,0', 'c@36,0', 'd@0,0', 'e@12,0']);
  });

  it('takes the smallest steps in graphics mode', () => {
    expect(simulated(`${ESC}3ab  c\n\bd${ESC}4ef`)).toEqual(['a@0,0', 'b@0,0', 'c@4,0', 'd@2,1', 'e@2,1', 'f@14,1']);
  });

  it('goes to absolute tabs, and keeps a left margin', () => {
    expect(simulated(`${toLine(9)}${toColumn(9)}a${ESC}9${toLine(2)}\rb`)).toEqual(['b@120,16', 'a@108,72']);
  });

  it('changes the ribbon', () => {
    const [page] = pagesOf(printed(`${DIABLO}a${ESC}Ab${ESC}Bc`), 'sd1152');
    expect(page.map(({ style }) => style)).toEqual([0, STYLE.red, 0]);
  });

  it('sends text at 10 and 12 characters an inch as it is', () => {
    expect(printed(`${DIABLO}one  two\r\n\n${hmi(10)}three    four${ESC}B\r\n`)).toBe(
      `${RESET}\r${ESC}[0 Kone  two\r${ESC}[0 L\n\n${ESC}[1 Kthree    four\r\n`,
    );
  });

  it('reaches every step, and turns the carriage only for the few that need it', () => {
    const steps = Array.from({ length: 60 }, (_, index) => index + 1);
    const stream = printed(DIABLO + steps.map((step) => `${hmi(2 * step)} ${hmi(12)}x\r\n`).join(''));
    expect(pagesOf(stream, 'sd1152')[0].map(({ x }) => x / 2)).toEqual(steps);
    const lines = stream.split('\n');
    expect(steps.filter((step) => lines[step - 1].includes('\b'))).toEqual([1, 2, 3, 4, 7, 8, 9, 13, 14, 19]);
  });

  it('rounds to 1/60 inch without adding up the error', () => {
    const [page] = pagesOf(printed(`${DIABLO}${hmi(11)}${'x'.repeat(120)}`), 'sd1152');
    expect(page.map(({ x }) => x)).toEqual(page.map((_, index) => 2 * Math.round((index * 11) / 2)));
    expect(page).toHaveLength(120);
  });

  it('sets the second strike of shadow print one step aside, wherever it falls', () => {
    const odd = `${hmi(13)} `;
    expect(simulated(`${bold('a')}${odd}${bold('b')}\r\n${toColumn(9)}${ESC}6${bold('c')}${odd}${bold('d')}`)).toEqual([
      'a@0,0',
      'a@2,0',
      'b@26,0',
      'b@28,0',
      'c@108,8',
      'c@106,8',
      'd@84,8',
      'd@82,8',
    ]);
  });

  it.each([
    ['ifss', 'ifss', 'sd1152'],
    ['pio2', 'pio', 'sd1152-set2'],
  ])('on %s, puts every strike within 1/60 inch of where a true Diablo does, by real codes', (printer, port, model) => {
    const small = (max: number) => fc.integer({ min: 0, max });
    const piece = fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...'abc_ \b') },
      fc.constantFrom('\r', '\n', `\n${ESC}\n`, `${ESC}U${ESC}U${ESC}D`, `${ESC}z`, backward('word')),
      fc.constantFrom(...'3456AB').map((letter) => ESC + letter),
      fc.oneof(small(16).map(hmi), small(9).map(vmi), small(80).map(toColumn), small(30).map(toLine)),
    );
    const page = fc.array(piece, { minLength: 150, maxLength: 150 }).map((pieces) => `a${pieces.join('')}\r\f`);
    const stream = DIABLO + fc.sample(page, { seed: 1610, numRuns: 20 }).join('');
    const sent = list(bootCpa(systemFor(printer, port, model)), stream, port);
    expect(REAL_CODES[model].reduce((rest, code) => rest.replaceAll(code, ''), sent)).toMatch(/^[ -~]*$/);
    const [exact, rounded] = [pagesOf(stream), pagesOf(sent, model)];
    expect(exact).toHaveLength(20);
    const withoutX = (pages) => pages.map((strikes) => strikes.map(({ x, ...rest }) => rest));
    expect(withoutX(rounded)).toEqual(withoutX(exact));
    const wanted = exact.flat();
    expect(Math.max(...rounded.flat().map(({ x }, index) => Math.abs(x - wanted[index].x)))).toBeLessThanOrEqual(2);
  });

  it('takes a vertical tab from the top of the present 66-line page', () => {
    const stream = `${DIABLO}a${'\n'.repeat(70)}${toLine(2)}b`;
    expect(pagesOf(printed(stream), 'sd1152')).toEqual(pagesOf(stream));
    expect(pagesOf(stream)[1]).toMatchObject([{ character: 'b', y: 16 }]);
  });

  it('ends at a warm start, so that listings before and after a document keep their pages', () => {
    const driver = bootCpa();
    const document = `\r${DIABLO}${wordStarPages(2)}${ESC}A${hmi(3)}${ESC}6${ESC}\x1f`;
    const stream = list(driver, numbered(5)) + list(driver, document) + list(driver, `\t${numbered(70)}`);
    expect(lineCounts(stream)).toEqual([5, 56, 56, 67, 3]);
    expect(pagesOf(stream, 'sd1152')[3][0]).toEqual({ character: 'l', x: 96, y: 0, style: 0 });
  });

  it('ends at the DS key and at ESC CR P, but not at a return to the CCP', () => {
    const driver = bootCpa();
    expect(list(driver, `${DIABLO}${ESC}\rP\ta`)).toBe(`${RESET}\r${RESET}        a`);
    list(driver, DIABLO, 'ifss', 'ret');
    driver.key('INSMODE');
    driver.command('');
    expect(taken(driver)).toContain(`${ESC}[0 KA>`);
    driver.key('INSLINE');
    driver.command('');
    expect(taken(driver)).toMatch(/^\x7f[\r\n]+A>$/);
  });
});

describe('variants', () => {
  const SAMPLE = `a\tb\r\n${DIABLO}${hmi(11)}cde`;

  it.each([
    ['ifss', 'ifss', 'sd1152'],
    ['pio1', 'pio', 'sd1152'],
    ['pio2', 'pio', 'sd1152-set2'],
  ])('%s prints and simulates, on port %s with an %s', (printer, port, model) => {
    const driver = bootCpa(systemFor(printer, port, model));
    const pages = pagesOf(list(driver, SAMPLE, port), model);
    expect(pages.map((page) => page.map(({ x }) => x))).toEqual([
      [0, 96],
      [0, 12, 22],
    ]);
  });

  it.each([
    ['auto', `${ESC}W\0${ESC}K\x02\0\0\xff`],
    ['k6313', `${ESC}W\0${ESC}K\x02\0\0\xff`],
    ['sd1157', `${ESC}W${ESC}K\x02\xff`],
  ])('on the PIO, only a printer whose status a NUL asks for goes without it: %s', (model, received) => {
    const driver = bootCpa(systemFor('pio1', 'pio', model));
    expect(list(driver, `${ESC}W\0${ESC}K\x02\0\0\xff`, 'pio')).toBe(RESET + received);
  });

  it('pio1, which needs interrupts, takes hardcopy from the BIOS monitor too', () => {
    const driver = bootCpa({ options: { printer: 'pio1' }, config: printers({ pio: 'sd1152' }) });
    driver.key('INSMODE');
    startProgram(driver, 'jr $');
    driver.key('M');
    driver.type('R');
    driver.waitForInput();
    expect(taken(driver, 'pio')).toContain('HL');
  });

  it('the 1154 prints in plain mode', () => {
    const driver = bootCpa({ options: { printer: '1154' }, config: printers({ pio: '1154' }) });
    expect(list(driver, `a\tb\r\n${numbered(67)}`, 'pio')).toBe(`a       b\r\n${numbered(66)}\f${numbered(1, 67)}`);
  });

  it('a true Diablo on V.24 gets its codes unchanged', () => {
    const driver = bootCpa({ options: { printer: 'v24' } });
    const codes = `${DIABLO}${hmi(11)}cde\t${hmi(126)}`;
    expect(list(driver, `a\tb\r\n${codes}`, 'v24')).toBe(`a       b\r\n\f${codes}`);
    expect(list(driver, '\tc', 'v24')).toBe(`${ESC}\rP        c`);
    expect(taken(driver)).toBe('');
  });

  it('the IOBYTE chooses between the two printers of the bundled system', () => {
    const driver = bootCpa();
    const iobyte = driver.machine.peek(3);
    driver.poke(3, [iobyte & 0x3f]);
    expect(list(driver, 'tty', 'v24')).toBe('tty');
    driver.poke(3, [iobyte]);
    expect(list(driver, 'lpt')).toBe(`${RESET}lpt`);
  });

  it.each(['ifss', 'pio1', 'pio2', 'v24'])('a missing printer on %s is reported once, and nothing hangs', (printer) => {
    const driver = bootCpa({ options: { printer }, config: printers({}) });
    runProgram(driver, lister(numbered(3)));
    expect(driver.text().match(/No printer/g)).toHaveLength(1);
  });

  it('waits from DC3 to DC1 and loses nothing', () => {
    const driver = bootCpa();
    const { ifss } = driver.machine.k8025;
    startProgram(driver, lister(numbered(70)));
    driver.run(0.1);
    ifss.receive(0x13);
    driver.run(0.1);
    const before = taken(driver);
    driver.run(40);
    expect(taken(driver)).toBe('');
    ifss.receive(0x11);
    driver.waitForPrompt();
    expect(before.length).toBeLessThan(200);
    expect(before + taken(driver)).toBe(`${RESET}${numbered(67)}\f${numbered(3, 68)}`);
  });

  it('LISTST says whether the printer has said stop', () => {
    const driver = bootCpa();
    const status = () => {
      const { RESULT } = runProgram(
        driver,
        'ld hl,back\n push hl\n ld hl,(1)\n ld de,42\n add hl,de\n jp (hl)\nback: ld (result),a\n ret\nresult: db 1',
      );
      return driver.machine.peek(RESULT);
    };
    expect(status()).toBe(0xff);
    list(driver, 'a');
    expect(status()).toBe(0xff);
    driver.machine.k8025.ifss.receive(0x13);
    expect(status()).toBe(0);
  });
});
