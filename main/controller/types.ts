/** What the controller's parts and its front ends share. */
import type { EventEmitter } from 'node:events';
import type { FormatId } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import type { Message } from '../../emulator/errors';
import type { Keep, OpenOptions } from '../disks/thread/messages';
import type { RemoteDisk } from '../disks/thread/remote-disk';
import type { Event } from '../protocol';
import type { ThreadClient } from '../threads/client';
import type { SoundReport, WorkerCalls, WorkerReports } from '../worker/messages';

export type WorkerClient = ThreadClient<WorkerCalls, WorkerReports>;

/** An image file, or a disk that has none. */
export type DiskSource = { readonly writeProtected?: boolean } & (
  | ({ readonly path: string } & OpenOptions)
  | { readonly medium: Medium; readonly label: string; readonly keep: Keep; readonly format?: FormatId }
);

/** A disk in a drive. */
export interface Slot {
  disk: RemoteDisk;
  /** The user's answer, if the format had to be asked. */
  format?: string;
  /** The file of definitions that the disk was inserted with. */
  diskdefs?: string;
  /** The user's switch. A locked disk is protected whatever this says. */
  protect: boolean;
}

export const isProtected = ({ disk, protect }: Slot): boolean => protect || disk.info.lockedBecause !== null;

export interface ControllerEvents {
  /** The controller's `status` or `canUndo` has changed. */
  status: [];
  /** Screen, lamps and the like. */
  state: [event: Event];
  /** A drive's disk, or anything about it, has changed. */
  drives: [];
  written: [];
  /** Only after `setSound`. */
  sound: [report: SoundReport];
  inserted: [slot: Slot];
  /** The user has emptied the drive, or it no longer takes its disk. */
  ejected: [drive: number];
  /** The file of a disk that was ejected is complete, or `notSaved` has said why not. */
  closed: [];
  diskChanged: [disk: RemoteDisk];
  /** On leaving its drive, a disk was saved in a new file. `rescued` says that its own could not take it. */
  savedElsewhere: [saved: { disk: RemoteDisk; message: Message; rescued: boolean }];
  /** A disk that has left its drive could be saved nowhere. It is kept, and tried again at the end. */
  notSaved: [disk: RemoteDisk, message: Message];
  /** The disk went back with the machine, in its file. */
  reverted: [drive: number, disk: RemoteDisk];
  /** A move in time took this file out of the drive, and put a disk without a file in, or none. */
  displaced: [drive: number, path: string];
  warning: [message: Message];
  /** The machine's thread has died, and the machine is off. `saved` says that the disks' files hold all changes. */
  died: [cause: Message, saved: boolean];
}

export type Events = EventEmitter<ControllerEvents>;
