import { describe, expect, it } from 'vitest';
import { ramDiskFiles } from '../../../emulator/cpa/ram-disk';
import { sameBytes } from '../../../emulator/disk/bytes';
import { dataDisk, pattern } from '../../support/boot';
import { bootCpa } from '../../support/cpa';
import { diskIn, outputOf } from '../../support/guest-files';
import { start } from './bios/guest';

const names = ({ machine }) => ramDiskFiles(machine.save()).map(({ user, name }) => `${user}:${name}`);

function withFile() {
  const driver = bootCpa();
  driver.command('SAVE 3 M:KEEP.DAT');
  return driver;
}

function restart(driver, how) {
  driver.machine[how]();
  driver.run(1);
  driver.waitForPrompt();
  return outputOf(driver, 'DIR M:');
}

describe('the RAM disk', () => {
  it('takes 213K in every page, and gives them back', () => {
    const bytes = pattern(213 * 1024);
    const driver = bootCpa({ drives: { B: dataDisk('5-800k', [{ name: 'BIG.DAT', bytes }]) } });
    driver.timeoutSeconds = 600;
    expect(outputOf(driver, 'STAT M:').join()).toContain('213k');
    driver.command('PIP M:=B:BIG.DAT');
    expect(sameBytes(ramDiskFiles(driver.machine.save())[0].bytes, bytes)).toBe(true);
    expect(outputOf(driver, 'SAVE 1 M:MORE')).toEqual(['NO SPACE']);
    expect(restart(driver, 'reset')).toEqual(['M: BIG      DAT']);
    driver.command('PIP B:BACK.DAT=M:BIG.DAT');
    expect(sameBytes(diskIn(driver, 'B').bytes('BACK.DAT'), bytes)).toBe(true);
  });

  it('can be the current drive, and run programs', () => {
    const driver = bootCpa();
    for (const line of ['PIP M:=A:STAT.COM', 'M:', '\x03']) driver.command(line);
    expect(outputOf(driver, 'STAT *.*').join()).toContain('M:STAT.COM');
    for (const line of ['USER 3', 'SAVE 1 X']) driver.command(line);
    expect(names(driver)).toEqual(['0:STAT.COM', '3:X']);
  });

  it('is empty after a loss of power', () => {
    const driver = withFile();
    expect(restart(driver, 'powerOn')).toEqual(['NO FILE']);
    expect(names(driver)).toEqual([]);
  });

  it.each([0, 12, 48, 60])('is formatted once another system has put its directory into page %i', (page) => {
    const driver = withFile();
    const state = driver.machine.save();
    state.cards.em256.pages[page] = new Uint8Array(4096).fill(0xe5).fill(0, 0, 32).fill(0x41, 1, 12);
    driver.machine.restore(state);
    expect([names(driver), restart(driver, 'reset')]).toEqual([[], ['NO FILE']]);
  });

  it('has no files without the card', () => {
    expect(names(bootCpa({ config: { memoryCard: 'none' } }))).toEqual([]);
  });

  it('reads and writes at any DMA address, and refuses what lies beyond its end', () => {
    const driver = bootCpa();
    const addresses = [0x2000, 0x5fc0, 0x7fc0, 0x8080, 0xbfc0, 0xdb00];
    const call = (entry, bc) => `\tld bc,${bc}\n\tld a,${entry}\n\tcall bios\n`;
    const transfer = (entry, track, sector, dma) => call(30, track) + call(33, sector) + call(36, dma) + call(entry, 0);
    for (const [index, address] of addresses.entries()) driver.poke(address, pattern(128, index));
    const { RESULTS } = start(
      driver,
      `${call(27, 12)}${addresses.map((address, index) => transfer(42, 50 + index, 1, address)).join('')}
${addresses.map((address, index) => transfer(39, 55 - index, 1, address)).join('')}
${transfer(42, 56, 1, 0x80)}\tld (results),a\n${transfer(42, 3, 0, 0x80)}\tld (results+1),a\n\tjr $\nresults: dw 0`,
    );
    expect(addresses.map((address) => driver.bytes(address, 128))).toEqual(
      addresses.map((_, index) => [...pattern(128, 5 - index)]),
    );
    expect(driver.bytes(RESULTS, 2)).toEqual([1, 1]);
  });
});
