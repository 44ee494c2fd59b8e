import { expect, it } from 'vitest';
import { Ctc } from '../../../emulator/chips/ctc';
import { BenchTop } from '../../support/bench-top';

function setUp() {
  const top = new BenchTop();
  const ctc = new Ctc('ctc', top.scheduler, top.chain);
  top.mapCtc(0, ctc);
  top.out(0, 0xf8);
  return { top, ctc, nextInterrupt: () => [top.waitUntil(() => top.chain.requesting, 5e6), top.serve()] };
}

it('interrupts every prescaler x constant clocks, with the channel in the vector', () => {
  const { top, nextInterrupt } = setUp();
  top.out(2, 0xa7, 48);
  expect([nextInterrupt(), nextInterrupt()]).toEqual([
    [12288, 0xfc],
    [12288, 0xfc],
  ]);
});

it('keeps counting while its interrupt is off', () => {
  const { top, nextInterrupt } = setUp();
  top.out(1, 0x07, 100);
  top.wait(5 * 1600 + 16 * 30);
  expect([top.in(1), top.serve()]).toEqual([70, null]);
  top.out(1, 0x81);
  expect(nextInterrupt()).toEqual([16 * 70, 0xfa]);
});

it('takes a new constant at the next zero, and 0 as 256', () => {
  const { top, nextInterrupt } = setUp();
  top.out(0, 0x87, 10);
  top.wait(60);
  top.out(0, 0x85, 0);
  expect([nextInterrupt()[0], nextInterrupt()[0]]).toEqual([100, 4096]);
});

it('counts the zeros of another channel', () => {
  const { top, ctc, nextInterrupt } = setUp();
  ctc.channels[2].output = () => ctc.channels[3].trigger();
  top.out(3, 0xd7, 200);
  top.out(2, 0x37, 48);
  expect(nextInterrupt()).toEqual([2_457_600, 0xfe]);
});

it('waits for a trigger if asked to, and stops at a reset word', () => {
  const { top, ctc, nextInterrupt } = setUp();
  top.out(0, 0x8f, 2);
  top.wait(1000);
  expect(top.serve()).toBeNull();
  ctc.channels[0].trigger();
  expect(nextInterrupt()).toEqual([32, 0xf8]);
  top.out(0, 0x83);
  top.wait(1000);
  expect(top.serve()).toBeNull();
});
