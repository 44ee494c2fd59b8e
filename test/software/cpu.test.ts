import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bootCpa } from '../support/cpa';
import { singleStepFaults } from '../support/cpu';
import { lacks, readSoftware, softwarePath } from '../support/software';

it.skipIf(lacks('z80/v1'))('agrees with every case of SingleStepTests/z80', () => {
  const folder = softwarePath('z80/v1');
  let count = 0;
  for (const file of readdirSync(folder)) {
    const cases = JSON.parse(readFileSync(join(folder, file), 'utf8'));
    expect(singleStepFaults(cases).slice(0, 10)).toEqual([]);
    count += cases.length;
  }
  expect(count).toBe(1_604_000);
});

for (const name of ['ZEXDOC', 'ZEXALL']) {
  const path = `chips-test/tests/roms/${name.toLowerCase()}.com`;

  it.skipIf(lacks(path))(`passes all 67 groups of ${name} under our CP/A`, () => {
    const driver = bootCpa({ files: [{ name: `${name}.COM`, bytes: readSoftware(path) }] });
    driver.timeoutSeconds = 30_000;
    driver.key('INSMODE');
    driver.command(name);
    driver.run(1);
    const hardcopy = String.fromCharCode(...driver.printed.ifss);
    expect(hardcopy).not.toContain('ERROR');
    expect(hardcopy.match(/\.\s+OK/g)).toHaveLength(67);
    expect(hardcopy).toContain('Tests complete');
  });
}
