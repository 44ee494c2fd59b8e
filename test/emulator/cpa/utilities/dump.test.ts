import { expect, test } from 'vitest';
import { bootCpa } from '../../../support/cpa';
import { numbered, outputOf } from '../../../support/guest-files';

const bytes = Uint8Array.from({ length: 256 }, (_, offset) => offset);
const driver = bootCpa({ files: [{ name: 'BYTES', bytes }, numbered('LONG', 500)] });

test('shows every byte in hexadecimal and as text, within 64 columns', () => {
  const rows = outputOf(driver, 'DUMP BYTES');
  expect([rows[1], rows[7]]).toEqual([
    '00010 1011 1213 1415 1617 1819 1A1B 1C1D 1E1F  ................',
    '00070 7071 7273 7475 7677 7879 7A7B 7C7D 7E7F  pqrstuvwxyz{|}~.',
  ]);
  const shown = rows.map((row) => row.slice(6, 45).replaceAll(' ', '')).join('');
  expect(new Uint8Array(Buffer.from(shown, 'hex'))).toEqual(bytes);
});

test('ends at any key', () => {
  driver.type('DUMP LONG\r');
  driver.waitFor('00100');
  driver.machine.keyQueue.type(' ');
  driver.waitForPrompt();
  expect(driver.text()).toMatch(/\n00[1-3].0 [^\n]+\n\nA>$/);
});

test('explains itself', () => {
  for (const tail of ['', '*.COM', 'A B']) expect(outputOf(driver, `DUMP ${tail}`)[0]).toMatch(/^DUMP shows a file/);
  expect(outputOf(driver, 'DUMP A:NONE.TXT')).toEqual(['A:NONE.TXT: no such file']);
});
