/** The disk images that an import finds among its files. */
import { readDirectory, readFile } from '../../emulator/disk/file-system';
import { decodeImage } from '../../emulator/disk/image';
import { printable } from '../../emulator/disk/names';
import { type Message, UserError } from '../../emulator/errors';
import { DiskFormat } from '../disks/disk-format';
import { about, withPathInErrors } from '../disks/failures';
import { type Collection, type Found, leftOut, notesOf, type Remark } from './collect';
import { isProgram } from './file-types';
import { pathIntoZip } from './sources';

const LISTED_NAMES = 40;

export const hasProgram = ({ files }: Collection): boolean => files.some(({ path }) => isProgram(path));

/** A read-me beside an image is no reason to ask which of the two is meant. A program is. */
export function soleImage(collection: Collection): Found | null {
  return collection.images.length === 1 && !hasProgram(collection) ? collection.images[0] : null;
}

/** Its path within what the user named. */
export const innerName = ({ path }: Found): string => printable(path.slice(path.indexOf('/') + 1));

/** For the command line, which cannot ask. */
export function severalImages(source: string, images: readonly Found[]): UserError {
  const names = images.map(innerName);
  const list = names.slice(0, LISTED_NAMES).join(', ') + (names.length > LISTED_NAMES ? ', ...' : '');
  const example = `${printable(pathIntoZip(source)?.zip ?? source)}/${names[0]}`;
  return new UserError(
    about(source, {
      en: `It holds ${images.length} disk images: ${list}.\nName one, as in "${example}".`,
      de: `Darin sind ${images.length} Diskettenabbilder: ${list}.\nNennen Sie eines, etwa „${example}“.`,
    }),
  );
}

function remarksBesideImage({ files, remarks }: Collection): Remark[] {
  const text = leftOut({ en: 'It lies beside the disk image.', de: 'Das liegt neben dem Diskettenabbild.' });
  return [...files.map(({ path }) => ({ path, text })), ...remarks];
}

/** What is passed over when an image is taken. */
export const notesBesideImage = (collection: Collection): Message[] => notesOf(remarksBesideImage(collection));

/** The files on one of the images, in place of all else. Any damage to them is an error. */
export function filesOnImage(collection: Collection, { path, bytes }: Found): Collection {
  return withPathInErrors(path, () => {
    const image = decodeImage(bytes);
    const { medium } = image;
    const format = new DiskFormat(undefined, image).of(medium);
    const directory = readDirectory(medium, format);
    if (directory.problems.length > 0) throw new UserError(directory.problems[0]);
    const files = directory.files.map((file) => ({
      path: `${path}/${file.name.replaceAll('/', '-')}`,
      bytes: readFile(medium, format, file),
      user: file.user,
      attributes: { readOnly: file.readOnly, system: file.system, archived: file.archived },
      group: path,
      isAtTop: false,
    }));
    return { files, images: [], remarks: remarksBesideImage(collection) };
  });
}
