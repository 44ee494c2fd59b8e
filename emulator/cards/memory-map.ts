/**
 * What answers at each address: RAM, a memory card or the boot PROM over it, nothing, and the K2526's write protection.
 *
 * Reads never come here. The PROM is copied into the CPU's memory while it is on, with the RAM below set aside, and
 * absent memory holds FFH. A page of the memory card is copied in likewise. Only the blocks whose writes need a
 * decision have a write trap. The PROM lies over the card, and the card never covers the screen.
 */
import { BLOCK_COUNT, BLOCK_SHIFT, type Memory, PAGE_COUNT, PAGE_SHIFT, PAGE_SIZE } from '../cpu/memory';

export const PROM_SIZE = 1024;

export interface MemoryMapState {
  /** What reads see while the memory card covers nothing. */
  bytes: Uint8Array;
  prom: Uint8Array;
  /** The RAM below the PROM while that is on; otherwise null. */
  belowProm: Uint8Array | null;
  /** The protection table: 1 for a protected block. */
  table: Uint8Array;
  armed: boolean;
}

/** A page of the address space, up to the screen. */
interface Page {
  covered: boolean;
  readonly bytes: Uint8Array;
  readonly traps: Uint8Array;
  /** While it is covered: the main RAM there. */
  readonly hidden: Uint8Array;
  /** Its traps while it is not covered. */
  readonly ownTraps: Uint8Array;
}

export class MemoryMap {
  /** Gets the writes to covered pages, and answers with `show`. */
  writeCovered: (address: number, value: number) => void = () => {};
  private readonly pages: readonly Page[];
  private readonly uncoveredTraps = new Uint8Array(BLOCK_COUNT);
  private readonly prom = new Uint8Array(PROM_SIZE).fill(0xff);
  private belowProm: Uint8Array | null = null;
  private armedTable: Uint8Array | null = null;
  private trapAll = false;

  /** There is no memory from `ramEnd` up to `screenBase`. */
  constructor(
    private readonly memory: Memory,
    prom: Uint8Array,
    private readonly ramEnd: number,
    private readonly screenBase: number,
  ) {
    this.prom.set(prom);
    this.pages = Array.from({ length: PAGE_COUNT }, (_, page) => {
      const [from, end] = [page * PAGE_SIZE, Math.min((page + 1) * PAGE_SIZE, screenBase)];
      return {
        covered: false,
        bytes: memory.bytes.subarray(from, end),
        traps: memory.writeTraps.subarray(from >> BLOCK_SHIFT, end >> BLOCK_SHIFT),
        hidden: new Uint8Array(end - from),
        ownTraps: this.uncoveredTraps.subarray(from >> BLOCK_SHIFT, end >> BLOCK_SHIFT),
      };
    });
    this.clear();
  }

  /** The table while the protection is armed. */
  get protection(): Uint8Array | null {
    return this.armedTable;
  }

  clear(): void {
    for (const page of this.pages) page.covered = false;
    this.belowProm = null;
    this.armedTable = null;
    this.memory.bytes.fill(0).fill(0xff, this.ramEnd, this.screenBase);
    this.memory.lastRead.fill(0);
    this.setTraps();
  }

  /** True if there is memory at this address. */
  answers(address: number): boolean {
    return this.present(address) || this.pages[address >> PAGE_SHIFT].covered;
  }

  /** A write that the protection lets through. */
  write(address: number, value: number): void {
    if (address >= this.screenBase) this.memory.bytes[address] = value;
    else if (this.pages[address >> PAGE_SHIFT].covered) this.writeCovered(address, value);
    else if (address < this.ramEnd) this.show(address, value);
  }

  /** What a read would give if the memory card covered nothing. */
  readUncovered(address: number): number {
    const { covered, hidden } = this.pages[address >> PAGE_SHIFT];
    const inProm = this.belowProm !== null && address < PROM_SIZE;
    return covered && !inProm && address < this.screenBase ? hidden[address % PAGE_SIZE] : this.memory.bytes[address];
  }

  /** Changes what reads see at an address below the screen, as soon as the PROM is off there. */
  show(address: number, value: number): void {
    if (this.belowProm !== null && address < PROM_SIZE) this.belowProm[address] = value;
    else if (address < this.screenBase) this.memory.bytes[address] = value;
  }

  /** Puts a copy of the memory card's `cells` in the place of a page, or with null brings main RAM back. */
  cover(number: number, cells: Uint8Array | null): void {
    const page = this.pages[number];
    const underProm = number === 0 && this.belowProm !== null;
    if (underProm) this.switchProm(false);
    if (!page.covered) page.hidden.set(page.bytes);
    page.covered = cells !== null;
    if (cells === null) {
      page.bytes.set(page.hidden);
      page.traps.set(page.ownTraps);
    } else {
      page.bytes.set(cells.length === page.bytes.length ? cells : cells.subarray(0, page.bytes.length));
      page.traps.fill(1);
    }
    if (underProm) this.switchProm(true);
  }

  switchProm(on: boolean): void {
    if (on === (this.belowProm !== null)) return;
    const { bytes } = this.memory;
    const shown = this.belowProm ?? this.prom;
    this.belowProm = on ? bytes.slice(0, PROM_SIZE) : null;
    bytes.set(shown);
    this.setTraps();
  }

  /** While the protection is off, every read stores its address bit 0 in the table; arming freezes it. */
  arm(armed: boolean): void {
    if (armed === (this.armedTable !== null)) return;
    const table = this.table();
    this.memory.lastRead.set(table);
    this.armedTable = armed ? table : null;
    this.setTraps();
  }

  /** For a debugger that wants to see every write. */
  trapAllWrites(on: boolean): void {
    this.trapAll = on;
    this.setTraps();
  }

  save(): MemoryMapState {
    const bytes = this.memory.bytes.slice();
    if (this.belowProm !== null) bytes.set(this.belowProm);
    for (const [number, { covered, hidden }] of this.pages.entries())
      if (covered) bytes.set(hidden, number * PAGE_SIZE);
    const belowProm = this.belowProm && bytes.slice(0, PROM_SIZE);
    if (belowProm !== null) bytes.set(this.memory.bytes.subarray(0, PROM_SIZE));
    return { bytes, prom: this.prom.slice(), belowProm, table: this.table(), armed: this.armedTable !== null };
  }

  restore({ bytes, prom, belowProm, table, armed }: MemoryMapState): void {
    for (const page of this.pages) page.covered = false;
    this.memory.bytes.set(bytes);
    this.memory.lastRead.set(table);
    this.prom.set(prom);
    this.belowProm = belowProm?.slice() ?? null;
    this.armedTable = armed ? table.slice() : null;
    this.setTraps();
  }

  private table(): Uint8Array {
    return (this.armedTable ?? this.memory.lastRead).map((entry) => entry & 1);
  }

  private present(address: number): boolean {
    return address < this.ramEnd || address >= this.screenBase;
  }

  private setTraps(): void {
    for (let block = 0; block < BLOCK_COUNT; block++) {
      const address = block << BLOCK_SHIFT;
      const overlaid = this.belowProm !== null && address < PROM_SIZE;
      const trapped = this.trapAll || overlaid || !this.present(address) || this.armedTable?.[block] === 1;
      this.uncoveredTraps[block] = trapped ? 1 : 0;
    }
    this.memory.writeTraps.set(this.uncoveredTraps);
    for (const { covered, traps } of this.pages) if (covered) traps.fill(1);
  }
}
