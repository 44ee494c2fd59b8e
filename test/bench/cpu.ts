/** The whole machine under our CP/A, timers running, against the bare `z80-emulator` core on the same program. */
import { Z80 } from 'z80-emulator';
import { assembleProgram, bootCpa } from '../support/cpa';
import { lacks, readSoftware } from '../support/software';
import { type Figure, median, secondsOf } from './support/figure';
import { WORKLOAD } from './support/workload';

const ZEXDOC = 'chips-test/tests/roms/zexdoc.com';
const CLOCKS_A_ROUND = 400e6;
const ROUNDS = 7;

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

/** The two take turns, so that a busy host slows both alike. */
function compare(name: string, program: Uint8Array): Figure[] {
  const driver = bootCpa({ files: [{ name: 'WORK.COM', bytes: program }] });
  driver.type('WORK\r');
  driver.run(5);
  const runs = [(clocks) => driver.machine.run(clocks), baseline(program)];
  const rounds = Array.from({ length: ROUNDS }, () =>
    runs.map((run) => CLOCKS_A_ROUND / 1e6 / secondsOf(() => run(CLOCKS_A_ROUND))),
  );
  driver.run(0.1);
  if (driver.atPrompt) throw new Error(`${name} has ended:\n${driver.text()}`);
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  return [
    { name: `${name}: whole machine`, value: ours, unit: 'MHz' },
    { name: `${name}: bare z80-emulator`, value: theirs, unit: 'MHz' },
    { name: `${name}: ratio`, value: ours / theirs, unit: 'x', atLeast: 2.5 },
  ];
}

export function measure(): Figure[] {
  const mixed = compare('Mixed workload', assembleProgram(WORKLOAD).bytes);
  return lacks(ZEXDOC) ? mixed : [...mixed, ...compare('ZEXDOC', readSoftware(ZEXDOC))];
}
