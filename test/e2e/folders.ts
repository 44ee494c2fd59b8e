/** Scratch folders outside the checkout. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const newFolder = (): string => realpathSync(mkdtempSync(join(tmpdir(), 'a5120-e2e-')));

export const removeFolder = (path: string) => rmSync(path, { recursive: true, force: true, maxRetries: 5 });
