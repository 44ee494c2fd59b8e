/**
 * What answers at each address: RAM, the boot PROM over it, nothing, and the K2526's write protection.
 *
 * Reads never come here. The PROM is copied into the CPU's memory while it is on, with the RAM below set aside, and
 * absent memory holds FFH. Only the blocks whose writes need a decision have a write trap.
 */
import { BLOCK_COUNT, BLOCK_SHIFT, type Memory } from '../cpu/memory';

export const PROM_SIZE = 1024;

export interface MemoryMapState {
  bytes: Uint8Array;
  prom: Uint8Array;
  /** The RAM below the PROM while that is on; otherwise null. */
  belowProm: Uint8Array | null;
  /** The protection table: 1 for a protected block. */
  table: Uint8Array;
  armed: boolean;
}

export class MemoryMap {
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
    this.clear();
  }

  /** The table while the protection is armed. */
  get protection(): Uint8Array | null {
    return this.armedTable;
  }

  clear(): void {
    this.belowProm = null;
    this.armedTable = null;
    this.memory.bytes.fill(0).fill(0xff, this.ramEnd, this.screenBase);
    this.memory.lastRead.fill(0);
    this.setTraps();
  }

  /** A write that the protection lets through. */
  write(address: number, value: number): void {
    if (this.belowProm !== null && address < PROM_SIZE) this.belowProm[address] = value;
    else if (this.present(address)) this.memory.bytes[address] = value;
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
    return {
      bytes: this.memory.bytes.slice(),
      prom: this.prom.slice(),
      belowProm: this.belowProm?.slice() ?? null,
      table: this.table(),
      armed: this.armedTable !== null,
    };
  }

  restore({ bytes, prom, belowProm, table, armed }: MemoryMapState): void {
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
      this.memory.writeTraps[block] = trapped ? 1 : 0;
    }
  }
}
