import { describe, expect, test } from 'vitest';
import { instructionText } from '../../../emulator/cpu/disassembler';
import { evaluate } from '../../../emulator/debug/expression';
import { listCodeAround, listStack } from '../../../emulator/debug/listing';
import { bootCpa, cpaSystem } from '../../support/cpa';
import { debug, debugCpa, debugProgram } from './support';

const moduleNames = (symbols) => symbols.modules.map(({ name }) => name);

const debugPlain = () => debug(bootCpa({ config: { memoryCard: 'none' } }).machine);

describe('symbols', () => {
  test('of the bundled system are known after it has worked', () => {
    const bench = debugPlain();
    bench.paste('SAVE 3 X\rDIR\r');
    bench.run(8);
    const symbols = bench.symbols();
    const { BIOS, BDOS } = cpaSystem().symbols;
    expect([symbols.isOurCpa, moduleNames(symbols)]).toEqual([true, ['BDOS', 'CCP', 'BIOS']]);
    expect([symbols.addressOf('conin'), symbols.addressOf('bdos.conin')]).toEqual([
      BIOS.labels.CONIN,
      BDOS.labels.CONIN,
    ]);
    expect([symbols.nameOf(BIOS.origin), symbols.nameOf(0x41), symbols.nameOf(5)]).toEqual(['BIOS', 'TIM5CN', 'BDOS']);
    expect([symbols.placeOf(BIOS.labels.TIM5MS + 4), symbols.placeOf(0x100)]).toEqual(['BIOS.TIM5MS+4', null]);
    expect(symbols.addressOf('COLD')).toBeUndefined();
  });

  test('move with the size of the RAM', () => {
    const driver = bootCpa({ config: { ramK: 32, screen: '64x16', keyboard: 'K7606' } });
    const symbols = debug(driver.machine).symbols();
    expect(symbols.addressOf('BIOS.CONIN')).toBe(driver.system.symbols.BIOS.labels.CONIN);
  });

  test.each([{ monitor: false }, { printer: 'pio1' }, { keyboardBuffer: 60 }])(
    'leave out a BIOS that was generated with %o',
    (options) => {
      const driver = bootCpa({
        options,
        config: { memoryCard: 'none', printers: { ifss: 'sd1152', v24: 'none', pio: 'sd1152' } },
      });
      const symbols = debug(driver.machine).symbols();
      expect([symbols.isOurCpa, moduleNames(symbols)]).toEqual([true, ['BDOS', 'CCP']]);
      expect(symbols.addressOf('BDOS.CONIN')).toBe(driver.system.symbols.BDOS.labels.CONIN);
      expect(symbols.extension('TIM1ON')).toBe(driver.system.symbols.BIOS.labels.TIM1ON);
    },
  );

  test('are gone once other code has taken the place', () => {
    const bench = debugPlain();
    bench.session.writeMemory(cpaSystem().symbols.BDOS.origin + 0x100, new Array(0x200).fill(0x76));
    const symbols = bench.symbols();
    expect([symbols.isOurCpa, symbols.modules, symbols.nameOf(0x41)]).toEqual([false, [], undefined]);
  });
});

describe('symbols of the banked system', () => {
  test('name what is mapped, and give the address of what is not', () => {
    const driver = bootCpa();
    const bench = debug(driver.machine);
    const { BIOS, BDOS, CCP } = driver.symbols;
    expect([bench.symbols().isOurCpa, bench.symbols().nameOf(BIOS.origin)]).toEqual([true, 'BIOS']);
    expect(bench.symbols().nameOf(BDOS.labels.READLINE)).toBe('READLINE');
    expect(bench.symbols().addressOf('BIOS.FDCHOOSE')).toBe(BIOS.labels.FDCHOOSE);

    driver.machine.keyQueue.paste('\x03DIR\r');
    const firstPlaces = new Map();
    driver.machine.probe = {
      beforeInstruction(cpu) {
        const { pc } = bench.cpu;
        const bank = driver.machine.peek(BIOS.labels.CURBANK);
        const inBank = cpu === 0 && pc >= CCP.origin && pc < CCP.origin + 0xa00;
        if (inBank && !firstPlaces.has(bank)) firstPlaces.set(bank, bench.symbols().placeOf(pc));
        return false;
      },
    };
    driver.waitForPrompt();
    const places = [/^BIOS.KBPOLL/, /^BDOS/, /^BIOS.DSK/, /^BIOS.LST/, /^CCP/, /^BIOS.FD/, /^BIOS.TM/];
    expect([...firstPlaces.values()]).toEqual(
      expect.arrayContaining(places.map((place) => expect.stringMatching(place))),
    );
  });

  test('leave out a BIOS that was generated with other options', () => {
    const driver = bootCpa({ options: { monitor: false } });
    const symbols = debug(driver.machine).symbols();
    expect([symbols.isOurCpa, [...new Set(moduleNames(symbols))]]).toEqual([true, ['BDOS', 'CCP']]);
    expect(symbols.extension('TIM1ON')).toBe(driver.symbols.BIOS.labels.TIM1ON);
  });

  test('are gone once other code has taken the place', () => {
    const bench = debugCpa();
    bench.session.pause();
    bench.session.writeMemory(0xdc00, new Array(0x600).fill(0x76));
    expect([bench.symbols().isOurCpa, bench.symbols().modules]).toEqual([false, []]);
  });
});

describe('views', () => {
  const bench = debugProgram(`${'\tld hl,2121h\n'.repeat(40)}\tcall 5\nback:`);
  const read = (address) => bench.machine.peek(address);
  const list = (pc, window) =>
    listCodeAround(read, pc, { lines: 10, shift: 0, keep: null, ...window }, bench.symbols());

  test('the listing stays put while it holds the address to keep', () => {
    expect(list(0x100, { top: 0x100, keep: 0x10c })[0].address).toBe(0x100);
    expect(list(0x100, { top: 0x10c, keep: 0x10c })[0].address).toBe(0x106);
    expect(
      list(0x100, { top: 0x100, keep: 0x130 })
        .map(({ address }) => address)
        .slice(2, 4),
    ).toEqual([0x130, 0x133]);
  });

  test('the listing scrolls by instructions, and round the end of memory', () => {
    expect([3, -3].map((shift) => list(0x100, { top: 0x10c, shift })[0].address)).toEqual([0x115, 0x103]);
    expect(list(0x100, { top: 0, shift: -1 })[1].address).toBe(0);
  });

  test('the listing never hides PC inside an instruction', () => {
    expect(list(0x102, { top: 0x100 }).slice(0, 2).map(instructionText)).toEqual(['DB 21H,21H', 'LD HL,2121H']);
  });

  test('the stack tells return addresses', () => {
    bench.session.writeMemory(0x8000, [bench.at.BACK & 0xff, 1, 0x10, 1]);
    expect(listStack(read, 0x8000, 2, bench.symbols()).map(({ isReturn }) => isReturn)).toEqual([true, false]);
  });

  const scope = () => ({ read, registers: { ...bench.cpu.registers(), de: 0x100 }, symbols: bench.symbols() });

  test.each([
    ['1a0', 0x1a0],
    [' 0FFFFh + 2', 1],
    ['de', 0x100],
    ['0de', 0xde],
    ['(DE+1)-21', 0x2100],
    ['tim5cn+1', 0x42],
  ])('the address %s is %i', (text, value) => {
    expect(evaluate(text, scope())).toBe(value);
  });

  test.each(['', '10000', 'nowhere', '(1', '1 2', '1+'])('"%s" is no address', (text) => {
    expect(() => evaluate(text, scope())).toThrow('is no address');
  });
});
