import { expect, it } from 'vitest';
import { Job } from '../../../main/spooler/job';
import { dialectOf, ESC, hmi, linesOf, pagesOf, streamOf } from '../../support/printing';

/** `^` stands for ESC. */
const coded = (text: string) => text.replaceAll('^', ESC);

it.each([
  ['^[1 Ka\x14b\x14', 'sd1152'],
  ['\x02a\x01\v\x01b', 'sd1152-set2'],
  [`\r${hmi(12)}^Aa^B^S`, 'sd1152-257'],
  ['^[1ma^[0m', 'sd1157'],
  ['^[2 Ka^[1mb', 'k6311'],
  ['^R2a', 'k6311'],
  ['^Ea^F', 'k6313'],
  ['^W1a^W0', 'k6313'],
  ['^3$a', 'k6313'],
  ['^A\x08a', 'k6313'],
  ['a ^4b^5', 'k6313'],
  ['^4a^5 b ^4c', 'k6313'],
  [`^4a^5${hmi(12)}b`, 'diablo1610'],
  ['\x0fa\x12', 'k6313'],
  ['^K\x02\x00\xff\x1b', 'k6313'],
  ['^N^Ma^D2^U', 's6130'],
  ['^4a', 'diablo1610'],
  ['^Ared^B', 'diablo1610'],
  ['^3. . .^4', 'diablo1610'],
  [`^\rP^4${hmi(12)}a`, 'diablo1610'],
  [`^\rP${hmi(12)}a`, 'diablo630'],
  ['^Ea^R b^Y', 'diablo630'],
  ['\x7f^[8v^[12pa^[31mb', 'sd1152-former'],
  ['^[12pa^[1mb', 'sd1157-former'],
])('recognises %j as %s on every port', (stream, dialect) => {
  for (const port of ['ifss', 'v24', 'pio']) expect(dialectOf(coded(stream), 'auto', { port })).toBe(dialect);
});

it('gives plain text the usual printer of the port', () => {
  expect(dialectOf('\x7fa\tb\r\n\f', 'auto', { port: 'ifss' })).toBe('sd1152');
  expect(dialectOf(coded('^\rPa\tb\r\n\f'), 'auto', { port: 'v24' })).toBe('diablo1610');
});

it.each([
  'one ^ two\r\nthree',
  'one \x18two\r\n\x13three',
  'one two^\r\nthree',
  '^Kone two\r\nthree',
  '^*one two\r\n^&three',
  '^@^Done two\r\n^Rthree',
  '^@^Wone ^(two\r\n^:three',
  '^[1;31mone^[0m two^[\r\nthree',
  '\x02one\x02 \x1ctwo\x1d\r\nthree',
])('loses no text to %j', (stream) => {
  expect(pagesOf(coded(stream), 'auto').flatMap(linesOf)).toEqual(['one two', 'three']);
});

it('starts again from the first byte when a late code names the printer', () => {
  const job = new Job('auto');
  for (const byte of streamOf(coded(`${'word\r\n'.repeat(1000)}^Eend^F`))) job.write(Uint8Array.of(byte));
  expect(job.model).toBe('k6313');
  expect(job.printer.pages('ascii', null).page(0)[0].matrix).toEqual({ width: 12, step: 1 });
});

it('goes on with the last printer and its settings, until another is meant or the driver resets it', () => {
  const { dialect, state } = Job.of(streamOf('\x0f'), 'auto').printer;
  const setup = { port: 'ifss', before: { dialect, state } };
  expect(Job.of(streamOf('ab'), 'auto', setup).printer.pages('ascii', null).page(0)[1].x).toBe(7);
  expect(dialectOf(coded('^[1 Kab'), 'auto', setup)).toBe('sd1152');
  expect(dialectOf('\x7fab', 'auto', setup)).toBe('sd1152');
});

it("takes italics for an Epson's after a Diablo's job too", () => {
  const { dialect, state } = Job.of(streamOf(`${hmi(12)}a`), 'auto').printer;
  expect(dialectOf(coded('^4a^5'), 'auto', { port: 'ifss', before: { dialect, state } })).toBe('k6313');
});

it('keeps a chosen printer, with whichever of its command sets the job has', () => {
  expect(dialectOf(coded('^Ea^F'), 'diablo1610')).toBe('diablo1610');
  expect(dialectOf('\x02a\x01', 'sd1152')).toBe('sd1152-set2');
  expect(dialectOf(coded('^[6pa'), 'sd1157')).toBe('sd1157-former');
  expect(dialectOf(coded('^[1 Ka'), 'sd1157')).toBe('sd1157');
  // What the Diablo simulation sends.
  expect(dialectOf(coded('^[1 K ^[0 Ka'.repeat(3)), 'sd1157')).toBe('sd1152');
});
