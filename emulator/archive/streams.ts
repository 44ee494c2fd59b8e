/** What the unpackers share: bits in, bytes out, and a budget that stops them early. */
import { type Message, UserError } from '../errors';

/** How much may still be unpacked. It is spent as the bytes come out, so an attempt that fails counts too. */
export class Budget {
  constructor(
    private bytes: number,
    private readonly exceeded: () => UserError,
  ) {}

  check(bytes: number): void {
    if (bytes > this.bytes) throw this.exceeded();
  }

  spend(bytes: number): void {
    this.check(bytes);
    this.bytes -= bytes;
  }
}

export const CORRUPT: Message = {
  en: 'its packed data is truncated or corrupt',
  de: 'die gepackten Daten sind abgeschnitten oder fehlerhaft',
};
export const WRONG_CHECKSUM: Message = { en: 'a checksum is wrong', de: 'eine Prüfsumme stimmt nicht' };
export const TRUNCATED: Message = { en: 'it is truncated', de: 'sie ist abgeschnitten' };

export function damagedArchive(cause: Message): UserError {
  return new UserError({
    en: `It is damaged: ${cause.en}. Try another copy of the file.`,
    de: `Die Datei ist beschädigt: ${cause.de}. Versuchen Sie eine andere Kopie.`,
  });
}

export class BitReader {
  private position = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly order: 'lowFirst' | 'highFirst',
  ) {}

  bits(count: number): number {
    if (this.position + count > 8 * this.bytes.length) throw damagedArchive(CORRUPT);
    const isLowFirst = this.order === 'lowFirst';
    let value = 0;
    for (let i = 0; i < count; i++, this.position++) {
      const [byte, place] = [this.bytes[this.position >> 3], this.position & 7];
      value = isLowFirst ? value | (((byte >> place) & 1) << i) : (value << 1) | ((byte >> (7 - place)) & 1);
    }
    return value;
  }

  /** The whole bytes that have not been read. */
  rest(): Uint8Array {
    return this.bytes.subarray(Math.ceil(this.position / 8));
  }
}

export class Output {
  length = 0;
  private buffer = new Uint8Array(1024);

  constructor(private readonly budget: Budget) {}

  get bytes(): Uint8Array {
    return this.buffer.slice(0, this.length);
  }

  put(byte: number): void {
    this.reserve(1);
    this.buffer[this.length++] = byte;
  }

  append(bytes: ArrayLike<number>): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Copies from so far back. Before the start lies `filler`. */
  repeat(distance: number, count: number, filler = 0): void {
    for (let i = 0; i < count; i++) this.put(distance > this.length ? filler : this.buffer[this.length - distance]);
  }

  private reserve(count: number): void {
    const needed = this.length + count;
    this.budget.spend(count);
    if (needed <= this.buffer.length) return;
    const larger = new Uint8Array(2 * needed);
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
