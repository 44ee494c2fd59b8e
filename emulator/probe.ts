/** A debugger's view into the machine. With one attached the CPUs go an instruction at a time; without, it costs nothing. */
export interface Probe {
  /**
   * Called once an interrupt, if any, has been taken, and every 4 clocks while the CPU is halted.
   * True ends `Machine.run` before the instruction; the next run asks about the same instruction again.
   */
  beforeInstruction(cpu: 0 | 1): boolean;
  /** Called before each data or stack access, dropped writes included. Instruction fetches do not count. */
  memoryAccess?(address: number, write: boolean): void;
  portAccess?(port: number, write: boolean): void;
  /** Called before the main CPU takes an interrupt. */
  interrupted?(): void;
}
