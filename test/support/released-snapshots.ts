/**
 * Snapshots that earlier releases saved, kept as text, with their byte arrays as runs (`e5*1024`). Neither the files nor
 * `pack`, which is their writer, may change.
 */
import { gzipSync } from 'node:zlib';
import { state } from '../main/snapshots/version-1.json';
import moments from '../main/snapshots/version-1-moments.json';
import version2 from '../main/snapshots/version-2.json';
import { withField } from './states';

function expand(contents) {
  const bytesOf = (run) => Buffer.alloc(Number(run.split('*')[1] ?? 1), Number.parseInt(run, 16));
  return JSON.parse(JSON.stringify(contents), (_, value) =>
    value?.runs ? new Uint8Array(Buffer.concat(value.runs.split(' ').map(bytesOf))) : value,
  );
}

export function pack(contents, version: number) {
  const json = JSON.stringify(contents, (_, value) =>
    value instanceof Uint8Array ? { base64: Buffer.from(value).toString('base64') } : value,
  );
  return Buffer.concat([Buffer.from(`A5120 snapshot ${version}\n`), gzipSync(json)]);
}

/**
 * This machine counts 5 ms interrupts in DE, and copies keys to the screen and to the V.24 printer. It was saved while
 * "Version one" was being typed, with a character on the printer's line and a protected disk turning in B.
 */
export const TYPING = expand(state);

/**
 * These do the same with any keyboard, while their second CPU overwrites a track in B. Each is stored as the fields in
 * which it differs from `TYPING`. `outcome` is what the release made of it in 400,000 more clocks.
 */
export const MOMENTS = moments.map(({ name, fields, outcome }) => ({
  name,
  state: Object.entries(expand(fields)).reduce((changed, [path, value]) => withField(changed, path, value), TYPING),
  outcome,
}));

/** The same guests in format version 2, with their outcomes. */
export const VERSION_2_MOMENTS = expand(version2);
