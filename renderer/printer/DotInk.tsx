/** What a matrix printer has put on a sheet. A dot is a very short stroke with round ends. */
import type { ReactElement } from 'react';
import { DOT_DIAMETER, DOT_LENGTH, dashesOf, dotRowsOf, dotsOf, shapeKey } from '../../emulator/printer/dots';
import { type Matrix, STYLE, type Strike } from '../../emulator/printer/page';
import { INK, POINTS_ACROSS, POINTS_DOWN } from '../../emulator/printer/sheet';

/** From the top left corner of the cell. */
function relativePath(strike: Strike, matrix: Matrix): string {
  const rows =
    strike.character === '' ? dotRowsOf(matrix) : dotsOf(strike, matrix).map((dot) => ({ ...dot, length: 0 }));
  let [path, left, top] = ['', 0, 0];
  for (const { x, y, length } of rows) {
    const stroke = length + 3 * DOT_LENGTH;
    path += `m${(x - left).toFixed(4)} ${(y - top).toFixed(4)}h${stroke.toFixed(4)}`;
    [left, top] = [x + stroke, y];
  }
  return path;
}

/** One path for each colour, and for each density of bit images. Strikes of a daisy wheel are passed over. */
export function DotInk({ strikes, again }: { strikes: readonly Strike[]; again: boolean }): ReactElement[] {
  const shapes = new Map<string, string>();
  const paths = new Map<string, { colour: string; dashes: string | undefined; d: string }>();
  for (const strike of strikes) {
    const { x, y, character, style, matrix } = strike;
    if (!matrix) continue;
    const shape = shapes.get(shapeKey(strike)) ?? relativePath(strike, matrix);
    shapes.set(shapeKey(strike), shape);
    const colour = INK[style & STYLE.red ? 'red' : 'black'][again ? 'again' : 'once'];
    const dashes = character === '' ? dashesOf(matrix).join(' ') : undefined;
    const path = paths.get(colour + dashes) ?? { colour, dashes, d: '' };
    paths.set(colour + dashes, path);
    path.d += `M${x * POINTS_ACROSS} ${y * POINTS_DOWN}${shape}`;
  }
  return Array.from(paths, ([key, { colour, dashes, d }]) => (
    <path
      key={key}
      d={d}
      fill="none"
      stroke={colour}
      strokeWidth={DOT_DIAMETER + (again ? INK.spread : 0)}
      strokeLinecap="round"
      strokeDasharray={dashes}
    />
  ));
}
