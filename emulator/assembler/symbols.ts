/** The symbol table, with M80's rules for what may be defined, and when, in its two passes. */

import { absolute, awaiting, OPERATOR_NAMES, type Value } from './expression';
import { KEYWORDS } from './opcodes';
import { LineFault } from './problems';

/** A `variable` is made by DEFL and may be given new values. */
export type SymbolKind = 'label' | 'constant' | 'variable';

interface Definition {
  readonly kind: SymbolKind;
  readonly value: Value;
  readonly pass: number;
}

const SIGNIFICANT_LENGTH = 16;

/** M80 lets a symbol hide these, and then misreads the lines that mean the register or operator. */
const RESERVED = new Set([...KEYWORDS, ...OPERATOR_NAMES, '$']);

export class SymbolTable {
  pass: 1 | 2 = 1;
  /** By label: its place in the image. */
  readonly storedAt = new Map<string, number>();
  private readonly definitions = new Map<string, Definition>();
  private readonly overrides: ReadonlyMap<string, number>;

  constructor(
    overrides: Readonly<Record<string, number>>,
    private readonly takesLongNames = false,
  ) {
    this.overrides = new Map(Object.entries(overrides).map(([name, number]) => [name.toUpperCase(), number]));
  }

  has(name: string): boolean {
    return this.definitions.has(name);
  }

  value(name: string): Value {
    const definition = this.definitions.get(name);
    if (definition && !definition.value.awaits) return definition.value;
    if (RESERVED.has(name)) throw new LineFault(`${name} is a reserved word and has no value`);
    if (this.pass === 1) return awaiting(name);
    if (!definition) throw new LineFault(`${name} is not defined`);
    throw new LineFault(`${name} is used above its definition, which needs the later ${definition.value.awaits}`);
  }

  define(name: string, kind: SymbolKind, written: Value): void {
    if (RESERVED.has(name)) throw new LineFault(`${name} is a reserved word; choose another name`);
    if (name.length > SIGNIFICANT_LENGTH && !this.takesLongNames) {
      throw new LineFault(`${name} is longer than the ${SIGNIFICANT_LENGTH} characters that M80 tells apart`);
    }
    const override = kind === 'constant' ? this.overrides.get(name) : undefined;
    const value = override === undefined ? written : absolute(override);
    const earlier = this.definitions.get(name);
    this.definitions.set(name, { kind, value, pass: this.pass });
    if (!earlier || (kind === 'variable' && earlier.kind === kind)) return;
    if (earlier.kind !== kind || (kind === 'label' && earlier.pass === this.pass)) {
      throw new LineFault(`${name} is defined twice`);
    }
    if (earlier.value.awaits || value.awaits || earlier.value.number === value.number) return;
    throw new LineFault(`${name} ${earlier.pass === this.pass ? 'is defined twice' : 'moved between the two passes'}`);
  }

  /** Overrides that no EQU has taken. */
  unusedOverrides(): string[] {
    return [...this.overrides.keys()].filter((name) => this.definitions.get(name)?.kind !== 'constant');
  }

  /** All symbols, or those of one kind, in the order of their definition. Names made by LOCAL are left out. */
  list(kind?: SymbolKind): Record<string, number> {
    const numbers: Record<string, number> = {};
    for (const [name, definition] of this.definitions) {
      if (!name.startsWith('..') && (!kind || definition.kind === kind)) numbers[name] = definition.value.number;
    }
    return numbers;
  }
}
