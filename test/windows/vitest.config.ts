/** What `npm run test:windows` runs under Windows' Node: the stores' own tests, and the `*.windows.ts` beside this file. */
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: {
    include: ['test/windows/*.windows.ts', 'test/main/{disks,settings}/*.test.ts'],
    setupFiles: ['test/support/scratch-home.ts'],
    maxWorkers: 2,
    // The limit only ends a test that hangs.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
