/** The loop that executes instructions: the WebAssembly that the build makes of ./instructions. */
import compiled from '../../dist/cpu/core.js';
import type { Memory } from './memory';

export interface Ports {
  /** `port` has all 16 address bits. */
  input(port: number): number;
  output(port: number, value: number): void;
  /** The CPU has executed RETI. */
  returnFromInterrupt(): void;
}

/**
 * Executes one instruction, and more until the limit is reached or one of them has made a trapped write.
 * `state` is the address of the CPU's state. The first instruction is `opcode`, unless that is `FETCH`.
 */
export type Core = (state: number, opcode: number) => void;

export const FETCH = -1;

export function compile(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
}

const MODULE = compile(compiled);

export function instantiateCore(memory: Memory, { input, output, returnFromInterrupt }: Ports): Core {
  const imports = { env: { memory: memory.core }, ports: { input, output, returnFromInterrupt } };
  return new WebAssembly.Instance(MODULE, imports).exports.run as Core;
}
