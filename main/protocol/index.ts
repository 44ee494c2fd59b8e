/**
 * All that passes between a front end and the workstation, one file an area.
 *
 * - A *command* goes to the workstation, is checked against its schema there, and is answered by a reply or an error.
 * - A *state* comes back whole whenever it changes, and once more to each front end that connects.
 * - A *signal* comes back once and is not kept.
 *
 * Values are JSON, with `Uint8Array` allowed anywhere in them.
 */
import type { z } from 'zod';
import { type DebugReplies, type DebugStates, debugCommands } from './debug';
import { type DriveReplies, type DriveStates, driveCommands } from './drives';
import { type MachineStates, machineCommands } from './machine';
import { type NoticeStates, noticeCommands } from './notices';
import { type PrinterReplies, type PrinterStates, printerCommands } from './printer';
import { type SalvageReplies, salvageCommands } from './salvage';
import type { SerialStates } from './serial';
import { type SettingsReplies, type SettingsStates, settingsCommands } from './settings';
import type { SoundSignals, SoundStates } from './sound';
import { type VersionReplies, versionCommands } from './versions';
import { type WindowSignals, type WindowStates, windowCommands } from './window';

export const COMMANDS = {
  ...machineCommands,
  ...debugCommands,
  ...driveCommands,
  ...noticeCommands,
  ...printerCommands,
  ...salvageCommands,
  ...settingsCommands,
  ...versionCommands,
  ...windowCommands,
};

/** By command; one that is not listed replies with nothing. */
interface Replies extends DebugReplies, DriveReplies, PrinterReplies, SalvageReplies, SettingsReplies, VersionReplies {}

export interface States
  extends MachineStates,
    DebugStates,
    DriveStates,
    NoticeStates,
    PrinterStates,
    SerialStates,
    SettingsStates,
    SoundStates,
    WindowStates {}

export interface Signals extends SoundSignals, WindowSignals {}

export type CommandType = keyof typeof COMMANDS;
/** As a front end writes it. */
export type Command<T extends CommandType = CommandType> = {
  [K in T]: { readonly type: K } & Fields<z.input<(typeof COMMANDS)[K]>>;
}[T];
/** As its handler gets it: checked, and with defaults filled in. */
export type Arguments<T extends CommandType> = z.output<(typeof COMMANDS)[T]>;
// biome-ignore lint/suspicious/noConfusingVoidType: a handler with no reply returns void
export type Reply<T extends CommandType> = T extends keyof Replies ? Replies[T] : void;

/** zod types an empty object as a record of `never`, which would rule out the `type` field. */
type Fields<T> = T extends Record<string, never> ? (string extends keyof T ? unknown : T) : T;

export interface Events extends States, Signals {}
export type Event<T extends keyof Events = keyof Events> = {
  [K in T]: { readonly type: K; readonly value: Events[K] };
}[T];
