/** Counts clocks of the emulated machine, in a text of 30K. */
import { beforeAll, expect, it } from 'vitest';
import { CLOCK_HZ } from '../../../../../emulator/config';
import { sampleDocument } from '../../../../../emulator/cpa/sample-document';
import { aroundCursor, editing, keys, legible, press, stored, symbols, wordsFrom } from './support';

const TEXT = sampleDocument(Array.from({ length: 55 }, (_, seed) => wordsFrom(seed, 82)).join('\n'));
const SENTENCES = `${wordsFrom(99, 24)}\r`;
const unformed = (text: string) => legible(text).replace(/[_/]/g, '');

let driver: ReturnType<typeof editing>;
let opened: ReturnType<typeof driver.machine.save>;

beforeAll(() => {
  expect(TEXT.length).toBeGreaterThan(30 * 1024);
  driver = editing(TEXT);
  opened = driver.machine.save();
});

/** Gives the most keys that were still waiting when the next was struck, and the seconds until all was shown. */
function atTenASecond(text: string) {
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
  driver.machine.restore(opened);
  press(driver, there);
  const [before, after] = aroundCursor(driver).map(unformed);
  const typing = atTenASecond(`${SENTENCES}xxx^?^?^?`);
  expect(aroundCursor(driver).map(unformed)).toEqual([before + SENTENCES.replace('\r', '\n'), after]);
  const moving = atTenASecond(`${'^X'.repeat(20)}${'^E'.repeat(20)}^Y^U^C^C^C^R^R^R`);
  expect(Math.max(typing.backlog, moving.backlog)).toBeLessThanOrEqual(1);
  expect(Math.max(typing.seconds, moving.seconds)).toBeLessThan(1);
});

it('loses no key while it jumps, searches, reforms and saves', () => {
  driver.machine.restore(opened);
  atTenASecond(`^QU^QR^QFnone\r\r^QC!^KS${SENTENCES}`);
  expect(unformed(stored(driver, 'T')) === `${unformed(TEXT)}!`).toBe(true);
  expect(unformed(aroundCursor(driver)[0]).split('!')[1]).toBe(SENTENCES.replace('\r', '\n'));
});
