import { defineConfig } from 'vitest/config';

// Tests count emulated clocks, never seconds; the time limit only ends a test that hangs.
const limits = { testTimeout: 600_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: ['test/endurance/**', 'test/software/**'],
          ...limits,
        },
      },
      { test: { name: 'endurance', include: ['test/endurance/**/*.test.ts'], ...limits } },
      { test: { name: 'software', include: ['test/software/**/*.test.ts'], ...limits } },
    ],
  },
});
