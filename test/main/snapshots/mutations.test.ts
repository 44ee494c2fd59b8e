/** No snapshot that passes validation makes the machine throw or hang. A5120_SNAPSHOT_ROUNDS asks for a longer test. */
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CLOCK_HZ, DRIVE_SETTINGS, KEYBOARD_TYPES, PRINTER_MODELS, SCREEN_TYPES } from '../../../emulator/config';
import { blankMedium } from '../../../emulator/disk/medium';
import { UserError } from '../../../emulator/errors';
import { Machine } from '../../../emulator/machine';
import { Timer } from '../../../emulator/scheduler';
import { checkConsistency } from '../../../main/snapshots/consistency';
import { migrate, NEWEST_VERSION } from '../../../main/snapshots/migrations';
import { bootCpa } from '../../support/cpa';
import { MOMENTS, TYPING } from '../../support/released-snapshots';
import { withField } from '../../support/states';

const ROUNDS = Number(process.env.A5120_SNAPSHOT_ROUNDS ?? 2);
const CLOCKS = 20_000;
/** Every timer a second overdue, and at its fastest, stays below this. */
const MOST_TIMER_SETTINGS = 2_000_000;

/** The machine can hang only by setting timers without end, which no time limit of a test could interrupt. */
let timerSettings = 0;
const { set } = Timer.prototype;
beforeAll(() => {
  Timer.prototype.set = function (due) {
    if (++timerSettings > MOST_TIMER_SETTINGS || !Number.isFinite(due)) throw new Error(`${this.name} never settles`);
    set.call(this, due);
  };
});
afterAll(() => {
  Timer.prototype.set = set;
});

function validated(contents, version) {
  const state = migrate(contents, version);
  checkConsistency(state);
  return state;
}

/** Our CP/A in the middle of writing a sector, and of printing. */
function statesOfCpa(setup) {
  const { machine, printed } = bootCpa({ ...setup, options: { format: '5-190k', ...setup.options } });
  machine.keyQueue.paste('SAVE 1 X.COM\r\x10DIR\rDIR\r');
  const writing = () => machine.activeCpu === 1 && machine.save().cards.k5122.written !== null;
  return [writing, () => printed.ifss.length + printed.pio.length > 20].map((isTheMoment) => {
    for (let count = 0; count < 20_000 && !isTheMoment(); count++) machine.run(4999);
    expect(isTheMoment()).toBe(true);
    return machine.save();
  });
}

/** The same machine after days of running, when there is more to catch up on. Its disk passes 31,250 bytes a second. */
function aged(original) {
  const seconds = 500_000;
  const state = structuredClone(original);
  state.scheduler.clock += seconds * CLOCK_HZ;
  for (const name of Object.keys(state.scheduler.timers)) state.scheduler.timers[name] += seconds * CLOCK_HZ;
  for (const channel of state.k2526.ctc) channel.zeroAt += seconds * CLOCK_HZ;
  state.k5122.latches.nextByte += seconds * 31_250;
  return state;
}

const VERSION_1 = [TYPING, ...MOMENTS.flatMap(({ state }) => [state, aged(state)])];
const newestStates = () => [
  ...VERSION_1.map((state) => migrate(state, 1)),
  ...statesOfCpa({}),
  ...statesOfCpa({
    config: { keyboard: 'K7606', printers: { ifss: 'none', v24: 'none', pio: 'sd1157' } },
    options: { printer: 'pio1' },
  }),
];

/** Every field and list item, but only the first tracks of a disk. */
function fieldsOf(value, path = []) {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return [{ path, value }];
  const parts = Object.entries(value).slice(0, path.at(-1) === 'tracks' ? 4 : undefined);
  return [{ path, value }, ...parts.flatMap(([name, part]) => fieldsOf(part, [...path, name]))];
}

const EDGES = [
  -2,
  -1,
  0,
  0.5,
  1,
  2,
  3,
  4,
  7,
  8,
  83,
  255,
  256,
  257,
  0xffff,
  2 ** 24,
  2 ** 31,
  1e12,
  2 ** 52,
  2 ** 53,
  1e308,
];
const WORDS = [
  ...[...DRIVE_SETTINGS, ...KEYBOARD_TYPES, ...PRINTER_MODELS, ...SCREEN_TYPES],
  ...['stopped', 'waiting', 'running', 'command', 'direction', 'mask', 'fm', 'mfm', '8', '5.25', '', '\ud800'],
];
const track = fc
  .tuple(fc.constantFrom('fm', 'mfm'), fc.constantFrom(0, 1, 2, 6250, 0x10000), fc.constantFrom(0, 0xa1), fc.nat(1))
  .map(([encoding, length, byte, mark]) => ({
    encoding,
    bytes: new Uint8Array(length).fill(byte),
    marks: new Uint8Array(length).fill(mark),
  }));

