/**
 * The interrupt priority chain of the Z80 family. A source may interrupt while no source at or above it is in service;
 * RETI releases the highest one in service.
 */
import { Device } from '../device';

interface ChainState {
  /** One bit a source, bit 0 the highest priority. */
  pending: number;
  inService: number;
}

/** One source's place in the chain. */
export interface InterruptLine {
  set(pending: boolean): void;
  /** Ends its service without a RETI, and says whether it was in service. */
  release(): boolean;
  readonly pending: boolean;
}

export class DaisyChain extends Device<ChainState> {
  protected readonly state: ChainState = { pending: 0, inService: 0 };
  private readonly sources: (() => number)[] = [];

  /** `changed` is called when /INT may have gone low. */
  constructor(private readonly changed: () => void) {
    super();
  }

  /** Adds a source below all earlier ones, 30 at most. `acknowledge` gives its vector, after its request was cleared. */
  attach(acknowledge: () => number): InterruptLine {
    const bit = 1 << this.sources.length;
    const { state, changed } = this;
    this.sources.push(acknowledge);
    return {
      set(pending: boolean): void {
        state.pending = pending ? state.pending | bit : state.pending & ~bit;
        if (pending) changed();
      },
      release(): boolean {
        const served = (state.inService & bit) !== 0;
        state.inService &= ~bit;
        changed();
        return served;
      },
      get pending(): boolean {
        return (state.pending & bit) !== 0;
      },
    };
  }

  /** The /INT line. */
  get requesting(): boolean {
    const { pending, inService } = this.state;
    return (pending & ((inService & -inService) - 1)) !== 0;
  }

  /** Only while `requesting`. Gives the vector. */
  acknowledge(): number {
    const bit = this.state.pending & -this.state.pending;
    this.state.pending ^= bit;
    this.state.inService |= bit;
    return this.sources[31 - Math.clz32(bit)]();
  }

  returnFromInterrupt(): void {
    this.state.inService &= this.state.inService - 1;
  }

  reset(): void {
    this.state.pending = 0;
    this.state.inService = 0;
  }
}
