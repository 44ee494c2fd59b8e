import { expect, test } from 'vitest';
import { A5120 } from '../../support/cli';
import { launch, resultOf } from '../../support/launch';

test.runIf(process.platform === 'linux')('the machine runs under a limit on virtual memory', async () => {
  const command = ['-c', 'ulimit -v 6000000; exec "$@"', 'sh', process.execPath, ...A5120, 'run', '--command', 'DIR'];
  const { status, stdout, stderr } = await resultOf(await launch('sh', command));
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('PIP      COM');
});
