import { expect, it } from 'vitest';
import { fromJson, toJson } from '../../../main/protocol/json';

it('carries bytes anywhere in a frame, as plain arrays of bytes', () => {
  const bytes = Uint8Array.from({ length: 20_000 }, (_, index) => index * 7);
  const frame = (memory, cells) => ({ kind: 'outcome', id: 1, outcome: { ok: true, reply: [{ memory }, cells, 'ä'] } });
  expect(fromJson(toJson(frame(bytes, Buffer.from([1, 255]))))).toEqual(frame(bytes, Uint8Array.of(1, 255)));
});
