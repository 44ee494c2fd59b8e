import { defineConfig } from 'vitest/config';

// Tests count emulated clocks, never seconds; the time limit only ends a test that hangs.
const shared = { testTimeout: 600_000, hookTimeout: 600_000, setupFiles: ['test/support/scratch-home.ts'] };

export default defineConfig({
  test: {
    // By default one core is left free, which on two halves the speed.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: ['test/endurance/**', 'test/software/**'],
          ...shared,
        },
      },
      {
        test: {
          name: 'plain',
          include: [
            'test/emulator/cpa/{bios,bdos,ccp}/*.test.ts',
            'test/emulator/cpa/utilities/{plo,stat,submit}.test.ts',
          ],
          env: { A5120_TEST_SYSTEM: 'plain' },
          ...shared,
        },
      },
      { test: { name: 'endurance', include: ['test/endurance/**/*.test.ts'], ...shared } },
      { test: { name: 'software', include: ['test/software/**/*.test.ts'], ...shared } },
    ],
  },
});
