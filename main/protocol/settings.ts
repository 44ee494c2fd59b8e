/** What the user can set, and system generation. */
import { z } from 'zod';
import { CHARSETS, type Charset } from '../../emulator/charset';
import {
  DEFAULT_CONFIG,
  DRIVE_LETTERS,
  DRIVE_SETTINGS,
  KEYBOARD_TYPES,
  MAX_RAM_K,
  MEMORY_CARDS,
  MIN_RAM_K,
  PRINTER_MODELS,
  PRINTER_PORTS,
  SCREEN_TYPES,
} from '../../emulator/config';
import { systemOptionsSchema } from '../../emulator/cpa/options';
import { MAX_PAGE_LINES } from '../../emulator/printer/forms';
import { PAPERS } from '../../emulator/printer/sheet';
import { driveNumber } from './drives';
import { HIGHEST_PORT, SERIAL_SETTINGS } from './serial';
import { MAX_VOLUME } from './sound';

/** `fastDisks` is authentic, except that it runs unthrottled while a drive is at work. */
export const SPEEDS = ['authentic', 'fastDisks', 'unlimited'] as const;
export type Speed = (typeof SPEEDS)[number];

export const LANGUAGES = ['en', 'de'] as const;
export type Language = (typeof LANGUAGES)[number];

export const CASE_COLOURS = ['brown', 'white', 'orange'] as const;
export const PANES = ['files', 'printer', 'monitor'] as const;
export type Pane = (typeof PANES)[number];

export const preferencesSchema = z.object({
  // The hardware: a `MachineConfig`, fitted at the next reset.
  ramK: z.int().min(MIN_RAM_K).max(MAX_RAM_K),
  memoryCard: z.enum(MEMORY_CARDS),
  screen: z.enum(SCREEN_TYPES),
  keyboard: z.enum(KEYBOARD_TYPES),
  drives: z.array(z.enum(DRIVE_SETTINGS)).length(DRIVE_LETTERS.length),
  printers: z.record(z.enum(PRINTER_PORTS), z.enum([...PRINTER_MODELS, 'none'])),

  speed: z.enum(SPEEDS),
  serial: z.enum(SERIAL_SETTINGS),
  serialPort: z.int().min(1).max(HIGHEST_PORT),
  paper: z.enum(PAPERS),
  wheel: z.enum(CHARSETS),
  /** Null finds the page length from the print. */
  pageLines: z.int().min(1).max(MAX_PAGE_LINES).nullable(),
  /** A print job ends after so long a silence. Null waits for "tear off". */
  printIdleSeconds: z.int().min(1).max(3600).nullable(),

  language: z.enum(['system', ...LANGUAGES]),
  caseColour: z.enum(CASE_COLOURS),
  phosphor: z.boolean(),
  charset: z.enum(CHARSETS),
  showKeyboard: z.boolean(),
  muted: z.boolean(),
  volume: z.int().min(0).max(MAX_VOLUME),
  /** The side panel that is open. */
  pane: z.enum(PANES).nullable(),
});
export type Preferences = z.infer<typeof preferencesSchema>;

export const DEFAULT_PREFERENCES: Preferences = {
  ...DEFAULT_CONFIG,
  drives: ['auto', 'auto', 'auto', 'none'],
  speed: 'fastDisks',
  serial: 'off',
  serialPort: 5120,
  paper: 'a4',
  wheel: 'ascii',
  pageLines: null,
  printIdleSeconds: 10,
  language: 'system',
  caseColour: 'brown',
  phosphor: true,
  charset: 'ascii',
  showKeyboard: true,
  muted: false,
  volume: 60,
  pane: null,
};

/** Screen and print wheel are switched together. Each keeps a setting of its own, so that they can differ. */
export const charsetChanges = (charset: Charset): Partial<Preferences> => ({ charset, wheel: charset });

/** German text on a system disk is legible only on a German screen. */
export const systemLanguageOf = (language: Language, charset: Charset): Language =>
  charset === 'german' ? language : 'en';

export const settingsCommands = {
  'settings.change': z.object({ changes: preferencesSchema.partial() }),
  'settings.chooseProm': z.object({}),
  'settings.useOwnProm': z.object({}),
  /** Asks where to save the new system disk, and inserts it unless `drive` is null. */
  'system.generate': z.object({ options: systemOptionsSchema, drive: driveNumber.nullable() }),
};

export interface SettingsReplies {
  /** False if the user backed out. */
  'system.generate': boolean;
}

export interface SettingsStates {
  settings: Preferences & {
    /** The file that replaces our own boot PROM. */
    readonly promFile: string | null;
  };
  /** The language to speak: the setting, with `system` resolved. */
  language: Language;
}
