import { expect, it } from 'vitest';
import { Pio } from '../../../emulator/chips/pio';
import { BenchTop } from '../../support/bench-top';

function setUp() {
  const top = new BenchTop();
  const board = { levels: 0xff, pins: -1 };
  const output = (pins) => {
    board.pins = pins;
  };
  const pio = new Pio('pio', top.chain, { input: () => board.levels, output }, {});
  top.mapPio(0, pio);
  const setLevels = (levels) => {
    board.levels = levels;
    pio.a.inputsChanged();
    return top.serve();
  };
  return { top, pio, board, setLevels };
}

it('takes data in input mode, and drives it once it is an output', () => {
  const { top, board } = setUp();
  top.out(0, 0x5a);
  expect(board.pins).toBe(0xff);
  top.out(1, 0x0f);
  expect(board.pins).toBe(0x5a);
});

it('shakes hands on output, and interrupts only while enabled', () => {
  const { top, pio } = setUp();
  top.out(1, 0x0f, 0xe8);
  top.out(0, 1);
  expect(pio.a.ready).toBe(true);
  pio.a.strobe();
  expect([pio.a.ready, top.serve()]).toEqual([false, null]);
  top.out(1, 0x97, 0xff);
  expect(top.serve()).toBeNull();
  pio.a.strobe();
  expect(top.serve()).toBe(0xe8);
});

it.each([0x83, 0x87])('keeps one strobe pending until the word %i enables its interrupt', (enable) => {
  const { top, pio } = setUp();
  top.out(1, 0x0f, 0xe8);
  pio.a.strobe();
  pio.a.strobe();
  top.out(1, enable, 0x03);
  expect(top.serve()).toBeNull();
  top.out(1, enable);
  expect([top.serve(), top.serve()]).toEqual([0xe8, null]);
  top.out(1, 0x03, enable);
  expect(top.serve()).toBeNull();
});

it('shakes hands on input, and bit mode takes ready away', () => {
  const { top, pio } = setUp();
  top.in(0);
  expect(pio.a.ready).toBe(true);
  pio.a.strobe(0x42);
  expect([pio.a.ready, top.in(0), pio.a.ready]).toEqual([false, 0x42, true]);
  top.out(1, 0xff, 0xff);
  expect(pio.a.ready).toBe(false);
});

it('reads the latch for output bits and the board for input bits', () => {
  const { top, board } = setUp();
  top.out(1, 0xcf, 0xf0);
  top.out(0, 0x05);
  board.levels = 0xaa;
  expect([top.in(0), board.pins]).toEqual([0xa5, 0xf5]);
});

it('interrupts once each time that a watched bit goes low', () => {
  const { top, setLevels } = setUp();
  top.out(1, 0xe6, 0xcf, 0xff, 0x97, 0xf7);
  expect([0xfe, 0xf7, 0xf6, 0xff, 0xf7].map(setLevels)).toEqual([null, 0xe6, null, null, 0xe6]);
});

it('can wait for all watched bits to be high', () => {
  const { top, board, setLevels } = setUp();
  board.levels = 0;
  top.out(1, 0x10, 0xcf, 0xff, 0xf7, 0xfc);
  expect([1, 2, 3].map(setLevels)).toEqual([null, null, 0x10]);
});

it('takes bidirectional input with the vector of port B', () => {
  const { top, pio } = setUp();
  top.out(1, 0x8f);
  top.out(3, 0xcf, 0xff, 0xe2, 0x83);
  pio.strobeBidirectionalInput(0x20);
  expect([top.serve(), top.in(0)]).toEqual([0xe2, 0x20]);
});
