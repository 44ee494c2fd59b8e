import { defineConfig } from '@playwright/test';

// The time limits only end a test that hangs.
export default defineConfig({
  globalSetup: './setup.ts',
  outputDir: '../../test-results',
  reporter: 'list',
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 600_000,
  expect: { timeout: 90_000 },
  projects: [
    { name: 'app', testMatch: '*.spec.ts', testIgnore: 'package.spec.ts' },
    { name: 'package', testMatch: 'package.spec.ts' },
  ],
});
