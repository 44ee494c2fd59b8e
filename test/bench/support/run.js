/** `npm run bench [NAME...]`: bundles the benchmarks as the app is bundled, and runs each in a process of its own. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DIST, ROOT } from '../../../main/build/folders.js';

const OUT = join(DIST, 'bench');

function line({ name, value, unit, atLeast, atMost }) {
  const shown = `${Number(value.toPrecision(3))} ${unit}`;
  const target = atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : '';
  const met = value >= (atLeast ?? value) && value <= (atMost ?? value);
  return `  ${name.padEnd(68)}${shown.padEnd(18)}${target && `${target}: ${met ? 'met' : 'MISSED'}`}`.trimEnd();
}

async function measureOne(name) {
  const figures = await createRequire(import.meta.url)(join(OUT, `${name}.cjs`)).measure();
  for (const figure of figures) console.log(line(figure));
}

async function measureAll(wanted) {
  const files = readdirSync(join(ROOT, 'test/bench')).filter((file) => file.endsWith('.ts'));
  const known = files.map((file) => file.replace(/\.ts$/, ''));
  const unknown = wanted.filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    console.error(`No benchmark is called ${unknown.join(' or ')}. There are: ${known.join(', ')}.`);
    process.exit(2);
  }
  const names = wanted.length > 0 ? wanted : known;
  const { buildForNode } = await import('../../../main/build/targets.js');
  rmSync(OUT, { recursive: true, force: true });
  await buildForNode(OUT, Object.fromEntries(names.map((name) => [name, `test/bench/${name}.ts`])));
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  for (const name of names) {
    console.log(name);
    const args = ['--expose-gc', fileURLToPath(import.meta.url), '--one', name];
    const env = { ...process.env, A5120_HOME: mkdtempSync(join(tmpdir(), 'a5120-home-')) };
    if (spawnSync(process.execPath, args, { stdio: 'inherit', env }).status !== 0) process.exitCode = 1;
    rmSync(env.A5120_HOME, { recursive: true, force: true });
  }
}

const args = process.argv.slice(2);
await (args[0] === '--one' ? measureOne(args[1]) : measureAll(args));
