import { expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../../emulator/config';
import { Machine } from '../../../emulator/machine';
import { z80 } from '../../support/boot';

const ANSWERS = 0x8000;

/** Sends the bytes to an SIO channel, and gives all that comes back. */
function ask(data: number, bytes: number[], prepare = (_: Machine) => {}): number[] {
  const prom = new Uint8Array(1024);
  const source = `
    ld a,5
    out (0ch),a
    out (58h),a
    ld a,1
    out (0ch),a
    out (58h),a
    ld c,${data + 1}
    ld hl,setup
    ld b,6
    otir
    ld de,${ANSWERS}
    ld b,${bytes.length}
poll: in a,(${data + 1})
    rrca
    jr nc,send
    in a,(${data})
    and 7fh
    ld (de),a
    inc de
    jr poll
send: and 2
    jr z,poll
    ld a,b
    or a
    jr z,poll
    ld a,(hl)
    out (${data}),a
    inc hl
    dec b
    jr poll
setup: db 4,44h,3,0c1h,5,68h,${bytes.join()}`;
  prom.set(z80(0, source));
  const machine = new Machine(DEFAULT_CONFIG, prom);
  machine.run(1000);
  prepare(machine);
  machine.run(100_000);
  return Array.from({ length: machine.cpus[0].registers().de - ANSWERS }, (_, index) => machine.peek(ANSWERS + index));
}

it('the printer on IFSS answers a reset and a status request', () => {
  expect(ask(0x5e, [0x41, 0x7f, 0x1b, 0x5b, 0x35, 0x6e])).toEqual([0x11, 0x1b, 0x5b, 0x30, 0x6e]);
});

it('the Diablo on V.24 acknowledges ETX', () => {
  expect(ask(0x50, [0x41, 0x03])).toEqual([0x06]);
});

it('a serial printer says DC1 when it gets a new sheet', () => {
  expect(ask(0x50, [0x41], (machine) => machine.printers.newSheet('v24'))).toEqual([0x11]);
});
