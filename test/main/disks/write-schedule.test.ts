import { afterEach, expect, it, vi } from 'vitest';
import { blankMedium } from '../../../emulator/disk/medium';
import { Disk } from '../../../main/disks/disk';

afterEach(() => void vi.useRealTimers());

it('a disk is polled once a second, and five times as often until a write has been dealt with', () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  const disk = Disk.of(blankMedium('5.25', 40, 1), 'blank', { keep: 'changed' });
  const poll = vi.spyOn(disk, 'poll');
  function pollsIn(ms) {
    poll.mockClear();
    vi.advanceTimersByTime(ms);
    return poll.mock.calls.length;
  }
  expect(pollsIn(3000)).toBe(3);
  disk.update(disk.medium);
  expect([pollsIn(400), pollsIn(3000)]).toEqual([2, 3]);
  disk.close();
  expect(pollsIn(3000)).toBe(0);
});
