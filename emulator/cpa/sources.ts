/** The Z80 sources of CP/A, bundled as text, so that a system can be generated wherever the emulator runs. */

import { type Assembly, type AssemblyOptions, assemble } from '../assembler/assembler';
import { memoized } from '../assembler/memoized';
import { formatSources } from './format-sources';

export interface Source {
  /** The 8.3 name, which is unique among all folders: on a CP/A disk the files lie side by side. */
  readonly name: string;
  /** Below `emulator/cpa/`, such as `bios` or `utilities/pip`; empty for a file in that folder itself. */
  readonly folder: string;
  /** With LF line ends. */
  readonly text: string;
}

const texts = import.meta.glob<string>('./**/*.{MAC,INC}', { query: '?raw', import: 'default', eager: true });

const WRITTEN_SOURCES = Object.entries(texts).map(([path, text]) => {
  const slash = path.lastIndexOf('/');
  return { name: path.slice(slash + 1), folder: path.slice('./'.length, Math.max(slash, './'.length)), text };
});

export const SOURCES: readonly Source[] = [...WRITTEN_SOURCES, ...formatSources()];

export function readSource(name: string): string {
  const source = SOURCES.find((candidate) => candidate.name === name);
  if (!source) throw new Error(`CP/A has no source file ${name}`);
  return source.text;
}

/** Most systems have the same loader, BDOS and CCP at the same addresses. */
const KEPT_ASSEMBLIES = 64;
const assemblyOf = memoized((request) => assemble({ read: readSource, ...JSON.parse(request) }), KEPT_ASSEMBLIES);

/** The result is shared: do not change it. */
export function assembleSource(entry: string, { origin, overrides }: Omit<AssemblyOptions, 'resolve'> = {}): Assembly {
  return assemblyOf(JSON.stringify({ entry, origin, overrides }));
}

/** Where CP/A loads a program. */
export const PROGRAM_ORIGIN = 0x100;

/** One program for each `*.MAC` below `utilities/`, named `*.COM`. */
export function assembleUtilities(): { name: string; bytes: Uint8Array }[] {
  return SOURCES.filter(({ folder, name }) => folder.startsWith('utilities') && name.endsWith('.MAC')).map(
    ({ name }) => ({
      name: name.replace(/MAC$/, 'COM'),
      bytes: assembleSource(name, { origin: PROGRAM_ORIGIN }).bytes,
    }),
  );
}
