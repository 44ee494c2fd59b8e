import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { DEFAULT_CONFIG } from '../../../emulator/config';
import { DmaLoop } from '../../../emulator/cpu/dma-loop';
import { Machine } from '../../../emulator/machine';
import { z80 } from '../../support/boot';
import { digest, runTo } from '../../support/states';

const TURN = 491_520;
const out = (port: number, ...values: number[]) => values.map((value) => `ld a,${value}\n out (${port}),a`).join('\n ');

/** Instructions that need nothing but the CPU and plain memory. */
const QUIET = ['nop', 'inc (hl)', 'add a,(hl)', 'ex (sp),ix', 'rlc (iy+1)', 'db 0ddh,0fdh,0', 'ld a,r', 'ldi\n dec de'];
const DISTURBING = [
  'ei',
  'di',
  'ei\n halt',
  'call return',
  // There is no memory at 9000H, so these writes are trapped.
  'ld (9000h),hl',
  'ld (7fffh),hl',
  'in a,(12h)\n ld (hl),a',
  'in a,(0eh)\n ld (hl),a',
  'in a,(16h)',
  'out (14h),a',
  'out (4),a',
  out(0x0e, 0x87, 40),
  // Wait states on and off.
  out(0x0a, 0xf7, 0xff),
  ...[0x83, 0x03, 0x4f].map((word) => out(0x17, word)),
  ...[0x83, 0x03].map((word) => out(0x15, word)),
  // Read, read ones, hunt anew, write, write marks, the other side, stop.
  ...[0x85, 0x95, 0xa5, 0x84, 0x86, 0x81, 0x8d].map((control) => `${out(0x10, control)}\n in a,(16h)\n out (14h),a`),
];
const READS = ['in a,(16h)\n xor (hl)\n ld (hl),a', 'in e,(c)', 'ini', 'ld b,200\n inir', 'ld b,9\n indr'];
const WRITES = ['ld a,r\n out (14h),a', 'out (c),l', 'outi', 'ld b,200\n otir', 'ld b,9\n otdr'];

const pieces = (usual: string[], maxLength: number) =>
  fc.array(fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 12 }, fc.constantFrom(...DISTURBING)), {
    maxLength,
  });

const cases = fc.boolean().chain((reading) =>
  fc.record({
    reading: fc.constant(reading),
    main: pieces(QUIET, 8),
    second: pieces([...(reading ? READS : WRITES), ...(reading ? READS : WRITES), ...QUIET], 10),
    waits: fc.boolean(),
    trackLength: fc.constantFrom(97, 6250, 6251, 12_500, 30_000),
    // The transfer starts so many clocks before the index.
    lead: fc.integer({ min: 2000, max: 60_000 }),
    slices: fc.array(fc.integer({ min: 1, max: 40_000 }), { minLength: 3, maxLength: 5 }),
  }),
);

/** What chance seldom brings: a halted CPU, and bytes that interrupt. */
const examples = [true, false].flatMap((reading) =>
  [{ main: ['halt'] }, { second: ['halt'] }, { main: [out(reading ? 0x17 : 0x15, 0x83), 'ei', 'jr $'] }].map((rare) => [
    { reading, main: [], second: [], waits: true, trackLength: 6250, lead: 9000, slices: [15_000], ...rare },
  ]),
);

/** Both CPUs start at 0. The first that does sets the card up, and each then repeats its pieces. */
const program = ({ reading, main, second, waits }) => `
  ld hl,4000h
  ld de,5000h
  ld iy,4000h
  ld a,(3000h)
  or a
  jp nz,second
  dec a
  ld (3000h),a
  ld sp,3000h
  im 1
  jp start
  ds 38h-$
  ei
return: reti
start:
  ${out(0x0a, waits ? 0xf7 : 0xff)}
  ${out(0x0b, 0xcf, 0xe2)}
  ${out(0x10, 0xbd)}
  ${out(0x11, 0x0f)}
  ${out(0x13, 0xcf, 0xf3)}
  ${out(0x15, 0x0f)}
  ${out(0x18, 0xee)}
  out (14h),a
  in a,(16h)
  ${out(0x10, reading ? 0x85 : 0x84)}
main: ld h,40h
  ${main.join('\n ')}
  jp main
second: ld sp,2000h
  ld c,${reading ? 0x16 : 0x14}
again: ld h,41h
  ${second.join('\n ')}
  ${reading ? 'in a,(16h)' : 'out (14h),a'}
  jp again`;

function disk(length: number) {
  const bytes = Uint8Array.from({ length }, (_, at) => (at % 50 === 0 ? 0xa1 : at * 37 + (at >> 8)));
  const track = { encoding: 'mfm', bytes, marks: bytes.map((_, at) => (at % 50 === 0 ? 1 : 0)) };
  return { size: '5.25', tpi: 96, cylinders: 80, sides: 2, tracks: [track] };
}

it('leaves the machine as single instructions and a timer for each byte do, whatever the two CPUs run', () => {
  const idle = new Machine({ ...DEFAULT_CONFIG, ramK: 32, memoryCard: 'none' }, Uint8Array.of(0x76));
  const powerOnState = idle.save();
  let written = [];
  const machine = new Machine(idle.config, Uint8Array.of(0), { mediumWritten: (_, medium) => written.push(medium) });

  const passed = { read: 0, written: 0 };
  const { run } = DmaLoop.prototype;
  const spy = vi.spyOn(DmaLoop.prototype, 'run').mockImplementation(function (stream, ...rest) {
    const used = run.call(this, stream, ...rest);
    passed[stream.source === null ? 'written' : 'read'] += this.passed;
    return used;
  });

  const property = fc.property(cases, (given) => {
    const prom = new Uint8Array(powerOnState.memory.prom.length);
    prom.set(z80(0, program(given)));
    const bytes = powerOnState.memory.bytes.slice();
    bytes.set(prom);
    const scheduler = { clock: TURN - given.lead, timers: {} };
    const [stepped, free] = [{ beforeInstruction: () => false }, null].map((probe) => {
      machine.restore({ ...powerOnState, scheduler, memory: { ...powerOnState.memory, prom, bytes } });
      machine.drives[0].insert(disk(given.trackLength));
      machine.probe = probe;
      written = [];
      let end = machine.clock;
      return given.slices.map((slice) => {
        end += slice;
        runTo(machine, end);
        return digest([machine.save(), written]);
      });
    });
    expect(free).toEqual(stepped);
  });
  fc.assert(property, { seed: 5122, numRuns: 100, examples });
  spy.mockRestore();
  expect(Math.min(passed.read, passed.written)).toBeGreaterThan(10_000);
});
