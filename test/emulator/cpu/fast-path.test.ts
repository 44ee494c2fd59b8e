import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Memory } from '../../../emulator/cpu/memory';
import { bareCpu } from '../../support/cpu';

const CASES_AN_OPCODE = 80;

/** Half of all words lie at the edge of a block or of the memory, where the fast path must give way. */
const word = fc.oneof(
  fc.nat(0xffff),
  fc.tuple(fc.constantFrom(0, 0x40, 0x8000), fc.integer({ min: -4, max: 2 })).map(([edge, by]) => (edge + by) & 0xffff),
);
const [noise] = fc.sample(fc.noBias(fc.uint8Array({ minLength: 0x10000, maxLength: 0x10000 })), {
  seed: 1,
  numRuns: 1,
});
const words = fc.sample(fc.noBias(word), { seed: 2, numRuns: 10_007 });

function rig() {
  const memory = new Memory();
  memory.bytes.set(noise);
  for (let block = 1; block < memory.writeTraps.length; block += 4) memory.writeTraps[block] = 1;
  const trapped = [];
  return { memory, trapped, cpu: bareCpu({ trappedWrite: (...write) => trapped.push(...write) }, memory) };
}

it.each([[[]], [[0xcb]], [[0xdd]], [[0xfd]], [[0xed]]])(
  'does every opcode behind %j exactly as the tables do',
  (prefix) => {
    const [quick, plain] = [rig(), rig()];
    let drawn = 0;
    const draw = () => words[drawn++ % words.length];
    for (let opcode = 0; opcode < 256; opcode++) {
      for (let count = 0; count < CASES_AN_OPCODE; count++) {
        const registers = Object.fromEntries('af bc de hl ix iy sp pc'.split(' ').map((name) => [name, draw()]));
        const operand = draw();
        // Every other run is long enough for a second instruction, or a second round of a block transfer.
        const clocks = count & 1 ? 2 : 30;
        for (const { cpu } of [quick, plain]) {
          cpu.setRegisters({ ...registers, halted: false });
          for (const [offset, byte] of [...prefix, opcode, operand & 0xff, operand >> 8].entries()) {
            cpu.bytes[(registers.pc + offset) & 0xffff] = byte;
          }
        }
        const used = quick.cpu.run(clocks);
        let stepped = 0;
        while (stepped < used) stepped += plain.cpu.run(1);
        const outcome = ({ cpu, trapped }, time) => JSON.stringify([opcode, time, cpu.save(), trapped.splice(0)]);
        expect(outcome(quick, used)).toBe(outcome(plain, stepped));
        expect(Buffer.compare(quick.memory.cells, plain.memory.cells), `memory after opcode ${opcode}`).toBe(0);
      }
    }
  },
);
