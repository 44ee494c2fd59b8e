import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  CLOCK_HZ,
  DEFAULT_CONFIG,
  DRIVE_SETTINGS,
  KEYBOARD_TYPES,
  MIN_RAM_K,
  PRINTER_MODELS,
  SCREEN_TYPES,
} from '../../../emulator/config';
import { blankMedium, withTrack } from '../../../emulator/disk/medium';
import { UserError } from '../../../emulator/errors';
import { drivesOf, Machine } from '../../../emulator/machine';
import { checkConsistency } from '../../../main/snapshots/consistency';
import { NEWEST_VERSION, newestSchema } from '../../../main/snapshots/migrations';
import { decodeSnapshot, encodeSnapshot, readSnapshot, writeSnapshot } from '../../../main/snapshots/snapshot-file';
import { powerOn } from '../../support/boot';
import { a5120 } from '../../support/cli';
import { bootCpa, powerOnCpa } from '../../support/cpa';
import { scratchFolder } from '../../support/scratch';
import { digest, runTo, withField } from '../../support/states';

const [JP, LD_A, IN, OUT] = [0xc3, 0x3e, 0xdb, 0xd3];
const LAST_PORT = 0x5f;
const SMALL = { format: '5-190k' };
const ON_PIO = { ifss: 'none', v24: 'none', pio: 'sd1157' };

/**
 * If this fails after a change to a device, the format needs a new version: see docs/contributing.md.
 * A schema drops unknown fields of the config and of a medium, and refuses all others.
 */
function expectValid(state) {
  const parsed = newestSchema.parse(state);
  expect(parsed.config).toEqual(state.config);
  const fieldsOfMedia = (saved) => drivesOf(saved).map(({ medium }) => Object.keys(medium ?? {}).sort());
  expect(fieldsOfMedia(parsed)).toEqual(fieldsOfMedia(state));
  checkConsistency(parsed);
}

describe('a second, fresh machine runs on exactly as the first', () => {
  const writing = ({ machine }) => machine.activeCpu === 1 && machine.save().cards.k5122.written !== null;
  const printing = ({ printed }) => printed.ifss.length + printed.pio.length > 40;

  test.each([
    ['while the second CPU reads a sector', {}, '\x03DIR\r', ({ machine }) => machine.activeCpu === 1],
    ['in the middle of a sector write', {}, 'SAVE 20 X.COM\rDIR\r', writing],
    ['while printing on IFSS, with keys waiting', {}, '\x10DIR\rDIR\r', printing],
    [
      'while printing on the PIO, on other hardware',
      {
        config: { ramK: 48, screen: '64x16', keyboard: 'K7606', printers: ON_PIO },
        options: { printer: 'pio1' },
      },
      '\x10DIR\r',
      printing,
    ],
  ])('%s', (_, setup, keys, isTheMoment) => {
    const first = bootCpa({ ...setup, options: { ...SMALL, ...setup.options } });
    first.machine.keyQueue.paste(keys);
    const deadline = first.machine.clock + 20 * CLOCK_HZ;
    while (!isTheMoment(first) && first.machine.clock < deadline) first.machine.run(4999);
    expect(isTheMoment(first), first.text()).toBe(true);

    const state = decodeSnapshot(encodeSnapshot(first.machine.save()));
    const printed = { ifss: [], v24: [], pio: [] };
    const second = new Machine(state.config, Uint8Array.of(0), { printed: (port, byte) => printed[port].push(byte) });
    second.restore(state);
    for (const bytes of Object.values(first.printed)) bytes.length = 0;

    first.run(6);
    runTo(second, first.machine.clock);
    expect(printed).toEqual(first.printed);
    expect(digest(second.save())).toEqual(digest(first.machine.save()));
  });
});

test.each([
  { ramK: MIN_RAM_K },
  ...SCREEN_TYPES.map((screen) => ({ screen })),
  ...KEYBOARD_TYPES.map((keyboard) => ({ keyboard })),
  ...DRIVE_SETTINGS.map((drive) => ({ drives: [drive, drive, drive, drive] })),
  ...PRINTER_MODELS.map((model) => ({ printers: { ifss: model, v24: model, pio: model } })),
])('the newest schema takes a new machine with %j', (hardware) => {
  expectValid(new Machine({ ...DEFAULT_CONFIG, ...hardware }, Uint8Array.of(0)).save());
});

test.each(['K7637', 'K7634'])('every state from power-on to the prompt is valid, with a %s', (keyboard) => {
  const { machine } = powerOnCpa({ config: { keyboard }, options: SMALL });
  machine.keyQueue.type('DIR\r');
  for (let count = 0; count < 150; count++) {
    expectValid(machine.save());
    machine.run(150_001);
  }
});

test.each(['K7637', 'K7604'])('so is every state that random port traffic leads to, with a %s', (keyboard) => {
  const config = { ...DEFAULT_CONFIG, keyboard, printers: { ...DEFAULT_CONFIG.printers, pio: 'sd1152' } };
  const access = fc.tuple(fc.constantFrom(OUT, OUT, IN), fc.nat(LAST_PORT), fc.nat(0xff));
  const stays = fc.property(fc.array(access, { minLength: 200, maxLength: 200 }), (accesses) => {
    const machine = new Machine(config, Uint8Array.of(JP, 0, 0x10));
    const code = accesses.flatMap(([opcode, port, value]) => [LD_A, value, opcode, port]);
    for (const [offset, byte] of [...code, JP, 0, 0x10].entries()) machine.poke(0x1000 + offset, byte);
    machine.keyQueue.type('ab', 0.7);
    for (let count = 0; count < 10; count++) {
      machine.run(3001);
      expectValid(machine.save());
    }
  });
  fc.assert(stays, { seed: 1, numRuns: 30 });
});

