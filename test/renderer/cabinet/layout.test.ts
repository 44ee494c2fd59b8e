import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitCabinet, fitCell } from '../../../renderer/cabinet/layout';

const LARGE = { columns: 80, rows: 24 };
const SMALL = { columns: 64, rows: 16 };

test('the machine fits any window, with characters of whole device pixels', () => {
  const stage = fc.record({
    width: fc.integer({ min: 500, max: 5120 }),
    height: fc.integer({ min: 400, max: 2880 }),
    pixelRatio: fc.constantFrom(1, 1.25, 1.5, 2),
  });
  fc.assert(
    fc.property(stage, fc.constantFrom(LARGE, SMALL), fc.boolean(), (room, grid, withKeyboard) => {
      const { cell, unit, frame, bay, cheek, lid, keyboard } = fitCabinet(room, grid, withKeyboard);
      expect(cell.width * grid.columns + 2 * (frame + cheek) + bay).toBeLessThanOrEqual(room.width);
      expect(cell.height * grid.rows + 2 * frame + lid + unit + keyboard.height).toBeLessThanOrEqual(room.height);
      expect(keyboard.width).toBeLessThanOrEqual(room.width);
      expect(cell.width * room.pixelRatio).toBeCloseTo(Math.round(cell.width * room.pixelRatio));
      expect(cell.height * room.pixelRatio).toBeCloseTo(Math.ceil(Math.floor(cell.height) * room.pixelRatio));
    }),
    { seed: 5120, numRuns: 500 },
  );
});

test.each([
  ['960x600 with a side pane', 520, 569, 400],
  ['1280x720', 1280, 689, 800],
  ['1280x720 with a side pane', 840, 689, 640],
  ['1920x1080', 1920, 1045, 1200],
  ['4K', 3840, 2108, 2400],
])('at %s the picture keeps its size, keyboard and all', (_, width, height, pictureWidth) => {
  expect(fitCabinet({ width, height, pixelRatio: 1 }, LARGE, true).cell.width * 80).toBeGreaterThanOrEqual(
    pictureWidth,
  );
});

test('alone, the picture fills a display of 16 by 9', () => {
  expect(fitCell({ width: 1920, height: 1080, pixelRatio: 1 }, LARGE)).toEqual({ width: 24, height: 45 });
});
