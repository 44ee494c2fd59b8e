import { expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../../emulator/config';
import { Machine } from '../../../emulator/machine';
import { z80 } from '../../support/boot';

const [DATA, CONTROL, CONTROL_B] = [0x50, 0x51, 0x53];
const CABLE = { plug: 'cable', connected: true, busy: false };
const LOOP = { ...CABLE, plug: 'loop' };
const CHARACTER = 2560;

/** A halted machine with V.24 at 9600 baud, 8N1. The test plays the software. */
function setUp(connection, config = {}) {
  const [sent, printed] = [[], []];
  const machine = new Machine({ ...DEFAULT_CONFIG, ...config }, z80(0, 'halt'), {
    sent: (byte) => sent.push(byte),
    printed: (_, byte) => printed.push(byte),
  });
  const { inputs, outputs } = machine.backplane;
  const out = (port, ...values) => {
    for (const value of values) outputs[port](value, port);
  };
  const read = (port) => inputs[port](port);
  /** CTS, DCD and DSR. */
  const lines = () => {
    for (const port of [CONTROL, CONTROL_B]) out(port, 0x10, 0x10);
    return [read(CONTROL) & 0x20, read(CONTROL) & 8, read(CONTROL_B) & 8].map((bit) => Number(bit > 0)).join('');
  };
  machine.v24.connect(connection);
  out(0x0c, 0x07, 1);
  out(CONTROL, 0x18, 4, 0x44, 3, 0xc1, 5, 0xea);
  return { machine, out, read, lines, sent, printed };
}

it.each([
  ['V.24', 0x0c, DATA, [0x07, 8], 1200],
  ['V.24', 0x0c, DATA, [0x27, 2], 300],
  ['IFSS', 0x58, 0x5e, [0x07, 4], 2400],
])('the rate of %s follows the CTC at port %i', (_, ctc, data, words, baud) => {
  const { machine, out, printed } = setUp({ ...CABLE, plug: 'printer' });
  out(ctc, ...words);
  out(data + 1, 4, 0x44, 5, 0xea);
  out(data, 0x41);
  machine.run((2_457_600 * 10) / baud - 8);
  expect(printed).toEqual([]);
  machine.run(8);
  expect(printed).toEqual([0x41]);
});

it('a character waits until its clock runs', () => {
  const { machine, out, sent } = setUp(CABLE);
  out(0x0c, 0x03);
  out(DATA, 1);
  machine.run(10 * CHARACTER);
  expect(sent).toEqual([]);
  out(0x0c, 0x05, 1);
  machine.run(CHARACTER);
  expect(sent).toEqual([1]);
});

it('the modem lines show the printer, and follow the far end of the cable', () => {
  const printer = { ...CABLE, plug: 'printer' };
  expect(setUp(printer, { printers: { ...DEFAULT_CONFIG.printers, v24: 'none' } }).lines()).toBe('000');
  const { machine, lines } = setUp(printer);
  const seen = [printer, { ...CABLE, connected: false }, CABLE, { ...CABLE, busy: true }].map((connection) => {
    machine.v24.connect(connection);
    return lines();
  });
  expect(seen).toEqual(['111', '000', '111', '011']);
});

it('the loop plug returns DTR, RTS, characters and break, and the printer gets nothing', () => {
  const { machine, out, read, lines, printed } = setUp(LOOP);
  const seen = [0x68, 0x6a, 0xe8, 0xea].map((control) => {
    out(CONTROL, 5, control);
    return lines();
  });
  expect(seen).toEqual(['000', '000', '011', '111']);
  out(DATA, 0xa5);
  machine.printers.newSheet('v24');
  machine.run(2 * CHARACTER);
  expect([read(DATA), read(CONTROL) & 1, printed]).toEqual([0xa5, 0, []]);
  out(CONTROL, 5, 0xfa);
  expect(read(CONTROL) & 0x81).toBe(0x80);
  out(CONTROL, 0x10, 5, 0xea);
  expect([read(CONTROL) & 0x81, read(DATA)]).toEqual([1, 0]);
});

it('through the loop plug, a word that is too long gives a framing error', () => {
  const { machine, out, read } = setUp(LOOP);
  out(CONTROL, 3, 0x41);
  out(DATA, 0x41);
  machine.run(CHARACTER);
  out(CONTROL, 1);
  expect(read(CONTROL) & 0x70).toBe(0x40);
});

it('the cable waits for a slow guest, and loses nothing to a reset of the channel', () => {
  const { machine, out, read } = setUp(CABLE);
  const bytes = [0, 0xff, 0x11, 0x13, 0x1a, 0x80];
  machine.v24.receive(Uint8Array.from(bytes));
  machine.run(20 * CHARACTER);
  out(CONTROL, 0x18);
  machine.run(20 * CHARACTER);
  out(CONTROL, 4, 0x44, 3, 0xc1);
  const got = bytes.map(() => {
    machine.run(5 * CHARACTER);
    return read(DATA);
  });
  expect([got, machine.v24.unread]).toEqual([bytes, 0]);
});

it('a busy far end holds the transmitter', () => {
  const { machine, out, read, sent } = setUp({ ...CABLE, busy: true });
  out(DATA, 7);
  machine.run(10 * CHARACTER);
  expect([sent, read(CONTROL) & 4]).toEqual([[], 0]);
  machine.v24.connect(CABLE);
  machine.run(CHARACTER);
  expect(sent).toEqual([7]);
});
