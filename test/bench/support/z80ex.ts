/** libz80ex as the other side of a benchmark. z80ex-runner.c describes what goes to it and what comes back. */
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Registers } from '../../../emulator/cpu/z80';
import { hexNumber } from '../../../emulator/hex';
import type { Machine, MachineState } from '../../../emulator/machine';
import SOURCE from './z80ex-runner.c?raw';

/** Where a run has ended. */
export interface Outcome {
  readonly clocks: number;
  /** In the order of `REGISTERS`. */
  readonly registers: readonly number[];
  /** Main memory with the screen, then the memory card. */
  readonly memory: Uint8Array;
}

/** Beside the bundled benchmarks. */
const RUNNER = join(__dirname, 'z80ex-runner');
/** In the order of `Z80_REG_T`. */
const REGISTERS = 'af bc de hl af2 bc2 de2 hl2 ix iy pc sp i r r7 im iff1 iff2'.split(' ');
const KEYBOARD_STATUS_PORT = 0x5d;
const TIMER_PRESCALER = 256;
/** Z80 cores disagree on these two after SCF and CCF, and PUSH AF takes them to memory. */
const UNDOCUMENTED_FLAGS = 0x28;

/** Gives the reason if the runner cannot be built here. The static library is a little faster than the shared one. */
export function buildRunner(): string | null {
  const cc = (args: string[], input: string) => spawnSync('cc', ['-x', 'c', '-', ...args], { input, encoding: 'utf8' });
  const header = cc(['-fsyntax-only'], '#include <z80ex/z80ex.h>\n');
  if (header.error) return 'there is no C compiler called cc';
  if (header.status !== 0) return "libz80ex is missing (Debian's package is libz80ex-dev)";
  const { status, stderr } = cc(['-O2', '-static', '-o', RUNNER, '-lz80ex'], SOURCE);
  return status === 0 ? null : `cc cannot build z80ex-runner.c with the static libz80ex:\n${stderr.trim()}`;
}

function inOrder(registers: Registers): number[] {
  const all = { ...registers, r: registers.r & 0x7f, r7: registers.r & 0x80 };
  return REGISTERS.map((name) => Number(all[name]));
}

function memoryOf({ memory, cards }: MachineState): Buffer {
  return Buffer.concat([memory.bytes, ...cards.em256.pages]);
}

/** The runner cannot begin inside an interrupt, nor just before one. */
export function leaveInterrupts(machine: Machine): void {
  for (;;) {
    const { pending, inService } = machine.save().chain;
    const { iff1, interruptsDeferred } = machine.cpus[0].save();
    if (pending.length + inService.length === 0 && iff1 && !interruptsDeferred) return;
    machine.run(100);
  }
}

/** The next so many clocks of this machine, as the runner takes them. */
export function jobFor(machine: Machine, clocks: number): Buffer {
  const state = machine.save();
  const [cpu] = machine.cpus;
  const { em256, k2526 } = state.cards;
  // CP/A has channel 2 of the CTC time 5 ms, and channel 3 count these to a second.
  const [, , tick, second] = k2526.ctc;
  const period = TIMER_PRESCALER * tick.constant;
  const due = tick.zeroAt - machine.clock;
  const words = [
    clocks,
    inOrder(cpu.registers()),
    [due, period, tick.vector],
    [due + (second.count - 1) * period, second.constant * period, second.vector],
    [KEYBOARD_STATUS_PORT, cpu.bus.input(KEYBOARD_STATUS_PORT)],
    [em256.pio.b.output, ...em256.table],
  ];
  return Buffer.concat([new Uint8Array(Uint32Array.from(words.flat()).buffer), memoryOf(state)]);
}

/** `seconds` is the processor time of the emulation alone. */
export function runJob(job: Buffer): Outcome & { seconds: number } {
  const output = new Uint8Array(execFileSync(RUNNER, { input: job }));
  const words = new Uint32Array(output.buffer, 0, 2 + REGISTERS.length);
  const [microseconds, clocks, ...registers] = words;
  registers[REGISTERS.indexOf('r')] &= 0x7f;
  registers[REGISTERS.indexOf('r7')] &= 0x80;
  return { seconds: microseconds / 1e6, clocks, registers, memory: output.subarray(words.byteLength) };
}

export function outcomeOf(machine: Machine, startedAt: number): Outcome {
  const registers = inOrder(machine.cpus[0].registers());
  return { clocks: machine.clock - startedAt, registers, memory: memoryOf(machine.save()) };
}

/** Empty if both have ended at the same clock, with the same registers and memory. */
export function differences(ours: Outcome, theirs: Outcome): string[] {
  const found = ours.clocks === theirs.clocks ? [] : [`${ours.clocks} clocks against ${theirs.clocks}`];
  const compare = (what: string, our: number, their: number, ignored: number) => {
    if ((our ^ their) & ~ignored) found.push(`${what} is ${hexNumber(our, 2)} against ${hexNumber(their, 2)}`);
  };
  for (const [index, name] of REGISTERS.entries()) {
    compare(name, ours.registers[index], theirs.registers[index], name.startsWith('af') ? UNDOCUMENTED_FLAGS : 0);
  }
  for (const [address, byte] of ours.memory.entries()) {
    const their = theirs.memory[address];
    if (byte !== their) compare(`the byte at ${hexNumber(address, 4)}`, byte, their, UNDOCUMENTED_FLAGS);
  }
  return found;
}
