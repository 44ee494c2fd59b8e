import { expect, test } from 'vitest';
import { isIdle, waitsInCommandProcessor } from '../../../emulator/debug/command-processor';
import { dataDisk } from '../../support/boot';
import { bootCpa } from '../../support/cpa';
import { PRETENDERS } from '../../support/programs';

test('the prompt is recognised on any drive and user area, whatever the screen shows, and nothing is changed', () => {
  const driver = bootCpa({ drives: { B: dataDisk('5-200k') } });
  for (const line of ['DIR', 'B:', 'USER 3']) {
    driver.command(line);
    const before = driver.machine.save();
    expect(waitsInCommandProcessor(driver.machine)).toBe(true);
    expect(driver.machine.save().scheduler).toEqual(before.scheduler);
  }
  for (let address = 0xf800; address < 0xff80; address++) driver.machine.poke(address, 0x2a);
  expect(waitsInCommandProcessor(driver.machine)).toBe(true);
});

test.each(Object.entries(PRETENDERS))('a program that %s is not taken for it', (_, bytes) => {
  const driver = bootCpa({ files: [{ name: 'FAKE.COM', bytes }], drives: { B: dataDisk('5-200k') } });
  driver.command('FAKE');
  expect(driver.text()).toMatch(/\nB>$/);
  expect(waitsInCommandProcessor(driver.machine)).toBe(false);
  driver.command('');
  expect([driver.text().endsWith('A>'), waitsInCommandProcessor(driver.machine)]).toEqual([true, true]);
});

test.each([
  ['a line is half typed', 'DI'],
  ['PIP waits for a line', 'PIP\r'],
  ['an error waits for a key', 'DIR C:\r'],
])('it is not there while %s', (_, keys) => {
  const driver = bootCpa();
  driver.type(keys);
  driver.waitForInput();
  expect(waitsInCommandProcessor(driver.machine)).toBe(false);
});

test('a guest that polls the keyboard is not idle while a drive may still be at work', () => {
  const driver = bootCpa();
  driver.command('SAVE 1 X.COM');
  expect([driver.wantsInput, isIdle(driver.machine)]).toEqual([true, false]);
  driver.run(1.5);
  expect(isIdle(driver.machine)).toBe(true);
});
