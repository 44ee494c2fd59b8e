import { expect, it } from 'vitest';
import { frameOffset, placeWindow } from '../../../main/electron/placement';

const main = { x: 0, y: 30, width: 1920, height: 1050 };
const left = { x: -1280, y: 0, width: 1280, height: 720 };
const saved = (x, y, width, height) => ({ x, y, width, height, maximized: false });

it('centres the first window, and shrinks it to a small display', () => {
  expect(placeWindow(null, [main, left])).toEqual({ x: 240, y: 105, width: 1440, height: 900 });
  expect(placeWindow(null, [left])).toEqual(left);
});

it('brings a window back where it was, on whichever display', () => {
  expect(placeWindow(saved(-1200, 50, 1000, 640), [main, left])).toEqual({ x: -1200, y: 50, width: 1000, height: 640 });
});

it('fetches a window from a display that is gone', () => {
  expect(placeWindow(saved(-1200, 0, 1000, 640), [main])).toEqual({ x: 0, y: 30, width: 1000, height: 640 });
  expect(placeWindow(saved(3000, 900, 3840, 10), [main])).toEqual({ x: 0, y: 480, width: 1920, height: 600 });
});

it('tells the frame of a window from a move', () => {
  expect(frameOffset(saved(80, 50, 1000, 640), saved(81, 70, 1000, 640))).toEqual({ x: 1, y: 20 });
  expect(frameOffset(saved(80, 50, 1000, 640), saved(960, 70, 1000, 640))).toEqual({ x: 0, y: 0 });
});
