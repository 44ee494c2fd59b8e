/**
 * Our CP/A on the emulated machine, for tests. Unless a test names `config.memoryCard`, it gets the banked system, or in
 * `test/emulator/cpa/plain` the plain one.
 */
import { assemble } from '../../emulator/assembler/assembler';
import { CLOCK_HZ, DEFAULT_CONFIG, type MachineConfig, type PrinterPort } from '../../emulator/config';
import type { SystemSymbols } from '../../emulator/cpa/link';
import type { SystemChoices } from '../../emulator/cpa/options';
import { buildProm } from '../../emulator/cpa/prom/prom';
import { PROGRAM_ORIGIN, readSource } from '../../emulator/cpa/sources';
import { type GeneratedSystem, generateSystem } from '../../emulator/cpa/sysgen';
import { type NewFile, writeFiles } from '../../emulator/disk/file-system';
import type { Medium } from '../../emulator/disk/medium';
import { Machine, type MachineListener, type MachineState } from '../../emulator/machine';
import { GuestDriver } from './guest-driver';

export interface CpaSetup {
  config?: Partial<MachineConfig>;
  /** The RAM of the system follows that of `config`, unless it is given here. */
  options?: SystemChoices;
  /** Put on the system disk, in place of files with the same names. */
  files?: readonly NewFile[];
  /** Disks by drive letter. The system disk is in A unless A is named; `'system'` puts it elsewhere. */
  drives?: Partial<Record<'A' | 'B' | 'C' | 'D', Medium | 'system' | null>>;
  prom?: Uint8Array;
  listener?: MachineListener;
}

export let BANKED = true;

export function setBanked(banked: boolean): void {
  BANKED = banked;
}

/** The parts of each banked module as one, with the origin at which programs know it. */
function joined({ banked = [], ...plain }: SystemSymbols): SystemSymbols {
  const module = (name, first) => {
    const parts = banked.filter((part) => part.name === name);
    const labels = Object.assign({}, ...parts.map((part) => part.labels));
    return { ...parts.find((part) => first in part.labels), labels };
  };
  return { ...plain, BDOS: module('BDOS', 'BASE'), CCP: module('CCP', 'BASE'), BIOS: module('BIOS', 'BIOS') };
}

export class CpaDriver extends GuestDriver {
  /** Whether the generated disk starts its banked system on this machine. */
  readonly banked: boolean;
  private joinedSymbols: SystemSymbols | undefined;

  constructor(
    machine: Machine,
    readonly system: GeneratedSystem,
    /** Every byte that has reached each printer. */
    readonly printed: Record<PrinterPort, number[]>,
  ) {
    super(machine);
    this.banked = machine.config.memoryCard === 'em256' && system.banked !== null;
  }

  /** Those of the system that starts. */
  get symbols(): SystemSymbols {
    this.joinedSymbols ??= this.banked ? joined(this.system.symbols) : this.system.symbols;
    return this.joinedSymbols;
  }
}

const systems = new Map<string, GeneratedSystem>();
const bootedMachines = new Map<string, MachineState>();
let ownProm: Uint8Array | undefined;

/** Generates each system once in a worker. */
export function cpaSystem(options: SystemChoices = {}): GeneratedSystem {
  const key = JSON.stringify(options);
  const system = systems.get(key) ?? generateSystem(options);
  systems.set(key, system);
  return system;
}

/** A machine with its disks in that has not run yet. */
export function powerOnCpa({ config, options, files, drives, prom, listener }: CpaSetup = {}): CpaDriver {
  const system = cpaSystem(config?.ramK ? { ramK: config.ramK, ...options } : options);
  const printed = { ifss: [], v24: [], pio: [] } as Record<PrinterPort, number[]>;
  ownProm ??= buildProm();
  const machine = new Machine(
    { ...DEFAULT_CONFIG, memoryCard: BANKED ? 'em256' : 'none', ...config },
    prom ?? ownProm,
    {
      ...listener,
      printed(port, byte) {
        printed[port].push(byte);
        listener?.printed?.(port, byte);
      },
    },
  );
  const systemDisk = files ? writeFiles(system.medium, system.format, files, { replace: true }) : system.medium;
  for (const [letter, disk] of Object.entries({ A: 'system' as const, ...drives })) {
    if (disk) machine.drives['ABCD'.indexOf(letter)].insert(disk === 'system' ? systemDisk : disk, false);
  }
  return new CpaDriver(machine, system, printed);
}

/** A machine at the prompt. With only `config` and `options`, each is booted once in a worker and then copied. */
export function bootCpa(setup: CpaSetup = {}): CpaDriver {
  const { config: _, options, ...rest } = setup;
  const driver = powerOnCpa(setup);
  const key =
    Object.keys(rest).length === 0 && !options?.startup ? JSON.stringify([driver.machine.config, options]) : null;
  const booted = key && bootedMachines.get(key);
  if (booted) driver.machine.restore(booted);
  driver.waitForPrompt();
  if (key && !booted) bootedMachines.set(key, driver.machine.save());
  return driver;
}

/** Assembles Z80 source as a program at 100H. It may include CPA.INC. */
export function assembleProgram(source: string) {
  const text = `\t.z80\n\taseg\n\torg ${PROGRAM_ORIGIN}\n${source}\n\tend\n`;
  return assemble({ entry: 'TEST.MAC', read: (name) => (name === 'TEST.MAC' ? text : readSource(name)) });
}

/** Writes files onto the system disk in A while the guest is at its prompt, and has it log the disk in again. */
export function addFiles(driver: CpaDriver, files: readonly NewFile[]): void {
  driver.waitForPrompt();
  const drive = driver.machine.drives[0];
  drive.insert(writeFiles(drive.medium as Medium, driver.system.format, files, { replace: true }), false);
  driver.type('\x03');
  driver.waitForPrompt();
}

/** Starts the source as A:TEST.COM and returns once it runs. Gives its symbols, in upper case. */
export function startProgram(driver: CpaDriver, source: string, tail = ''): Record<string, number> {
  const { bytes, symbols } = assembleProgram(source);
  const { machine } = driver;
  addFiles(driver, [{ name: 'TEST.COM', bytes }]);
  machine.keyQueue.paste(`${`A:TEST ${tail}`.trim()}\r`);
  // A probe is slow, so it is attached once the first record is loaded. The CCP then still has to ask for the next.
  const firstBytes = bytes.subarray(0, 16);
  const isLoading = () => firstBytes.every((byte, at) => machine.peekMain(PROGRAM_ORIGIN + at) === byte);
  for (const end = machine.clock + 60 * CLOCK_HZ; !isLoading() && machine.clock < end; ) machine.run(500);
  let started = false;
  machine.probe = {
    beforeInstruction(cpu) {
      if (started || cpu !== 0 || machine.cpus[0].pc !== PROGRAM_ORIGIN) return false;
      started = true;
      return true;
    },
  };
  driver.waitUntil(() => started, 'the program to start');
  machine.probe = null;
  return symbols;
}

/** Runs the source as A:TEST.COM until the prompt is back. Gives its symbols, in upper case. */
export function runProgram(driver: CpaDriver, source: string, tail = ''): Record<string, number> {
  const { bytes, symbols } = assembleProgram(source);
  addFiles(driver, [{ name: 'TEST.COM', bytes }]);
  driver.command(`A:TEST ${tail}`.trim());
  return symbols;
}
