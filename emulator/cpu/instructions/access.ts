/**
 * How an instruction reaches memory, ports and time.
 *
 * The host keeps the variables in its own registers only if none of them lives across a call. So a trapped write is
 * just noted, and made once the loop has returned, which is sound because no instruction reads memory after it has
 * written. Around a call to a port or to a prefix's function, all variables are saved and loaded again.
 */
import { BLOCK_SHIFT, LAST_READ, WRITE_TRAPS } from '../memory';
import { FIELDS, FREQUENT_FIELDS } from '../state';
import type { Code } from './table';

export const STATE_DECLARATION: Code = `@unmanaged class State { ${FIELDS.map((name) => `${name}: i32;`).join(' ')} }`;

export const ACCESS_DECLARATIONS: Code = `
  ${STATE_DECLARATION}
  @unmanaged class IndexRegister { value: i32; }

  @external("ports", "input") declare function portInput(port: i32): i32;
  @external("ports", "output") declare function portOutput(port: i32, value: i32): void;
  @external("ports", "returnFromInterrupt") declare function portReturnFromInterrupt(): void;

  @inline function peek(address: i32): i32 {
    return load<u8>(address);
  }
  @inline function byteAt(address: i32): i32 {
    store<u8>(address >>> ${BLOCK_SHIFT}, address, ${LAST_READ});
    return peek(address);
  }
  @inline function wordAt(address: i32): i32 {
    return byteAt(address) | (byteAt((address + 1) & 0xffff) << 8);
  }
  @inline function read(z: State, address: i32): i32 {
    z.dataRead = address | 0x10000;
    return byteAt(address);
  }
  @inline function readWord(z: State, address: i32): i32 {
    z.dataRead = address | 0x20000;
    return wordAt(address);
  }
  @inline function isTrapped(address: i32): bool {
    return load<u8>(address >>> ${BLOCK_SHIFT}, ${WRITE_TRAPS}) != 0;
  }
  @inline function noteTrappedWrite(z: State, address: i32, value: i32): void {
    store<i32>(changetype<usize>(z) + (z.trappedWrites++ << 2), (value << 16) | address, offsetof<State>("firstTrapped"));
  }`;

export const DECLARE_VARIABLES: Code = `let ${FREQUENT_FIELDS.map((name) => `${name} = z.${name}`).join(', ')};`;
export const LOAD_VARIABLES: Code = FREQUENT_FIELDS.map((name) => `${name} = z.${name};`).join(' ');
export const SAVE_VARIABLES: Code = FREQUENT_FIELDS.map((name) => `z.${name} = ${name};`).join(' ');

export const START_COUNTDOWN: Code = 'z.end = z.limit; left = z.limit - z.clocks;';
export const PUBLISH_CLOCKS: Code = 'z.clocks = z.end - left;';
export const spend = (clocks: number): Code => `left -= ${clocks};`;
export const TIME_IS_UP: Code = 'left <= 0';
const RETURN_AFTER_THIS: Code = 'z.end -= left; left = 0;';
/** Ends the run after this instruction, so that the board can look at its interrupt lines. */
export const END_RUN: Code = `z.limit = 0; ${RETURN_AFTER_THIS}`;

const advance = (bytes: number): Code => `pc = (pc + ${bytes}) & 0xffff;`;

export const FETCH_OPCODE: Code = `opcode = byteAt(pc); ${advance(1)} fetches++;`;
/** These three declare `n`, `nn` and `displacement`. */
export const FETCH_BYTE: Code = `const n = byteAt(pc); ${advance(1)}`;
export const FETCH_WORD: Code = `const nn = wordAt(pc); ${advance(2)}`;
export const FETCH_DISPLACEMENT: Code = `const displacement = (byteAt(pc) << 24) >> 24; ${advance(1)}`;

export const read = (address: Code): Code => `read(z, ${address})`;

/** Only the low byte of `value` counts. */
export const write = (address: Code, value: Code): Code => `{
  const target = ${address}, byte = ${value};
  if (!isTrapped(target)) store<u8>(target, byte);
  else { noteTrappedWrite(z, target, byte); ${RETURN_AFTER_THIS} }
}`;

/** At the address that follows the opcode. */
export const loadWord = (pair: Code): Code => `${FETCH_WORD} z.wz = (nn + 1) & 0xffff; ${pair} = readWord(z, nn);`;
export const storeWord = (pair: Code): Code => `
  ${FETCH_WORD}
  z.wz = (nn + 1) & 0xffff;
  ${write('nn', pair)}
  ${write('(nn + 1) & 0xffff', `${pair} >> 8`)}`;

export const push = (value: Code): Code => `
  ${write('(sp - 1) & 0xffff', `(${value}) >> 8`)}
  sp = (sp - 2) & 0xffff;
  ${write('sp', value)}`;
/** Declares `popped`. */
export const POP: Code = 'const popped = readWord(z, sp); sp = (sp + 2) & 0xffff;';

export const jump = (address: Code): Code => `z.wz = pc = ${address};`;

const callBus = (call: Code): Code =>
  `${PUBLISH_CLOCKS} ${SAVE_VARIABLES} ${call}; ${LOAD_VARIABLES} ${START_COUNTDOWN}`;

/** Declares `value`. */
export const input = (port: Code): Code => `
  let value: i32;
  if (((${port}) & 0xff) == z.latchInput) { value = z.latch; z.latchReady = 1; }
  else { ${callBus(`value = portInput(${port})`)} }`;
export const output = (port: Code, value: Code): Code => `
  if (((${port}) & 0xff) == z.latchOutput) { z.latch = ${value}; z.latchReady = 1; }
  else { ${callBus(`portOutput(${port}, ${value})`)} }`;
export const SIGNAL_RETI: Code = callBus('portReturnFromInterrupt()');
