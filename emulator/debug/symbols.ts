/** Names for addresses. Those of our CP/A count only where its code is found in memory, module by module. */
import type { SystemModule, SystemSymbols } from '../cpa/link';
import type { ReadByte } from '../cpu/disassembler';
import { bdosEntry, JP } from './bdos';
import { type FoundModule, findSystem, JUMP_LENGTH } from './find-modules';
import { type Label, Labels, type Module } from './labels';
import type { ProgramSymbols } from './program-symbols';
import { readWord } from './words';

/** The cells that CP/A keeps in page zero. */
export const CELLS = { LAMPS: 0x40, TIM5CN: 0x41, TIM1CN: 0x43, TIM1RT: 0x45, CPMEXT: 0x4e } as const;
const CPM_PAGE_ZERO = { WBOOT: 0x00, IOBYTE: 0x03, BDOS: 0x05, FCB: 0x5c, DMA: 0x80 };

/** In the order of the jumps to which CPMEXT points. */
const EXTENSIONS = ['MONCAL', 'TIM5ON', 'TIM5OF', 'TIM1ON', 'TIM1OF', 'MPINIT', 'MPSET', 'MPOFF'] as const;
export type Extension = (typeof EXTENSIONS)[number];

/** Without the labels of the plain system's cold start, whose code the disk buffer overwrites. */
function lastingLabels({ labels }: SystemModule): [string, number][] {
  return Object.entries(labels).filter(([, address]) => !(address > labels.HSTBUF && address < labels.LASTING));
}

function rangesOf(modules: readonly FoundModule[]): Module[] {
  return modules.filter(({ mapped }) => mapped).map(({ name, from, end }) => ({ name, from, end }));
}

/** The pane asks many times a second, and the answer seldom changes. */
let lastTable: { system: SystemSymbols | null; key: string; labels: Labels } | undefined;

function labelsFor(
  system: SystemSymbols | null,
  modules: readonly FoundModule[],
  pageZero: Record<string, number>,
): Labels {
  const ranges = rangesOf(modules);
  const key = JSON.stringify([ranges, modules.length, pageZero]);
  if (lastTable?.system === system && lastTable.key === key) return lastTable.labels;
  const labels: Label[] = [];
  for (const { name: module, from, source, mapped, cardPage } of modules) {
    if ('BASE' in source.labels) labels.push({ module, name: module, address: from, mapped, cardPage });
    for (const [name, address] of lastingLabels(source)) {
      labels.push({ module, name, address: address + from - source.origin, mapped, cardPage });
    }
  }
  for (const [name, address] of Object.entries(pageZero)) labels.push({ module: null, name, address, mapped: true });
  lastTable = { system, key, labels: new Labels(ranges, labels) };
  return lastTable.labels;
}

/** What memory held when this was made. */
export class Symbols {
  /** The modules of our CP/A that were found. In the banked system, each has several parts. */
  readonly modules: readonly Module[];
  /** The jump vector, if our CP/A is the running system. */
  private readonly vector: number | null;
  private readonly labels: Labels;

  constructor(
    private readonly read: ReadByte,
    system: SystemSymbols | null,
    /** Those that the user has loaded. They come first. */
    readonly program: ProgramSymbols | null = null,
  ) {
    const vector = readWord(read, CELLS.CPMEXT);
    const { modules = [], ownsVector = false } = (system && findSystem(read, system, vector)) ?? {};
    const jumps = EXTENSIONS.every((_, index) => read((vector + index * JUMP_LENGTH) & 0xffff) === JP);
    this.vector = ownsVector && jumps ? vector : null;
    this.modules = rangesOf(modules);
    const pageZero = { ...(bdosEntry(read) < 0 ? {} : CPM_PAGE_ZERO), ...(this.isOurCpa ? CELLS : {}) };
    this.labels = labelsFor(system, modules, pageZero);
  }

  get isOurCpa(): boolean {
    return this.vector !== null;
  }

  /** Where the jump vector leads for one of CP/A's routines; null under another system. */
  extension(name: Extension): number | null {
    return this.vector === null ? null : readWord(this.read, this.vector + EXTENSIONS.indexOf(name) * JUMP_LENGTH + 1);
  }

  readonly nameOf = (address: number): string | undefined =>
    this.program?.labelAt(address) ?? this.labels.nameOf(address) ?? this.program?.constantFor(address);
  readonly addressOf = (text: string): number | undefined =>
    this.program?.addressOf(text) ?? this.labels.addressOf(text);
  readonly cardPageOf = (expression: string): number | undefined =>
    this.labels.cardPageOf(expression, (name) => this.program?.addressOf(name) !== undefined);
  readonly placeOf = (address: number): string | null =>
    this.labels.placeOf(address) ?? this.program?.placeOf(address) ?? null;
}
