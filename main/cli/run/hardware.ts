/** The options that say what the machine is made of. */
import { type Command, InvalidArgumentError } from 'commander';
import {
  DEFAULT_CONFIG,
  DRIVE_SETTINGS,
  type DriveSetting,
  KEYBOARD_TYPES,
  type KeyboardType,
  MAX_RAM_K,
  type MachineConfig,
  MEMORY_CARDS,
  type MemoryCard,
  MIN_RAM_K,
  PRINTER_MODELS,
  PRINTER_PORTS,
  SCREEN_TYPES,
  type ScreenType,
} from '../../../emulator/config';
import { forDrive, oneOf, repeated } from './values';

export interface HardwareOptions extends Partial<MachineConfig['printers']> {
  readonly ram?: number;
  readonly memoryCard?: MemoryCard;
  readonly screen?: ScreenType;
  readonly keyboard?: KeyboardType;
  readonly drive?: { drive: number; value: DriveSetting }[];
  readonly prom?: string;
}

function parseRam(text: string): number {
  const size = Number(/^(\d+)k?$/i.exec(text)?.[1]);
  if (size >= MIN_RAM_K && size <= MAX_RAM_K) return size;
  throw new InvalidArgumentError(`Give a whole number from ${MIN_RAM_K} to ${MAX_RAM_K}.`);
}

export function addHardwareOptions(command: Command): void {
  const { ramK, screen, keyboard, printers } = DEFAULT_CONFIG;
  const models = [...PRINTER_MODELS, 'none'];
  command
    .option('--prom <file>', 'a dump of another boot PROM')
    .option('--ram <K>', `${MIN_RAM_K} to ${MAX_RAM_K}, by default ${ramK}`, parseRam)
    .option('--memory-card <card>', `em256 or none; by default em256 with ${MAX_RAM_K}K of RAM`, oneOf(MEMORY_CARDS))
    .option('--screen <size>', `${SCREEN_TYPES.join(' or ')}, by default ${screen}`, oneOf(SCREEN_TYPES))
    .option('--keyboard <type>', `${KEYBOARD_TYPES.join(', ')}; by default ${keyboard}`, oneOf(KEYBOARD_TYPES))
    .option('--drive <drive=type>', DRIVE_SETTINGS.join(', '), repeated(forDrive(oneOf(DRIVE_SETTINGS))));
  for (const port of PRINTER_PORTS) {
    command.option(`--${port} <printer>`, `${models.join(', ')}; by default ${printers[port]}`, oneOf(models));
  }
}

export function configOf(options: HardwareOptions): MachineConfig {
  const { ramK, screen, keyboard, printers } = DEFAULT_CONFIG;
  const drives = [...DEFAULT_CONFIG.drives];
  for (const { drive, value } of options.drive ?? []) drives[drive] = value;
  // Who plugs a printer into the PIO means to print there, and CP/A is generated for IFSS as long as that has one.
  const ifss = options.ifss ?? (options.pio && options.pio !== 'none' ? 'none' : printers.ifss);
  return {
    ramK: options.ram ?? ramK,
    memoryCard: options.memoryCard ?? ((options.ram ?? ramK) === MAX_RAM_K ? DEFAULT_CONFIG.memoryCard : 'none'),
    screen: options.screen ?? screen,
    keyboard: options.keyboard ?? keyboard,
    drives,
    printers: { ifss, v24: options.v24 ?? printers.v24, pio: options.pio ?? printers.pio },
  };
}
