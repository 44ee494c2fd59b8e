import { defineConfig, type Plugin } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { KEEP_MEMORY } from './test/support/child-env.ts';
import { constantImports } from './test/support/constant-imports.ts';
import { mocksModules } from './test/support/module-mocks.ts';

/**
 * Files that load the product anew come first, while there is no compiled code to lose. Then come those that wait for
 * processes and timers, while Playwright can use the core. The repeats on the plain system are short files of long tests.
 */
const FIRST = [
  mocksModules,
  (path: string) => path.includes('/test/main/'),
  (path: string) => path.includes('/cpa/plain/'),
];

class Sequencer extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const sorted = await super.sort(files);
    return [...new Set([...FIRST.flatMap((holds) => sorted.filter(({ moduleId }) => holds(moduleId))), ...sorted])];
  }
}

/**
 * Tracks are many and short-lived. A young generation that may shrink passes them on to the old one, whose collections
 * cost far more, and drop the code that the next file needs; so they are put off, too. No core is free for the collector's
 * own threads.
 */
const ENGINE_FLAGS = [
  '--min-semi-space-size=32',
  '--max-semi-space-size=32',
  '--initial-old-space-size=600',
  '--no-flush-bytecode',
  '--single-threaded-gc',
  // Most code runs too briefly to repay the best compiler. Later versions use a quicker one first by themselves.
  ...(process.versions.node.startsWith('20.') ? ['--maglev', '--interrupt-budget=1000000'] : []),
];

/** What a glob gives depends on other files. Vitest knows that, but overlooks a glob with a type argument. */
const uncachedGlobs: Plugin = {
  name: 'uncached-globs',
  configureVitest({ experimental_defineCacheKeyGenerator: defineKey }) {
    defineKey(({ sourceCode }) => (sourceCode.includes('import.meta.glob') ? false : undefined));
  },
};

const project = (name: string, settings: object) => ({
  plugins: [constantImports, uncachedGlobs],
  test: {
    name,
    // Loading and compiling the product takes seconds, so a worker does it once for all its files.
    isolate: false,
    execArgv: ENGINE_FLAGS,
    env: KEEP_MEMORY,
    // Files that have not changed since the last run are not transformed again.
    experimental: { fsModuleCache: true },
    setupFiles: ['shared-worker', 'scratch-in-memory', 'scratch-home'].map((name) => `test/support/${name}.ts`),
    // Each of these builds on the one before.
    sequence: { setupFiles: 'list' as const },
    // Tests count emulated clocks, never seconds; the time limit only ends a test that hangs.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    ...settings,
  },
});

export default defineConfig({
  test: {
    // By default one core is left free, which on two halves the speed.
    maxWorkers: '100%',
    sequence: { sequencer: Sequencer },
    projects: [
      project('unit', { include: ['test/**/*.test.{ts,tsx}'], exclude: ['test/endurance/**'] }),
      project('endurance', { include: ['test/endurance/**/*.test.ts'] }),
      project('software', { include: ['test/software/**/*.test.ts'] }),
    ],
  },
});
