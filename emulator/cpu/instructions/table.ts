import type { Z80 } from '../z80';

export type Handler = (z: Z80) => unknown;

/**
 * The 256 opcodes behind one prefix. Each has a small function of its own: the engine compiles those early and inlines
 * their helpers whole, which it does for neither in one big switch.
 */
export class OpcodeTable {
  /** Clocks without those of the prefix. A handler adds what a taken branch or a repetition costs on top. */
  readonly clocks = new Uint8Array(256);
  readonly handlers: Handler[] = Array.from({ length: 256 }, () => () => {});

  readonly define = (opcode: number, clocks: number, handler: Handler): void => {
    this.clocks[opcode] = clocks;
    this.handlers[opcode] = handler;
  };

  execute(z: Z80, opcode: number): void {
    z.clocks += this.clocks[opcode];
    this.handlers[opcode](z);
  }
}

/** The operand code that means (HL) and not a register. */
export const MEMORY_OPERAND = 6;

/** The register with the 3-bit operand code B C D E H L - A. */
export function getRegister(z: Z80, code: number): number {
  if (code === 7) return z.a;
  const pair = code < 2 ? z.bc : code < 4 ? z.de : z.hl;
  return code & 1 ? pair & 0xff : pair >> 8;
}

/** Code 6 sets nothing. */
export function setRegister(z: Z80, code: number, value: number): void {
  if (code === 7) z.a = value;
  else if (code === 0) z.b = value;
  else if (code === 1) z.c = value;
  else if (code === 2) z.d = value;
  else if (code === 3) z.e = value;
  else if (code === 4) z.h = value;
  else if (code === 5) z.l = value;
}
