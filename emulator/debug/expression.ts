/** What a user may type where an address is wanted: `1A0`, `CONOUT+3`, `HL`, `(SP)`. */
import type { ReadByte } from '../cpu/disassembler';
import type { Registers } from '../cpu/z80';
import { UserError } from '../errors';
import { REGISTER_PAIRS } from './breakpoints';
import type { Symbols } from './symbols';
import { parseHex, readWord } from './words';

export interface Scope {
  readonly read: ReadByte;
  readonly registers: Registers;
  readonly symbols: Symbols;
}

/** A register wins over a loaded symbol, that over a number, and a number over CP/A's symbols: DEH is `0DE`. */
function termValue(term: string, { registers, symbols }: Scope): number | undefined {
  const pair = REGISTER_PAIRS.find((name) => name === term.toLowerCase());
  return pair ? registers[pair] : (symbols.program?.addressOf(term) ?? parseHex(term) ?? symbols.addressOf(term));
}

/** Terms are added and subtracted. Brackets give the word at an address. */
export function evaluate(text: string, scope: Scope): number {
  const tokens = text.match(/[-+()]|[^-+()\s]+/g) ?? [];

  function fail(): never {
    throw new UserError({
      en: `“${text.trim()}” is no address. Give a hexadecimal number up to FFFF, a register pair or a symbol.`,
      de: `„${text.trim()}“ ist keine Adresse. Geben Sie eine Hexadezimalzahl bis FFFF, ein Registerpaar oder ein Symbol an.`,
    });
  }

  function term(): number {
    const token = tokens.shift() ?? fail();
    if (token !== '(') return termValue(token, scope) ?? fail();
    const address = sum();
    return tokens.shift() === ')' ? readWord(scope.read, address) : fail();
  }

  function sum(): number {
    let total = term();
    while (tokens[0] === '+' || tokens[0] === '-') total += (tokens.shift() === '+' ? 1 : -1) * term();
    return total & 0xffff;
  }

  const value = sum();
  return tokens.length === 0 ? value : fail();
}
