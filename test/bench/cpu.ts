/** The whole machine under our CP/A, timers running, against the bare `z80-emulator` core on the same program. */
import { Z80 } from 'z80-emulator';
import { assembleProgram } from '../support/cpa';
import { lacks, readSoftware } from '../support/software';
import { cpuSecondsOf, type Figure } from './support/figure';
import { startCommandFile, ZEXDOC } from './support/programs';
import { CLOCKS_A_ROUND, takeTurns } from './support/rounds';
import { WORKLOAD } from './support/workload';

/** Gives a function that runs so many clocks. The program's calls to the BDOS return at once. */
function baseline(program: Uint8Array) {
  const memory = new Uint8Array(0x10000);
  memory.set(program, 0x100);
  memory.set([0xc3, 0x00, 0xc0], 5);
  memory[0xc000] = 0xc9;
  const hal = {
    tStateCount: 0,
    readMemory: (address) => memory[address],
    writeMemory: (address, value) => {
      memory[address] = value;
    },
    contendMemory() {},
    readPort: () => 0xff,
    writePort() {},
    contendPort() {},
  };
  const cpu = new Z80(hal);
  cpu.regs.pc = 0x100;
  return (clocks: number) => {
    hal.tStateCount = 0;
    while (hal.tStateCount < clocks) cpu.step();
  };
}

function compare(name: string, program: Uint8Array): Figure[] {
  const driver = startCommandFile(program);
  const runBaseline = baseline(program);
  const ours = { name: 'whole machine', round: () => cpuSecondsOf(() => driver.machine.run(CLOCKS_A_ROUND)) };
  const theirs = { name: 'bare z80-emulator', round: () => cpuSecondsOf(() => runBaseline(CLOCKS_A_ROUND)) };
  const figures = takeTurns(name, [ours, theirs], 2.5);
  driver.run(0.1);
  if (driver.atPrompt) throw new Error(`${name} has ended:\n${driver.text()}`);
  return figures;
}

export function measure(): Figure[] {
  const mixed = compare('Mixed workload', assembleProgram(WORKLOAD).bytes);
  const [path] = ZEXDOC.software;
  return lacks(path) ? mixed : [...mixed, ...compare(ZEXDOC.name, readSoftware(path))];
}
