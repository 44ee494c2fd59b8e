/** What is plugged into the V.24 socket in place of the printer. */
import type { Message } from '../../emulator/errors';

export const SERIAL_SETTINGS = ['off', 'loop', 'tcp'] as const;
export const HIGHEST_PORT = 0xffff;

/** A number is a TCP port on 127.0.0.1. */
export type SerialChoice = 'off' | 'loop' | number;

export type SerialStatus =
  | { readonly state: 'off' | 'loop' }
  | { readonly state: 'listening' | 'connected'; readonly port: number }
  | { readonly state: 'failed'; readonly port: number; readonly error: Message };

export interface SerialStates {
  serial: SerialStatus;
}
