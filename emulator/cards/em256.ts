/**
 * EM256, the memory card of the A5120.16, as the 8-bit side sees it: 256K in four segments, of which a page table puts
 * 4K pages in the place of main RAM.
 *
 * Left out: the card's U8001, which stays in reset whatever the PIO says; its status and vector ports; parity.
 */
import { Pio } from '../chips/pio';
import { PAGE_COUNT, PAGE_SHIFT, PAGE_SIZE } from '../cpu/memory';
import type { Saved } from '../device';
import type { Backplane } from './backplane';
import type { MemoryMap } from './memory-map';

export const CARD_PAGES = 64;

const PIO_DATA_PORTS = 0xa8;
const PIO_CONTROL_PORTS = 0xaa;
const TABLE_PORT = 0xaf;

/** Bit 6 tells that the 8-bit side has the memory. */
const A_WHILE_IN_RESET = 0x48;
const B_SEGMENT = 0x03;
const B_NO_RAM = 0x04;
const B_RESET_16 = 0x10;

const ENTRY_BITS = 0x0f;
const ENTRY_UNMAPPED = 0x01;
const ENTRY_READ_ONLY = 0x02;
/** The inverse of the card's A14 and A15. */
const ENTRY_QUARTER = 0x0c;
const PAGE_IN_QUARTER = 0x03;

/** In place of a page of the card, where main RAM answers. */
export const NOT_MAPPED = -1;
const BLANK_PAGE = new Uint8Array(PAGE_SIZE);

export interface Em256State {
  pio: Saved<Pio>;
  /** An entry for each page of the address space, as it was written. */
  table: number[];
  /** The RAM. States share the pages that were not written between them. */
  pages: Uint8Array[];
}

/** The page of the card that an entry of the table puts at a page of the address space. */
export function cardPageOf(segment: number, entry: number, page: number): number {
  if (entry & ENTRY_UNMAPPED) return NOT_MAPPED;
  return segment * PAGE_COUNT + (~entry & ENTRY_QUARTER) + (page & PAGE_IN_QUARTER);
}

export class Em256 {
  private readonly pio: Pio;
  private table: number[] = [];
  private pages: Uint8Array[] = [];
  /** For each page: true if no saved state holds it, so that it may be written in place. */
  private readonly owned = new Array<boolean>(CARD_PAGES);
  /** For each page of the address space, the page of the card that answers there. */
  private readonly mapped = new Int8Array(PAGE_COUNT);
  private controlLines = 0xff;

  constructor(
    backplane: Backplane,
    private readonly map: MemoryMap,
  ) {
    this.pio = new Pio(
      'em256.pio',
      backplane.chain,
      { input: () => A_WHILE_IN_RESET },
      { output: (pins) => this.setControlLines(pins) },
    );
    for (const [index, port] of [this.pio.a, this.pio.b].entries()) {
      backplane.inputs[PIO_DATA_PORTS + index] = () => port.read();
      backplane.outputs[PIO_DATA_PORTS + index] = (value) => port.write(value);
      backplane.outputs[PIO_CONTROL_PORTS + index] = (value) => port.control(value);
    }
    backplane.inputs[TABLE_PORT] = (address) => ~this.table[address >> PAGE_SHIFT] & 0xff;
    backplane.outputs[TABLE_PORT] = (value, address) => {
      this.table[address >> PAGE_SHIFT] = value & ENTRY_BITS;
      this.update(address >> PAGE_SHIFT);
    };
    map.writeCovered = (address, value) => this.write(address, value);
    this.powerOn();
  }

  /** The memory map has been cleared. */
  powerOn(): void {
    this.table = new Array(PAGE_COUNT).fill(0);
    this.pages = new Array(CARD_PAGES).fill(BLANK_PAGE);
    this.owned.fill(false);
    this.mapped.fill(NOT_MAPPED);
  }

  reset(): void {
    this.pio.reset();
    this.pio.a.latch(A_WHILE_IN_RESET);
  }

  pageAt(address: number): number {
    return this.mapped[address >> PAGE_SHIFT];
  }

  save(): Em256State {
    this.owned.fill(false);
    return { pio: this.pio.save(), table: [...this.table], pages: [...this.pages] };
  }

  /** The memory map has been restored, which leaves no page covered. */
  restore({ pio, table, pages }: Em256State): void {
    this.pio.restore(pio);
    this.table = [...table];
    this.pages = [...pages];
    this.owned.fill(false);
    this.mapped.fill(NOT_MAPPED);
    this.controlLines = this.pio.b.pins;
    this.updateAll();
  }

  private setControlLines(pins: number): void {
    if (pins === this.controlLines) return;
    this.controlLines = pins;
    this.updateAll();
  }

  private updateAll(): void {
    for (let page = 0; page < PAGE_COUNT; page++) this.update(page);
  }

  private update(page: number): void {
    const { controlLines } = this;
    const enabled = (controlLines & (B_NO_RAM | B_RESET_16)) === B_RESET_16;
    const cardPage = enabled ? cardPageOf(controlLines & B_SEGMENT, this.table[page], page) : NOT_MAPPED;
    if (cardPage === this.mapped[page]) return;
    this.mapped[page] = cardPage;
    this.map.cover(page, cardPage === NOT_MAPPED ? null : this.pages[cardPage]);
  }

  /** One page of the card can answer in each quarter of the address space at once. */
  private write(address: number, value: number): void {
    const page = address >> PAGE_SHIFT;
    if (this.table[page] & ENTRY_READ_ONLY) return;
    const cardPage = this.mapped[page];
    const offset = address & (PAGE_SIZE - 1);
    if (this.pages[cardPage][offset] === value) return;
    if (!this.owned[cardPage]) this.pages[cardPage] = this.pages[cardPage].slice();
    this.owned[cardPage] = true;
    this.pages[cardPage][offset] = value;
    for (let alias = page & PAGE_IN_QUARTER; alias < PAGE_COUNT; alias += PAGE_IN_QUARTER + 1) {
      if (this.mapped[alias] === cardPage) this.map.show(alias * PAGE_SIZE + offset, value);
    }
  }
}
