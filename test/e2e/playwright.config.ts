import { setFlagsFromString } from 'node:v8';
import { defineConfig } from '@playwright/test';
import { ENGINE_FLAGS } from './engine-flags';
import { hasXvfb } from './setup';

if (!process.env.TEST_WORKER_INDEX) {
  setFlagsFromString('--no-turbofan');
  // The workers are forked with these.
  process.execArgv.push(...ENGINE_FLAGS);
}

// The time limits only end a test that hangs.
export default defineConfig({
  globalSetup: './setup.ts',
  outputDir: '../../test-results',
  reporter: 'list',
  // One worker waits for the paste at authentic speed. Without a display each, they would share the clipboard.
  workers: hasXvfb() ? 2 : 1,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  timeout: 600_000,
  expect: { timeout: 90_000 },
  projects: [
    { name: 'app', testMatch: '*.spec.ts', testIgnore: 'package.spec.ts' },
    { name: 'package', testMatch: 'package.spec.ts', fullyParallel: false },
  ],
});
