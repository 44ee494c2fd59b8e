/** The steps of a run, kept in the order in which the command line gives them. */
import type { Command } from 'commander';
import type { Driver } from '../../../emulator/driver';
import { KEY_NAMES } from '../../../emulator/keyboard/keys';
import type { Drives } from './drives';
import { forDrive, oneOf, parseDrive, parseEscapedText, parseSeconds, parseTypable } from './values';

export interface Stage {
  readonly driver: Driver;
  readonly drives: Drives;
}

export interface Step {
  /** Whether it ends on something that the guest has yet to react to. */
  readonly open: boolean;
  perform(stage: Stage): void;
}

/** The result fills as the command line is parsed. */
export function addStepOptions(command: Command): Step[] {
  const steps: Step[] = [];
  function step<T>(
    flags: string,
    help: string,
    parse: (text: string) => T,
    perform: (stage: Stage, value: T) => void,
    open = false,
  ): void {
    command.option(flags, `step: ${help}`, (text: string) => {
      const value = parse(text);
      steps.push({ open, perform: (stage) => perform(stage, value) });
    });
  }

  step(
    '--command <line>',
    'wait for the prompt, type the line, run until the prompt is back',
    parseTypable,
    (stage, line) => stage.driver.command(line),
  );
  step(
    '--type <text>',
    'type; understands \\r, \\xNN and \\\\',
    parseEscapedText,
    ({ driver }, text) => driver.type(text),
    true,
  );
  step('--key <name>', `press ${KEY_NAMES.join(', ')}`, oneOf(KEY_NAMES), ({ driver }, key) => driver.key(key), true);
  step('--wait <text>', 'run until the text is on the screen', String, ({ driver }, text) => driver.waitFor(text));
  step('--run <seconds>', 'run for so much machine time', parseSeconds, ({ driver }, seconds) => driver.run(seconds));
  step('--insert <drive=file>', 'change a disk', forDrive(String), ({ drives }, { drive, value }) =>
    drives.insert(drive, value),
  );
  step('--eject <drive>', 'take a disk out', parseDrive, ({ drives }, drive) => drives.eject(drive));
  step('--reset', 'press the reset button', String, reset, true);
  return steps;
}

function reset({ driver, drives }: Stage): void {
  drives.flush();
  driver.machine.reset();
}
