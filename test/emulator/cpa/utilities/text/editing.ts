import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readSource } from '../../../../../emulator/cpa/sources';
import { Model } from './model';
import { aroundCursor, editing, inMemory, keys, legible, press, rulerOf, statusOf, stored, wordsFrom } from './support';

const FIRST_ROW = 7;
const lines = (count: number) => Array.from({ length: count }, (_, index) => `line ${index + 1}\r\n`).join('');
const textRows = (driver) => driver.screen().slice(FIRST_ROW);

/** The rows that the model gives for the part of the text that TEXT has chosen to show. */
function expectScreen(driver, model: Model, context: string): void {
  const width = driver.machine.screen.columns - 2;
  const { row, column } = driver.cursor();
  const [top, left] = [model.line - (row - FIRST_ROW), model.cell - column];
  const { rows } = model;
  const expected = textRows(driver).map((_, index) => {
    const cells = rows[top + index]?.slice(left) ?? '';
    const flag = top + index < rows.length - 1 ? '<' : '.';
    return cells.slice(0, width).padEnd(width) + (cells.length > width ? '+' : flag);
  });
  expect(textRows(driver), context).toEqual(expected);
}

describe('Backspace', () => {
  it.each(['K7637', 'K7606'] as const)('deletes while the key for left moves, on the %s', (keyboard) => {
    const driver = editing(undefined, '', { keyboard, memoryCard: 'em256' });
    const { keyQueue } = driver.machine;
    keyQueue.type('abcde\b');
    keyQueue.press('LEFT');
    keyQueue.type('\b');
    keyQueue.press('LEFT');
    driver.waitForInput();
    expect(aroundCursor(driver)).toEqual(['a', 'bd']);
  });

  it('is the letter H as the second key of a command', () => {
    const driver = editing();
    press(driver, 'ab^P^Hc^Q^H');
    expect(aroundCursor(driver)).toEqual(['', 'ab\bc']);
  });

  it('only moves in the plain system, whatever stands below its jump vector', () => {
    const driver = editing(undefined, '', { memoryCard: 'none' });
    driver.machine.poke(driver.word(0x4e) - 1, 0x88);
    press(driver, 'abc^H');
    expect(aroundCursor(driver)).toEqual(['ab', 'c']);
  });
});

describe('random edits', () => {
  it.each([
    [1, '80x24', 'em256'],
    [2, '64x16', 'none'],
  ] as const)('with seed %i leave text, cursor and %s screen as the model has them', (seed, screen, memoryCard) => {
    const start = Array.from({ length: 40 }, (_, line) => wordsFrom(seed + line, line % 9 === 8 ? 70 : line % 12));
    const model = new Model(start.join('\n'));
    model.backspaceDeletes = memoryCard === 'em256';
    const driver = editing(start.join('\r\n'), '/N', { screen, memoryCard });
    const key = fc.oneof(
      { arbitrary: fc.constantFrom(...Object.keys(model.commands)), weight: 5 },
      { arbitrary: fc.constantFrom('^E', '^X', '^X', '^F', '^KK'), weight: 3 },
      { arbitrary: fc.constantFrom(...'ab |.'), weight: 2 },
    );
    for (const burst of fc.sample(fc.array(key, { minLength: 1, maxLength: 5 }), { seed, numRuns: 200 })) {
      for (const one of burst) model.press(one);
      // Faster than the screen follows.
      driver.machine.keyQueue.type(keys(burst.join('')));
      driver.waitForInput();
      expect(aroundCursor(driver), JSON.stringify(burst)).toEqual([model.before, model.after]);
      expectScreen(driver, model, JSON.stringify(burst));
    }
    press(driver, '^KX');
    expect(stored(driver, 'T')).toBe(model.text.replaceAll('\n', '\r\n'));
  });
});

