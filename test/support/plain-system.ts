import { afterAll, describe, expect, it } from 'vitest';
import { bootCpa, setBanked } from './cpa';

/**
 * Runs other files' tests again, on the plain system. `files` come from `import.meta.glob` with a query, which makes them
 * load anew. A project of their own would have to load and compile the whole product again.
 */
export function repeatOnPlainSystem(files: Record<string, () => Promise<unknown>>): void {
  setBanked(false);
  afterAll(() => setBanked(true));
  for (const [path, load] of Object.entries(files)) describe(path, async () => void (await load()));
  it('has repeated them without the memory card', () => {
    expect(Object.keys(files)).not.toEqual([]);
    expect(bootCpa().banked).toBe(false);
  });
}
