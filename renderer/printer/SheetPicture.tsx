/** One sheet as the PDF will have it, with its text for screen readers. */
import { memo, type ReactElement } from 'react';
import { COLUMN, LINE, type Page, STYLE, type Strike, widthOf } from '../../emulator/printer/page';
import { read } from '../../emulator/printer/reading';
import {
  BASELINE,
  INK,
  type PaperSize,
  POINTS_ACROSS,
  POINTS_DOWN,
  place,
  SHEETS,
  SLANT,
  SPROCKET,
  sprocketHoles,
  TYPE_SIZE,
} from '../../emulator/printer/sheet';
import { textOf } from '../../emulator/printer/text';
import { DotInk } from './DotInk';

/** The band that marks where the printer is, below the last line. */
const PRINT_LINE_HEIGHT = 4 * LINE * POINTS_DOWN;

interface SheetPictureProps {
  page: Page;
  paper: PaperSize;
  inPrinter: boolean;
}

export const SheetPicture = memo(function SheetPicture({ page, paper, inPrinter }: SheetPictureProps): ReactElement {
  const sheet = SHEETS[paper];
  const { left, top, scale } = place(page, sheet);
  const { lines, marks, repeats } = read(page);
  const [once, again] = [[...marks], [...repeats]];
  for (const { strike, repeated } of lines.flatMap(({ words }) => words.flat())) (repeated ? again : once).push(strike);
  const lastLine = top + ((page.at(-1)?.y ?? 0) + LINE) * POINTS_DOWN * scale;
  return (
    <>
      <svg viewBox={`0 0 ${sheet.width} ${sheet.height}`} aria-hidden="true">
        {sprocketHoles(sheet).map(({ x, y }) => (
          <circle key={`${x} ${y}`} className="printer-hole" cx={x} cy={y} r={SPROCKET.radius} />
        ))}
        {sheet.tractor > 0 && (
          <path
            className="printer-perforation"
            d={`M${sheet.tractor} 0v${sheet.height}M${sheet.width - sheet.tractor} 0v${sheet.height}`}
          />
        )}
        <g transform={`translate(${left} ${top}) scale(${scale})`} fontSize={TYPE_SIZE}>
          <Ink strikes={once.filter(({ matrix }) => !matrix)} again={false} />
          <Ink strikes={again.filter(({ matrix }) => !matrix)} again />
          <DotInk strikes={once} again={false} />
          <DotInk strikes={again} again />
        </g>
        {inPrinter && (
          <g className="printer-line">
            <rect y={lastLine + LINE} width={sheet.width} height={PRINT_LINE_HEIGHT} />
            <path d={`M0 ${lastLine + LINE}h${sheet.width}`} />
          </g>
        )}
      </svg>
      <pre className="visually-hidden">{textOf(lines)}</pre>
    </>
  );
});

/** One text element for all strikes of one height and style, with a position for each character. */
function Ink({ strikes, again }: { strikes: readonly Strike[]; again: boolean }): ReactElement[] {
  const runs = new Map<string, Strike[]>();
  for (const strike of strikes) {
    const key = `${strike.y} ${strike.style}`;
    const run = runs.get(key) ?? [];
    runs.set(key, run);
    run.push(strike);
  }
  return Array.from(runs, ([key, run]) => {
    const [{ y, style }] = run;
    const stretch = widthOf(run[0]) / COLUMN;
    const colour = INK[style & STYLE.red ? 'red' : 'black'][again ? 'again' : 'once'];
    return (
      <text
        key={key}
        transform={`matrix(${stretch} 0 ${style & STYLE.slanted ? -SLANT : 0} 1 0 ${y * POINTS_DOWN + BASELINE})`}
        x={run.map(({ x }) => ((x * POINTS_ACROSS) / stretch).toFixed(1)).join(' ')}
        fill={colour}
        stroke={again ? colour : undefined}
        strokeWidth={INK.spread}
      >
        {run.map(({ character }) => character).join('')}
      </text>
    );
  });
}
