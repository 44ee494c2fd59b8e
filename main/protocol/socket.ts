/** What the browser fallback sends over its WebSocket and fetches beside it. */
import type { Event } from './index';
import type { Outcome } from './link';

export const SOCKET_PATH = 'socket';
/** POST a file's bytes to `upload?name=NAME`; the answer is an `Outcome` with its ticket. */
export const UPLOAD_PATH = 'upload';

export interface FilePick {
  readonly multiple: boolean;
  readonly folder: boolean;
}

export type ToServer =
  | { readonly kind: 'command'; readonly id: number; readonly command: unknown }
  | { readonly kind: 'picked'; readonly id: number; readonly tickets: readonly string[] };

export type ToPage =
  | { readonly kind: 'event'; readonly event: Event }
  | { readonly kind: 'outcome'; readonly id: number; readonly outcome: Outcome }
  | ({ readonly kind: 'pick'; readonly id: number } & FilePick)
  | { readonly kind: 'download'; readonly url: string; readonly name: string; readonly show: boolean };

const BYTES_TAG = '$bytes';
const CHARACTERS_AT_ONCE = 0x2000;

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += CHARACTERS_AT_ONCE) {
    text += String.fromCharCode(...bytes.subarray(start, start + CHARACTERS_AT_ONCE));
  }
  return btoa(text);
}

export function encodeFrame(frame: ToServer | ToPage): string {
  // Looks at the holder's own field, because a Node Buffer has already been through its `toJSON` in `value`.
  return JSON.stringify(frame, function (this: Record<string, unknown>, key, value: unknown) {
    const original = this[key];
    return original instanceof Uint8Array ? { [BYTES_TAG]: toBase64(original) } : value;
  });
}

export function decodeFrame(text: string): unknown {
  return JSON.parse(text, (_, value: unknown) =>
    typeof value === 'object' && value !== null && BYTES_TAG in value
      ? Uint8Array.from(atob(String(value[BYTES_TAG])), (character) => character.charCodeAt(0))
      : value,
  );
}
