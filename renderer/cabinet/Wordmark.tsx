import type { ReactElement } from 'react';

/** Each letter is drawn from the left end of its baseline. */
const R = 'm0 2.5v-15q0-6 6-6h7';
const O = 'm6 0q-6 0-6-6v-6.5q0-6 6-6h5q6 0 6 6v6.5q0 6-6 6z';
const B = 'm0-29v23q0 6 6 6h5q6 0 6-6v-6.5q0-6-6-6h-11';
const T = 'm0-26v20q0 6 6 6h6m-12-18.5h12';
const N = 'm0 2.5v-15q0-6 6-6h5q6 0 6 6v15';
const NAME = `M3 29${R}M21 29${O}M46 29${B}M71 29${O}M96 29${T}M114 29${R}M132 29${O}M157 29${N}`;

/** The maker's name, in our own drawing of its lettering. */
export function Wordmark(): ReactElement {
  return (
    <svg className="wordmark" viewBox="0 0 177 32" role="img" aria-label="robotron">
      <path d={NAME} fill="none" stroke="currentColor" strokeWidth="5" />
    </svg>
  );
}
