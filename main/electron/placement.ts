/** Where the window opens. */
import type { Settings } from '../settings/schema';

export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const MIN_SIZE = { width: 960, height: 600 };
const FIRST_SIZE = { width: 1440, height: 900 };

function overlap(a: Area, b: Area): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(width, 0) * Math.max(height, 0);
}

/** Where it was, moved and shrunk as needed to lie on a display that is still there. `displays[0]` is the main one. */
export function placeWindow(saved: Settings['window'], displays: readonly Area[]): Area {
  const display = saved ? displays.reduce((a, b) => (overlap(saved, b) > overlap(saved, a) ? b : a)) : displays[0];
  const width = Math.min(Math.max((saved ?? FIRST_SIZE).width, MIN_SIZE.width), display.width);
  const height = Math.min(Math.max((saved ?? FIRST_SIZE).height, MIN_SIZE.height), display.height);
  const along = (wanted: number | undefined, start: number, room: number): number =>
    wanted === undefined ? start + Math.floor(room / 2) : Math.min(Math.max(wanted, start), start + room);
  const x = along(saved?.x, display.x, display.width - width);
  const y = along(saved?.y, display.y, display.height - height);
  return { x, y, width, height };
}

/** A larger difference means that the window manager chose a place of its own. */
const THICKEST_FRAME = 64;

/** Under X11 a window is placed by its frame but measured without it, and would creep down at every start. */
export function frameOffset(asked: Area, measured: Area): { x: number; y: number } {
  const [x, y] = [measured.x - asked.x, measured.y - asked.y];
  return [x, y].every((offset) => offset >= 0 && offset <= THICKEST_FRAME) ? { x, y } : { x: 0, y: 0 };
}
