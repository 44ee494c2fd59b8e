/** Spares a machine thread the cold start that an earlier one has been through. */
import { CLOCK_HZ } from '../../emulator/config';
import { isIdle } from '../../emulator/debug/command-processor';
import { drivesOf, Machine, type MachineState, withDrives } from '../../emulator/machine';

const LONGEST_COLD_START_CLOCKS = 30 * CLOCK_HZ;

const atPrompt = new Map<string, MachineState>();

function runToPrompt(start: MachineState): MachineState {
  const unexpected = () => {
    throw new Error('A cold start that writes or prints cannot be skipped');
  };
  const machine = new Machine(start.config, start.memory.prom, { mediumWritten: unexpected, printed: unexpected });
  machine.restore(start);
  while (!isIdle(machine)) {
    if (machine.clock > LONGEST_COLD_START_CLOCKS) throw new Error('The cold start does not end');
    machine.run(CLOCK_HZ / 100);
  }
  return machine.save();
}

/**
 * For a machine that has just been switched on for the first time. Those of one `kind` must have the same hardware and
 * disks. Being deterministic, it lands where it would have run to, and where its history leads.
 */
export function skipColdStart(machine: Machine, kind: string): void {
  const start = machine.save();
  if (!atPrompt.has(kind)) atPrompt.set(kind, runToPrompt(start));
  const ownDisk = (drive, index) => ({ ...drive, medium: drivesOf(start)[index].medium });
  machine.restore(withDrives(atPrompt.get(kind), ownDisk));
}
