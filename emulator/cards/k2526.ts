/**
 * K2526 CPU card: two U880 on one bus, the boot PROM, the system CTC, and the system PIO that switches the PROM and the
 * memory and I/O protection.
 *
 * Exactly one CPU runs at a time: the second while the floppy card requests the bus. The bus changes hands between
 * instructions, each repetition of a block instruction counting as one.
 * The PIO sees the strobes of opcode fetches and memory writes. Only while it watches them do they cost any time.
 * Left out: the strobes of other cycles, the PIO's single-step input, the bank output and switching the mains off.
 */
import { Ctc, type CtcChannel } from '../chips/ctc';
import { Pio } from '../chips/pio';
import type { ScreenType } from '../config';
import { DmaLoop, type Progress, type Stream } from '../cpu/dma-loop';
import { BLOCK_SHIFT, type Memory } from '../cpu/memory';
import { type Bus, Z80, type Z80State } from '../cpu/z80';
import type { Saved } from '../device';
import type { Probe } from '../probe';
import type { Backplane } from './backplane';
import type { MemoryMap } from './memory-map';

const SYSTEM_CALL_PORT = 0x00;
const CLEAR_VIOLATION_PORT = 0x02;
const RESET_SECOND_CPU_PORT = 0x04;
const PIO_PORTS = 0x08;
const CTC_PORTS = 0x0c;

const A_NO_VIOLATION = 0x08;
/** The bus strobes /M1, /WR and /RDY. Memory answers with /RDY. */
const A_M1 = 0x01;
const A_WRITE = 0x20;
const A_READY = 0x40;
const B_PROM_ON = 0x01;
const B_NO_SYSTEM_CALL = 0x02;
const B_PROTECTION_OFF = 0x04;
const B_NO_WAIT_STATE = 0x08;
/** B7 to B5 are jumpers. */
const B_INPUTS: Record<ScreenType, number> = { '80x24': 0b101_11111, '64x16': 0b110_11111 };

const PREFIXES = [0xcb, 0xdd, 0xed, 0xfd];

interface Latches {
  /** Whether the last opcode came from a protected block. */
  privileged: boolean;
  writeViolation: boolean;
  nmi: boolean;
}

interface FloppyCard {
  readonly busRequest: boolean;
  readonly streamEnd: number;
  stream(): Stream | null;
  advance(stream: Stream, progress: Progress): void;
}

export class K2526 {
  readonly cpus: readonly [Z80, Z80];
  private readonly ctc: Ctc;
  private readonly pio: Pio;
  private readonly dma: DmaLoop;
  /** The stream in which the CPUs are ahead of the clock and the floppy card. */
  private stream: Stream | null = null;
  private readonly latches: Latches = { privileged: true, writeViolation: false, nmi: false };
  private systemCall = false;
  /** The bus strobes that are low at this instant. */
  private strobes = 0;
  private strobesWatched = false;
  private probe: Probe | null = null;

  constructor(
    private readonly backplane: Backplane,
    memory: Memory,
    private readonly map: MemoryMap,
    screen: ScreenType,
    private readonly floppyCard: FloppyCard,
  ) {
    this.cpus = [new Z80(memory, this.busFor(true), 'U880'), new Z80(memory, this.busFor(false), 'U880')];
    this.dma = new DmaLoop(memory, ...this.cpus);

    this.ctc = new Ctc('k2526.ctc', backplane.scheduler, backplane.chain);
    this.ctc.channels[2].output = () => this.ctc.channels[3].trigger();
    backplane.mapCtc(CTC_PORTS, this.ctc);

    const jumpers = B_INPUTS[screen];
    this.pio = new Pio(
      'k2526.pio',
      backplane.chain,
      {
        input: () => 0xff & ~this.strobes & ~(this.latches.writeViolation ? A_NO_VIOLATION : 0),
        reprogrammed: () => this.followWatchers(),
      },
      {
        input: () => (this.systemCall ? jumpers & ~B_NO_SYSTEM_CALL : jumpers),
        output: (pins) => this.setControlLines(pins),
      },
    );
    backplane.mapPio(PIO_PORTS, this.pio);

    backplane.outputs[SYSTEM_CALL_PORT] = () => this.pulseSystemCall();
    backplane.outputs[CLEAR_VIOLATION_PORT] = () => this.setWriteViolation(false);
    backplane.outputs[RESET_SECOND_CPU_PORT] = () => {
      if (!floppyCard.busRequest) this.cpus[1].reset();
    };
  }

