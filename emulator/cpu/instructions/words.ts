/** Loads and stores at an address that follows the opcode. */
import type { Z80 } from '../z80';

export function loadWord(z: Z80): number {
  const address = z.fetchWord();
  z.wz = (address + 1) & 0xffff;
  return z.readWord(address);
}

export function storeWord(z: Z80, value: number): void {
  const address = z.fetchWord();
  z.wz = (address + 1) & 0xffff;
  z.write(address, value & 0xff);
  z.write(z.wz, value >> 8);
}