describe('a bad file', () => {
  const state = () => new Machine(DEFAULT_CONFIG, Uint8Array.of(0x76)).save();
  const good = encodeSnapshot(state());
  const withHeader = (version, body) => Buffer.concat([Buffer.from(`A5120 snapshot ${version}\n`), body]);

  test.each([
    ['empty', new Uint8Array(), 'not an A5120 snapshot'],
    ['a disk image', new Uint8Array(1000).fill(0xe5), 'not an A5120 snapshot'],
    ['newer', withHeader(NEWEST_VERSION + 1, Buffer.from('anything')), `format version ${NEWEST_VERSION + 1}`],
    ['cut short', good.subarray(0, -9), 'cut short'],
    ['too large unpacked', withHeader(1, gzipSync(Buffer.alloc(65 << 20, ' '), { level: 1 })), 'damaged'],
    ['of too many values', withHeader(1, gzipSync(`[${'0,'.repeat(1 << 21)}0]`)), 'altered'],
    ['without a machine', withHeader(1, gzipSync('null')), 'JSON is not valid'],
  ])('that is %s is refused by its cause', (_, bytes, cause) => {
    expect(() => decodeSnapshot(bytes)).toThrow(cause);
  });

  test.each([
    ['config.ramK', 128],
    ['cards.k2526.cpus.1.pc', 0x10000],
    ['cards.k2526.latches.nmi', undefined],
    ['memory.bytes', new Uint8Array(100)],
    ['cards.k5122.drives.0.type', 'floppy'],
    ['cards.keyQueue.pasted', 7],
    ['scheduler.timers.keyQueue', 1e12],
    ['scheduler.timers.constructor', 5],
    ['chain.pending', ['k2526.ctc.4']],
    ['chain.inService', ['k2526.ctc.0', 'k2526.ctc.0']],
    ['cards.k7637', undefined],
    ['cards.k2526.ctc.0.constant', 0],
    ['cards.k2526.ctc.0.zeroAt', 1e6],
    ['cards.k8025.sios.0.a.pointer', 8],
    ['cards.k8025.sios.0.a.shifting', 65],
    ['cards.keyQueue.notBefore', 1e12],
    ['cards.k5122.drives.0.position', 84],
    ['cards.k5122.written', { encoding: 'fm', bytes: new Uint8Array(), marks: new Uint8Array() }],
    ['cards.k5122.written', { encoding: 'fm', bytes: new Uint8Array(9), marks: new Uint8Array(9) }],
  ])('with a wrong %s is refused by that name', (path, value) => {
    const wrong = withField(state(), path, value);
    expect(() => decodeSnapshot(encodeSnapshot(wrong))).toThrow(`damaged: ${path} is not valid`);
  });

  test('with a timer that is long overdue is refused', () => {
    const wrong = withField(state(), 'scheduler', { clock: 1e12, timers: { keyQueue: 0 } });
    expect(() => decodeSnapshot(encodeSnapshot(wrong))).toThrow('scheduler.timers.keyQueue is not valid');
  });

  test.each(['cards.keyQueue.live', 'cards.k2526.cpus', 'chain.pending'])('with a huge wrong %s is refused', (path) => {
    const wrong = withField(state(), path, new Array(200_000).fill(0));
    expect(() => decodeSnapshot(encodeSnapshot(wrong))).toThrow(`${path} is not valid`);
  });

  test('with any bit changed is refused, or still gives the same machine', () => {
    const flipped = fc.property(fc.nat(8 * good.length - 1), (bit) => {
      const bytes = Uint8Array.from(good);
      bytes[bit >> 3] ^= 1 << (bit & 7);
      let opened: unknown;
      try {
        opened = decodeSnapshot(bytes);
      } catch (error) {
        return void expect(error).toBeInstanceOf(UserError);
      }
      expect(digest(opened)).toEqual(digest(state()));
    });
    fc.assert(flipped, { seed: 1, numRuns: 200 });
  });

  test('is named, and a failed save leaves nothing behind', () => {
    const folder = scratchFolder();
    expect(() => readSnapshot(join(folder, 'none.a5s'))).toThrow(/none\.a5s: No such file/);
    expect(() => writeSnapshot(join(folder, 'no', 'such.a5s'), state())).toThrow(/such\.a5s: No such file/);
    expect(readdirSync(folder)).toEqual([]);
  });
});

test('a5120 run saves a snapshot and goes on from it', () => {
  const cwd = scratchFolder();
  const run = (...args) => a5120(['run', '--json', ...args], { cwd });
  const first = ['--screen', '64x16', '--command', 'SAVE 1 KEPT.COM'];
  expect(run(...first, '--save-snapshot', 'one.a5s').status).toBe(0);
  const resumed = run('--snapshot', 'one.a5s', '--command', 'DIR K*.*');
  expect(resumed.stdout).toMatch(/KEPT +COM/);
  expect(resumed).toEqual(run(...first, '--command', 'DIR K*.*'));
  expect(run('--snapshot', 'one.a5s', '--ram', '32').status).toBe(2);
});

test('a snapshot keeps what only the image file could hold of a track', () => {
  const medium = blankMedium('5.25', 40, 1);
  const track = { encoding: 'mfm', bytes: Uint8Array.of(1), marks: Uint8Array.of(0), undecoded: Uint8Array.of(2, 3) };
  const { machine } = powerOn([withTrack(medium, 0, 0, track)]);
  expect(drivesOf(decodeSnapshot(encodeSnapshot(machine.save())))[0].medium.tracks[0]).toEqual(track);
});
