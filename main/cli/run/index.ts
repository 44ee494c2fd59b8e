/** `a5120 run`: power on without a window, do the steps at full speed, print the screen. */
import { type Command, Option } from 'commander';
import { CHARSETS, type Charset } from '../../../emulator/charset';
import { CLOCK_HZ, PRINTER_PORTS } from '../../../emulator/config';
import { DEFAULT_OPTIONS } from '../../../emulator/cpa/options';
import { fullName } from '../../../emulator/disk/file-system';
import { DEFAULT_TIMEOUT_SECONDS } from '../../../emulator/driver';
import { type Message, verbatim } from '../../../emulator/errors';
import type { MachineState } from '../../../emulator/machine';
import { cursorPosition, screenText } from '../../../emulator/screen';
import { type Bundle, loadBundle } from '../../bundle';
import { Controller } from '../../controller/controller';
import { storeInProcess } from '../../disks/thread/in-process';
import { readProm } from '../../prom-file';
import { dataFolder } from '../../settings/folders';
import type { Capture } from '../../spooler/capture';
import { systemMediumFor } from '../../system-disks';
import { earlierReleaseOf, loaderDigestOf } from '../../system-update/recognise';
import type { Inspection } from '../../worker/messages';
import { addPaperOptions, layoutOf, type PaperOptions, reportPrintout } from '../paper-options';
import { warn } from '../warn';
import { insertNamed, saveDisk } from './disk-sources';
import { addDriveOptions, DRIVE_OPTIONS, type DriveOptions } from './drive-options';
import { addHardwareOptions, configOf, type HardwareOptions } from './hardware';
import { addSerialOption, type SerialOptions } from './serial';
import { finishingOnSignal } from './signals';
import { addStepOptions, needsReaction, type Step } from './steps';
import { oneOf, parseSeconds } from './values';

interface RunOptions extends DriveOptions, HardwareOptions, PaperOptions, SerialOptions {
  readonly pdf?: string;
  readonly snapshot?: string;
  readonly saveSnapshot?: string;
  readonly json?: boolean;
  readonly charset?: Charset;
  readonly timeout: number;
}

/** How long the guest may take to react to the last step, before the screen is printed as it is. */
const SETTLE_SECONDS = 30;

/** A snapshot brings its own. */
const HARDWARE_OPTIONS = ['prom', 'ram', 'screen', 'keyboard', 'drive', ...PRINTER_PORTS];

/** Loaded on demand, since its validation would slow every start down. */
const snapshotFiles = () => import('../../snapshots/snapshot-file');

export function define(command: Command): void {
  command.usage('[options] [steps]').allowExcessArguments(false);
  addDriveOptions(command);
  addHardwareOptions(command);
  addSerialOption(command);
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
  const bundle = await loadBundle();
  const capture = await captureFor(options);
  const prom = options.prom === undefined ? bundle.prom : readProm(options.prom);
  const setup = { config: state?.config ?? configOf(options), prom };
  const isConsole = steps.length === 0 && !options.json && process.stdin.isTTY && process.stdout.isTTY;
  const controller = new Controller({
    setup,
    pace: 'stepped',
    data: dataFolder(),
    warmStarts: false,
    printers: capture,
    spawnStore: isConsole ? undefined : storeInProcess,
  });
  tellOfDisks(controller);

  // On the console, a signal is one of the ways to quit.
  await finishingOnSignal({ interrupt: () => controller.interruptSteps(true), passOn: !isConsole }, async () => {
    try {
      await start(controller, options, state, bundle);
      try {
        if (isConsole) await (await import('./console')).runConsole(controller);
        else await performAll(controller, steps, options, bundle);
      } finally {
        await giveResults(controller, options, capture);
      }
      if (options.saveSnapshot === undefined) await warnOfRamDisk(controller);
      else (await snapshotFiles()).writeSnapshot(options.saveSnapshot, await controller.takeSnapshot());
    } finally {
      await controller.close();
    }
  });
}

