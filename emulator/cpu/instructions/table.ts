/**
 * Instructions are defined as pieces of AssemblyScript, which ./dispatch.ts joins into one loop.
 *
 * The pieces see the variables `a f bc de hl sp pc fetches`, the rest of the CPU's state as `z`, and the flags and
 * tables of ./flags.ts. All numbers are 32-bit integers. Only ./access.ts knows how memory, ports and time are reached.
 */
export type Code = string;

export interface Instruction {
  /** Those of a branch not taken, and without the prefix's. */
  readonly clocks: number;
  readonly code: Code;
}

export class OpcodeTable extends Map<number, Instruction> {
  readonly define = (opcode: number, clocks: number, ...steps: Code[]): void => {
    if (this.has(opcode)) throw new Error(`Opcode ${opcode.toString(16)} is defined twice`);
    this.set(opcode, { clocks, code: steps.join('\n') });
  };
}

/** A switch with a case for each piece of code, by its place. */
export function select(value: Code, cases: Iterable<[number, Code]>, otherwise: Code = ''): Code {
  const opcodesOf = new Map<Code, number[]>();
  for (const [opcode, code] of cases) opcodesOf.set(code, [...(opcodesOf.get(code) ?? []), opcode]);
  const lines = [...opcodesOf].map(
    ([code, opcodes]) => `${opcodes.map((opcode) => `case ${opcode}:`).join(' ')} { ${code}\nbreak; }`,
  );
  return `switch (${value}) {\n${lines.join('\n')}\ndefault: { ${otherwise} } }`;
}
