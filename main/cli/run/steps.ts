/** The steps of a run, kept in the order in which the command line gives them. */
import type { Command } from 'commander';
import { KEY_NAMES } from '../../../emulator/keyboard/keys';
import type { Step as MachineStep } from '../../worker/steps';
import { forDrive, oneOf, parseDrive, parseEscapedText, parseSeconds, parseTypable } from './values';

export type Step =
  | MachineStep
  | { readonly kind: 'insert'; readonly drive: number; readonly path: string }
  | { readonly kind: 'save'; readonly drive: number; readonly path: string }
  | { readonly kind: 'eject'; readonly drive: number }
  | { readonly kind: 'reset' };

/** The result fills as the command line is parsed. */
export function addStepOptions(command: Command): Step[] {
  const steps: Step[] = [];
  function step(flags: string, help: string, parse: (text: string) => Step): void {
    command.option(flags, `step: ${help}`, (text: string) => void steps.push(parse(text)));
  }

  step('--command <line>', 'wait for the prompt, type the line, run until the prompt is back', (line) => ({
    kind: 'command',
    text: parseTypable(line),
  }));
  step('--type <text>', 'type; understands \\r, \\xNN and \\\\', (text) => ({
    kind: 'type',
    text: parseEscapedText(text),
  }));
  step('--key <name>', `press ${KEY_NAMES.join(', ')}`, (name) => ({ kind: 'key', key: oneOf(KEY_NAMES)(name) }));
  step('--wait <text>', 'run until the text is on the screen', (text) => ({ kind: 'wait', text }));
  step('--run <seconds>', 'run for so much machine time', (text) => ({ kind: 'run', seconds: parseSeconds(text) }));
  const withFile =
    (kind: 'insert' | 'save') =>
    (text: string): Step => {
      const { drive, value } = forDrive(String)(text);
      return { kind, drive, path: value };
    };
  step('--insert <drive=file>', 'change a disk', withFile('insert'));
  step('--save <drive=file>', 'save a disk as a new image; --force replaces one', withFile('save'));
  step('--eject <drive>', 'take a disk out', (text) => ({ kind: 'eject', drive: parseDrive(text) }));
  step('--reset', 'press the reset button', () => ({ kind: 'reset' }));
  return steps;
}

/** Whether it ends on something that the guest has yet to react to. */
export function needsReaction({ kind }: Step): boolean {
  return kind === 'type' || kind === 'key' || kind === 'reset';
}
