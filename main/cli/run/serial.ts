/** `--serial`: a loop plug or a TCP port in the V.24 socket. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { HIGHEST_PORT, type SerialChoice } from '../../protocol/serial';

export interface SerialOptions {
  readonly serial?: SerialChoice;
}

function parseSerial(text: string): SerialChoice {
  const word = text.toLowerCase();
  if (word === 'loop' || word === 'off') return word;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give loop, off, or a TCP port from 1 to ${HIGHEST_PORT}.`);
}

export function addSerialOption(command: Command): void {
  const help = 'in place of the V.24 printer: a loop plug, or a TCP port that listens on 127.0.0.1';
  command.addOption(new Option('--serial <loop|PORT>', help).argParser(parseSerial));
}
