/** The hand-over disks of section 8 of the CP/A manual: what a user needs to generate a system on the A5120 itself. */
import { type NewFile, writeFiles } from '../disk/file-system';
import { BASIC_FORMATS, capacityOf, FORMATS, type Format } from '../disk/formats';
import { formattedMedium } from '../disk/geometry';
import type { Medium } from '../disk/medium';
import { MODULE_NAMES } from './link';
import { systemTrackFile } from './loader/system-tracks';
import type { SystemChoices, SystemOptions } from './options';
import { relocatableModule } from './relocatable';
import { systemDiskFiles, textFile } from './shipped-files';
import { readSource, SOURCES } from './sources';
import { systemOptions } from './sysgen';
import { BIOS_SOURCE, biosSource } from './variants';

export interface HandoverDisks {
  readonly format: Format;
  /** The first is the manual's hand-over system. The sources of all else follow, as far as it has no room for them. */
  readonly media: readonly Medium[];
}

const TOOLS = ['FORMAT.COM', 'PLO.COM'];
/** Left free on each disk for what M80 and LINKMT write. */
const WORKING_ROOM = 28 * 1024;
const WORKING_ENTRIES = 4;
/** The least that a directory entry holds. */
const ENTRY_BYTES = 16 * 1024;

/** The roomiest format for the drives that take the system disk. */
function roomiestLike({ size, cylinders }: Format): Format {
  return BASIC_FORMATS.filter((format) => format.size === size && format.cylinders === cylinders).reduce(
    (best, format) => (capacityOf(format) > capacityOf(best) ? format : best),
  );
}

function includesIn(text: string): string[] {
  return Array.from(text.matchAll(/^\s+include\s+([^\s;]+)/gim), ([, file]) => file);
}

/** The files that a source includes. M80 does not nest includes, so there are no others. */
export function includesOf(name: string): string[] {
  return includesIn(readSource(name));
}

/** Without those that only the banked system has, which M80 does not build. */
export function plainIncludesOf(name: string): string[] {
  return includesIn(readSource(name).replace(/^\tif\tbanked\b.*?^\t(else|endif)/gms, ''));
}

/** The sources that no other includes, which are the ones to give to M80. */
export function mainSources(): string[] {
  const names = SOURCES.map(({ name }) => name);
  const included = new Set(names.flatMap(includesOf));
  return names.filter((name) => name.endsWith('.MAC') && !included.has(name));
}

/** A source with all that it needs on the same disk. */
function sourceFiles(main: string, options: SystemOptions): NewFile[] {
  const text = (name: string): string => (name === BIOS_SOURCE ? biosSource(options) : readSource(name));
  return [main, ...plainIncludesOf(main)].map((name) => textFile(name, text(name)));
}

function together(files: readonly NewFile[], more: readonly NewFile[]): NewFile[] {
  return [...new Map([...files, ...more].map((file) => [file.name, file])).values()];
}

function fits(files: readonly NewFile[], format: Format): boolean {
  const blocks = files.reduce((sum, { bytes }) => sum + Math.ceil(bytes.length / format.blockSize), 0);
  const entries = files.reduce((sum, { bytes }) => sum + Math.ceil(bytes.length / ENTRY_BYTES), 0);
  return (
    blocks * format.blockSize + WORKING_ROOM <= capacityOf(format) &&
    entries + WORKING_ENTRIES <= format.directoryEntries
  );
}

/** BIOS.MAC has the chosen options as its variants. */
export function handoverDisks(choices: SystemChoices = {}): HandoverDisks {
  const options = systemOptions(choices);
  const format = roomiestLike(FORMATS[options.format]);
  const disks = [
    [
      ...systemDiskFiles().filter(({ name }) => TOOLS.includes(name)),
      { name: 'SYSTEM.TRK', bytes: systemTrackFile() },
      ...MODULE_NAMES.filter((name) => name !== 'BIOS').map((name) => ({
        name: `${name}.ERL`,
        bytes: relocatableModule(name),
      })),
      ...sourceFiles(BIOS_SOURCE, options),
    ],
  ];
  const mains = mainSources();
  const bankedOnly = mains.flatMap(includesOf).filter((name) => !mains.flatMap(plainIncludesOf).includes(name));
  for (const main of [...mains.filter((name) => name !== BIOS_SOURCE), ...bankedOnly]) {
    const files = sourceFiles(main, options);
    const disk = disks.findIndex((present) => fits(together(present, files), format));
    if (disk < 0) disks.push(together([], files));
    else disks[disk] = together(disks[disk], files);
  }
  return { format, media: disks.map((files) => writeFiles(formattedMedium(format), format, files)) };
}
