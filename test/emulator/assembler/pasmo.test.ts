import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/scratch';
import { toolOutput } from '../../support/shell';
import { lacksTools } from '../../support/tools';
import { bytesOf, everyInstruction } from './support';

test.skipIf(lacksTools('pasmo'))('encodes all 696 documented instructions as pasmo does', () => {
  const lines = everyInstruction();
  const text = `\torg 100h\n${lines.join('\n')}\n`;
  const [source, binary] = ['all.asm', 'all.bin'].map((name) => join(scratchFolder(), name));
  writeFileSync(source, text);
  toolOutput('pasmo', [source, binary]);
  expect(new Set(lines).size).toBe(696);
  expect(bytesOf(text)).toEqual([...readFileSync(binary)]);
});
