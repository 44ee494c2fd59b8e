/** A Z80 on a bare bus, and the judge for cases in the format of SingleStepTests/z80. */
import { Memory } from '../../emulator/cpu/memory';
import { type Bus, Z80 } from '../../emulator/cpu/z80';

const EMPTY_BUS: Bus = {
  input: () => 0xff,
  output() {},
  trappedWrite() {},
  watchedRead() {},
  returnFromInterrupt() {},
};

export function bareCpu(bus: Partial<Bus> = {}, memory = new Memory()): Z80 {
  return new Z80(memory, { ...EMPTY_BUS, ...bus });
}

function stateOf(side) {
  const { pc, sp, i, r, wz, ix, iy, im } = side;
  return {
    pc,
    sp,
    i,
    r,
    wz,
    ix,
    iy,
    im,
    af: (side.a << 8) | side.f,
    bc: (side.b << 8) | side.c,
    de: (side.d << 8) | side.e,
    hl: (side.h << 8) | side.l,
    af2: side.af_,
    bc2: side.bc_,
    de2: side.de_,
    hl2: side.hl_,
    iff1: side.iff1 === 1,
    iff2: side.iff2 === 1,
    interruptsDeferred: side.ei === 1,
    copiedIff2: side.p === 1,
  };
}

/** Runs the cases and names every difference in registers, flags, memory, ports and clocks. */
export function singleStepFaults(cases): string[] {
  const memory = new Memory();
  memory.writeTraps.fill(1);
  let ports = [];
  let written = [];
  let portValue = 0;
  const cpu = bareCpu(
    {
      input: (port) => {
        ports.push([port, portValue, 'r']);
        return portValue;
      },
      output: (port, value) => ports.push([port, value, 'w']),
      trappedWrite: (address, value) => {
        written.push(address);
        memory.bytes[address] = value;
      },
    },
    memory,
  );
  const faults: string[] = [];
  for (const { name, initial, final, ...rest } of cases) {
    const check = (what, actual, wanted) => {
      if (actual !== wanted) faults.push(`${name}: ${what} is ${actual}, not ${wanted}`);
    };
    ports = [];
    written = [];
    portValue = rest.ports?.[0][1] ?? 0;
    for (const [address, value] of initial.ram) memory.bytes[address] = value;
    cpu.restore({ halted: false, wroteFlags: initial.q !== 0, ...stateOf(initial) });
    check('clocks', cpu.run(1), rest.tStates ?? rest.cycles.length);
    const state = cpu.save();
    for (const [key, value] of Object.entries(stateOf(final))) check(key, state[key], value);
    check('q', state.wroteFlags ? cpu.f : 0, final.q);
    for (const [address, value] of final.ram) check(`(${address})`, memory.bytes[address], value);
    for (const address of written) {
      check(
        `a write to ${address}`,
        final.ram.some(([listed]) => listed === address),
        true,
      );
    }
    check('ports', ports.join(), (rest.ports ?? []).join());
  }
  return faults;
}
