/** `a5120 sysgen`: generates a CP/A and writes it to a new disk image. */
import { lstatSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { handoverDisks } from '../../emulator/cpa/handover';
import {
  BOOT_FORMATS,
  DEFAULT_OPTIONS,
  SILENT_KEYBOARDS,
  STANDARD_CHOICES,
  SYSTEM_LANGUAGES,
  SYSTEM_PRINTERS,
  type SystemChoices,
  type SystemOptions,
  systemOptionsSchema,
} from '../../emulator/cpa/options';
import { PROGRAM_ORIGIN } from '../../emulator/cpa/sources';
import { generateSystem } from '../../emulator/cpa/sysgen';
import type { Medium } from '../../emulator/disk/medium';
import { type Message, UserError } from '../../emulator/errors';
import { hexNumber } from '../../emulator/hex';
import { Disk } from '../disks/disk';
import { about, EXISTS_ALREADY, withPathInErrors } from '../disks/failures';
import { saveImage } from '../disks/image-file';
import { isSameFile } from '../disks/paths';
import { numbered } from '../disks/safe-write';
import { updateSystem } from '../system-update/update';
import { warn } from './warn';

type Flags = Omit<SystemOptions, 'ramK'> & {
  readonly ram: number;
  readonly out?: string;
  readonly handover?: string;
  readonly update?: string;
  readonly standard?: boolean;
  readonly force?: boolean;
};

interface Output {
  readonly path: string;
  readonly medium: Medium;
  readonly summary: string;
}

/** An option whose value the schema checks, so that a wrong one counts as wrong usage. */
function checked(flags: string, description: string, key: keyof SystemOptions): Option {
  const standard = DEFAULT_OPTIONS[key];
  return new Option(flags, description).default(standard, String(standard) || 'none').argParser((text) => {
    const isNumber = typeof standard === 'number' && /^\d+$/.test(text);
    const result = systemOptionsSchema.shape[key].safeParse(isNumber ? Number(text) : text);
    if (result.success) return result.data;
    const [{ message }] = result.error.issues;
    throw new InvalidArgumentError(`${message[0].toUpperCase()}${message.slice(1)}.`);
  });
}

function oneOf(flags: string, description: string, key: keyof SystemOptions, values: readonly string[]): Option {
  return new Option(flags, description).choices(values).default(DEFAULT_OPTIONS[key]);
}

function bootDisk(path: string, choices: SystemChoices): Output {
  const { medium, format, symbols, banked } = generateSystem(choices);
  const roomBelow = (bdos: number): string =>
    `BDOS at ${hexNumber(bdos, 1)}, ${(bdos - PROGRAM_ORIGIN) / 1024}K for programs`;
  const room = roomBelow(symbols.BDOS.origin) + (banked ? `; with the EM256, ${roomBelow(banked.bdos)}` : '');
  return { path, medium, summary: `CP/A for ${choices.ramK}K on ${format.id}; ${room}` };
}

function handover(path: string, choices: SystemChoices): Output[] {
  const { format, media } = handoverDisks(choices);
  return media.map((medium, index) => ({
    path: numbered(path, index + 1),
    medium,
    summary: `hand-over disk ${index + 1} of ${media.length} on ${format.id}`,
  }));
}

/** Looked at before the first is written, so that no set is left half old and half new. */
function refuseExisting(path: string): void {
  if (!withPathInErrors(path, () => lstatSync(path, { throwIfNoEntry: false }))) return;
  throw new UserError(about(path, EXISTS_ALREADY));
}

function updateImage(path: string, choices: SystemChoices): void {
  const disk = Disk.open(path, { onWarning: warn });
  try {
    const notes: Message[] = [];
    disk.change((medium, format) => {
      const updated = updateSystem(medium, format, choices);
      notes.push(...updated.notes);
      return updated.medium;
    });
    warn(...notes);
    console.log(`${path}: CP/A is updated`);
  } finally {
    disk.close();
  }
}

function generate({ out, handover: sources, update, standard, force, ram, ...rest }: Flags, command: Command): void {
  const choices = { ...rest, ramK: ram, ...(standard && STANDARD_CHOICES) };
  if (update !== undefined) {
    const keepsStartup = command.getOptionValueSource('startup') === 'default';
    updateImage(update, { ...choices, startup: keepsStartup ? undefined : choices.startup });
    return;
  }
  if (out === undefined && sources === undefined) command.error('error: name the disk image to write with --out FILE');
  const outputs = [
    ...(out === undefined ? [] : [bootDisk(out, choices)]),
    ...(sources === undefined ? [] : handover(sources, choices)),
  ];
  if (outputs.some(({ path }, index) => outputs.slice(0, index).some((other) => isSameFile(other.path, path)))) {
    command.error('error: --out and --handover need different files');
  }
  if (!force) for (const { path } of outputs) refuseExisting(path);
  for (const { path, medium, summary } of outputs) {
    saveImage(path, medium, { overwrite: force });
    console.log(`${path}: ${summary}`);
  }
}

export function define(command: Command): void {
  command
    .option('--out <file>', 'the boot disk to write; its extension chooses the type of image')
    .option('--handover <file>', 'write the sources to FILE, and what does not fit to FILE.2 and so on')
    .addOption(
      new Option(
        '--update <image>',
        'put the system on a system disk of an earlier release, keeping its files',
      ).conflicts(['out', 'handover', 'format']),
    )
    .option('--force', 'replace existing files, keeping a backup of each')
    .addOption(oneOf('--format <id>', 'the format of the boot disk', 'format', BOOT_FORMATS))
    .addOption(checked('--ram <k>', 'the RAM of the machine, 32 to 64', 'ramK'))
    .addOption(checked('--startup <command>', 'the command to run after a cold start', 'startup'))
    .option('--standard', "the manual's standard system: no monitor, protection or second printer")
    .option('--no-monitor', 'leave out the BIOS monitor')
    .option('--no-protection', 'leave out memory and I/O protection')
    .addOption(checked('--keyboard-buffer <n>', 'characters that can be typed ahead', 'keyboardBuffer'))
    .addOption(
      oneOf('--silent-keyboard <type>', 'assumed if the keyboard gives no type', 'silentKeyboard', SILENT_KEYBOARDS),
    )
    .addOption(oneOf('--printer <port>', 'where LST: prints', 'printer', SYSTEM_PRINTERS))
    .option('--no-second-printer', 'leave out the Diablo on V.24, which STAT LST:=TTY: selects')
    .option('--no-printer-breaks', 'add no new lines and pages to plain text')
    .addOption(checked('--printer-columns <n>', 'characters in a printed line', 'printerColumns'))
    .addOption(checked('--printer-lines <n>', 'lines on a printed page', 'printerLines'))
    .addOption(oneOf('--language <code>', 'of README.TXT and of TEXT', 'language', SYSTEM_LANGUAGES))
    .action(generate);
}
