/** Files of a released format version must open in every later release, and go on as they did in the one that saved them. */
import { expect, test } from 'vitest';
import { CLOCK_HZ } from '../../../emulator/config';
import { readSectors } from '../../../emulator/disk/sectors';
import { Driver } from '../../../emulator/driver';
import { Machine } from '../../../emulator/machine';
import { decodeSnapshot } from '../../../main/snapshots/snapshot-file';
import { MOMENTS, pack, TYPING, VERSION_2_MOMENTS } from '../../support/released-snapshots';
import { withField } from '../../support/states';
import { parallelKeyboard } from './version-1.json';

function open(contents, listener = {}, version = 1) {
  const opened = decodeSnapshot(pack(contents, version));
  const machine = new Machine(opened.config, opened.memory.prom, listener);
  machine.restore(opened);
  return machine;
}

test('a version 1 file opens and runs on', () => {
  let printed = '';
  const machine = open(TYPING, { printed: (_, byte) => (printed += String.fromCharCode(byte)) });
  const ticks = machine.cpus[0].de;
  expect(new Driver(machine).text()).toBe('Vers');

  machine.run(CLOCK_HZ);
  expect([new Driver(machine).text(), printed, machine.cpus[0].de - ticks]).toEqual(['Version one', 'sion one', 200]);
  const { medium, writeProtected, active } = machine.drives[1];
  expect([readSectors(medium.tracks[0]).map(({ data }) => data.length), writeProtected, active]).toEqual([
    [1024, 1024, 1024, 1024, 1024],
    true,
    true,
  ]);
});

test('so does one with a parallel keyboard', () => {
  const machine = open({ ...TYPING, config: { ...TYPING.config, keyboard: 'K7636' }, keyboard: parallelKeyboard });
  expect(machine.config.keyboard).toBe('K7636');
});

test.each([
  ...MOMENTS.map((moment) => ({ ...moment, version: 1 })),
  ...VERSION_2_MOMENTS.map((moment) => ({ ...moment, version: 2 })),
])('one of version $version with $name goes on as in the release', ({ state, version, outcome }) => {
  let printed = '';
  const machine = open(state, { printed: (_, byte) => (printed += String.fromCharCode(byte)) }, version);
  machine.run(400_000);
  const { af, bc, de, hl, sp, pc, r } = machine.cpus[0].registers();
  expect({
    clock: machine.clock,
    screen: new Driver(machine).text(),
    printed,
    registers: [af, bc, de, hl, sp, pc, r],
    writtenBytes: machine.save().cards.k5122.written?.bytes.filter((byte) => byte === 0x55).length ?? 0,
  }).toEqual(outcome);
});

test('each interrupt bit stands for the same source as in the release', () => {
  const state = structuredClone(TYPING);
  const { k5122, k8025, printers, k2526 } = state;
  const parts = [k5122.controlPio, k5122.dataPio, k8025.ctc, printers.pio, k2526.ctc, k2526.pio];
  for (const [index, source] of parts.flatMap(Object.values).entries()) source.vector = 2 * index;
  // WR1 and WR2: the status affects the vector.
  for (const [index, { b }] of k8025.sios.entries()) b.registers.splice(1, 2, 0x04, 0x40 + 0x10 * index);

  const vectors = Array.from({ length: 24 }, (_, bit) =>
    open(withField(state, 'chain.pending', 1 << bit)).backplane.chain.acknowledge(),
  );
  expect(Buffer.from(vectors).toString('hex')).toBe('000204064c4844405c585450080a0c0e10121416181a1c1e');
});

test('one whose byte timer kept the speed of another drive does not catch up on hours of bytes', () => {
  const clock = 36_000 * CLOCK_HZ;
  const state = structuredClone(TYPING);
  state.scheduler = { clock, timers: { 'k5122.byte': clock + 79, typist: clock + 1 } };
  state.k2526.ctc[2].phase = 'stopped';
  state.k8025.sios[0].a.shifting = -1;
  Object.assign(state.k5122.latches, { control: 0xfe, nextByte: (clock / 491_520) * 6250 + 1 });
  state.k5122.drives[0].type = 'MF3200';
  state.k5122.drives[1].selected = false;

  expect(open(state).save().cards.k5122.latches.nextByte).toBe((clock / 409_600) * 6250 + 1);
});

test('a version 2 file keeps the page of the memory card apart from the memory that it covers', () => {
  const machine = open(VERSION_2_MOMENTS[0].state, {}, 2);
  expect([machine.cardPageAt(0x800), machine.peek(0x800), machine.peekMain(0x800)]).toEqual([12, 0, 0x76]);
});
