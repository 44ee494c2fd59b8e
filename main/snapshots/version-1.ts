/**
 * Snapshot format 1. It is released and frozen: it imports nothing of the emulator, and takes every state that was ever
 * saved in it. Later versions reuse the parts that they leave unchanged.
 */
import { z } from 'zod';

export const flag = z.boolean();
export const upTo = (max: number): z.ZodInt => z.int().min(0).max(max);
export const byte = upTo(0xff);
export const word = upTo(0xffff);

/** In CPU clocks: 58 years, and still far from where adding one is lost in rounding. */
const LAST_CLOCK = 2 ** 52;
export const time = upTo(LAST_CLOCK);
const fractionalTime = z.number().min(0).max(LAST_CLOCK);

export const bytes = (min: number, max = min): z.ZodType<Uint8Array> =>
  z.instanceof(Uint8Array).refine(({ length }) => length >= min && length <= max);

function holdsOnlyBits(array: Uint8Array): boolean {
  for (let i = 0; i < array.length; i++) if (array[i] > 1) return false;
  return true;
}
/** A byte for each bit. */
const bits = (min: number, max = min): z.ZodType<Uint8Array> => bytes(min, max).refine(holdsOnlyBits);

/** Length first: zod would otherwise collect an issue for each of a million wrong items. */
export const list = <Item>(item: z.ZodType<Item>, min: number, max = min): z.ZodType<Item[]> =>
  z.array(z.unknown()).min(min).max(max).pipe(z.array(item));

/** The innermost position of each drive's head. */
const HEAD_STOPS = { 'K5600.10': 42, 'K5600.20': 83, K5601: 83, MF3200: 79, MF6400: 79 };
const driveType = z.enum(['K5600.10', 'K5600.20', 'K5601', 'MF3200', 'MF6400']);
const printerModel = z.enum(['sd1152', 'sd1157', '1154', 'diablo1610', 'none']);

export const config = z.object({
  ramK: z.int().min(32).max(64),
  screen: z.enum(['80x24', '64x16']),
  keyboard: z.enum(['K7604', 'K7606', 'K7634', 'K7636', 'K7637']),
  drives: list(z.enum(['auto', ...driveType.options, 'none']), 4),
  printers: z.strictObject({ ifss: printerModel, v24: printerModel, pio: printerModel }),
});

const timers = z
  .record(z.string(), z.unknown())
  .refine((all) => Object.keys(all).length <= 1024)
  .pipe(z.record(z.string(), time));
export const scheduler = z.strictObject({ clock: time, timers });

export const memory = z.strictObject({
  bytes: bytes(0x10000),
  prom: bytes(1024),
  belowProm: bytes(1024).nullable(),
  table: bits(1024),
  armed: flag,
});

const cpu = z.strictObject({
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
  wz: word,
  i: byte,
  r: byte,
  im: upTo(2),
  iff1: flag,
  iff2: flag,
  halted: flag,
  wroteFlags: flag,
  interruptsDeferred: flag,
  copiedIff2: flag,
});

export const ctcChannel = z.strictObject({
  control: byte,
  constant: z.int().min(1).max(256),
  expectingConstant: flag,
  phase: z.enum(['stopped', 'waiting', 'running']),
  count: upTo(256),
  zeroAt: time,
  vector: byte,
});
const ctc = list(ctcChannel, 4);

export const pioPort = z.strictObject({
  mode: upTo(3),
  output: byte,
  input: byte,
  direction: byte,
  mask: byte,
  interruptControl: byte,
  vector: byte,
  expecting: z.enum(['command', 'direction', 'mask']),
  ready: flag,
  matched: flag,
});
export const pio = z.strictObject({ a: pioPort, b: pioPort });

/** -1 is empty. */
const transmitRegister = z.int().min(-1).max(0xff);

