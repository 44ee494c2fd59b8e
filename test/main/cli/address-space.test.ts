import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { A5120 } from '../../support/cli';

test.runIf(process.platform === 'linux')('the machine runs under a limit on virtual memory', () => {
  const command = ['-c', 'ulimit -v 6000000; exec "$@"', 'sh', process.execPath, ...A5120, 'run', '--command', 'DIR'];
  const { status, stdout, stderr } = spawnSync('sh', command, { encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('PIP      COM');
});
