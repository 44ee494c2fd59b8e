/** Asks before the files on the RAM disk are lost, and saves them to the host if the user wants. */
import type { RamDiskFile } from '../../emulator/cpa/ram-disk';
import { fullName } from '../../emulator/disk/file-system';
import { hostName } from '../../emulator/disk/names';
import { type Message, verbatim } from '../../emulator/errors';
import { withPathInErrors } from '../disks/failures';
import { writeAtomically } from '../disks/safe-write';
import { unusedPath } from '../unused-path';
import type { Services } from './services';

const TEXT = {
  title: { en: 'Files on the RAM disk', de: 'Dateien auf der RAM-Disk' },
  save: { en: 'Save them in a folder first…', de: 'Erst in einem Ordner speichern…' },
  folder: { en: 'Save the files of M: in a folder', de: 'Dateien von M: in einem Ordner speichern' },
} satisfies Record<string, Message>;

const OCCASIONS = {
  powerOff: {
    text: { en: 'M: loses these files without power:', de: 'Ohne Strom verliert M: diese Dateien:' },
    goOn: { en: 'Go on without them', de: 'Ohne sie fortfahren' },
  },
  quit: {
    text: {
      en: 'These files on M: are lost unless you choose Continue at the next start:',
      de: 'Diese Dateien auf M: gehen verloren, wenn Sie beim nächsten Start nicht „Fortsetzen“ wählen:',
    },
    goOn: { en: 'Quit all the same', de: 'Trotzdem beenden' },
  },
} satisfies Record<string, Record<string, Message>>;

/** For a quit that could not ask. */
export function keptWithSession(files: readonly RamDiskFile[]): Message {
  const names = files.map(fullName).join(', ');
  return {
    en: `The RAM disk M: held ${names}. Choose Continue at the next start to get them back.`,
    de: `Auf der RAM-Disk M: lag: ${names}. Wählen Sie beim nächsten Start „Fortsetzen“, um das zurückzuholen.`,
  };
}

/** False if the user backs out. */
export async function mayLoseRamDisk(
  { notices, host }: Services,
  files: readonly RamDiskFile[],
  occasion: keyof typeof OCCASIONS,
): Promise<boolean> {
  const { text, goOn } = OCCASIONS[occasion];
  const details = files.map((file) => verbatim(fullName(file)));
  const choice = await notices.ask({ title: TEXT.title, text, details, choices: [TEXT.save, goOn] });
  if (choice !== 0) return choice !== null;
  return host.saveInFolder(TEXT.folder, (folder) => {
    for (const { name, bytes } of files) {
      const path = unusedPath(folder, hostName(name));
      withPathInErrors(path, () => writeAtomically(path, bytes));
    }
  });
}
