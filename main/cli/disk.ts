/** `a5120 disk`: its subcommands and their options. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { CHARSETS } from '../../emulator/charset';
import { MAX_USER } from '../../emulator/disk/entries';
import { WRITABLE_CONTAINERS } from '../../emulator/disk/image';
import { check } from './disk-check';
import { listDeleted, undelete } from './disk-deleted';
import { get, list, put, remove, rename } from './disk-files';
import { diskdefsOption, ownFormatOption, withFormatOptions } from './disk-format-options';
import { history } from './disk-history';
import { convert, describe, listFormats } from './disk-images';
import { map, sector } from './disk-map';
import { create } from './disk-new';
import { restore } from './disk-restore';
import { transfer } from './disk-transfer';
import { repeated } from './run/values';

function userOption(description = 'the user area of names that give none (default: 0)'): Option {
  return new Option('--user <number>', description).argParser((text) => {
    if (!/^\d+$/.test(text) || Number(text) > MAX_USER) {
      throw new InvalidArgumentError(`User areas run from 0 to ${MAX_USER}.`);
    }
    return Number(text);
  });
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const containerOption = (): Option =>
  new Option('--container <type>', 'the type of image, if not by the extension').choices(WRITABLE_CONTAINERS);

const NAMES = 'such as PIP.COM, "*.TXT", 3:NOTE.TXT for user area 3, or "*:*" for everything';

export function define(disk: Command): void {
  const subcommand = (name: string, description: string): Command =>
    disk.command(name).description(description).option('--json', 'print the result as JSON');
  const onImage = (name: string, description: string): Command =>
    withFormatOptions(subcommand(name, description).argument('<image>', 'the image file'));

  subcommand('new', 'make a disk: formatted, unless you say otherwise')
    .argument('<image>', 'the file to make; its extension chooses the type')
    .addOption(ownFormatOption('the format, which only --from can do without'))
    .option('--bootable', 'with CP/A and its utilities')
    .addOption(new Option('--blank', 'unformatted, for FORMAT to work on').conflicts(['bootable', 'from']))
    .option(
      '--from <path>',
      'with the files of this folder, zip or library, or this file; may be repeated',
      repeated(String),
    )
    .option('--text', 'convert those files to CP/M text')
    .addOption(containerOption())
    .option('--force', 'replace an existing file, keeping it as a backup')
    .action(create);

  onImage('ls', 'list the files')
    .argument('[names...]', NAMES)
    .addOption(userOption('only this user area'))
    .addOption(new Option('--deleted', 'the deleted files instead, and what is left of each').conflicts('user'))
    .action((image, names, options) => (options.deleted ? listDeleted : list)(image, names, options));

  onImage('info', 'show the type, format, tracks and faults of an image').action(describe);

  onImage('put', 'copy files from the host to the disk')
    .argument('<files...>', 'host files')
    .addOption(userOption('the user area to put them in (default: 0)'))
    .option('--as <name>', 'the name on the disk, for a single file')
    .option('--text', 'convert to CP/M text: CR LF, ^Z and 7-bit umlauts')
    .option('--force', 'replace files of the same name')
    .action(put);

  onImage('get', 'copy files from the disk to the host')
    .argument('<names...>', NAMES)
    .option('--to <folder>', 'where to put them', '.')
    .addOption(userOption())
    .option('--text', 'convert text and WordStar documents to UTF-8')
    .addOption(
      new Option('--charset <set>', 'read @[\\]{|}~ as they are, or as umlauts')
        .choices(CHARSETS)
        .implies({ text: true }),
    )
    .option('--salvage', 'take what can be read of damaged files')
    .option('--force', 'replace host files of the same name')
    .action(get);

  onImage('rm', 'delete files')
    .argument('<names...>', NAMES)
    .addOption(userOption())
    .option('--force', 'read-only files too')
    .action(remove);

  onImage('ren', 'rename a file, or move it to another user area')
    .argument('<old>', 'its name, such as OLD.TXT')
    .argument('<new>', 'its new name, such as NEW.TXT or 3:NEW.TXT')
    .addOption(userOption())
    .action(rename);

  onImage('convert', 'copy a disk into another type of image')
    .argument('<new-image>', 'the file to make; its extension chooses the type')
    .addOption(containerOption())
    .option('--accept-loss', 'go ahead even if the new type cannot hold everything')
    .option('--force', 'replace an existing file, keeping it as a backup')
    .action(convert);

  onImage('transfer', "put all files of a disk, such as another machine's, on a new A5120 disk")
    .argument('<new-image>', 'the file to make; what does not fit goes into NAME.2 and so on')
    .addOption(ownFormatOption('the format of the new disk (default: 5-800k)', '--to-format'))
    .addOption(containerOption())
    .option('--salvage', 'take what can be read of damaged files')
    .option('--force', 'replace an existing file, keeping it as a backup')
    .action(transfer);

  subcommand('history', 'list the earlier versions of an image, or the images that have some')
    .argument('[image]', 'the image file, which need not exist any more')
    .argument('[names...]', `only the versions that touch these files, ${NAMES}`)
    .action(history);

  onImage('restore', 'bring back an earlier version of the disk, or of files on it')
    .argument('[version]', 'its number in "a5120 disk history" (default: the newest that differs from now)')
    .argument('[names...]', `only these files, ${NAMES}`)
    .addOption(userOption())
    .option('--to <folder>', 'save the files on the host, and leave the image as it is')
    .addOption(new Option('--out <file>', 'save the disk as a new image, and leave this one as it is').conflicts('to'))
    .option('--force', 'let --to and --out replace files')
    .action(restore);

  onImage('undelete', 'bring back deleted files, on the disk or to the host')
    .argument('<names...>', 'such as NOTE.TXT or "*.TXT"')
    .option('--entry <number>', 'which of several files of one name; see "a5120 disk ls --deleted"', wholeNumber)
    .addOption(userOption('the user area to put them in, since the disk has lost it (default: 0)'))
    .option('--as <name>', 'a new name, for a single file')
    .option('--salvage', 'take doubtful files too, and partial ones with zeros for what is gone')
    .addOption(new Option('--to <folder>', 'save them on the host, and leave the image as it is').conflicts('as'))
    .option('--text', 'with --to: convert text and WordStar documents to UTF-8')
    .option('--force', 'with --to: replace host files of the same name')
    .action(undelete);

  onImage('check', 'look for doubled entries, shared blocks, blocks out of range and other damage')
    .option('--repair', 'mend what can be mended; "a5120 disk restore" undoes it')
    .action(check);

  onImage('map', 'show the use and the faults of every sector').action(map);

  onImage('sector', 'print the bytes of a sector')
    .argument('<track>', 'its track (cylinder), from 0', wholeNumber)
    .argument('<sector>', 'its number, usually from 1', wholeNumber)
    .option('--side <number>', 'its side', wholeNumber, 0)
    .action(sector);

  subcommand('formats', 'list the disk formats')
    .option('--foreign', 'those of other machines that need no definition')
    .addOption(diskdefsOption())
    .action(listFormats);
}
