/**
 * Whether the process that left a lock or a print job is still at work. That its PID exists says little: it may be a
 * zombie, or belong to another program by now.
 */
import { spawnSync } from 'node:child_process';
import { readFileSync, readlinkSync } from 'node:fs';
import { uptime } from 'node:os';

/** USER_HZ, in which Linux gives start times, is 100 on all its platforms. */
const MS_PER_TICK = 10;
/** Start times are known to a second where `ps` gives them. */
const START_TOLERANCE_MS = 1000;
/** Of the fields in /proc/PID/stat that follow the program's name. */
const STATE_FIELD = 0;
const START_FIELD = 19;

/** A thread, since the locks of one that has died are as stale as those of a process. */
export interface ProcessIdentity {
  readonly pid: number;
  /** Null without /proc. */
  readonly thread: {
    readonly id: number;
    /** In ticks since the system started. */
    readonly start: number;
    /** The boot and the PID namespace, outside of which these numbers mean nothing. */
    readonly scope: string;
  } | null;
}

interface Status {
  readonly isZombie: boolean;
  /** By the wall clock. */
  readonly startedAt: number;
  readonly command: string;
}

function orNull<T>(read: () => T): T | null {
  try {
    return read();
  } catch {
    return null;
  }
}

/** Elsewhere, as under Wine, a folder of that name tells of other processes than those that we see. */
function readProc(path: string): string {
  if (process.platform !== 'linux') throw new Error('This system has no /proc');
  return readFileSync(`/proc/${path}`, 'latin1');
}

function readStat(folder: string): { isZombie: boolean; start: number } {
  const text = readProc(`${folder}/stat`);
  // The name stands in brackets and may hold any character.
  const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
  return { isZombie: /[ZX]/i.test(fields[STATE_FIELD]), start: Number(fields[START_FIELD]) };
}

function exists(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function statusFromProc(pid: number): Status {
  const { isZombie, start } = readStat(`${pid}`);
  const bootedAt = Date.now() - 1000 * Number.parseFloat(readProc('uptime'));
  return { isZombie, startedAt: bootedAt + start * MS_PER_TICK, command: readProc(`${pid}/cmdline`) };
}

function statusFromPs(pid: number): Status | null {
  if (process.platform === 'win32') return null;
  const { stdout } = spawnSync('ps', ['-ww', '-o', 'stat=,etime=,args=', '-p', String(pid)], { encoding: 'utf8' });
  const match = /^\s*(\S+)\s+(?:(\d+)-)?(?:(\d+):)?(\d+):(\d+)\s+(.*)/.exec(stdout ?? '');
  if (!match) return null;
  const [days, hours, minutes, seconds] = match.slice(2, 6).map((part) => Number(part ?? 0));
  const age = 1000 * (((days * 24 + hours) * 60 + minutes) * 60 + seconds);
  return { isZombie: match[1].startsWith('Z'), startedAt: Date.now() - age, command: match[6] };
}

/** Of the calling thread. */
export function ownIdentity(): ProcessIdentity {
  const thread = orNull(() => {
    const [pid, , id] = readlinkSync('/proc/thread-self').split('/').map(Number);
    const scope = `${readProc('sys/kernel/random/boot_id').trim()} ${readlinkSync('/proc/self/ns/pid')}`;
    return pid === process.pid ? { id, start: readStat('thread-self').start, scope } : null;
  });
  return { pid: process.pid, thread };
}

/** Null if the system cannot tell. */
export function isAlive({ pid, thread }: ProcessIdentity): boolean | null {
  if (thread && thread.scope !== ownIdentity().thread?.scope) return null;
  if (!exists(pid)) return false;
  // Other users' processes may be hidden from /proc.
  if (!thread || !orNull(() => readStat(`${pid}`))) return statusFromPs(pid)?.isZombie ? false : null;
  const now = orNull(() => readStat(`${pid}/task/${thread.id}`));
  return now !== null && !now.isZombie && now.start === thread.start;
}

/** Our command, the packaged app, or Electron, which runs a checkout. */
export const A5120_COMMAND = /(^|[\0 /\\])(a5120(\.cjs|\.exe)?|electron)([\0 ]|$)/i;

/**
 * For an owner that noted only its PID at that time: whether the process is alive, no zombie, was there by then and, if
 * asked, runs such a command. What the system does not tell counts in the owner's favour.
 */
export function hasRunSince(pid: number, time: number, command?: RegExp): boolean {
  if (!exists(pid)) return false;
  const status = orNull(() => statusFromProc(pid)) ?? statusFromPs(pid);
  if (!status) return time >= Date.now() - 1000 * uptime();
  return !status.isZombie && status.startedAt <= time + START_TOLERANCE_MS && (command?.test(status.command) ?? true);
}
