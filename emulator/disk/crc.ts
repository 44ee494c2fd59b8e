/** The CRC of ID and data fields (polynomial 1021H, high bit first), and those of the containers. */

const CRC_START = 0xffff;

const POLYNOMIAL = 0x1021;

const STRIDE = 8;

/** Under a 16-bit polynomial that is applied high bit first: at 256 n + b, the remainder of the byte b and n zeros. */
export function crcTable(polynomial: number): Uint16Array {
  return Uint16Array.from({ length: 256 * STRIDE }, (_, index) => {
    let crc = (index & 0xff) << 8;
    for (let bits = 8 + 8 * (index >> 8); bits > 0; bits--) crc = crc & 0x8000 ? (crc << 1) ^ polynomial : crc << 1;
    return crc;
  });
}

const DISK_TABLE = crcTable(POLYNOMIAL);

/** Continues `crc` over the bytes. Over a field and its own CRC, high byte first, the result is 0. */
export function crc16(bytes: Uint8Array, crc = CRC_START, table = DISK_TABLE): number {
  return crcOfRange(bytes, 0, bytes.length, crc, table);
}

/** The same over a part of the bytes. It takes eight at a time, whose look-ups need not wait for one another. */
export function crcOfRange(bytes: Uint8Array, from: number, to: number, crc = CRC_START, table = DISK_TABLE): number {
  let value = crc;
  let i = from;
  for (; i + STRIDE <= to; i += STRIDE) {
    value =
      table[0x700 + (bytes[i] ^ (value >> 8))] ^
      table[0x600 + (bytes[i + 1] ^ (value & 0xff))] ^
      table[0x500 + bytes[i + 2]] ^
      table[0x400 + bytes[i + 3]] ^
      table[0x300 + bytes[i + 4]] ^
      table[0x200 + bytes[i + 5]] ^
      table[0x100 + bytes[i + 6]] ^
      table[bytes[i + 7]];
  }
  for (; i < to; i++) value = ((value << 8) & 0xffff) ^ table[(value >> 8) ^ bytes[i]];
  return value;
}

const CRC32_POLYNOMIAL = 0xedb88320;

/** The remainders of all bytes under the CRC-32 of zip, which is applied low bit first. */
export const CRC32_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ CRC32_POLYNOMIAL : crc >>> 1;
  return crc;
});

export function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (let i = 0; i < bytes.length; i++) crc = CRC32_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
