import { expect, it } from 'vitest';
import { Sio } from '../../../emulator/chips/sio';
import { BenchTop } from '../../support/bench-top';

const EIGHT_BITS = [4, 0x44, 3, 0xc1, 5, 0x68];
const SEVEN_BITS_ODD = [4, 0x45, 3, 0x41, 5, 0x28];

function setUp(format: number[]) {
  const top = new BenchTop();
  const sio = new Sio('sio', top.scheduler, top.chain, 256);
  const sent: number[][] = [];
  sio.a.wiring = { transmitted: (byte) => sent.push([byte, top.scheduler.now]) };
  top.mapSio(0, sio);
  top.out(1, 0x18, ...format);
  return { top, sio, sent };
}

it('sends a character in ten bit times, with one more waiting', () => {
  const { top, sent } = setUp(EIGHT_BITS);
  top.out(0, 0xc1);
  expect(top.in(1) & 4).toBe(4);
  top.out(0, 0x42);
  expect(top.in(1) & 4).toBe(0);
  top.wait(9999);
  expect(sent).toEqual([
    [0xc1, 2560],
    [0x42, 5120],
  ]);
});

it('cuts a 7-bit word on sending, and shows the parity bit on receiving', () => {
  const { top, sio, sent } = setUp(SEVEN_BITS_ODD);
  top.out(0, 0xc1);
  top.wait(2560);
  sio.a.receive(0x11);
  sio.a.receive(0x13);
  expect([sent[0][0], top.in(0), top.in(0)]).toEqual([0x41, 0x91, 0x13]);
});

it('queues three characters, reports an overrun and keeps giving the last', () => {
  const { top, sio } = setUp(EIGHT_BITS);
  for (const byte of [1, 2, 3, 4]) sio.a.receive(byte);
  top.out(1, 1);
  expect(top.in(1) & 0x20).toBe(0x20);
  expect([top.in(0), top.in(0), top.in(0), top.in(1) & 1, top.in(0)]).toEqual([1, 2, 4, 0, 4]);
});

it('does nothing until it is enabled', () => {
  const { top, sio, sent } = setUp([]);
  sio.a.receive(1);
  top.out(0, 2);
  top.wait(9999);
  expect([top.in(1) & 1, sent]).toEqual([0, []]);
});

it('interrupts with the cause in the vector until the cause is gone', () => {
  const { top, sio } = setUp([...EIGHT_BITS, 1, 0x1a]);
  top.out(3, 2, 0xd0, 1, 0x04);
  sio.a.receive(1);
  expect([top.serve(), top.serve()]).toEqual([0xdc, 0xdc]);
  top.in(0);
  top.out(0, 0x41);
  expect(top.serve()).toBe(0xd8);
  top.out(1, 0x28);
  expect(top.serve()).toBeNull();
});
