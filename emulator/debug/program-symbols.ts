/** The symbols of a user's program, looked up either way. They count whatever is in memory. */
import type { Breakpoint } from './breakpoints';
import { type Label, Labels, type Module } from './labels';
import { MAX_NAME_LENGTH, type SymbolEntry, type SymbolFile } from './symbol-file';

export class ProgramSymbols {
  /** From the first label to the last. */
  private readonly module: Module;
  private readonly labels: Labels;
  private readonly constants: Labels;

  constructor(file: SymbolFile) {
    const [name] = file.name.toUpperCase().split('.');
    const addresses = file.labels.map(([, address]) => address).sort((a, b) => a - b);
    this.module = { name, from: addresses[0] ?? 0, end: (addresses.at(-1) ?? -1) + 1 };
    const label = ([symbol, address]: SymbolEntry): Label => ({ module: name, name: symbol, address, mapped: true });
    this.labels = new Labels([this.module], file.labels.map(label));
    this.constants = new Labels([], file.constants.map(label));
  }

  labelAt(address: number): string | undefined {
    return this.labels.nameOf(address);
  }

  /** Among the labels, a constant is more likely a size than an address, and would cut an instruction in two. */
  constantFor(address: number): string | undefined {
    return address >= this.module.from && address < this.module.end ? undefined : this.constants.nameOf(address);
  }

  /** Takes `START`, `HELLO.START`, ZSID's `.START`, and a name that the file has cut short. */
  addressOf(text: string): number | undefined {
    const find = (name: string): number | undefined => this.labels.addressOf(name) ?? this.constants.addressOf(name);
    const bare = text.replace(/^\./, '');
    return find(text) ?? find(bare) ?? find(bare.slice(0, MAX_NAME_LENGTH));
  }

  placeOf(address: number): string | null {
    return this.labels.placeOf(address);
  }

  /** A breakpoint that began at a label in an `earlier` build of this program, at that label's address now. */
  moved(breakpoint: Breakpoint, earlier: ProgramSymbols): Breakpoint {
    const { kind, from, to } = breakpoint;
    if (earlier.module.name !== this.module.name || (kind !== 'address' && kind !== 'memory')) return breakpoint;
    const address = this.labels.addressOf(earlier.labelAt(from) ?? '');
    if (address === undefined) return breakpoint;
    return { ...breakpoint, from: address, to: Math.min(address + to - from, 0xffff) };
  }
}
