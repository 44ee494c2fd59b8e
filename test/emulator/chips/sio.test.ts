import { expect, it } from 'vitest';
import { RR0_CTS, RR0_DCD, Sio } from '../../../emulator/chips/sio';
import { BenchTop } from '../../support/bench-top';

const EIGHT_BITS = [4, 0x44, 3, 0xc1, 5, 0x68];
const SEVEN_BITS_ODD = [4, 0x45, 3, 0x41, 5, 0x28];

function setUp(format: number[]) {
  const top = new BenchTop();
  const sio = new Sio('sio', top.scheduler, top.chain);
  sio.connectClock({ pulsePeriod: 16, reprogrammed: null });
  let lines = 0;
  const setLines = (levels) => {
    lines = levels;
    sio.a.statusChanged();
  };
  const sent: number[][] = [];
  sio.a.wiring = { transmitted: (byte) => sent.push([byte, top.scheduler.now]), modemLines: () => lines };
  top.mapSio(0, sio);
  top.out(1, 0x18, ...format);
  const errors = () => {
    top.out(1, 1);
    return top.in(1) & 0x70;
  };
  return { top, sio, sent, setLines, errors };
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

it('queues three characters, reports an overrun with the last, and keeps giving that', () => {
  const { top, sio, errors } = setUp(EIGHT_BITS);
  for (const byte of [1, 2, 3, 4]) sio.a.receive(byte);
  expect([errors(), top.in(0), top.in(0), errors()]).toEqual([0, 1, 2, 0x20]);
  expect([top.in(0), top.in(1) & 1, top.in(0), errors()]).toEqual([4, 0, 4, 0x20]);
  top.out(1, 0x30);
  expect(errors()).toBe(0);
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

it.each([
  ['8N1, clock / 1', 0x04, 0x68, 16 * 10],
  ['8N1.5, clock / 32', 0x88, 0x68, 512 * 10.5],
  ['8E2, clock / 64', 0xcf, 0x68, 1024 * 12],
  ['5N1, clock / 16', 0x44, 0x08, 256 * 7],
])('takes the time of a character of %s', (_, mode, transmit, clocks) => {
  const { top, sent } = setUp([4, mode, 5, transmit]);
  top.out(0, 1);
  top.wait(20_000);
  expect(sent).toEqual([[1, clocks]]);
});

it('latches the modem lines at a change, interrupts until that is reset, and loses no second change', () => {
  const { top, setLines } = setUp([...EIGHT_BITS, 1, 0x01]);
  top.out(3, 2, 0xd0, 1, 0x04);
  const lines = () => top.in(1) & (RR0_CTS | RR0_DCD);
  setLines(RR0_DCD);
  setLines(RR0_CTS);
  expect([top.serve(), top.serve(), lines()]).toEqual([0xda, 0xda, RR0_DCD]);
  top.out(1, 0x10);
  expect([top.serve(), lines()]).toEqual([0xda, RR0_CTS]);
  top.out(1, 0x10);
  expect([top.serve(), lines()]).toEqual([null, RR0_CTS]);
});

it('with auto enables, sends only with CTS and receives only with DCD', () => {
  const { top, sio, sent, setLines } = setUp([4, 0x44, 3, 0xe1, 5, 0x68]);
  top.out(0, 0x41);
  sio.a.receive(1);
  top.wait(10_000);
  setLines(RR0_CTS | RR0_DCD);
  sio.a.receive(2);
  top.wait(10_000);
  expect([sent, top.in(0)]).toEqual([[[0x41, 12_560]], 2]);
});

it.each([
  ['a parity error', 0x10, 0xf41, 0x10, 0xde, 0x10],
  ['a parity error that is not to affect the vector', 0x18, 0xf41, 0x10, 0xdc, 0x10],
  ['a framing error', 0x18, 0xec1, 0x40, 0xde, 0],
])('reports %s', (_, mode, frame, error, vector, afterwards) => {
  const { top, sio, errors } = setUp([...SEVEN_BITS_ODD, 1, mode]);
  top.out(3, 2, 0xd0, 1, 0x04);
  sio.a.receiveFrame(frame);
  expect([errors(), top.serve(), top.in(0) & 0x7f]).toEqual([error, vector, 0x41]);
  expect([errors(), top.serve()]).toEqual([afterwards, null]);
});
