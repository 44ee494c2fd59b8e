import { expect, it } from 'vitest';
import { scratchFolder } from './scratch';
import { runTool, toolOutput } from './shell';

it('hands a tool its arguments, folder, variables and input unchanged', () => {
  const [cwd, odd] = [scratchFolder(), `it's "$HOME" \\ \n*`];
  const script = 'printf "%s|%s|%s|" "$0" "$ODD" "$PWD"; cat';
  const output = toolOutput('sh', ['-c', script, odd], { cwd, env: { ODD: odd }, input: 'in\0put' });
  expect(String(output)).toBe(`${odd}|${odd}|${cwd}|in\0put`);
});

it('tells of a tool that fails or is missing', () => {
  expect(runTool('sh', ['-c', 'exit 3']).status).toBe(3);
  expect(() => toolOutput('sh', ['-c', 'echo why >&2; exit 1'])).toThrow('ended with 1: why');
  expect(() => toolOutput('no-such-tool', [])).toThrow('ended with 127');
});