  get activeCpu(): 0 | 1 {
    return this.floppyCard.busRequest ? 1 : 0;
  }

  /** The CTC channel whose output goes to the bus. */
  get baudClock(): CtcChannel {
    return this.ctc.channels[0];
  }

  reset(): void {
    Object.assign(this.latches, { privileged: true, writeViolation: false, nmi: false });
    this.ctc.reset();
    this.pio.reset();
    this.followWatchers();
    for (const cpu of this.cpus) cpu.reset();
  }

  attach(probe: Probe | null): void {
    this.probe = probe;
    const watchesMemory = probe?.memoryAccess !== undefined;
    this.map.trapAllWrites(watchesMemory || this.strobesWatched);
    for (const cpu of this.cpus) cpu.watchReads = watchesMemory;
  }

  /**
   * Lets the CPU that owns the bus run up to the time `end` or the next timer, or take an interrupt.
   * Gives the clocks that the scheduler has yet to add, which are 0 only if the probe stopped it.
   */
  execute(end: number): number {
    const cpu = this.cpus[0];
    const { chain, scheduler } = this.backplane;
    const { protection } = this.map;
    const interrupting = this.latches.nmi || (cpu.iff1 && chain.requesting);
    const stepping = interrupting || protection !== null || this.probe !== null || this.strobesWatched;
    const stream = stepping ? null : this.floppyCard.stream();
    if (stream !== null && !cpu.halted && !this.cpus[1].halted) return this.executeBoth(stream, end);
    if (this.floppyCard.busRequest) return this.executeSecond();
    scheduler.cpu = cpu;
    if (interrupting && !cpu.interruptsDeferred) return this.takeInterrupt();
    if (this.probe?.beforeInstruction(0)) return 0;
    if (protection !== null) this.latchPrivilege(protection);
    if (this.strobesWatched) this.pulseStrobe(A_M1, cpu.pc);
    return cpu.run(stepping ? 1 : Math.min(end, scheduler.next) - scheduler.clock);
  }

  save(): { cpus: Z80State[]; ctc: Saved<Ctc>; pio: Saved<Pio>; latches: Latches } {
    const cpus = this.cpus.map((cpu) => cpu.save());
    return { cpus, ctc: this.ctc.save(), pio: this.pio.save(), latches: { ...this.latches } };
  }

  restore(saved: Saved<K2526>): void {
    for (const [index, cpu] of this.cpus.entries()) cpu.restore(saved.cpus[index]);
    this.ctc.restore(saved.ctc);
    this.pio.restore(saved.pio);
    Object.assign(this.latches, saved.latches);
    this.followWatchers();
  }

  /** One instruction at a time: it seldom gets more than a few in a row, and its wait states are added afterwards. */
  private executeSecond(): number {
    if (this.probe?.beforeInstruction(1)) return 0;
    const cpu = this.cpus[1];
    const { fetches } = cpu;
    const { waitStates } = this;
    this.backplane.scheduler.cpu = cpu;
    const used = cpu.run(1);
    return used + Math.min(waitStates, (cpu.fetches - fetches) & 0x7f);
  }

  /** The most that an instruction of the second CPU gets: one in each opcode fetch. */
  private get waitStates(): number {
    return this.pio.b.pins & B_NO_WAIT_STATE ? 0 : 2;
  }

