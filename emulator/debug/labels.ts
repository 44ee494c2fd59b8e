/** A table of names for addresses, looked up either way. */
import { hex } from '../hex';

export interface Module {
  readonly name: string;
  readonly from: number;
  /** The address behind it. */
  readonly end: number;
}

export interface Label {
  readonly module: string | null;
  readonly name: string;
  readonly address: number;
  /** If not, it lies in a bank that does not answer now: it has an address, but does not name it. */
  readonly mapped: boolean;
  readonly cardPage?: number;
}

export class Labels {
  private readonly byAddress = new Map<number, Label>();
  private readonly byName = new Map<string, Label>();

  /**
   * Of labels with the same name the last counts. Of those with the same address it is the first in the last module,
   * since a module may end with the top of its stack.
   */
  constructor(
    private readonly modules: readonly Module[],
    labels: readonly Label[],
  ) {
    for (const label of labels) {
      if (label.mapped && this.byAddress.get(label.address)?.module !== label.module)
        this.byAddress.set(label.address, label);
      this.byName.set(label.name, label);
      if (label.module !== null) this.byName.set(`${label.module}.${label.name}`, label);
    }
  }

  nameOf(address: number): string | undefined {
    return this.byAddress.get(address)?.name;
  }

  /** Takes `CONIN`, or `BDOS.CONIN` where several modules have the name. */
  addressOf(text: string): number | undefined {
    return this.byName.get(text.toUpperCase())?.address;
  }

  /** Where the first label of an expression that lies in a bank is to be found. A `hidden` name means another. */
  cardPageOf(expression: string, hidden: (name: string) => boolean): number | undefined {
    const names = expression
      .toUpperCase()
      .split(/[-+\s]+|\.\./)
      .filter((name) => !hidden(name));
    return names.map((name) => this.byName.get(name)?.cardPage).find((page) => page !== undefined);
  }

  /** Such as `BIOS.CONIN+1A`, for an address within a module. */
  placeOf(address: number): string | null {
    const module = this.modules.find(({ from, end }) => address >= from && address < end);
    for (let offset = 0; module && address - offset >= module.from; offset++) {
      const name = this.nameOf(address - offset);
      if (name) return `${module.name}.${name}${offset === 0 ? '' : `+${hex(offset, 1)}`}`;
    }
    return null;
  }
}
