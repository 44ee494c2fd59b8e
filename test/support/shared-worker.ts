/**
 * Runs before each test file. Files share their worker, and with it the loaded and compiled product, so this takes back
 * what a file may leave behind.
 */
import { afterAll, expect, vi } from 'vitest';
import './byte-equality';
import { mocksModules } from './module-mocks';

// A mock reaches only the modules that are loaded after it, and those must not outlast the file.
if (mocksModules(expect.getState().testPath)) {
  vi.resetModules();
  afterAll(() => void vi.resetModules());
}

afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});