function tellOfDisks(controller: Controller): void {
  const fail = (message: Message): void => {
    warn(message);
    process.exitCode = 1;
  };
  controller.on('warning', warn).on('died', (cause) => fail(cause));
  controller.on('inserted', ({ disk }) => warn(...disk.warnings));
  controller.on('savedElsewhere', ({ message, rescued }) => (rescued ? fail : warn)(message));
  controller.on('notSaved', (_, message) => fail(message));
}

async function warnOfRamDisk(controller: Controller): Promise<void> {
  const names = (await controller.ramDiskFiles()).map(fullName).join(', ');
  if (names)
    warn(verbatim(`The RAM disk M: ends with the run, and so do its files: ${names}. PIP copies them to a disk.`));
}

async function start(
  controller: Controller,
  options: RunOptions,
  state: MachineState | null,
  bundle: Bundle,
): Promise<void> {
  const { setup } = controller.status;
  if (options.serial !== undefined) await controller.serial.plugIn(options.serial);
  if (state) await controller.restore({ state, origins: [] }, options.saveSnapshot === undefined ? 'changed' : 'never');
  for (const [drive, letter] of DRIVE_OPTIONS.entries()) {
    const path = options[letter];
    if (path !== undefined) {
      await insertNamed(controller, options, drive, path);
      continue;
    }
    if (drive === 0 && !state) {
      const medium = await systemMediumFor(setup.config, bundle);
      await controller.insert(drive, {
        medium,
        label: 'The system disk',
        keep: 'never',
        format: DEFAULT_OPTIONS.format,
      });
    }
    if (options.protect?.includes(drive) && controller.drives.at(drive)) await controller.protect(drive, true);
  }
  if (!state) await controller.power(true, setup);
}

async function performAll(controller: Controller, steps: Step[], options: RunOptions, bundle: Bundle): Promise<void> {
  const { timeout } = options;
  for (const step of steps) {
    if (step.kind === 'insert') await insertNamed(controller, options, step.drive, step.path);
    else if (step.kind === 'save') await saveDisk(controller, step.drive, step.path, options.force);
    else if (step.kind === 'eject') await controller.eject(step.drive);
    else if (step.kind === 'reset') await controller.reset(controller.status.setup);
    else await controller.step(step, timeout);
    // A script that waited out the first release's quicker start with --run must still find the prompt.
    if (step.kind === 'run' && startsOurSystem(controller, bundle))
      await controller.step({ kind: 'finishSlowStart' }, timeout);
  }
  const last = steps.at(-1);
  if (!last) await controller.step({ kind: 'waitForInput' }, timeout);
  else if (needsReaction(last)) {
    await controller.step({ kind: 'settle', seconds: Math.min(SETTLE_SECONDS, timeout) }, timeout);
  }
}

function startsOurSystem({ drives }: Controller, { systemDisk }: Bundle): boolean {
  const disk = drives.at(0)?.disk;
  if (!disk) return false;
  return loaderDigestOf(disk.medium) === loaderDigestOf(systemDisk) || earlierReleaseOf(disk.medium) !== undefined;
}

/** Screen and printout come out even if a step fails. */
async function giveResults(controller: Controller, options: RunOptions, capture?: Capture): Promise<void> {
  try {
    console.log(report(await controller.inspect(), options));
    controller.interruptSteps(false);
    if (capture || typeof options.serial === 'number')
      await controller.step({ kind: 'finishSending' }, options.timeout);
  } finally {
    if (capture) reportPrintout(await capture.finish());
  }
}

async function captureFor(options: RunOptions): Promise<Capture | undefined> {
  if (options.pdf === undefined) return undefined;
  const { Capture } = await import('../../spooler/capture');
  return new Capture({ path: options.pdf, force: options.force ?? false }, layoutOf(options), warn);
}

function report({ screen, registers, lamps, clock }: Inspection, { json, charset }: RunOptions): string {
  const rows = screenText(screen.cells, screen.columns, charset);
  if (!json) return rows.join('\n').trimEnd();
  return JSON.stringify({
    screen: rows,
    cursor: cursorPosition(screen.cells, screen.columns, screen.note),
    registers: registers[0],
    secondCpu: registers[1],
    lamps,
    cycles: clock,
    seconds: clock / CLOCK_HZ,
  });
}
