/** Robotron 1154: whole columns, and no escape sequences. */
import type { Mechanism } from '../mechanism';
import { COLUMN } from '../page';
import { CODE, type CommandSet, type Outcome } from './command-set';
import { typeOrFeed } from './iso';

/** It has no type for these: each leaves a gap. */
const MISSING = new Set(Array.from('`{|}~', (character) => character.charCodeAt(0)));

export const SD1154: CommandSet = {
  code(code: number, mechanism: Mechanism): Outcome {
    if (code === CODE.shiftOut || code === CODE.shiftIn || code === CODE.delete) return 'done';
    if (!MISSING.has(code)) return typeOrFeed(code, mechanism);
    mechanism.move(COLUMN);
    return 'unknown';
  },
  sequence: () => 'unknown',
};
