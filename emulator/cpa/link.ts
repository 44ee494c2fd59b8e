/** Makes @OS.COM as M80 and LINKMT do: CPABAS, BDOS, CCP and BIOS, one after another, as high in RAM as they fit. */
import { type Assembly, type AssemblyOptions, assemble } from '../assembler/assembler';
import { RECORD_SIZE } from '../disk/formats';
import { hex } from '../hex';
import { DEFAULT_OPTIONS, STANDARD_CHOICES, type SystemOptions } from './options';
import { assembleSource, readSource } from './sources';
import { BIOS_SOURCE, biosSource } from './variants';

/** In the order of linking. */
export const MODULE_NAMES = ['CPABAS', 'BDOS', 'CCP', 'BIOS'] as const;
export type ModuleName = (typeof MODULE_NAMES)[number];

export interface SystemModule {
  readonly origin: number;
  /** As loaded. The cold start changes a few operands in the BIOS, and its disk buffer starts out as code. */
  readonly bytes: Uint8Array;
  /** Addresses by name, in upper case. */
  readonly labels: Readonly<Record<string, number>>;
}

/** The banked system has several parts of each module. */
export interface BankedModule extends SystemModule {
  readonly name: Exclude<ModuleName, 'CPABAS'>;
  /** The bank that must be mapped for it to be seen; null if any will do. */
  readonly bank: number | null;
}

/** CPABAS is not among them, as it does not stay in memory. */
export interface SystemSymbols extends Readonly<Record<BankedModule['name'], SystemModule>> {
  /** Those of the banked system that was generated beside this one. */
  readonly banked?: readonly BankedModule[];
}

export interface LinkedSystem {
  readonly osCom: Uint8Array;
  readonly symbols: SystemSymbols;
}

/** Any page will do for measuring the BIOS. */
const TRIAL_ORIGIN = 0x4000;

/** The lowest address that the BDOS may have: the manual's for its standard system, ours with every option. */
const SIZE_LIMITS = [
  { name: 'standard', options: { ...DEFAULT_OPTIONS, ...STANDARD_CHOICES }, lowestBdos: 0xc700 },
  { name: 'bundled', options: DEFAULT_OPTIONS, lowestBdos: 0xc000 },
];

export function assembleBios(options: SystemOptions, how: AssemblyOptions): Assembly {
  const text = biosSource(options);
  return assemble({ ...how, entry: BIOS_SOURCE, read: (name) => (name === BIOS_SOURCE ? text : readSource(name)) });
}

/** The BIOS works out from its own length where the system must start. */
function linkAddress(options: SystemOptions): number {
  return assembleBios(options, { origin: TRIAL_ORIGIN }).symbols.LINKADR;
}

export function linkSystem(options: SystemOptions): LinkedSystem {
  const start = linkAddress(options);
  const base = assembleSource('CPABAS.MAC', { origin: start });
  const bdos = assembleSource('BDOS.MAC', { origin: base.end });
  const ccp = assembleSource('CCP.MAC', { origin: bdos.end });
  const bios = assembleBios(options, { origin: ccp.end });
  if (bios.origin !== bios.symbols.BIOSADR || bdos.origin !== bios.symbols.BDOS) {
    throw new Error('CPABAS, BDOS and CCP do not have the lengths that the BIOS counts on');
  }
  const osCom = new Uint8Array(Math.ceil((bios.end - start) / RECORD_SIZE) * RECORD_SIZE);
  for (const { origin, bytes } of [base, bdos, ccp, bios]) osCom.set(bytes, origin - start);
  const module = ({ origin, bytes, labels }: Assembly): SystemModule => ({ origin, bytes, labels });
  return { osCom, symbols: { BDOS: module(bdos), CCP: module(ccp), BIOS: module(bios) } };
}

/** For the build: throws if the BIOS has grown so that a system leaves programs less room than is promised. */
export function checkSizeLimits(limits = SIZE_LIMITS): void {
  for (const { name, options, lowestBdos } of limits) {
    const bdos = linkAddress(options) + RECORD_SIZE;
    if (bdos >= lowestBdos) continue;
    const [is, limit] = [bdos, lowestBdos].map((address) => hex(address, 1));
    throw new Error(`The BIOS is too long: the ${name} system has its BDOS at ${is}H, below ${limit}H`);
  }
}
