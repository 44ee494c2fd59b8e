/** Where the bytes go: the location counters of ASEG and CSEG, .PHASE, and the memory image. */

import { hexLiteral } from '../hex';
import { absolute, constant, known, type Value } from './expression';
import { LineFault } from './problems';

const MEMORY_SIZE = 0x10000;

export class Layout {
  segment: 'ASEG' | 'CSEG' = 'CSEG';
  private readonly counters: Record<Layout['segment'], number>;
  /** Inside .PHASE: the address at which the code will run, less the one at which it is stored. */
  private phaseOffset: number | null = null;
  private readonly memory = new Uint8Array(MEMORY_SIZE);
  private readonly filled = new Uint8Array(MEMORY_SIZE);
  private start = MEMORY_SIZE;
  private end = 0;

  /** Unless the code is `relocatable`, both segments start at the origin, and all addresses are absolute. */
  constructor(
    private readonly codeOrigin: number,
    private readonly relocatable = true,
  ) {
    this.counters = { ASEG: relocatable ? 0 : codeOrigin, CSEG: codeOrigin };
  }

  /** The value of `$`. */
  get here(): Value {
    if (this.phaseOffset !== null) return absolute(this.storedAt + this.phaseOffset);
    return known(this.storedAt, this.relocatable && this.segment === 'CSEG');
  }

  /** The lowest address that has a value, or -1. */
  get firstFilled(): number {
    return this.filled.indexOf(1);
  }

  /** Where the next byte goes in the image. */
  get storedAt(): number {
    return this.counters[this.segment];
  }

  select(segment: Layout['segment']): void {
    this.checkUnphased(segment);
    this.segment = segment;
  }

  /** In the code segment, a plain number counts from the start of the segment. */
  org(address: Value): void {
    this.checkUnphased('ORG');
    if (this.segment === 'ASEG' || !this.relocatable) this.counters[this.segment] = constant(address);
    else this.counters.CSEG = address.number + (address.relocatable ? 0 : this.codeOrigin);
  }

  phase(address: number): void {
    this.checkUnphased('.PHASE');
    this.phaseOffset = address - this.counters[this.segment];
  }

  dephase(): void {
    if (this.phaseOffset === null) throw new LineFault('.DEPHASE without .PHASE');
    this.phaseOffset = null;
  }

  /** Steps over bytes without giving them a value, and returns the address of the first. */
  reserve(count: number): number {
    const address = this.counters[this.segment];
    if (address + count > MEMORY_SIZE) {
      const negative = count > 0x7fff ? ` (the count is ${count - MEMORY_SIZE})` : '';
      throw new LineFault(`${hexLiteral(count)} bytes from ${hexLiteral(address)} pass the end of memory${negative}`);
    }
    this.counters[this.segment] += count;
    if (count > 0) {
      this.start = Math.min(this.start, address);
      this.end = Math.max(this.end, address + count);
    }
    return address;
  }

  emit(bytes: ArrayLike<number>): void {
    const address = this.reserve(bytes.length);
    for (let i = 0; i < bytes.length; i++) {
      if (this.filled[address + i]) throw new LineFault(`the code at ${hexLiteral(address)} overwrites earlier code`);
    }
    for (let i = 0; i < bytes.length; i++) {
      this.memory[address + i] = bytes[i];
      this.filled[address + i] = 1;
    }
  }

  /** Puts bytes in front of the finished code. */
  prepend(address: number, bytes: readonly number[]): void {
    this.counters[this.segment] = address;
    this.emit(bytes);
  }

  image(): { origin: number; bytes: Uint8Array; end: number } {
    const origin = this.end === 0 ? this.codeOrigin : this.start;
    return {
      origin,
      bytes: this.memory.slice(origin, this.filled.lastIndexOf(1) + 1),
      end: Math.max(origin, this.end),
    };
  }

  private checkUnphased(directive: string): void {
    if (this.phaseOffset !== null) throw new LineFault(`${directive} inside .PHASE; put .DEPHASE first`);
  }
}
