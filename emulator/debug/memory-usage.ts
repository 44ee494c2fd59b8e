/** Adds up the memory that saved states take. Most of it is tracks, which they share and which count once. */

/** The byte arrays anywhere within plain data. */
export function arraysIn(value: unknown, found: Uint8Array[] = []): Uint8Array[] {
  if (value instanceof Uint8Array) found.push(value);
  else if (typeof value === 'object' && value !== null) for (const part of Object.values(value)) arraysIn(part, found);
  return found;
}

export class MemoryUsage {
  bytes = 0;
  private readonly references = new Map<Uint8Array, number>();

  retain(arrays: readonly Uint8Array[]): void {
    for (const array of arrays) {
      const references = this.references.get(array) ?? 0;
      if (references === 0) this.bytes += array.length;
      this.references.set(array, references + 1);
    }
  }

  release(arrays: readonly Uint8Array[]): void {
    for (const array of arrays) {
      const references = this.references.get(array) ?? 1;
      if (references > 1) this.references.set(array, references - 1);
      else if (this.references.delete(array)) this.bytes -= array.length;
    }
  }
}
