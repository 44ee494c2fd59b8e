/** Finds and reads .SYM files, on the host and on the disks in the drives. */
import { basename } from 'node:path';
import { DRIVE_LETTERS } from '../../emulator/config';
import { decodeSymbolFile, MAX_SYMBOL_FILE_BYTES, type SymbolFile } from '../../emulator/debug/symbol-file';
import { readDirectory, readFile } from '../../emulator/disk/file-system';
import { withPathInErrors } from '../disks/failures';
import type { GuestFile } from '../protocol/debug';
import { readUpTo } from '../spooler/files';
import type { Services } from './services';

const TITLE = { en: 'Load symbols', de: 'Symbole laden' };
const KINDS = [{ name: { en: 'Symbol files', de: 'Symboldateien' }, extensions: ['sym', 'SYM'] }];

/** A disk whose directory cannot be read has none. The Files pane says why. */
export async function symbolFilesOnDisks({ controller }: Services): Promise<GuestFile[]> {
  const lists = controller.drives.all.map(async (slot, drive) => {
    if (!slot) return [];
    const format = await slot.disk.format();
    const { files } = readDirectory(slot.disk.medium, format);
    return files.filter(({ name }) => /\.SYM$/i.test(name)).map(({ user, name }) => ({ drive, user, name }));
  });
  return (await Promise.all(lists.map((list) => list.catch(() => [])))).flat();
}

export async function readGuestSymbols({ controller }: Services, { drive, ...file }: GuestFile): Promise<SymbolFile> {
  const { disk } = controller.drives.require(drive);
  const format = await disk.format();
  return withPathInErrors(`${DRIVE_LETTERS[drive]}:${file.name}`, () =>
    decodeSymbolFile(file.name, readFile(disk.medium, format, file)),
  );
}

/** Null if the user backs out. */
export async function chooseHostSymbols({ host }: Services): Promise<SymbolFile | null> {
  const [path] = await host.chooseFiles({ title: TITLE, kinds: KINDS });
  if (path === undefined) return null;
  const bytes = readUpTo(path, MAX_SYMBOL_FILE_BYTES);
  return withPathInErrors(path, () => decodeSymbolFile(basename(path), bytes));
}
