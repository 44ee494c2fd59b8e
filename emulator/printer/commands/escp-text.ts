/** ESC/P: which character a code prints, and how wide. */
import { characterOf } from '../../charset';
import { columnsOf, fillsTheCell } from '../dot-font';
import type { Mechanism } from '../mechanism';
import { GRAPHICS_TABLE, LOW_CODES } from '../national-sets';
import { COLUMN, type Matrix, STYLE } from '../page';
import type { PrinterState } from '../state';
import { CODE, SEVEN_BITS } from './command-set';
import { type Character, characterFor, matrixFor, typeInDots } from './print-head';

export const PITCH = { pica: COLUMN, elite: 10, fifteen: 8 } as const;
/** 17.1 and 20 characters to the inch. */
const CONDENSED: Readonly<Partial<Record<number, number>>> = { [PITCH.pica]: 7, [PITCH.elite]: 6 };
/** Between two proportional characters, and the least width of one. */
const PROPORTIONAL_GAP = 3;
const NARROWEST = 6;
export const BIT_7 = 0x80;

/** The width of a column, in which margins and tab stops are given. */
export function pitchOf({ hmi, escp }: PrinterState): number {
  if (escp.proportional) return PITCH.pica;
  return escp.condensed ? (CONDENSED[hmi] ?? hmi) : hmi;
}

function styleOf({ style, escp }: PrinterState): number {
  return escp.wideLine ? style | STYLE.wide : style;
}

export function advanceOf(state: PrinterState): number {
  return matrixFor(pitchOf(state), styleOf(state), state.spacing).width;
}

/** The columns that have dots. Null for a space, and for a character that the user's setting may yet change. */
function narrowed({ character, onWheel }: Character): string | null {
  if (fillsTheCell(character)) return null;
  if (character === ' ' || (onWheel && characterOf(character.charCodeAt(0), 'german') !== character)) return null;
  const columns = columnsOf(character).replace(/^\0+|\0+$/g, '');
  const padding = Math.ceil(Math.max(NARROWEST - PROPORTIONAL_GAP - columns.length, 0) / 2);
  return '\0'.repeat(padding) + columns + '\0'.repeat(padding);
}

export function typeEscp(code: number, mechanism: Mechanism): void {
  const { state } = mechanism;
  const { escp } = state;
  const low = code & SEVEN_BITS;
  let style = styleOf(state);
  let type: Character;
  if (code >= BIT_7 && escp.graphicsTable) type = { character: GRAPHICS_TABLE[low], onWheel: false };
  else {
    type = low < CODE.space ? { character: LOW_CODES[low], onWheel: false } : characterFor(low, mechanism);
    if (code >= BIT_7) style |= STYLE.slanted;
  }

  let matrix: Matrix = matrixFor(pitchOf(state), style, state.spacing);
  const own = escp.useUserSet ? escp.userSet[code] : undefined;
  if (own) matrix = { ...matrix, columns: own.columns };
  if (escp.proportional) {
    const columns = own ? own.columns.slice(own.first, own.last + 1) : narrowed(type);
    const cell = own ? own.last + 1 - own.first : (columns?.length ?? 0) + PROPORTIONAL_GAP;
    if (columns) matrix = { step: matrix.step, width: (cell + state.spacing) * matrix.step, columns };
  }
  typeInDots(mechanism, type, style, matrix);
}
