/**
 * Tells whether a CP/M guest waits in its command processor, where no program can have a file open.
 *
 * The screen proves nothing, since any program can print `B>`. So two trials are made on a copy of the machine, which
 * is then thrown away. In the first, ^C must cause a warm start, after which an empty line shows from where the command
 * processor calls the BDOS. In the second, an empty line alone must end in that same call for a line, and no other
 * code may call the BDOS on the way.
 */
import { CLOCK_HZ } from '../config';
import { Machine } from '../machine';
import { readWord } from './words';

const WARM_START_VECTOR = 1;
const BDOS_VECTOR = 6;
const READ_LINE = 10;
const SLICE_CLOCKS = CLOCK_HZ / 100;
/** Some systems load part of themselves from the disk again. */
const LONGEST_WARM_START_SECONDS = 30;
const LONGEST_ECHO_SECONDS = 1;

/** A call of the BDOS, by where it returns to and with what stack. */
type CallSite = number;
const callSite = (pc: number, sp: number): CallSite => pc * 0x10000 + (sp & 0xffff);

interface CommandProcessor {
  readonly calls: ReadonlySet<CallSite>;
  readonly readsLine: CallSite;
}

const wordAt = (machine: Machine, address: number): number => readWord((at) => machine.peek(at), address);

/** Null unless the main CPU stands at the entry of the BDOS. */
function bdosCall(machine: Machine): CallSite | null {
  const { pc } = machine.cpus[0];
  // This runs before every instruction, and the low byte rules out nearly all.
  if (machine.peek(BDOS_VECTOR) !== (pc & 0xff) || pc !== wordAt(machine, BDOS_VECTOR)) return null;
  const { sp } = machine.cpus[0];
  return callSite(wordAt(machine, sp), sp + 2);
}

/** Polling the keyboard alone does not tell: the original CP/A does that while it waits for a drive, too. */
export function isIdle({ keyQueue, diskBusy }: Machine): boolean {
  return keyQueue.pending === 0 && keyQueue.guestWaiting && !diskBusy;
}

/** Types a key and shows `watch` each instruction of the main CPU. False unless the guest then waits for another. */
function typeAndWatch(machine: Machine, key: string, seconds: number, watch: () => void): boolean {
  machine.probe = {
    beforeInstruction(cpu) {
      if (cpu === 0) watch();
      return false;
    },
  };
  machine.keyQueue.type(key);
  const end = machine.clock + seconds * CLOCK_HZ;
  while (machine.clock < end) {
    machine.run(SLICE_CLOCKS);
    if (isIdle(machine)) return true;
  }
  return false;
}

/** Null unless ^C leads through a warm start straight to something that reads lines. */
function observeAfterWarmStart(machine: Machine): CommandProcessor | null {
  const [cpu] = machine.cpus;
  const warmStart = wordAt(machine, WARM_START_VECTOR);
  const calls = new Set<CallSite>();
  let warmStarts = 0;
  let readsLine: CallSite | null = null;
  const watchForWarmStart = (): void => {
    if (cpu.pc !== warmStart) return;
    warmStarts++;
    // It may read the disk for seconds, which goes many times faster unwatched.
    machine.probe = null;
  };
  const watchCalls = (): void => {
    if (cpu.pc === warmStart) warmStarts++;
    const call = bdosCall(machine);
    if (call === null) return;
    calls.add(call);
    if ((cpu.bc & 0xff) === READ_LINE) readsLine = call;
  };
  if (!typeAndWatch(machine, '\x03', LONGEST_WARM_START_SECONDS, watchForWarmStart) || warmStarts === 0) return null;
  const beforeLine = warmStarts;
  typeAndWatch(machine, '\r', LONGEST_ECHO_SECONDS, watchCalls);
  return readsLine !== null && warmStarts === beforeLine ? { calls, readsLine } : null;
}

/** True also promises that ^C leads back there. The machine itself is left as it is. */
export function waitsInCommandProcessor(machine: Machine): boolean {
  if (machine.keyQueue.pending > 0 || !machine.keyQueue.guestWaiting) return false;
  const state = machine.save();
  const copy = new Machine(state.config, state.memory.prom);
  copy.restore(state);
  const processor = observeAfterWarmStart(copy);
  if (processor === null) return false;

  copy.restore(state);
  const [cpu] = copy.cpus;
  const warmStart = wordAt(copy, WARM_START_VECTOR);
  let verdict: boolean | undefined;
  typeAndWatch(copy, '\r', LONGEST_ECHO_SECONDS, () => {
    const call = bdosCall(copy);
    if (callSite(cpu.pc, cpu.sp) === processor.readsLine) verdict ??= true;
    else if (cpu.pc === warmStart || (call !== null && !processor.calls.has(call))) verdict ??= false;
  });
  return verdict === true;
}
