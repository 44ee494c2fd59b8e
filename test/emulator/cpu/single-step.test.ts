import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { singleStepFaults } from '../../support/cpu';

/** A gzipped file of SingleStepTests/z80 cases, one a line. */
const sample = process.env.A5120_SINGLE_STEP;

it.skipIf(!sample)('agrees with the single-step cases in A5120_SINGLE_STEP', () => {
  const lines = gunzipSync(readFileSync(sample)).toString().trim().split('\n');
  expect(lines.length).toBeGreaterThan(1600);
  expect(singleStepFaults(lines.map((line) => JSON.parse(line)))).toEqual([]);
});
