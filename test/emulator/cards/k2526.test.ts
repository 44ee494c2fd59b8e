import { expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../../emulator/config';
import { Machine } from '../../../emulator/machine';
import { z80 } from '../../support/boot';

/** Runs `source` at 1000H, and `user` is at 2000H. The PROM is off unless the source turns it on. */
function run(source: string, user = 'halt', config = {}) {
  const machine = new Machine({ ...DEFAULT_CONFIG, ...config }, z80(0, 'jp 1000h'));
  const start = `
    ld sp,3000h
    ld a,0feh
    out (0ah),a
    ld a,0cfh
    out (0bh),a
    ld a,0e2h
    out (0bh),a`;
  for (const [origin, text] of [
    [0x1000, `${start}\n${source}\n halt`],
    [0x2000, user],
  ]) {
    for (const [offset, byte] of z80(origin, text).entries()) machine.poke(origin + offset, byte);
  }
  machine.run(100_000);
  return machine;
}

/** Protects 4000H to 403FH and the code at 1000H, whose last fetch before arming is at an odd address. */
const ARM = `
    ld a,(4001h)
    ld a,(4040h)
    ld a,0fah
    ds ($ and 1)
    out (0ah),a`;

it('reads the PROM while writes reach the RAM below it', () => {
  const machine = run(`
    ld a,0ffh
    out (0ah),a
    ld hl,0
    ld (hl),55h
    ld b,(hl)
    ld a,0feh
    out (0ah),a
    ld c,(hl)`);
  expect(machine.cpus[0].bc).toBe(0xc355);
});

it('has no memory between the RAM and the screen, and a jumper for the screen', () => {
  const machine = run('in a,(0ah)', 'halt', { ramK: 32, screen: '64x16' });
  const addresses = [0x7fff, 0x8000, 0xfbff, 0xfc00];
  for (const address of addresses) machine.poke(address, 1);
  expect(addresses.map((address) => machine.peek(address))).toEqual([1, 0xff, 0xff, 1]);
  expect([machine.cpus[0].a >> 5, run('in a,(0ah)').cpus[0].a >> 5]).toEqual([0b110, 0b101]);
});

it('fills the protection table from the address bit 0 of reads', () => {
  const table = run(ARM).protectedBlocks();
  expect([0x1000, 0x2000, 0x4000, 0x4040].map((address) => table[address >> 6])).toEqual([1, 0, 1, 0]);
  expect(run('').protectedBlocks()).toBeNull();
});

it('drops an unprivileged write and interrupts through the PIO', () => {
  const machine = run(
    `
    ld hl,handler
    ld (00e6h),hl
    im 2
    ld hl,words
    ld bc,0509h
    otir
    ei
    ${ARM}
    ld hl,4000h
    ld (hl),1
    jp 2000h
words: db 0e6h,0cfh,0ffh,97h,0f7h
handler: pop de`,
    'ld (hl),2\n halt',
  );
  expect([machine.peek(0x4000), machine.cpus[0].de]).toEqual([1, 0x2002]);
});

it('carries out unprivileged I/O and then takes an NMI', () => {
  const machine = run(`ld hl,76d1h\n ld (66h),hl\n${ARM}\n jp 2000h`, 'in a,(0ah)\n halt');
  expect(machine.cpus[0].registers()).toMatchObject({ pc: 0x68, de: 0x2002 });
  expect(machine.cpus[0].a & 0x1d).toBe(0x18);
});

it('starts the second CPU at 0000H when the floppy card asks for the bus, and holds the first meanwhile', () => {
  const machine = run(
    `
    ld a,0c3h
    ld (0),a
    ld hl,2000h
    ld (1),hl
    ld a,0bdh
    out (10h),a
    ld a,0fh
    out (11h),a
    out (15h),a
    out (14h),a
    out (04h),a
    ld a,0a5h
    out (10h),a
    ld de,(4000h)`,
    'ld hl,1234h\n ld (4000h),hl\n ld a,0bdh\n out (10h),a\n halt',
  );
  expect([machine.cpus[0].de, machine.cpus[1].pc, machine.activeCpu]).toEqual([0x1234, 0x200a, 0]);
});

it.each(['ini', 'ind', 'inir', 'indr', 'outi', 'outd', 'otir', 'otdr'])(
  'has U880s, whose %s keeps the carry',
  (name) => {
    const carryAfter = (before, port, byte) => {
      const source = `ld hl,4080h\n ld (hl),${byte}\n ld bc,100h+${port}\n ${before}\n ${name}`;
      return run(source).cpus[0].f & 1;
    };
    // Port 0EH is the CTC's, and E0H has nothing behind it. A Z80 would take the carry from the byte that passes.
    const cases = [0x0e, 0xe0].flatMap((port) => [0, 0xfe].map((byte) => [port, byte]));
    expect(cases.map((given) => [carryAfter('scf', ...given), carryAfter('or a', ...given)])).toEqual(
      cases.map(() => [1, 0]),
    );
    expect(run('').cpus.map(({ isU880 }) => isU880)).toEqual([true, true]);
  },
);

/** Lets the PIO interrupt when all pins that are 0 in `mask` are low. The handler puts 1 into E. */
const watching = (mask: number, access: string) => `
    ld hl,handler
    ld (00e6h),hl
    im 2
    ld e,0
    ld hl,words
    ld bc,0509h
    otir
    ${access}
    ei
    nop
    halt
words: db 0e6h,0cfh,7fh,0d7h,${mask}
handler: inc e`;

it.each([
  ['/M1', 0xfe, 'nop', 1],
  ['/WR and /RDY without a write', 0x9f, 'ld a,(4000h)', 0],
  ['/WR and /RDY in a write to RAM', 0x9f, 'ld (4000h),a', 1],
  ['/WR and /RDY in a write to absent memory', 0x9f, 'ld (9000h),a', 0],
  ['/WR in a write to absent memory', 0xdf, 'ld (9000h),a', 1],
  ['/M1 and /WR, which never come together', 0xde, 'ld (4000h),a', 0],
])('lets the PIO watch %s', (_, mask, access, interrupts) => {
  expect(run(watching(mask, access), 'halt', { ramK: 32 }).cpus[0].e).toBe(interrupts);
});

it('traps writes only while the PIO watches the strobes, also in a restored machine', () => {
  const watched = run(watching(0x9f, 'nop')).save();
  const machine = run(watching(0x9f, 'ld a,3\n out (9),a'));
  const trapped = () => machine.memory.writeTraps[0x4000 >> 6];
  expect(trapped()).toBe(0);
  machine.restore(watched);
  expect(trapped()).toBe(1);
  machine.reset();
  expect(trapped()).toBe(0);
});
