/** Runs before each test file, so that neither it nor a command that it starts touches the user's data folder. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const home = realpathSync.native(mkdtempSync(join(tmpdir(), 'a5120-home-')));
process.env.A5120_HOME = home;
afterAll(() => rmSync(home, { recursive: true, force: true }));
