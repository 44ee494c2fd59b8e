/** The CRC of ID and data fields (polynomial 1021H, high bit first), and those of the containers. */

const CRC_START = 0xffff;

const POLYNOMIAL = 0x1021;

/** The remainders of all bytes under a 16-bit polynomial that is applied high bit first. */
export function crcTable(polynomial: number): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ polynomial : crc << 1;
    return crc;
  });
}

const DISK_TABLE = crcTable(POLYNOMIAL);

/** Continues `crc` over the bytes. Over a field and its own CRC, high byte first, the result is 0. */
export function crc16(bytes: Uint8Array, crc = CRC_START, table = DISK_TABLE): number {
  let value = crc;
  for (let i = 0; i < bytes.length; i++) value = ((value << 8) & 0xffff) ^ table[(value >> 8) ^ bytes[i]];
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
