/** The monitor pane. It asks for what it shows, as often as it likes, so a closed pane costs the machine nothing. */
import { z } from 'zod';
import type { Registers } from '../../emulator/cpu/z80';
import {
  ACCESSES,
  BREAKPOINT_KINDS,
  type Breakpoint,
  BYTE_REGISTERS,
  COMPARISONS,
  REGISTER_PAIRS,
} from '../../emulator/debug/breakpoints';
import { TIMERS } from '../../emulator/debug/commands';
import type { Stop } from '../../emulator/debug/debugger';
import type { CodeLine, StackEntry } from '../../emulator/debug/listing';
import { STEP_KINDS } from '../../emulator/debug/stop-conditions';
import type { SymbolFile } from '../../emulator/debug/symbol-file';
import { TRACE_MODES, type TraceEntry, type TraceMode } from '../../emulator/debug/trace';

const byte = z.int().min(0).max(0xff);
const word = z.int().min(0).max(0xffff);
const cpu = z.literal([0, 1]);
const nothing = z.object({});

const MAX_LINES = 256;
const MAX_BYTES = 4096;
const lines = z.int().min(1).max(MAX_LINES);

export const registersSchema = z.object({
  af: word,
  bc: word,
  de: word,
  hl: word,
  af2: word,
  bc2: word,
  de2: word,
  hl2: word,
  ix: word,
  iy: word,
  sp: word,
  pc: word,
  i: byte,
  r: byte,
  im: z.int().min(0).max(2),
  iff1: z.boolean(),
  iff2: z.boolean(),
  halted: z.boolean(),
});

const condition = z.object({
  register: z.enum([...BYTE_REGISTERS, ...REGISTER_PAIRS]),
  comparison: z.enum(COMPARISONS),
  value: word,
});

const guestFile = z.object({ drive: z.int().min(0).max(3), user: z.int().min(0).max(31), name: z.string().max(64) });
export type GuestFile = z.infer<typeof guestFile>;

export const debugCommands = {
  'debug.status': nothing,
  /** `lines` from `top`, moved by `shift` lines. With `keep`, from elsewhere if that address would not be among them. */
  'debug.code': z.object({
    cpu,
    top: word,
    lines,
    shift: z.int().min(-MAX_LINES).max(MAX_LINES).default(0),
    keep: word.nullable().default(null),
  }),
  'debug.stack': z.object({ cpu, lines }),
  'debug.memory': z.object({ address: word, length: z.int().min(1).max(MAX_BYTES) }),
  'debug.protection': nothing,
  'debug.trace': nothing,
  /** The value of an address as the user typed it. */
  'debug.evaluate': z.object({ cpu, text: z.string().max(200) }),

  'debug.pause': nothing,
  'debug.resume': nothing,
  /** Without `cpu`, of the one that has the bus. */
  'debug.step': z.object({ kind: z.enum(STEP_KINDS), cpu: cpu.optional() }),
  'debug.runTo': z.object({ address: word }),
  'debug.stepBack': nothing,
  /** Back to the last hit of a breakpoint. */
  'debug.runBack': nothing,
  'debug.rewind': z.object({ clock: z.number().min(0) }),

  'debug.setRegisters': z.object({ cpu, registers: registersSchema.partial() }),
  'debug.write': z.object({ address: word, bytes: z.array(byte).min(1).max(MAX_BYTES) }),
  /** `expression` is what was typed for the address. */
  'debug.call': z.object({ address: word, expression: z.string().max(200).optional() }),
  'debug.abandonCall': nothing,
  'debug.protect': z.object({ action: z.enum(['system', 'off', 'ignore', 'log']) }),
  'debug.protectRange': z.object({ from: word, to: word }),
  'debug.timer': z.object({ timer: z.enum(TIMERS), on: z.boolean() }),

  'debug.addBreakpoint': z.object({
    kind: z.enum(BREAKPOINT_KINDS),
    from: word,
    to: word,
    access: z.enum(ACCESSES).default('any'),
    condition: condition.nullable().default(null),
    /** What was typed for the address. If that names a symbol in a bank, the breakpoint counts only there. */
    expression: z.string().max(200).optional(),
    /** It counts only in the bank that is mapped now. */
    inMappedBank: z.boolean().optional(),
  }),
  'debug.enableBreakpoint': z.object({ id: z.int(), on: z.boolean() }),
  'debug.removeBreakpoint': z.object({ id: z.int() }),
  'debug.setTrace': z.object({ mode: z.enum(TRACE_MODES) }),
  'debug.clearTrace': nothing,

  /** The .SYM files on the disks in the drives. */
  'symbols.onDisks': nothing,
  /** In place of those loaded before. Without `file`, the user chooses one on the host. */
  'symbols.load': z.object({ file: guestFile.optional() }),
  'symbols.unload': nothing,

  'snapshot.save': nothing,
  'snapshot.open': nothing,
};

export interface DebugStatus {
  readonly on: boolean;
  readonly clock: number;
  readonly activeCpu: 0 | 1;
  readonly registers: readonly Registers[];
  /** Null while the machine runs. */
  readonly stop: Stop | null;
  /** `place` names the first address, if it lies in our CP/A or among the loaded symbols. */
  readonly breakpoints: readonly (Breakpoint & { readonly place: string | null; readonly mapped: boolean })[];
  readonly ourCpa: boolean;
  /** Those parts of our CP/A whose symbols are shown. `end` is the address behind one. Banked, they interleave. */
  readonly modules: readonly { readonly name: string; readonly from: number; readonly end: number }[];
  /** The address of a called routine that has not returned. */
  readonly calling: number | null;
  readonly lastCall: { readonly address: number; readonly registers: Registers } | null;
  /** The clocks that `debug.rewind` reaches. */
  readonly earliest: number;
  readonly latest: number;
  /** The drives that hold something else now than at the moment shown, and would go back with the machine. */
  readonly divergedDrives: readonly number[];
  /** Another name for `divergedDrives`, which scripts may use. */
  readonly partingDrives: readonly number[];
  readonly traceMode: TraceMode;
}

export interface MonitorStop {
  readonly reason: Stop['reason'];
  /** The ID of the breakpoint that was hit. */
  readonly breakpoint: number | null;
}

export interface DebugStates {
  /** Null unless the monitor holds the machine. */
  monitorStop: MonitorStop | null;
  /** Those that the user has loaded. */
  symbols: SymbolFile | null;
}

export interface DebugReplies {
  'debug.status': DebugStatus;
  'debug.code': readonly CodeLine[];
  'debug.stack': readonly StackEntry[];
  'debug.memory': { readonly address: number; readonly bytes: readonly number[] };
  /** An entry for each 64 bytes, 1 = protected; null while the protection is off. */
  'debug.protection': readonly number[] | null;
  'debug.trace': readonly TraceEntry[];
  'debug.evaluate': number;
  'symbols.onDisks': readonly GuestFile[];
  /** False if the user backed out. */
  'symbols.load': boolean;
  'snapshot.save': boolean;
  'snapshot.open': boolean;
}
