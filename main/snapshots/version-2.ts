/**
 * Snapshot format 2, which holds cards and interrupt sources by name. It is released and frozen, so it imports nothing
 * of the emulator.
 */
import { z } from 'zod';
import * as v1 from './version-1';

/** By falling priority. */
const sourceNames = v1.list(z.string(), 0, 1024);

/** Of a track, what only its image file could hold. */
const track = v1.track.safeExtend({ undecoded: v1.bytes(0, 0x10000).optional() });
const medium = v1.medium.safeExtend({ tracks: v1.list(track.nullable(), 0, 512) });
const drive = v1.drive.safeExtend({ medium: medium.nullable(), justChanged: z.boolean() });
const pioPort = v1.pioPort.extend({ strobed: v1.flag });
const pio = z.strictObject({ a: pioPort, b: pioPort });
const k5122 = v1.k5122.extend({ drives: v1.list(drive, 4), controlPio: pio, dataPio: pio });

const sioChannel = v1.sioChannel
  .omit({ overrun: true })
  .extend({ errors: v1.list(v1.byte, 0, 3), latchedErrors: v1.byte, latchedStatus: v1.byte.nullable() })
  .refine(({ received, errors }) => errors.length === received.length, { path: ['errors'] });
const k8025 = v1.k8025.extend({ sios: v1.list(z.strictObject({ a: sioChannel, b: sioChannel }), 2) });
const v24 = z.strictObject({
  plug: z.enum(['printer', 'loop', 'cable']),
  connected: v1.flag,
  busy: v1.flag,
  /** A reset of the SIO gives up to three bytes back to a full queue. */
  queue: v1.list(v1.byte, 0, 4096 + 3),
});

const em256 = z.strictObject({ pio, table: v1.list(v1.upTo(15), 16), pages: v1.list(v1.bytes(4096), 64) });

const printer = z.enum([
  ...v1.config.shape.printers.shape.ifss.options,
  ...(['auto', 'sd1152-set2', 'sd1152-257', 'k6311', 'k6313', 's6130', 'diablo630'] as const),
]);
const printers = z.strictObject({ ifss: printer, v24: printer, pio: printer });

export const schema = z.strictObject({
  config: v1.config.extend({ memoryCard: z.enum(['em256', 'none']), printers }),
  scheduler: v1.scheduler,
  chain: z.strictObject({ pending: sourceNames, inService: sourceNames }),
  memory: v1.memory,
  /** The optional ones are there if `config` has them. */
  cards: z.strictObject({
    k5122,
    k8025,
    v24,
    printers: v1.printers.extend({ pio }),
    k2526: v1.k2526.extend({ pio }),
    em256: em256.optional(),
    inputWait: v1.inputWait,
    keyQueue: v1.keyQueue,
    k7637: v1.k7637.optional(),
    parallelKeyboard: v1.parallelKeyboard.optional(),
  }),
});

export type State = z.infer<typeof schema>;

const named = (prefix: string, ...parts: string[]): string[] => parts.map((part) => `${prefix}.${part}`);
const SIO_SOURCES = ['a.receive', 'a.transmit', 'b.receive', 'b.transmit'];

/** What the bits of version 1 stand for, from bit 0 up. */
const VERSION_1_SOURCES = [
  ...named('k5122.controlPio', 'a', 'b'),
  ...named('k5122.dataPio', 'a', 'b'),
  ...named('k8025.sio1', ...SIO_SOURCES),
  ...named('k8025.sio2', ...SIO_SOURCES),
  ...named('k8025.ctc', '0', '1', '2', '3'),
  ...named('printer.pio', 'a', 'b'),
  ...named('k2526.ctc', '0', '1', '2', '3'),
  ...named('k2526.pio', 'a', 'b'),
];

const RENAMED_TIMERS = new Map([
  ['hunger', 'inputWait'],
  ['typist', 'keyQueue'],
]);

const RR1_OVERRUN = 0x20;
const CTC_INTERRUPT_ENABLE = 0x80;

function pioFrom({ a, b }: z.infer<typeof v1.pio>): z.infer<typeof pio> {
  return { a: { ...a, strobed: false }, b: { ...b, strobed: false } };
}

function sioChannelFrom({ overrun, ...channel }: z.infer<typeof v1.sioChannel>): z.infer<typeof sioChannel> {
  const errors = channel.received.map(() => 0);
  return { ...channel, errors, latchedErrors: overrun ? RR1_OVERRUN : 0, latchedStatus: null };
}

/** In version 1 every line ran at 9600 baud, even without its clock. So a clock that stands still is set to that. */
function withBaudClock([first, ...others]: v1.State['k8025']['ctc'], clock: number): v1.State['k8025']['ctc'] {
  if (first.phase !== 'stopped' || first.expectingConstant || first.control & CTC_INTERRUPT_ENABLE) {
    return [first, ...others];
  }
  return [{ ...first, phase: 'running', control: 0x05, constant: 1, count: 1, zeroAt: clock }, ...others];
}

export function fromVersion1({ config, scheduler, chain, memory, keyboard, typist, ...cards }: v1.State): State {
  const { hunger: inputWait, ...keyQueue } = typist;
  const sourcesIn = (mask: number): string[] => VERSION_1_SOURCES.filter((_, bit) => mask & (1 << bit));
  const timers = Object.entries(scheduler.timers).map(([name, due]) => [RENAMED_TIMERS.get(name) ?? name, due]);
  return {
    config: { ...config, memoryCard: 'none' },
    scheduler: { clock: scheduler.clock, timers: Object.fromEntries(timers) },
    chain: { pending: sourcesIn(chain.pending), inService: sourcesIn(chain.inService) },
    memory,
    cards: {
      ...cards,
      k5122: {
        ...cards.k5122,
        drives: cards.k5122.drives.map((drive) => ({ ...drive, justChanged: false })),
        controlPio: pioFrom(cards.k5122.controlPio),
        dataPio: pioFrom(cards.k5122.dataPio),
      },
      k8025: {
        sios: cards.k8025.sios.map(({ a, b }) => ({ a: sioChannelFrom(a), b: sioChannelFrom(b) })),
        ctc: withBaudClock(cards.k8025.ctc, scheduler.clock),
      },
      v24: { plug: 'printer', connected: false, busy: false, queue: [] },
      printers: { ...cards.printers, pio: pioFrom(cards.printers.pio) },
      k2526: { ...cards.k2526, ctc: withBaudClock(cards.k2526.ctc, scheduler.clock), pio: pioFrom(cards.k2526.pio) },
      inputWait,
      keyQueue,
      ...('sender' in keyboard ? { k7637: keyboard } : { parallelKeyboard: keyboard }),
    },
  };
}
