/** What can be plugged into an A5120, and what is by default. */

export const CLOCK_HZ = 2_457_600;

export const MIN_RAM_K = 32;
export const MAX_RAM_K = 64;

export const MEMORY_CARDS = ['em256', 'none'] as const;
export type MemoryCard = (typeof MEMORY_CARDS)[number];

export const SCREEN_TYPES = ['80x24', '64x16'] as const;
export type ScreenType = (typeof SCREEN_TYPES)[number];

export const KEYBOARD_TYPES = ['K7604', 'K7606', 'K7634', 'K7636', 'K7637'] as const;
export type KeyboardType = (typeof KEYBOARD_TYPES)[number];

export const DRIVE_TYPES = ['K5600.10', 'K5600.20', 'K5601', 'MF3200', 'MF6400'] as const;
export type DriveType = (typeof DRIVE_TYPES)[number];

/** `auto` becomes the type that suits each disk as it is inserted; `none` leaves the bay empty. */
export const DRIVE_SETTINGS = ['auto', ...DRIVE_TYPES, 'none'] as const;
export type DriveSetting = (typeof DRIVE_SETTINGS)[number];

/** Drives are numbered 0 to 3 in code and lettered for the user. */
export const DRIVE_LETTERS = ['A', 'B', 'C', 'D'] as const;

export const PRINTER_PORTS = ['ifss', 'v24', 'pio'] as const;
export type PrinterPort = (typeof PRINTER_PORTS)[number];

/** `auto` recognises each job's printer by its codes. */
export const PRINTER_MODELS = [
  'auto',
  'sd1152',
  'sd1152-set2',
  'sd1152-257',
  'sd1157',
  '1154',
  'k6311',
  'k6313',
  's6130',
  'diablo1610',
  'diablo630',
] as const;
export type PrinterModel = (typeof PRINTER_MODELS)[number];

export interface MachineConfig {
  /** RAM from address 0, in K. The screen card brings its own. */
  readonly ramK: number;
  readonly memoryCard: MemoryCard;
  readonly screen: ScreenType;
  readonly keyboard: KeyboardType;
  /** Four entries, A to D. */
  readonly drives: readonly DriveSetting[];
  readonly printers: Readonly<Record<PrinterPort, PrinterModel | 'none'>>;
}

export const DEFAULT_CONFIG: MachineConfig = {
  ramK: MAX_RAM_K,
  memoryCard: 'em256',
  screen: '80x24',
  keyboard: 'K7637',
  drives: ['auto', 'auto', 'auto', 'auto'],
  printers: { ifss: 'auto', v24: 'auto', pio: 'none' },
};