export const sioChannel = z.strictObject({
  registers: list(byte, 8),
  pointer: upTo(7),
  received: list(byte, 0, 3),
  lastRead: byte,
  overrun: flag,
  awaitingFirst: flag,
  buffer: transmitRegister,
  shifting: transmitRegister,
});

/** An answer of four bytes still joins a queue of 63. */
export const serialSender = z.strictObject({ queue: list(byte, 0, 67) });

export const track = z
  .strictObject({ encoding: z.enum(['fm', 'mfm']), bytes: bytes(0, 0x10000), marks: bits(0, 0x10000) })
  .refine((value) => value.bytes.length === value.marks.length);

export const medium = z
  .object({
    size: z.enum(['5.25', '8']),
    tpi: z.literal([48, 96]),
    cylinders: upTo(256),
    sides: z.literal([1, 2]),
    tracks: list(track.nullable(), 0, 512),
  })
  .refine(({ tracks, cylinders }) => tracks.slice(2 * cylinders).every((beyond) => beyond === null), {
    path: ['cylinders'],
  });

export const drive = z
  .strictObject({
    type: driveType,
    medium: medium.nullable(),
    writeProtected: flag,
    position: upTo(83),
    selected: flag,
    motor: flag,
  })
  .refine(({ type, position }) => position <= HEAD_STOPS[type], { path: ['position'] });

export const k2526 = z.strictObject({
  cpus: list(cpu, 2),
  ctc,
  pio,
  latches: z.strictObject({ privileged: flag, writeViolation: flag, nmi: flag }),
});

export const k5122 = z.strictObject({
  latches: z.strictObject({
    control: byte,
    markFound: flag,
    overrun: flag,
    disturbed: flag,
    nextByte: time,
    busyUntil: time,
  }),
  controlPio: pio,
  dataPio: pio,
  drives: list(drive, 4),
  // An image may hold an empty track, but the controller never writes one.
  written: track.refine((value) => value.bytes.length > 0).nullable(),
});

export const k8025 = z.strictObject({ sios: list(z.strictObject({ a: sioChannel, b: sioChannel }), 2), ctc });

export const printers = z.strictObject({
  strobe: flag,
  lastIfssBytes: z.int32(),
  ifss: serialSender,
  v24: serialSender,
  pio,
});

const lamps = upTo(0x3f);

export const k7637 = z.strictObject({ lamps, prefixed: flag, sender: serialSender });

export const parallelKeyboard = z.strictObject({
  waiting: list(byte, 0, 16),
  waitingFrom: fractionalTime,
  code: byte,
  heldUntil: fractionalTime,
  lamps,
});

/** A key is held for a minute at most. */
const strokes = list(z.strictObject({ code: byte, held: upTo(60 * 2_457_600) }), 0, 1024);
/** Any number of keys may wait. */
const keys = z.custom<z.infer<typeof strokes>[]>(
  (all) => Array.isArray(all) && all.every((key) => strokes.safeParse(key).success),
);

export const keyQueue = z.strictObject({
  strokes,
  live: keys,
  pasted: z.string(),
  notBefore: time,
  screen: z.int32(),
  unaskedAt: time,
  unasked: upTo(32),
});

export const inputWait = z.strictObject({
  lastPoll: time,
  quietUntil: time,
  tightPolls: upTo(12),
  pollsTightly: flag,
  stillSamples: upTo(12),
  registers: upTo(2 ** 30 - 1),
});

/** A bit for each of the 24 interrupt sources, bit 0 the highest priority. */
const sourceBits = upTo(2 ** 24 - 1);

export const schema = z.strictObject({
  config,
  scheduler,
  chain: z.strictObject({ pending: sourceBits, inService: sourceBits }),
  memory,
  k2526,
  k5122,
  k8025,
  printers,
  keyboard: z.union([k7637, parallelKeyboard]),
  typist: keyQueue.extend({ hunger: inputWait }),
});

export type State = z.infer<typeof schema>;
