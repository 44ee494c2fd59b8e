/** `--format` and `--diskdefs` of the `disk` subcommands. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { FORMAT_NAMES, type FormatChoice } from '../../emulator/disk/foreign/choice';
import { FORMAT_IDS } from '../../emulator/disk/formats';
import { printable } from '../../emulator/disk/names';
import { choiceFrom, type FormatHints } from '../disks/diskdefs-file';

const SEE_FORMATS = 'see "a5120 disk formats"';

/** For a disk that is made. */
export function ownFormatOption(description: string, flag = '--format'): Option {
  return new Option(`${flag} <id>`, `${description}; ${SEE_FORMATS}`).argParser((text) => {
    const id = FORMAT_IDS.find((candidate) => candidate === text.toLowerCase());
    if (!id) throw new InvalidArgumentError(`The formats are ${FORMAT_IDS.join(', ')}.`);
    return id;
  });
}

export function diskdefsOption(): Option {
  return new Option('--diskdefs <file>', "other machines' formats, in a definitions file of cpmtools");
}

function choiceOf(command: Command): FormatChoice | undefined {
  const hints = command.opts<FormatHints>();
  const format = choiceFrom(hints);
  if (typeof format !== 'string') return format;
  if (FORMAT_NAMES.includes(format.toLowerCase())) return format.toLowerCase();
  const path = hints.diskdefs;
  const cause =
    path === undefined
      ? `The formats are ${FORMAT_NAMES.join(', ')}. Others need --diskdefs.`
      : `${printable(path)} does not define it; "a5120 disk formats --diskdefs FILE" lists what it does.`;
  return command.error(`error: option '--format <id>' argument '${printable(format)}' is invalid. ${cause}`);
}

/** For a command that reads an image. Its action gets both options as one `FormatChoice`, in `format`. */
export function withFormatOptions(command: Command): Command {
  return command
    .option('--format <id>', `the format, where the image does not tell it; ${SEE_FORMATS}`)
    .addOption(diskdefsOption())
    .hook('preAction', () => void command.setOptionValue('format', choiceOf(command)));
}
