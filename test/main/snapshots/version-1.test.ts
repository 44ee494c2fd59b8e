/**
 * Files of format version 1 must open in every later release. version-1.json is such a file's contents, with its byte
 * arrays as runs (`e5*1024`), and `pack` is version 1's writer. Neither may change: if these tests fail, the format
 * needs a new version and a conversion.
 *
 * The machine in it counts 5 ms interrupts in DE, and copies keys to the screen and to the V.24 printer. It was saved
 * while "Version one" was being typed, with a character on the printer's line and a protected disk turning in B.
 */
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CLOCK_HZ } from '../../../emulator/config';
import { readSectors } from '../../../emulator/disk/sectors';
import { Driver } from '../../../emulator/driver';
import { Machine } from '../../../emulator/machine';
import { decodeSnapshot } from '../../../main/snapshots/snapshot-file';
import { parallelKeyboard, state } from './version-1.json';

function pack(contents) {
  const expand = (runs) =>
    runs.split(' ').map((run) => Buffer.alloc(Number(run.split('*')[1] ?? 1), Number.parseInt(run, 16)));
  const json = JSON.stringify(contents, (_, value) =>
    value?.runs ? { base64: Buffer.concat(expand(value.runs)).toString('base64') } : value,
  );
  return Buffer.concat([Buffer.from('A5120 snapshot 1\n'), gzipSync(json)]);
}

function open(contents, listener = {}) {
  const opened = decodeSnapshot(pack(contents));
  const machine = new Machine(opened.config, opened.memory.prom, listener);
  machine.restore(opened);
  return machine;
}

test('a version 1 file opens and runs on', () => {
  let printed = '';
  const machine = open(state, { printed: (_, byte) => (printed += String.fromCharCode(byte)) });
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
  const machine = open({ ...state, config: { ...state.config, keyboard: 'K7636' }, keyboard: parallelKeyboard });
  expect(machine.config.keyboard).toBe('K7636');
});
