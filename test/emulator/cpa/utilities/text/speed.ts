/** Counts clocks of the emulated machine, in a text of 30K. */
import { expect, it } from 'vitest';
import { CLOCK_HZ } from '../../../../../emulator/config';
import { sampleDocument } from '../../../../../emulator/cpa/sample-document';
import { aroundCursor, editing, keys, legible, press, stored, symbols, wordsFrom } from './support';

const TEXT = sampleDocument(Array.from({ length: 55 }, (_, seed) => wordsFrom(seed, 82)).join('\n'));
const SENTENCES = `${wordsFrom(99, 24)}\r`;
const unformed = (text: string) => legible(text).replace(/[_/]/g, '');

/** Gives the most keys that were still waiting when the next was struck, and the seconds until all was shown. */
function atTenASecond(driver, text: string) {
  const { machine } = driver;
  let backlog = 0;
  for (const key of keys(text)) {
    const inRing = (machine.peek(symbols.RINGIN) - machine.peek(symbols.RINGOUT)) & 0xff;
    backlog = Math.max(backlog, machine.keyQueue.pending + machine.peek(driver.symbols.BIOS.labels.KBCOUNT) + inRing);
    machine.keyQueue.type(key);
    machine.run(CLOCK_HZ / 10);
  }
  const last = machine.clock;
  driver.waitForInput();
  return { backlog, seconds: (machine.clock - last) / CLOCK_HZ };
}

it.each([
  ['start', '^QR'],
  ['middle', `${'^C'.repeat(16)}^F^F`],
  ['end', '^QC '],
])('keeps up with ten keys a second at the %s', (_, there) => {
  const driver = editing(TEXT);
  expect(TEXT.length).toBeGreaterThan(30 * 1024);
  press(driver, there);
  const [before, after] = aroundCursor(driver).map(unformed);
  const typing = atTenASecond(driver, `${SENTENCES}xxx^?^?^?`);
  expect(aroundCursor(driver).map(unformed)).toEqual([before + SENTENCES.replace('\r', '\n'), after]);
  const moving = atTenASecond(driver, `${'^X'.repeat(20)}${'^E'.repeat(20)}^Y^U^C^C^C^R^R^R`);
  expect(Math.max(typing.backlog, moving.backlog)).toBeLessThanOrEqual(1);
  expect(Math.max(typing.seconds, moving.seconds)).toBeLessThan(1);
});

it('loses no key while it jumps, searches, reforms and saves', () => {
  const driver = editing(TEXT);
  atTenASecond(driver, `^B^B^B^QFnone\r\r^QC!^KS${SENTENCES}`);
  expect(unformed(stored(driver, 'T')) === `${unformed(TEXT)}!`).toBe(true);
  expect(unformed(aroundCursor(driver)[0]).split('!')[1]).toBe(SENTENCES.replace('\r', '\n'));
});

it.each(['', '/N'])('loses no key in a text that is a single line, with the options "%s"', (options) => {
  const line = wordsFrom(1, 5000);
  const driver = editing(line, options);
  atTenASecond(driver, `^QC ${SENTENCES}`);
  expect(unformed(aroundCursor(driver)[0]) === `${line} ${SENTENCES.replace('\r', '\n')}`).toBe(true);
});
