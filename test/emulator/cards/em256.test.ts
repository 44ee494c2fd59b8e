import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../../emulator/config';
import { Machine } from '../../../emulator/machine';
import { z80 } from '../../support/boot';

const out = (port, ...values) => values.map((value) => `ld a,${value}\n ld bc,${port}\n out (c),a\n`).join('');
const entry = (page, value) => out(page * 0x1000 + 0xaf, value);
const segment = (number) => out(0xa9, 0x38 + number);
const UNMAPPED = 1;
const READ_ONLY = 2;
const quarter = (number) => (3 - number) << 2;

const PROM_OFF = out(0x0a, 0xfe) + out(0x0b, 0xcf, 0xe2);
const CARD_ON =
  Array.from({ length: 16 }, (_, page) => entry(page, UNMAPPED)).join('') + segment(0) + out(0xab, 0xcf, 0x80);

/** Runs the source at 1000H. */
function run(machine, source) {
  for (const [offset, byte] of z80(0x1000, `${source}\n halt`).entries()) machine.poke(0x1000 + offset, byte);
  machine.cpus[0].setRegisters({ pc: 0x1000, halted: false });
  machine.run(20_000);
  return machine;
}

const fresh = (config = {}) => new Machine({ ...DEFAULT_CONFIG, ...config }, Uint8Array.of(0x76));
const withCard = (source, config = {}) => run(fresh(config), PROM_OFF + CARD_ON + source);
const store = (address, value) => `ld a,${value}\n ld (${address}),a\n`;

describe('the EM256', () => {
  it('is absent unless it is fitted', () => {
    const machine = withCard(`${entry(4, 0)}${store(0x4000, 7)}${entry(4, 1)} in a,(0a8h)`, { memoryCard: 'none' });
    expect([machine.peek(0x4000), machine.cpus[0].a, machine.save().cards.em256]).toEqual([7, 0xff, undefined]);
  });

  it('shows its U8001 in reset, and reads the page table back inverted', () => {
    const source = `${entry(9, 0b0101)}${out(0xaa, 0xcf, 0xff)} ld bc,90afh\n in d,(c)\n in a,(0a8h)`;
    const [cpu] = withCard(source).cpus;
    expect([cpu.a, cpu.d & 15]).toEqual([0x48, 0b1010]);
  });

  it('takes a cell from the segment, the table and A13 to A0, and leaves main RAM alone', () => {
    const machine = withCard(store(0x6123, 1) + segment(2) + entry(6, quarter(3)) + store(0x6123, 2));
    const { cards, memory } = machine.save();
    expect([machine.peek(0x6123), cards.em256.pages[2 * 16 + 14][0x123], memory.bytes[0x6123]]).toEqual([2, 2, 1]);
    expect(machine.peekMain(0x6123)).toBe(1);
    expect(run(machine, segment(1)).peek(0x6123)).toBe(0);
    expect(run(machine, entry(6, UNMAPPED)).peek(0x6123)).toBe(1);
  });

  it.each([0x3c, 0x28])('covers nothing with %i on port B', (lines) => {
    expect(withCard(store(0x4000, 1) + entry(4, 0) + out(0xa9, lines)).peek(0x4000)).toBe(1);
  });

  it('drops a write to a read-only page, but shows there what is written through another', () => {
    const machine = withCard(entry(4, READ_ONLY) + entry(8, 0) + store(0x4000, 1) + store(0x8001, 2));
    expect([0x4000, 0x4001, 0x8000, 0x8001].map((address) => machine.peek(address))).toEqual([0, 2, 0, 2]);
  });

  it('answers where there is no main RAM, but not in the screen', () => {
    const machine = withCard(store(0xf800, 1) + entry(15, 0) + store(0xf7ff, 2) + store(0xf801, 3), { ramK: 32 });
    expect([0xf7ff, 0xf800, 0xf801].map((address) => machine.peek(address))).toEqual([2, 1, 3]);
    expect(run(machine, entry(15, UNMAPPED)).peek(0xf7ff)).toBe(0xff);
  });

  it('lies under the PROM, also in a restored state', () => {
    const first = withCard(store(0, 1) + out(0x0a, 0xff) + entry(0, 0) + store(0, 2));
    const second = fresh();
    second.restore(first.save());
    for (const machine of [first, second]) {
      expect(machine.peek(0)).toBe(0x76);
      expect(run(machine, out(0x0a, 0xfe)).peek(0)).toBe(2);
      expect(run(machine, entry(0, UNMAPPED)).peek(0)).toBe(1);
    }
  });

  it('keeps its RAM over a reset, which unmaps it, but not over a loss of power', () => {
    const machine = withCard(entry(4, 0) + store(0x4000, 7));
    const look = () => run(machine, PROM_OFF + CARD_ON + entry(4, 0)).peek(0x4000);
    machine.reset();
    expect([machine.peek(0x4000), look()]).toEqual([0, 7]);
    machine.powerOn();
    expect(look()).toBe(0);
  });

  it('shares unchanged pages between states, and never changes a saved one', () => {
    const machine = withCard(entry(4, 0) + entry(5, 0) + store(0x4000, 1) + store(0x5000, 1));
    const before = machine.save();
    const after = run(machine, store(0x4000, 2)).save();
    const changed = after.cards.em256.pages.filter((page, index) => page !== before.cards.em256.pages[index]);
    expect(changed).toHaveLength(1);
    machine.restore(before);
    expect(machine.peek(0x4000)).toBe(1);
    machine.poke(0x4000, 3);
    expect([before, after].map(({ cards }) => cards.em256.pages[12][0])).toEqual([1, 2]);
  });

  it('shows a debugger the writes to it', () => {
    const machine = withCard(entry(4, 0));
    const writes = [];
    machine.probe = { beforeInstruction: () => false, memoryAccess: (at, write) => write && writes.push(at) };
    run(machine, store(0x4000, 1) + entry(4, UNMAPPED) + store(0x4001, 1));
    expect(writes).toEqual([0x4000, 0x4001]);
  });
});
