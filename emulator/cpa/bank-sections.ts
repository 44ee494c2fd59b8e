/** The sections of the banked system, as BIOSBANK.MAC numbers them, and the stubs that lead from one bank to another. */
import type { LabelUse } from '../assembler/assembler';
import { cardPageOf } from '../cards/em256';
import { PAGE_SHIFT, PAGE_SIZE } from '../cpu/memory';

/** By number. Section N is assembled into page N of the assembler's image. */
export const SECTION_NAMES = [
  ...['BKCCP', 'BKCONSOLE', 'BKSYSTEM', 'BKDISK', 'BKFORMAT', 'BKLIST', 'BKSERIAL', 'BKSPARE', 'BKMAIN'],
  ...['RESIDENT', 'MIRRORED', 'UPPER', 'OPEN', 'JUMPS', 'CCPJUMPS'],
];
export const CCP_BANK = SECTION_NAMES.indexOf('BKCCP');
/** The sections below this one lie in the card, and those above it are always there. */
export const MAIN_BANK = SECTION_NAMES.indexOf('BKMAIN');
export const MIRRORED = SECTION_NAMES.indexOf('MIRRORED');
/** Holds the stubs of all code outside the banks. */
export const RESIDENT = SECTION_NAMES.indexOf('RESIDENT');
export const CCP_JUMPS = SECTION_NAMES.indexOf('CCPJUMPS');

export const WINDOW = 0xe000;
export const WINDOW_END = WINDOW + PAGE_SIZE;
const STUB_LENGTH = 6;
const CALL = 0xcd;

export const sectionAt = (storedAt: number): number => storedAt >> PAGE_SHIFT;

/** What the window's entry of the page table and the segment must be. The entry has the window's page above it. */
export function mappingOf(bank: number): { entry: number; segment: number } {
  return { entry: (WINDOW >> 8) | (bank >= MAIN_BANK ? 1 : (bank & 3) << 2), segment: (bank >> 2) & 1 };
}

export function cardPageOfBank(bank: number): number {
  const { entry, segment } = mappingOf(bank);
  return cardPageOf(segment, entry, WINDOW >> PAGE_SHIFT);
}

/** As SETBANK takes it. */
export function selectorOf(bank: number): number {
  const { entry, segment } = mappingOf(bank);
  return entry | (segment << 1);
}

export interface Stub {
  readonly section: number;
  readonly address: number;
  readonly target: LabelUse;
}

/** Stubs fill a section from its end downward. */
export class Stubs {
  readonly all: Stub[] = [];

  /** Gives what a label stands for where it is used, or the reason why it cannot be used there. */
  readonly resolve = (use: LabelUse, symbol: (name: string) => number): number | string => {
    const [from, to] = [sectionAt(use.usedAt), sectionAt(use.storedAt)];
    const isStore = use.operation === 'LD' && use.operands.toUpperCase().startsWith(`(${use.name}`);
    if (to === MIRRORED && isStore) return `${use.name} is copied into every bank, and cannot be changed`;
    if (to > MAIN_BANK || to === from || use.operation === 'EQU') return use.address;
    const isTarget = use.operands.toUpperCase().split(',').at(-1)?.trim() === use.name;
    if (!isTarget || !['CALL', 'JP'].includes(use.operation)) {
      return `${use.name} lies in ${SECTION_NAMES[to]}; ${SECTION_NAMES[from]} can reach it only by CALL or JP`;
    }
    const section = from < MAIN_BANK ? from : RESIDENT;
    const others = this.of(section);
    const known = others.find(({ target }) => target.storedAt === use.storedAt);
    if (known) return known.address;
    const address = symbol(`SECTLIM${section}`) - (others.length + 1) * STUB_LENGTH;
    this.all.push({ section, address, target: use });
    return address;
  };

  of(section: number): Stub[] {
    return this.all.filter((stub) => stub.section === section);
  }

  /** Those of a section, from the lowest up. */
  bytes(section: number, farCall: number): Uint8Array {
    const word = (value: number): number[] => [value & 0xff, value >> 8];
    return Uint8Array.from(
      this.of(section)
        .reverse()
        .flatMap(({ target }) => [
          CALL,
          ...word(farCall),
          selectorOf(sectionAt(target.storedAt)),
          ...word(target.address),
        ]),
    );
  }
}
