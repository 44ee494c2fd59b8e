/**
 * Names for addresses. Those of our CP/A count only where its code is found in memory, module by module.
 *
 * BDOS and CCP are the same in every generation but for their page, so they are known at any size of RAM. A BIOS with
 * other options than the bundled one has its routines elsewhere, and gets no names.
 */
import type { SystemModule, SystemSymbols } from '../cpa/link';
import type { ReadByte } from '../cpu/disassembler';
import { bdosEntry, JP } from './bdos';
import { type Label, Labels, type Module } from './labels';
import { readWord } from './words';

/** The cells that CP/A keeps in page zero. */
export const CELLS = { LAMPS: 0x40, TIM5CN: 0x41, TIM1CN: 0x43, TIM1RT: 0x45, CPMEXT: 0x4e } as const;
const CPM_PAGE_ZERO = { WBOOT: 0x00, IOBYTE: 0x03, BDOS: 0x05, FCB: 0x5c, DMA: 0x80 };

/** In the order of the jumps to which CPMEXT points. */
const EXTENSIONS = ['MONCAL', 'TIM5ON', 'TIM5OF', 'TIM1ON', 'TIM1OF', 'MPINIT', 'MPSET', 'MPOFF'] as const;
export type Extension = (typeof EXTENSIONS)[number];
const JUMP_LENGTH = 3;

const PAGE = 0x100;
const LONGEST_BIOS_PAGES = 0x28;
/** Behind its 17 jumps, the BIOS holds the length of the system. */
const BIOS_LENGTH_WORD = 17 * JUMP_LENGTH;
/** Variables and patched operands lie among the code. Moving the BIOS's variables changes more bytes than this. */
const TOLERATED_BYTES = 40;

type ModuleName = keyof SystemSymbols;
type Found = Module & { readonly name: ModuleName };

/** Whether memory holds the module's bytes, `shift` higher. Zeros stand for variables and are not compared. */
function holds(read: ReadByte, module: SystemModule, shift: number, from = module.origin, to?: number): boolean {
  const end = to ?? module.origin + module.bytes.length;
  let allowance = TOLERATED_BYTES;
  const { KEYMAP = 0, MEANINGS = 0 } = module.labels;
  for (let address = from; address < end && allowance > 0; address++) {
    // The cold start fills this table to suit the keyboard.
    if (address >= KEYMAP && address < MEANINGS) continue;
    const expected = module.bytes[address - module.origin];
    const difference = (read((address + shift) & 0xffff) - expected) & 0xff;
    if (expected !== 0 && difference !== 0 && difference !== ((shift / PAGE) & 0xff)) allowance--;
  }
  return allowance > 0;
}

function holdsBios(read: ReadByte, bios: SystemModule, shift: number): boolean {
  const length = readWord((offset) => bios.bytes[offset], BIOS_LENGTH_WORD);
  return (
    readWord(read, bios.origin + shift + BIOS_LENGTH_WORD) === length &&
    holds(read, bios, shift, bios.labels.RESIDENT, bios.labels.VARIABLES)
  );
}

/** Without the labels of the cold start, whose code the disk buffer overwrites. */
function residentLabels({ labels }: SystemModule): [string, number][] {
  return Object.entries(labels).filter(([, address]) => !(address > labels.HSTBUF && address < labels.RESIDENT));
}

/** The pane asks many times a second, and the answer seldom changes. */
let lastTable: { system: SystemSymbols | null; key: string; labels: Labels } | undefined;

function labelsFor(system: SystemSymbols | null, modules: readonly Found[], pageZero: Record<string, number>): Labels {
  const key = JSON.stringify([modules, pageZero]);
  if (lastTable?.system === system && lastTable.key === key) return lastTable.labels;
  const labels: Label[] = [];
  for (const { name: module, from } of modules) {
    if (system === null) break;
    const shift = from - system[module].origin;
    labels.push({ module, name: module, address: from });
    for (const [name, address] of residentLabels(system[module]))
      labels.push({ module, name, address: address + shift });
  }
  for (const [name, address] of Object.entries(pageZero)) labels.push({ module: null, name, address });
  lastTable = { system, key, labels: new Labels(modules, labels) };
  return lastTable.labels;
}

function findModules(read: ReadByte, system: SystemSymbols, shift: number): Found[] {
  const found: ModuleName[] = ['BDOS'];
  if (holds(read, system.CCP, shift)) found.push('CCP');
  if (holdsBios(read, system.BIOS, shift)) found.push('BIOS');
  return found.map((name) => {
    const from = system[name].origin + shift;
    return { name, from, end: from + system[name].bytes.length };
  });
}

/** What memory held when this was made. */
export class Symbols {
  /** The modules of our CP/A that were found. */
  readonly modules: readonly Found[] = [];
  /** The jump vector, if our CP/A is the running system. */
  private readonly vector: number | null = null;
  private readonly labels: Labels;

  constructor(
    private readonly read: ReadByte,
    system: SystemSymbols | null,
  ) {
    if (system !== null) {
      // The vector lies in the BIOS. Until the first warm start has set its cell, only the bundled place is tried.
      const vector = readWord(read, CELLS.CPMEXT);
      const highest = (vector & -PAGE) - system.BIOS.origin;
      const shifts = Array.from({ length: LONGEST_BIOS_PAGES }, (_, pages) => highest - pages * PAGE);
      const shift = [...shifts, 0].find((candidate) => holds(read, system.BDOS, candidate));
      if (shift !== undefined) this.modules = findModules(read, system, shift);
      const jumps = EXTENSIONS.every((_, index) => read((vector + index * JUMP_LENGTH) & 0xffff) === JP);
      if (shift !== undefined && shifts.includes(shift) && jumps) this.vector = vector;
    }
    const pageZero = { ...(bdosEntry(read) < 0 ? {} : CPM_PAGE_ZERO), ...(this.isOurCpa ? CELLS : {}) };
    this.labels = labelsFor(system, this.modules, pageZero);
  }

  get isOurCpa(): boolean {
    return this.vector !== null;
  }

  /** Where the jump vector leads for one of CP/A's routines; null under another system. */
  extension(name: Extension): number | null {
    return this.vector === null ? null : readWord(this.read, this.vector + EXTENSIONS.indexOf(name) * JUMP_LENGTH + 1);
  }

  readonly nameOf = (address: number): string | undefined => this.labels.nameOf(address);
  readonly addressOf = (text: string): number | undefined => this.labels.addressOf(text);
  readonly placeOf = (address: number): string | null => this.labels.placeOf(address);
}
