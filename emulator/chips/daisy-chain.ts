/**
 * The interrupt priority chain of the Z80 family. A source may interrupt while no source at or above it is in service;
 * RETI releases the highest one in service.
 */

/** The names of sources, by falling priority. */
export interface ChainState {
  pending: string[];
  inService: string[];
}

/** One source's place in the chain. */
export interface InterruptLine {
  set(pending: boolean): void;
  /** Ends its service without a RETI, and says whether it was in service. */
  release(): boolean;
  readonly pending: boolean;
}

interface Source extends InterruptLine {
  readonly name: string;
  readonly acknowledge: () => number;
  pending: boolean;
  inService: boolean;
}

export class DaisyChain {
  /** The /INT line. The CPU tests it far more often than it changes, so each change works it out. */
  requesting = false;
  private readonly sources: Source[] = [];

  /** `changed` is called when /INT may have gone low. */
  constructor(private readonly changed: () => void) {}

  /**
   * Adds a source below all earlier ones. `name` is unique in the machine and is stored in snapshots. `acknowledge`
   * gives its vector, after its request was cleared.
   */
  attach(name: string, acknowledge: () => number): InterruptLine {
    if (this.sources.some((other) => other.name === name)) throw new Error(`Two interrupt sources are named ${name}`);
    // No getter here: it would make this a slow object, and an SIO reads `pending` at every poll of its status.
    const source: Source = {
      name,
      acknowledge,
      pending: false,
      inService: false,
      set: (pending) => {
        if (pending === source.pending) return;
        source.pending = pending;
        this.update();
        if (pending) this.changed();
      },
      release: () => {
        const { inService } = source;
        source.inService = false;
        this.update();
        this.changed();
        return inService;
      },
    };
    this.sources.push(source);
    return source;
  }

  /** Only while `requesting`. Gives the vector. */
  acknowledge(): number {
    const source = this.sources[this.sources.findIndex(({ pending }) => pending)];
    source.pending = false;
    source.inService = true;
    this.requesting = false;
    return source.acknowledge();
  }

  returnFromInterrupt(): void {
    const source = this.sources.find(({ inService }) => inService);
    if (source) source.inService = false;
    this.update();
  }

  reset(): void {
    this.restore({ pending: [], inService: [] });
  }

  save(): ChainState {
    const namesOf = (flag: keyof ChainState): string[] =>
      this.sources.filter((source) => source[flag]).map(({ name }) => name);
    return { pending: namesOf('pending'), inService: namesOf('inService') };
  }

  restore({ pending, inService }: ChainState): void {
    for (const source of this.sources) {
      source.pending = pending.includes(source.name);
      source.inService = inService.includes(source.name);
    }
    this.update();
  }

  private update(): void {
    const highest = this.sources.find(({ pending, inService }) => pending || inService);
    this.requesting = highest !== undefined && !highest.inService;
  }
}
