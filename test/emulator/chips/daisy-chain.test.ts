import { expect, it } from 'vitest';
import { DaisyChain } from '../../../emulator/chips/daisy-chain';

it('lets only a higher source interrupt one in service, and RETI releases the highest', () => {
  const chain = new DaisyChain(() => {});
  const [high, middle, low] = [0x10, 0x20, 0x30].map((vector) => chain.attach(`${vector}`, () => vector));
  low.set(true);
  middle.set(true);
  expect(chain.acknowledge()).toBe(0x20);
  middle.set(true);
  expect(chain.requesting).toBe(false);
  high.set(true);
  expect(chain.requesting).toBe(true);
  expect(chain.acknowledge()).toBe(0x10);
  chain.returnFromInterrupt();
  expect(chain.requesting).toBe(false);
  chain.returnFromInterrupt();
  expect(chain.acknowledge()).toBe(0x20);
  chain.returnFromInterrupt();
  expect(chain.acknowledge()).toBe(0x30);
});
