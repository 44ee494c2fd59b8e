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

function chainOf(names: string[]) {
  const chain = new DaisyChain(() => {});
  return { chain, lines: names.map((name, index) => chain.attach(name, () => index)) };
}

it('takes any number of sources, in their order', () => {
  const { chain, lines } = chainOf(Array.from({ length: 100 }, (_, index) => `source ${index}`));
  for (const line of lines) line.set(true);
  const served = [];
  while (chain.requesting) {
    served.push(chain.acknowledge());
    chain.returnFromInterrupt();
  }
  expect(served).toEqual([...lines.keys()]);
});

it('restores by name, also where a source has been added in between', () => {
  const { chain } = chainOf(['high', 'new', 'low']);
  chain.restore({ pending: ['low'], inService: ['high'] });
  expect([chain.requesting, chain.save()]).toEqual([false, { pending: ['low'], inService: ['high'] }]);
  chain.returnFromInterrupt();
  expect([chain.requesting, chain.acknowledge()]).toEqual([true, 2]);
});

it('refuses a name that is taken', () => {
  expect(() => chainOf(['same', 'same'])).toThrow('named same');
});
