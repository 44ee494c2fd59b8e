import type { ReactElement } from 'react';

/** The arrows are drawn, because the fonts of the host differ too much in them. */
const ARROWS: Readonly<Record<string, string>> = {
  '←': 'M19 12H5m5-5-5 5 5 5',
  '→': 'M5 12h14m-5-5 5 5-5 5',
  '↑': 'M12 19V5m-5 5 5-5 5 5',
  '↓': 'M12 5v14m-5-5 5 5 5-5',
  '|←': 'M21 12H8m5-5-5 5 5 5M4 6v12',
  '→|': 'M3 12h13m-5-5 5 5-5 5M20 6v12',
  '↖': 'M18 18 7 7m0 8V7h8',
  '↵': 'M19 5v8H5m5-5-5 5 5 5',
};

/** What is written on a named key. */
export function Legend({ text }: { text: string }): ReactElement {
  return text in ARROWS ? (
    <svg className="icon legend" viewBox="0 0 24 24" role="img" aria-label={text}>
      <path d={ARROWS[text]} />
    </svg>
  ) : (
    <span className={text.length > 5 ? 'legend long' : 'legend'}>{text}</span>
  );
}
