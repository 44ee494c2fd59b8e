/** `a5120 run`: power on without a window, do the steps at full speed, print the screen. */
import { type Command, Option } from 'commander';
import { CHARSETS, type Charset } from '../../../emulator/charset';
import { CLOCK_HZ, type MachineConfig, PRINTER_PORTS } from '../../../emulator/config';
import { choicesFor } from '../../../emulator/cpa/options';
import type { Medium } from '../../../emulator/disk/medium';
import { DEFAULT_TIMEOUT_SECONDS, Driver } from '../../../emulator/driver';
import { Machine } from '../../../emulator/machine';
import { cursorPosition, screenText } from '../../../emulator/screen';
import { type Bundle, loadBundle } from '../../bundle';
import { readProm } from '../../prom-file';
import type { Capture } from '../../spooler/capture';
import { addPaperOptions, layoutOf, type PaperOptions, reportPrintout } from '../paper-options';
import { addDriveOptions, DRIVE_OPTIONS, type DriveOptions, Drives } from './drives';
import { addHardwareOptions, configOf, type HardwareOptions } from './hardware';
import { addStepOptions, type Stage, type Step } from './steps';
import { oneOf, parseSeconds } from './values';

interface RunOptions extends DriveOptions, HardwareOptions, PaperOptions {
  readonly pdf?: string;
  readonly snapshot?: string;
  readonly saveSnapshot?: string;
  readonly json?: boolean;
  readonly charset?: Charset;
  readonly timeout: number;
}

/** How long the guest may take to react to the last step, before the screen is printed as it is. */
const SETTLE_SECONDS = 30;
/** The last bytes for a printer are still on the line when the guest has finished with them. */
const PRINTER_LAG_SECONDS = 0.01;

/** A snapshot brings its own. */
const HARDWARE_OPTIONS = ['prom', 'ram', 'screen', 'keyboard', 'drive', ...PRINTER_PORTS];

/** Loaded on demand, since its validation would slow every start down. */
const snapshotFiles = () => import('../../snapshots/snapshot-file');

export function define(command: Command): void {
  command.usage('[options] [steps]').allowExcessArguments(false);
  addDriveOptions(command);
  addHardwareOptions(command);
  addPaperOptions(command.option('--pdf <file>', 'write what is printed to this PDF'))
    .option('--timeout <seconds>', 'machine time that a step may take', parseSeconds, DEFAULT_TIMEOUT_SECONDS)
    .option('--charset <set>', `${CHARSETS.join(' or ')}: how the screen is printed`, oneOf(CHARSETS))
    .option('--json', 'print screen, registers and clock count as JSON');
  command
    .addOption(new Option('--snapshot <file>', 'go on from a snapshot, with its disks').conflicts(HARDWARE_OPTIONS))
    .option('--save-snapshot <file>', 'save the machine with its disks after the last step');
  const steps = addStepOptions(command);
  command
    .addHelpText('after', '\nWith no steps on a terminal, it is an interactive console.')
    .action((options: RunOptions) => run(options, steps));
}

async function run(options: RunOptions, steps: Step[]): Promise<void> {
  if (options.saveSnapshot !== undefined) (await snapshotFiles()).checkSnapshotDestination(options.saveSnapshot);
  const state = options.snapshot === undefined ? null : (await snapshotFiles()).readSnapshot(options.snapshot);
  const config = state?.config ?? configOf(options);
  const bundle = await loadBundle();
  const capture = await captureFor(options, config);
  const machine = new Machine(config, options.prom === undefined ? bundle.prom : readProm(options.prom), {
    mediumWritten: (drive, medium) => drives.written(drive, medium),
    printed: capture?.printed,
  });
  const drives = new Drives(machine, options);
  const driver = new Driver(machine);
  driver.timeoutSeconds = options.timeout;
  driver.afterSlice = () => drives.poll();

  try {
    if (state) drives.restore(state);
    for (const [drive, letter] of DRIVE_OPTIONS.entries()) {
      const path = options[letter];
      if (path !== undefined) drives.insert(drive, path);
      else if (drive === 0 && !state) drives.load(drive, await systemDiskFor(config, bundle), 'The system disk');
    }
    await operate({ driver, drives }, steps, options, capture);
    if (options.saveSnapshot !== undefined) (await snapshotFiles()).writeSnapshot(options.saveSnapshot, machine.save());
  } finally {
    drives.ejectAll();
    if (drives.failed) process.exitCode = 1;
  }
}

/** Screen and printout come out even if a step fails. */
async function operate(stage: Stage, steps: Step[], options: RunOptions, capture?: Capture): Promise<void> {
  const { driver } = stage;
  try {
    for (const step of steps) step.perform(stage);
    if (steps.length === 0 && !options.json && process.stdin.isTTY && process.stdout.isTTY) {
      await (await import('./console')).runConsole(driver.machine);
    } else if (steps.length === 0) driver.waitForInput();
    else if (steps.at(-1)?.open) driver.runUntil(() => driver.wantsInput, Math.min(SETTLE_SECONDS, options.timeout));
  } finally {
    console.log(report(driver.machine, options));
    if (capture) {
      driver.run(PRINTER_LAG_SECONDS);
      reportPrintout(await capture.finish());
    }
  }
}

async function captureFor(options: RunOptions, { printers }: MachineConfig): Promise<Capture | undefined> {
  if (options.pdf === undefined) return undefined;
  const { Capture } = await import('../../spooler/capture');
  return new Capture({ path: options.pdf, force: options.force ?? false }, printers, layoutOf(options));
}

/** The bundled disk, unless this hardware needs a system generated for it. */
async function systemDiskFor(config: MachineConfig, bundle: Bundle): Promise<Medium> {
  const choices = choicesFor(config);
  if (Object.keys(choices).length === 0) return bundle.systemDisk;
  return (await import('../../../emulator/cpa/sysgen')).generateSystem(choices).medium;
}

function report(machine: Machine, { json, charset }: RunOptions): string {
  const { screen, cpus, clock, keyboard } = machine;
  const rows = screenText(screen.cells(), screen.columns, charset);
  if (!json) return rows.join('\n').trimEnd();
  return JSON.stringify({
    screen: rows,
    cursor: cursorPosition(screen.cells(), screen.columns),
    registers: cpus[0].registers(),
    secondCpu: cpus[1].registers(),
    lamps: keyboard.lamps(),
    cycles: clock,
    seconds: clock / CLOCK_HZ,
  });
}