const { scheduler, chain } = new Machine(TYPING.config, Uint8Array.of(0)).backplane;
const timerName = fc.constantFrom(...scheduler.timers.map(({ name }) => name), 'hunger', 'typist', 'toString');
const sourceName = fc.constantFrom(...chain.sources.map(({ name }) => name), 'unknown');

/** Values that are likely to pass the check of their type, so that ranges and agreement are put to the test. */
function likeOf({ path, value }, clock) {
  const number = fc.oneof(
    fc.constantFrom(...EDGES),
    fc.nat(255),
    fc.integer({ min: -3000, max: 3000 }).map((offset) => (typeof value === 'number' ? value : clock) + offset),
  );
  if (typeof value === 'number') return number;
  if (typeof value === 'boolean') return fc.constant(!value);
  if (typeof value === 'string') return fc.constantFrom(...WORDS);
  if (value instanceof Uint8Array) {
    const length = fc.constantFrom(0, 1, value.length, value.length, value.length + 1);
    return fc.tuple(length, fc.oneof(fc.nat(1), fc.nat(255))).map(([size, byte]) => new Uint8Array(size).fill(byte));
  }
  if (path.at(-1) === 'timers') return fc.tuple(timerName, number).map(([name, due]) => ({ ...value, [name]: due }));
  if (path.at(-1) === 'written' || path.at(-2) === 'tracks') return track;
  if (path.at(-1) === 'medium')
    return fc.array(track, { maxLength: 2 }).map((tracks) => ({ ...blankMedium('8', 1, 1), tracks }));
  if (Array.isArray(value)) {
    const item = path[0] === 'chain' ? sourceName : value.length > 0 ? fc.constantFrom(...value) : number;
    return fc.oneof(fc.array(item), fc.array(item, { minLength: value.length, maxLength: value.length }));
  }
  return fc.constantFrom({ ...value, extra: 1 }, new Uint8Array(1024));
}

function mutationOf(field, clock) {
  const unlike = fc.constantFrom(undefined, null, 0, 'text', true, [], {});
  return fc.oneof({ weight: 7, arbitrary: likeOf(field, clock) }, unlike).map((value) => [field.path, value]);
}

/** Gives whether the contents passed validation. */
function opensAndRuns(contents, version) {
  timerSettings = 0;
  let state: ReturnType<typeof validated>;
  try {
    state = validated(contents, version);
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
  const machine = new Machine(state.config, state.memory.prom, {
    printed: (_, byte) => expect(byte & 0xff).toBe(byte),
  });
  machine.restore(state);
  machine.run(CLOCKS);
  expect(machine.clock - state.scheduler.clock - CLOCKS).toSatisfy((over) => over >= 0 && over < 32);
  for (const drive of machine.drives) drive.eject();
  machine.reset();
  machine.run(100);
  return true;
}

test.each([
  [1, () => VERSION_1],
  [NEWEST_VERSION, newestStates],
])('states of version %d with any field changed are refused, or run', (version, makeStates) => {
  const states = makeStates();
  const count = { fields: 0, cases: 0, passed: 0 };
  const tryOut = ([index, mutations]) => {
    const mutated = mutations.reduce((changed, [path, value]) => withField(changed, path, value), states[index]);
    count.cases++;
    if (opensAndRuns(mutated, version)) count.passed++;
  };

  // For each field, its mutations in every state that has it.
  const byField = new Map();
  const combined = states.map((state, index) => {
    expect(opensAndRuns(state, version)).toBe(true);
    const mutations = fieldsOf(state)
      .slice(1)
      .map((field) => {
        const mutation = mutationOf(field, state.scheduler.clock);
        const name = field.path.join('.');
        byField.set(name, [...(byField.get(name) ?? []), mutation.map((one) => [index, [one]])]);
        return mutation;
      });
    return fc.array(fc.oneof(...mutations), { minLength: 2, maxLength: 4 }).map((several) => [index, several]);
  });

  const options = { endOnFailure: true, unbiased: true };
  for (const mutations of byField.values()) {
    fc.assert(fc.property(fc.oneof(...mutations), tryOut), { ...options, seed: ++count.fields, numRuns: ROUNDS });
  }
  fc.assert(fc.property(fc.oneof(...combined), tryOut), { ...options, seed: 5120, numRuns: 150 * ROUNDS });

  if (process.env.A5120_SNAPSHOT_ROUNDS) console.log(`Version ${version}:`, count);
  expect(count.passed).toBeGreaterThan(count.cases / 5);
  expect(count.passed).toBeLessThan(count.cases);
});
