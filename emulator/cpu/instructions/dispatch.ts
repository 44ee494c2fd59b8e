/** Joins the tables into the source of the core. See `Core` in ../core.ts for what that does. */
import { CORE_PAGES, TABLES } from '../memory';
import {
  ACCESS_DECLARATIONS,
  DECLARE_VARIABLES,
  FETCH_OPCODE,
  LOAD_VARIABLES,
  PUBLISH_CLOCKS,
  SAVE_VARIABLES,
  START_COUNTDOWN,
  spend,
  TIME_IS_UP,
} from './access';
import { BITS, indexedBits } from './bits';
import { EXTENDED } from './extended';
import { FLAG_DECLARATIONS } from './flags';
import { type Code, type Instruction, select } from './table';
import { unprefixed } from './unprefixed';

export const COMPILER_OPTIONS = {
  optimizeLevel: 2,
  runtime: 'stub',
  importMemory: true,
  initialMemory: CORE_PAGES,
  memoryBase: TABLES,
};

function dispatch(table: Iterable<[number, Instruction]>, otherwise?: Code): Code {
  const cases = [...table].map(([opcode, { clocks, code }]): [number, Code] => [opcode, `${spend(clocks)} ${code}`]);
  return select('opcode', cases, otherwise);
}

/** An opcode on which the prefix has no effect is left to `run`, and to SCF and CCF the prefix is no instruction. */
const IGNORE_PREFIX: Code = 'if (z.wroteFlagsAt == fetches - 2) z.wroteFlagsAt++; undone = opcode;';

/** A prefix before another is void. Ending there keeps even a memory full of prefixes from holding the loop. */
function behindIndexPrefix(): Code {
  const plain = unprefixed('hl');
  const changed = [...unprefixed('index.value')].filter(([opcode, { code }]) => code !== plain.get(opcode)?.code);
  return `
    const next = peek(pc);
    if (next == 0xdd || next == 0xed || next == 0xfd) z.deferredInterruptsAt = fetches;
    else { ${FETCH_OPCODE} ${dispatch([...changed, [0xcb, indexedBits('index.value')]], IGNORE_PREFIX)} }`;
}

/**
 * Each prefix has a function of its own, exported only so that it is not inlined: V8 compiles one large function slowly
 * and keeps none of its variables in registers. It gives an opcode that it has fetched but left undone, or -1.
 */
const prefixFunction = (name: string, parameters: Code, body: Code): Code => `
  export function ${name}(z: State${parameters}): i32 {
    ${DECLARE_VARIABLES}
    let opcode: i32, undone = -1;
    ${body}
    ${SAVE_VARIABLES}
    return undone;
  }`;

const callPrefix = (call: Code): Code => `${SAVE_VARIABLES} opcode = ${call}; ${LOAD_VARIABLES}`;
const callIndexPrefix = (field: string): Code => `
  ${callPrefix(`indexed(z, changetype<IndexRegister>(changetype<usize>(z) + offsetof<State>("${field}")))`)}
  if (opcode >= 0) continue;`;

export function coreSource(): Code {
  const table = unprefixed('hl');
  table.define(0xcb, 4, callPrefix('bits(z)'));
  table.define(0xed, 4, callPrefix('extended(z)'));
  table.define(0xdd, 4, callIndexPrefix('ix'));
  table.define(0xfd, 4, callIndexPrefix('iy'));
  return `
    ${FLAG_DECLARATIONS}
    ${ACCESS_DECLARATIONS}
    ${prefixFunction('bits', '', `${FETCH_OPCODE} ${dispatch(BITS)}`)}
    ${prefixFunction('extended', '', `${FETCH_OPCODE} ${dispatch(EXTENDED)}`)}
    ${prefixFunction('indexed', ', index: IndexRegister', behindIndexPrefix())}
    export function run(z: State, opcode: i32): void {
      ${DECLARE_VARIABLES}
      ${START_COUNTDOWN}
      if (opcode < 0) { ${FETCH_OPCODE} }
      while (true) {
        ${dispatch(table)}
        if (${TIME_IS_UP}) break;
        ${FETCH_OPCODE}
      }
      ${PUBLISH_CLOCKS}
      ${SAVE_VARIABLES}
    }`;
}
