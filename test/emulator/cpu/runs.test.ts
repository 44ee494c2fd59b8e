import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Memory, WRITE_TRAPS } from '../../../emulator/cpu/memory';
import { bareCpu } from '../../support/cpu';

const CASES_AN_OPCODE = 80;

/** Half of all words lie at the edge of a block or of the memory, where an access is split. */
const word = fc.oneof(
  fc.nat(0xffff),
  fc.tuple(fc.constantFrom(0, 0x40, 0x8000), fc.integer({ min: -4, max: 2 })).map(([edge, by]) => (edge + by) & 0xffff),
);
const [noise] = fc.sample(fc.noBias(fc.uint8Array({ minLength: 0x10000, maxLength: 0x10000 })), {
  seed: 1,
  numRuns: 1,
});
const words = fc.sample(fc.noBias(word), { seed: 2, numRuns: 10_007 });

const cellsOf = ({ memory }) => new Uint8Array(memory.core.buffer, 0, WRITE_TRAPS);

function rig() {
  const memory = new Memory();
  memory.bytes.set(noise);
  for (let block = 1; block < memory.writeTraps.length; block += 4) memory.writeTraps[block] = 1;
  const trapped = [];
  return { memory, trapped, cpu: bareCpu({ trappedWrite: (...write) => trapped.push(...write) }, memory) };
}

it.each([[[]], [[0xcb]], [[0xdd]], [[0xfd]], [[0xed]]])(
  'does every opcode behind %j in a longer run exactly as in single steps',
  (prefix) => {
    const [running, stepping] = [rig(), rig()];
    const faults = [];
    let drawn = 0;
    const draw = () => words[drawn++ % words.length];
    for (let opcode = 0; opcode < 256; opcode++) {
      for (let count = 0; count < CASES_AN_OPCODE; count++) {
        const registers = Object.fromEntries('af bc de hl ix iy sp pc'.split(' ').map((name) => [name, draw()]));
        const operand = draw();
        // Every other run is long enough for a second instruction, or a second round of a block transfer.
        const clocks = count & 1 ? 2 : 30;
        for (const { cpu } of [running, stepping]) {
          cpu.setRegisters({ halted: false, ...registers });
          for (const [offset, byte] of [...prefix, opcode, operand & 0xff, operand >> 8].entries()) {
            cpu.bytes[(registers.pc + offset) & 0xffff] = byte;
          }
        }
        const used = running.cpu.run(clocks);
        let stepped = 0;
        while (stepped < used) stepped += stepping.cpu.run(1);
        const outcome = ({ cpu, trapped }, time) => JSON.stringify([opcode, time, cpu.save(), trapped.splice(0)]);
        const [ran, steps] = [outcome(running, used), outcome(stepping, stepped)];
        if (ran !== steps) faults.push(`${ran} is not ${steps}`);
        if (Buffer.compare(cellsOf(running), cellsOf(stepping)) !== 0) faults.push(`memory after opcode ${opcode}`);
      }
    }
    expect(faults.slice(0, 3)).toEqual([]);
  },
);

it.each([
  ['EX (SP),HL', [0xe3], ['r 8000', 'r 8001', 'w 8001 12', 'w 8000 34']],
  ['LD HL,(FFFFH)', [0x2a, 0xff, 0xff], ['r ffff', 'r 0']],
  ['LDIR', [0xed, 0xb0], ['r 1234', 'w 0 0']],
  ['SET 7,(IX-1)', [0xdd, 0xcb, 0xff, 0xfe], ['r ffff', 'w ffff 80']],
  ['LD BC,nn', [0x01, 0, 0], []],
])('tells a watching bus of the accesses of %s in their order, and of no fetch', (_, code, accesses) => {
  const memory = new Memory();
  memory.writeTraps.fill(1);
  memory.bytes.set(code, 0x100);
  const seen = [];
  const note = (...parts) => seen.push(parts.map((part) => part.toString(16)).join(' '));
  const cpu = bareCpu({ watchedRead: (at) => note('r', at), trappedWrite: (...write) => note('w', ...write) }, memory);
  cpu.setRegisters({ pc: 0x100, sp: 0x8000, hl: 0x1234 });
  cpu.watchReads = true;
  cpu.run(1000);
  expect(seen).toEqual(accesses);
});

it('lets the next instruction of a run read what the bus made of a trapped write', () => {
  const memory = new Memory();
  memory.writeTraps[0x8000 >> 6] = 1;
  memory.bytes.set([0x36, 0x20, 0x7e, 0x76]); // LD (HL),20H; LD A,(HL); HALT
  const cpu = bareCpu({ trappedWrite: (address, value) => memory.bytes.set([value + 1], address) }, memory);
  cpu.setRegisters({ hl: 0x8000 });
  expect([cpu.run(1000), cpu.a]).toEqual([21, 0x21]);
});

it.each([
  ['OUT (n),A', [0xd3, 0], 4 + 11],
  ['OUT (C),A', [0xed, 0x79], 4 + 12],
  ['OUT (n),A behind a prefix', [0xdd, 0xd3, 0], 4 + 15],
])('shows a port the clock at which %s ends, and ends the run there if the port asks', (_, code, clocks) => {
  let seen = 0;
  const cpu = bareCpu({
    output() {
      seen = cpu.clocks;
      cpu.limit = 0;
    },
  });
  cpu.bytes.set(code, 1);
  expect([cpu.run(1000), seen]).toEqual([clocks, clocks]);
});
