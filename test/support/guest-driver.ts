import { readWord } from '../../emulator/debug/words';
import { Driver } from '../../emulator/driver';

/** A driver that also reaches into the memory of the guest. */
export class GuestDriver extends Driver {
  override timeoutSeconds = 120;

  word(address: number): number {
    return readWord((at) => this.machine.peek(at), address);
  }

  bytes(address: number, length: number): number[] {
    return Array.from({ length }, (_, offset) => this.machine.peek(address + offset));
  }

  poke(address: number, bytes: Iterable<number>): void {
    for (const [offset, byte] of [...bytes].entries()) this.machine.poke(address + offset, byte);
  }
}
