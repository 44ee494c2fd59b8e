/**
 * Finds the modules of our CP/A in memory, by their code.
 *
 * BDOS and CCP are the same in every generation but for their page, so they are known at any size of RAM. A BIOS with
 * other options than the bundled one has its routines elsewhere, and is not found.
 */
import { cardPageOfBank, MAIN_BANK } from '../cpa/bank-sections';
import type { BankedModule, SystemModule, SystemSymbols } from '../cpa/link';
import type { ReadByte } from '../cpu/disassembler';
import type { Module } from './labels';
import { readWord } from './words';

export const JUMP_LENGTH = 3;
const PAGE = 0x100;
const LONGEST_BIOS_PAGES = 0x28;
/** Behind its 17 jumps, the plain BIOS holds the length of the system. */
const BIOS_LENGTH_WORD = 17 * JUMP_LENGTH;
/** Variables and patched operands lie among the code. Moving the BIOS's variables changes more bytes than this. */
const TOLERATED_BYTES = 40;
const NAMES = ['BDOS', 'CCP', 'BIOS'] as const;

export interface FoundModule extends Module {
  readonly source: SystemModule;
  /** False while another bank answers at its addresses. */
  readonly mapped: boolean;
  /** For a module in a bank: as `Machine.cardPageAt` names that. */
  readonly cardPage?: number;
}

export interface FoundSystem {
  readonly modules: readonly FoundModule[];
  /** Whether the jump vector that was given belongs to it. */
  readonly ownsVector: boolean;
}

/** How many bytes differ from the module's, `shift` higher. Zeros stand for variables and are not compared. */
function differences(read: ReadByte, module: SystemModule, shift = 0, from = module.origin, to?: number): number {
  const end = to ?? module.origin + module.bytes.length;
  let count = 0;
  const { KEYMAP = 0, MEANINGS = 0 } = module.labels;
  for (let address = from; address < end && count < TOLERATED_BYTES; address++) {
    // The cold start fills this table to suit the keyboard.
    if (address >= KEYMAP && address < MEANINGS) continue;
    const expected = module.bytes[address - module.origin];
    const difference = (read((address + shift) & 0xffff) - expected) & 0xff;
    if (expected !== 0 && difference !== 0 && difference !== ((shift / PAGE) & 0xff)) count++;
  }
  return count;
}

function found(name: string, source: SystemModule, shift: number, mapped: boolean): FoundModule {
  const from = source.origin + shift;
  return { name, from, end: from + source.bytes.length, source, mapped };
}

function findPlain(read: ReadByte, system: SystemSymbols, vector: number): FoundSystem | null {
  const { BDOS, CCP, BIOS } = system;
  // The vector lies in the BIOS. Until the first warm start has set its cell, only the bundled place is tried.
  const highest = (vector & -PAGE) - BIOS.origin;
  const shifts = Array.from({ length: LONGEST_BIOS_PAGES }, (_, pages) => highest - pages * PAGE);
  const shift = [...shifts, 0].find((candidate) => differences(read, BDOS, candidate) < TOLERATED_BYTES);
  if (shift === undefined) return null;
  const length = readWord((offset) => BIOS.bytes[offset], BIOS_LENGTH_WORD);
  const holds = {
    BDOS: true,
    CCP: differences(read, CCP, shift) < TOLERATED_BYTES,
    BIOS:
      readWord(read, BIOS.origin + shift + BIOS_LENGTH_WORD) === length &&
      differences(read, BIOS, shift, BIOS.labels.LASTING, BIOS.labels.VARIABLES) < TOLERATED_BYTES,
  };
  const modules = NAMES.filter((name) => holds[name]).map((name) => found(name, system[name], shift, true));
  return { modules, ownsVector: shifts.includes(shift) };
}

function findBanked(read: ReadByte, all: readonly BankedModule[], vector: number): FoundSystem | null {
  const holds = (modules: readonly BankedModule[]): boolean =>
    modules.reduce((sum, module) => sum + differences(read, module), 0) < TOLERATED_BYTES;
  const inBank = (bank: number | null): BankedModule[] => all.filter((module) => module.bank === bank);
  const entry = inBank(null).find(({ name }) => name === 'BDOS');
  const ownsVector = all.some(({ labels }) => labels.EXTENSIONS >> 12 === vector >> 12);
  const hasBios = holds(inBank(null));
  const hasBdos = holds(inBank(MAIN_BANK));
  if (!entry || !(hasBios || hasBdos || differences(read, entry) === 0)) return null;

  // A bank with little in it would seem to be there at all times, so the best match counts.
  const agreement = (bank: number | null): number =>
    inBank(bank).reduce(
      (sum, { origin, bytes }) => sum + bytes.filter((byte, at) => byte !== 0 && read(origin + at) === byte).length,
      0,
    );
  const banks = [...new Set(all.map(({ bank }) => bank))].filter((bank) => bank !== null && holds(inBank(bank)));
  const [mapped] = banks.sort((one, other) => agreement(other) - agreement(one));
  const modules = NAMES.flatMap((name) => all.filter((module) => module.name === name && (hasBios || name !== 'BIOS')));
  return {
    modules: modules.map((module) => ({
      ...found(module.name, module, 0, module.bank === null || module.bank === mapped),
      ...(module.bank !== null && { cardPage: cardPageOfBank(module.bank) }),
    })),
    ownsVector,
  };
}

/** `vector` is what CPMEXT holds. Null if no system of ours is in memory. */
export function findSystem(read: ReadByte, system: SystemSymbols, vector: number): FoundSystem | null {
  return findPlain(read, system, vector) ?? (system.banked ? findBanked(read, system.banked, vector) : null);
}
