/** What the browser fallback sends over its WebSocket, as the JSON of json.ts, and fetches beside it. */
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
