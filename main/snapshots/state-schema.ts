/**
 * What a machine's state must look like before it is restored.
 *
 * The shape is that which a new machine of the same hardware saves. The table below adds what one example cannot show:
 * the range of a register, the items of a list that starts empty, a part that may be missing.
 */
import { z } from 'zod';
import { PROM_SIZE } from '../../emulator/cards/memory-map';
import { CLOCK_HZ, DRIVE_TYPES, type MachineConfig } from '../../emulator/config';
import { Machine, type MachineState } from '../../emulator/machine';
import { registersSchema } from '../protocol/debug';
import { preferencesSchema } from '../protocol/settings';

export const configSchema: z.ZodType<MachineConfig> = preferencesSchema.pick({
  ramK: true,
  screen: true,
  keyboard: true,
  drives: true,
  printers: true,
});

const MAX_CYLINDERS = 256;
const MAX_TRACK_BYTES = 1 << 16;

const byte = z.int().min(0).max(0xff);
/** Not every time is a whole number of clocks. */
const time = z.number().min(0).max(Number.MAX_SAFE_INTEGER);
const bytes = (min: number, max = min): z.ZodType<Uint8Array> =>
  z.instanceof(Uint8Array).refine(({ length }) => length >= min && length <= max);

const track = z
  .strictObject({ encoding: z.enum(['fm', 'mfm']), bytes: bytes(0, MAX_TRACK_BYTES), marks: bytes(0, MAX_TRACK_BYTES) })
  .refine((value) => value.bytes.length === value.marks.length);

const medium = z.object({
  size: z.enum(['5.25', '8']),
  tpi: z.literal([48, 96]),
  cylinders: z.int().min(0).max(MAX_CYLINDERS),
  sides: z.literal([1, 2]),
  tracks: z.array(track.nullable()).max(2 * MAX_CYLINDERS),
});

const strokes = z.array(z.strictObject({ code: byte, held: time }));

/** A timer that is long overdue would have the machine catch up for ever. */
const scheduler = z
  .strictObject({ clock: time, timers: z.record(z.string(), time) })
  .refine(({ clock, timers }) => Object.values(timers).every((due) => due > clock - CLOCK_HZ));

/** By the name of the field, wherever it is. */
const FIELDS: Readonly<Record<string, z.ZodType>> = {
  ...registersSchema.shape,
  wz: registersSchema.shape.pc,
  config: configSchema,
  scheduler,
  belowProm: bytes(PROM_SIZE).nullable(),
  medium: medium.nullable(),
  written: track.nullable(),
  type: z.enum(DRIVE_TYPES),
  position: z.int().min(0).max(MAX_CYLINDERS),
  constant: z.int().min(1).max(256),
  phase: z.enum(['stopped', 'waiting', 'running']),
  expecting: z.enum(['command', 'direction', 'mask']),
  vector: byte,
  received: z.array(byte),
  queue: z.array(byte),
  waiting: z.array(byte),
  strokes,
  live: z.array(strokes),
};

function schemaLike(example: unknown): z.ZodType {
  if (example instanceof Uint8Array) return bytes(example.length);
  if (Array.isArray(example)) return z.array(schemaLike(example[0])).length(example.length);
  if (typeof example === 'number') return z.number();
  if (typeof example === 'boolean') return z.boolean();
  if (typeof example === 'string') return z.string();
  if (typeof example !== 'object' || example === null) throw new Error('A part of the state needs an entry in FIELDS');
  const fields = Object.entries(example).map(([name, value]) => [name, FIELDS[name] ?? schemaLike(value)]);
  return z.strictObject(Object.fromEntries(fields));
}

export function stateSchema(config: MachineConfig): z.ZodType<MachineState> {
  return schemaLike(new Machine(config, new Uint8Array(PROM_SIZE)).save()) as z.ZodType<MachineState>;
}
