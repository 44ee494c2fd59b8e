import { expect, it } from 'vitest';
import { SystemWatch } from '../../../main/worker/system-watch';

it.each([
  ['within a second while the guest works', false, 1000],
  ['at the next of its rare looks while the guest is idle, and makes sure at once', true, 5500],
])('the watch finds an overwritten system %s', (_, idle, foundAt) => {
  let modules = [{ name: 'BDOS', from: 0xc000, end: 0xd000 }];
  const watch = new SystemWatch(() => ({ modules }));
  let now = 0;
  watch.look(true, idle, now);
  modules = [];
  while (!watch.overwritten && now < 10_000) {
    now += 100;
    watch.look(true, idle, now);
  }
  expect(now).toBe(foundAt);
});
