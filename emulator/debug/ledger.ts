/** Adds up the memory that saved states take. Most of it is tracks, which they share and which count once. */

/** The byte arrays anywhere within plain data. */
export function arraysIn(value: unknown, found: Uint8Array[] = []): Uint8Array[] {
  if (value instanceof Uint8Array) found.push(value);
  else if (typeof value === 'object' && value !== null) for (const part of Object.values(value)) arraysIn(part, found);
  return found;
}

export class Ledger {
  bytes = 0;
  private readonly holders = new Map<Uint8Array, number>();

  hold(arrays: readonly Uint8Array[]): void {
    for (const array of arrays) {
      const holders = this.holders.get(array) ?? 0;
      if (holders === 0) this.bytes += array.length;
      this.holders.set(array, holders + 1);
    }
  }

  release(arrays: readonly Uint8Array[]): void {
    for (const array of arrays) {
      const holders = this.holders.get(array) ?? 1;
      if (holders > 1) this.holders.set(array, holders - 1);
      else if (this.holders.delete(array)) this.bytes -= array.length;
    }
  }
}
