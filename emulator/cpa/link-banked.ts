/** Links the banked system from the sources of the plain one. docs/banked.md describes the result. */
import type { Assembly } from '../assembler/assembler';
import { hexNumber } from '../hex';
import {
  CCP_BANK,
  CCP_JUMPS,
  MAIN_BANK,
  MIRRORED,
  RESIDENT,
  SECTION_NAMES,
  Stubs,
  sectionAt,
  WINDOW,
} from './bank-sections';
import { bankedFile, type Part } from './banked-file';
import { assembleBios, type BankedModule, type SystemModule } from './link';
import type { SystemOptions } from './options';
import { assembleSource } from './sources';

export interface BankedSystem {
  readonly file: Uint8Array;
  readonly bdos: number;
  readonly modules: readonly BankedModule[];
  /** The bytes left in each section, and for the BDOS, the CCP and its data. */
  readonly room: Readonly<Record<string, number>>;
}

const EVERY_BANK = Array.from({ length: MAIN_BANK + 1 }, (_, bank) => bank);

/** The bytes and labels from `origin` up to `end`, which the assembler has stored `offset` lower. */
function slice(assembly: Assembly, origin: number, end: number, offset = 0): SystemModule {
  const bytes = new Uint8Array(Math.max(0, end - origin));
  for (let at = 0; at < bytes.length; at++) bytes[at] = assembly.bytes[origin + at - offset - assembly.origin];
  const labels: Record<string, number> = {};
  for (const [name, storedAt] of assembly.storedAt) {
    if (storedAt >= origin - offset && storedAt <= end - offset && name in assembly.labels)
      labels[name] = assembly.labels[name];
  }
  return { origin, bytes, labels };
}

/** @throws if any part has outgrown its place. */
export function linkBanked(options: SystemOptions, osCom: Uint8Array): BankedSystem {
  const stubs = new Stubs();
  const bios = assembleBios(options, { overrides: { banked: 1 }, resolve: stubs.resolve });
  const at = bios.symbols;
  const bdos = assembleSource('BDOS.MAC', {
    origin: at.BDOS,
    overrides: {
      banked: 1,
      bios: at.BIOS,
      stack: at.IVTABLE,
      lineinput: at.TMLINEINPUT,
      dskcaller: at.DSKCALLER,
      dskfunction: at.DSKFUNCTION,
      dskchecksum: at.DSKCHECKSUM,
    },
  });
  const gates = {
    bdos: at.CCPBDOS,
    ccpmain: at.CCPMAIN,
    ccpfetch: at.CCPFETCH,
    outerline: at.OUTERLINE,
    ccpstart: at.CCPSTART,
    ccpterm: at.CCPTERM,
    quiet: at.QUIET,
    bdostry: bdos.labels.TRYSELECT,
    bdosrestart: bdos.labels.RESTART,
  };
  const ccp = assembleSource('CCP.MAC', {
    origin: WINDOW,
    overrides: { banked: 1, ccpdata: at.CCPDATA, stack: at.CCPSTACK, ...gates },
  });

  const modules: (BankedModule & Part)[] = [];
  const add = (name: BankedModule['name'], section: number, module: SystemModule): void => {
    const banks = section === MIRRORED || section === CCP_JUMPS ? EVERY_BANK : [Math.min(section, MAIN_BANK)];
    modules.push({ ...module, name, banks, bank: section > MAIN_BANK ? null : section });
  };
  const room: Record<string, number> = {
    BDOS: at.MAINROOM - bdos.end,
    CCP: (at.MIRROR & 0xff00) - ccp.labels.CODEEND,
    CCPDATA: at.CCPDATA + at.CCPDATALEN - ccp.labels.DATAEND,
  };
  for (const [section, name] of SECTION_NAMES.entries()) {
    if (at[name] !== section) throw new Error(`BIOSBANK.MAC must give ${name} the number ${section}`);
    const [origin, end, limit, offset] = ['BEG', 'END', 'LIM', 'OFF'].map((field) => at[`SECT${field}${section}`]);
    if (sectionAt(origin - offset) !== section) throw new Error(`${name} must be assembled into page ${section}`);
    const bytes = stubs.bytes(section, at.FARCALL);
    const labels = Object.fromEntries(stubs.of(section).map(({ address, target }) => [`TO.${target.name}`, address]));
    room[name] = section === CCP_BANK ? origin - end : limit - bytes.length - end;
    add('BIOS', section, slice(bios, origin, end, offset));
    add('BIOS', section, { origin: limit - bytes.length, bytes, labels });
  }
  for (const [name, left] of Object.entries(room)) {
    if (left < 0) throw new Error(`${name} of the banked system is ${hexNumber(-left, 1)} bytes too long`);
  }
  add('CCP', CCP_BANK, slice(ccp, WINDOW, ccp.labels.CODEEND));
  add('CCP', SECTION_NAMES.indexOf('OPEN'), slice(ccp, at.CCPDATA, ccp.labels.DATAEND));
  add('BDOS', RESIDENT, slice(bdos, at.BDOS, bdos.labels.HOOKS + bdos.symbols.HOOKSLEN));
  add('BDOS', MAIN_BANK, slice(bdos, WINDOW, bdos.end));
  return {
    file: bankedFile(modules, at.BIOS, osCom),
    bdos: at.BDOS,
    modules: modules.filter(({ bytes }) => bytes.length > 0).map(({ banks: _, ...module }) => module),
    room,
  };
}