it('turns pages, rolls, and knows the page of the cursor', () => {
  const driver = editing(`.pl 30\r\n${lines(100)}`);
  const place = (commands: string) => {
    press(driver, commands);
    return [textRows(driver)[0].split('  ')[0], /Page \d+ Line \d+/.exec(statusOf(driver))[0]];
  };
  expect(place('^C')).toEqual(['line 16', 'Page 1 Line 17']);
  expect(place('^Z^Z^Z')).toEqual(['line 19', 'Page 1 Line 20']);
  expect(place('^W^X')).toEqual(['line 18', 'Page 2 Line 21']);
  expect(place('^QX^W')).toEqual(['line 17', 'Page 2 Line 34']);
  expect(place('^QE^R')).toEqual(['line 1', 'Page 1 Line 2']);
  expect(place('^QC')).toEqual(['line 93', 'Page 6 Line 102']);
  press(driver, '^QR^J');
  expect(driver.screen().slice(1, 4)).toEqual(
    [/^L-+!/, /^\.pl 30/, /^line 1/].map((row) => expect.stringMatching(row)),
  );
});

it('puts back a deletion that is larger than the free memory, and moves such a block', () => {
  const text = lines(3200);
  const driver = editing(text);
  press(driver, '^KB^QC^E^KK^KY');
  expect(inMemory(driver)).toBe('line 3200\n');
  press(driver, '^U^QR^KB^QC^E^KK^QC^KC');
  expect(statusOf(driver)).toContain('The memory is full');
  press(driver, '^KV');
  expect(inMemory(driver)).toBe(`line 3200\n${lines(3199).replaceAll('\r', '')}`);
});

describe('find and replace', () => {
  const text = 'Gr}~\xe5\xa0 vo\xee \x8d\n\xa0\xa0Sei\x1f\x8d\nte, GR]~E und Gr}~en\r\nEnde';
  const after = (commands: string) => {
    const driver = editing(text);
    press(driver, commands);
    return aroundCursor(driver).map(legible).join('*');
  };

  it.each([
    ['across soft spaces, returns and hyphens', '^QF~e von Seite\r\r', /te\*, GR/],
    ['again', '^QFGr\r\r^L', /und Gr\*}~en/],
    ['a hard return', '^QFen^NE\r\r', /\nE\*nde/],
    ['whole words, with umlauts as letters', '^QFGr\rW\r', /^\*Gr/],
    ['all in any case', '^QAgr}~e\rHi\rguwn\r', /^Hi_ von .*, Hi\* und Gr}~en/],
    ['those that are confirmed', '^QAGr\rX\rG\rny', /^Gr}~e.* und X\*}~en/],
    ['backward, with a text that holds the pattern', '^QAnd\rndnd\rGBN\r', /u\*ndnd Gr}~en\nEndnde$/],
    ['nothing after Esc', '^QAGr\rX\rG\r^[', /^\*Gr}~e/],
  ])('%s', (_, commands, expected) => expect(after(commands)).toMatch(expected));
});

describe('the language', () => {
  it('is chosen by an option and switched by a key, and each prefix shows its panel', () => {
    const driver = editing('x', '/D');
    expect(statusOf(driver)).toMatch(/^B:T +Seite 1 Zeile 1 Spalte 1 /);
    press(driver, '^K');
    expect(driver.text()).toContain('Y l|schen');
    press(driver, ' ^OA^OR');
    expect([driver.screen()[0], rulerOf(driver)]).toEqual([
      expect.stringContaining('L left margin'),
      'Right margin in column:',
    ]);
  });

  it('has every text twice, and none too wide for the small screen', () => {
    const labelled = `${readSource('TXMSG.INC')}${readSource('TXHELP.INC')}`.split(/^[mh]\.\w+:/m).slice(1);
    expect(labelled.length).toBeGreaterThan(40);
    for (const source of labelled) {
      const pieces = { thefile: 'B:FILENAME.TYP', thedrive: 'B:', lf: '\n', 0: '\0' };
      const text = source
        .match(/'.*?'|\b(thefile|thedrive|lf|0)\b/g)
        .map((piece) => pieces[piece] ?? piece.slice(1, -1))
        .join('');
      const [english, german, rest] = text.split('\0');
      expect([/[[\\\]{|}~]/.test(english), german.length > 0, rest], text).toEqual([false, true, '']);
      expect(text.split(/[\0\n]/).filter((row) => row.length > 63)).toEqual([]);
    }
  });
});