  /** Does what many calls of `execute` would, with the floppy card's bytes between them. */
  private executeBoth(stream: Stream, end: number): number {
    const clocks = Math.min(end, this.floppyCard.streamEnd) - this.backplane.scheduler.clock;
    this.stream = stream;
    const used = this.dma.run(stream, Math.min(clocks, stream.revolution), this.waitStates);
    this.endStream();
    return used;
  }

  /** Comes before anything but memory sees what the CPUs do. */
  private endStream(): void {
    const { stream, dma } = this;
    if (stream === null) return;
    this.stream = null;
    const { scheduler } = this.backplane;
    scheduler.clock += dma.elapsed;
    scheduler.cpu = this.cpus[dma.ready ? 0 : 1];
    scheduler.interruptRun();
    this.floppyCard.advance(stream, dma);
  }

  private takeInterrupt(): number {
    this.probe?.interrupted?.();
    if (!this.latches.nmi) return this.cpus[0].interrupt(this.backplane.chain.acknowledge());
    this.latches.nmi = false;
    return this.cpus[0].nonMaskableInterrupt();
  }

  /** Every opcode fetch latches its block's entry, so with a prefix the second one counts. */
  private latchPrivilege(table: Uint8Array): void {
    const { pc, bytes } = this.cpus[0];
    const lastOpcode = PREFIXES.includes(bytes[pc]) ? (pc + 1) & 0xffff : pc;
    this.latches.privileged = table[lastOpcode >> BLOCK_SHIFT] === 1;
  }

  /** The second CPU is exempt from the protection, and the interrupt chain does not see its RETI. */
  private busFor(main: boolean): Bus {
    const { inputs, outputs, chain } = this.backplane;
    const access = (port: number, write: boolean): void => {
      this.endStream();
      this.probe?.portAccess?.(port, write);
      if (main && !this.latches.privileged) this.latches.nmi = true;
    };
    return {
      input: (port) => {
        access(port & 0xff, false);
        return inputs[port & 0xff](port);
      },
      output: (port, value) => {
        access(port & 0xff, true);
        outputs[port & 0xff](value, port);
      },
      trappedWrite: (address, value) => {
        this.probe?.memoryAccess?.(address, true);
        if (this.strobesWatched) this.pulseStrobe(A_WRITE, address);
        const forbidden = main && !this.latches.privileged && this.map.protection?.[address >> BLOCK_SHIFT] === 1;
        if (forbidden) this.setWriteViolation(true);
        else this.map.write(address, value);
      },
      watchedRead: (address) => this.probe?.memoryAccess?.(address, false),
      returnFromInterrupt: () => {
        this.endStream();
        if (main) chain.returnFromInterrupt();
      },
    };
  }

  private setControlLines(pins: number): void {
    this.map.switchProm((pins & B_PROM_ON) !== 0);
    this.map.arm((pins & B_PROTECTION_OFF) === 0);
    if (pins & B_PROTECTION_OFF) this.latches.privileged = true;
    this.backplane.scheduler.interruptRun();
  }

  private setWriteViolation(latched: boolean): void {
    this.latches.writeViolation = latched;
    this.pio.a.inputsChanged();
  }

  private followWatchers(): void {
    const watched = (this.pio.a.watched & (A_M1 | A_WRITE | A_READY)) !== 0;
    if (watched === this.strobesWatched) return;
    this.strobesWatched = watched;
    this.attach(this.probe);
    this.backplane.scheduler.interruptRun();
  }

  private pulseStrobe(strobe: number, address: number): void {
    for (const strobes of [strobe | (this.map.answers(address) ? A_READY : 0), 0]) {
      this.strobes = strobes;
      this.pio.a.inputsChanged();
    }
  }

  private pulseSystemCall(): void {
    for (const level of [true, false]) {
      this.systemCall = level;
      this.pio.b.inputsChanged();
    }
  }
}
