/** Our own boot PROM. */
import { crc16 } from '../../disk/crc';
import { assembleSource } from '../sources';

const PROM_SIZE = 1024;
const ERASED = 0xff;

/** The 1K image. Like Robotron's PROMs, it ends in the CRC of the rest, high byte first. */
export function buildProm(): Uint8Array {
  const prom = new Uint8Array(PROM_SIZE).fill(ERASED);
  prom.set(assembleSource('PROM.MAC').bytes);
  new DataView(prom.buffer).setUint16(PROM_SIZE - 2, crc16(prom.subarray(0, PROM_SIZE - 2)));
  return prom;
}
