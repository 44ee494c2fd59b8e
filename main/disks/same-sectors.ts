import { lossesBetween, sameMedium } from '../../emulator/disk/compare';
import type { Medium } from '../../emulator/disk/medium';

/** Alike in every recorded byte, and the same kind of disk. */
export function sameRecording(a: Medium, b: Medium): boolean {
  return a === b || (a.size === b.size && a.tpi === b.tpi && sameMedium(a, b));
}

/** Alike but for the filling of the gaps, which an image of sectors makes up each time it is read. */
export function sameSectors(a: Medium, b: Medium): boolean {
  return sameRecording(a, b) || (lossesBetween(a, b).length === 0 && lossesBetween(b, a).length === 0);
}
