/** What can be chosen when a system is generated. The command line and the window's dialog share this schema. */
import { z } from 'zod';
import { MAX_RAM_K, type MachineConfig, MIN_RAM_K } from '../config';
import { BASIC_FORMATS } from '../disk/formats';

/** Only a format with system tracks has room for the loader. */
export const BOOT_FORMATS = BASIC_FORMATS.filter(({ systemTracks }) => systemTracks > 0).map(({ id }) => id);

/** Where LST: prints after a cold start. The first three are an SD1152 or SD1157; `v24` is a Diablo 1610. */
export const SYSTEM_PRINTERS = ['ifss', 'pio1', 'pio2', '1154', 'v24'] as const;

/** The keyboards that give no type code, and so cannot be told apart before a key is pressed. */
export const SILENT_KEYBOARDS = ['K7606', 'K7604'] as const;

export const SYSTEM_LANGUAGES = ['en', 'de'] as const;

export const MAX_STARTUP_LENGTH = 63;

function wholeNumber(what: string, min: number, max: number): z.ZodInt {
  const error = `${what} must be a whole number from ${min} to ${max}`;
  return z.int({ error }).min(min, { error }).max(max, { error });
}

/** The defaults make the bundled system, which has every option. */
export const systemOptionsSchema = z.strictObject({
  format: z.enum(BOOT_FORMATS, { error: `the format must be one of ${BOOT_FORMATS.join(', ')}` }).default('5-780k'),
  ramK: wholeNumber('the RAM in K', MIN_RAM_K, MAX_RAM_K).default(MAX_RAM_K),
  /** The command that is run after a cold start; empty for none. */
  startup: z
    .string()
    .trim()
    .regex(/^[ -~]*$/, { error: 'the start-up command can have only printable ASCII characters' })
    .max(MAX_STARTUP_LENGTH, { error: `the start-up command can have ${MAX_STARTUP_LENGTH} characters at most` })
    .toUpperCase()
    .default(''),
  monitor: z.boolean().default(true),
  protection: z.boolean().default(true),
  keyboardBuffer: wholeNumber('the length of the keyboard buffer', 3, 255).default(48),
  silentKeyboard: z.enum(SILENT_KEYBOARDS).default('K7606'),
  printer: z.enum(SYSTEM_PRINTERS).default('ifss'),
  /** A Diablo 1610 on V.24 beside `printer`, for `STAT LST:=TTY:`. */
  secondPrinter: z.boolean().default(true),
  /** Whether plain text gets a new line and a new page after the two lengths below. */
  printerBreaks: z.boolean().default(true),
  printerColumns: wholeNumber('the length of a printed line', 1, 255).default(120),
  printerLines: wholeNumber('the length of a printed page', 1, 255).default(67),
  /** Of README.TXT, and the one that TEXT starts in. */
  language: z.enum(SYSTEM_LANGUAGES).default('en'),
});

export type SystemOptions = z.output<typeof systemOptionsSchema>;
/** Any of the options. */
export type SystemChoices = z.input<typeof systemOptionsSchema>;

export const DEFAULT_OPTIONS: SystemOptions = systemOptionsSchema.parse({});

/** The system that the manual measures: 64K and one printer, without monitor and protection. */
export const STANDARD_CHOICES = { monitor: false, protection: false, secondPrinter: false } satisfies SystemChoices;

/** The screen card starts here, and a system uses no RAM above it. */
export const USABLE_RAM_K = 62;

function printerOf({ ifss, v24, pio }: MachineConfig['printers']): SystemOptions['printer'] {
  if (ifss !== 'none') return 'ifss';
  if (pio !== 'none') return pio === '1154' ? '1154' : 'pio1';
  return v24 === 'none' ? 'ifss' : 'v24';
}

/** What a system for this machine must have other than the bundled one. Empty if that will do. */
export function choicesFor({ ramK, keyboard, printers }: MachineConfig): SystemChoices {
  const printer = printerOf(printers);
  return {
    ...(ramK < USABLE_RAM_K && { ramK }),
    ...(keyboard === 'K7604' && { silentKeyboard: keyboard }),
    ...(printer !== DEFAULT_OPTIONS.printer && { printer }),
  };
}
