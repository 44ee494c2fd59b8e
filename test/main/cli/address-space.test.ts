import { expect, test } from 'vitest';
import { A5120_SCRIPT } from '../../support/cli';
import { launch, resultOf } from '../../support/launch';

test.runIf(process.platform === 'linux')('the machine runs under a limit on virtual memory', async () => {
  // With V8's compilers and glibc's pools as users have them, since they take addresses too.
  const script = 'ulimit -v 6000000; unset MALLOC_ARENA_MAX; exec "$@"';
  const command = ['-c', script, 'sh', process.execPath, A5120_SCRIPT, 'run', '--command', 'DIR'];
  const { status, stdout, stderr } = await resultOf(await launch('sh', command));
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('PIP      COM');
});
