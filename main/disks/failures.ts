/** Failures of the host's file system, in words, and with the name of the file they concern. */
import { printable } from '../../emulator/disk/names';
import { type Message, UserError } from '../../emulator/errors';

const NO_ROOM: Message = {
  en: "The host's disk is full. Make room on it, or choose another folder.",
  de: 'Der Datenträger ist voll. Schaffen Sie Platz, oder wählen Sie einen anderen Ordner.',
};
const NO_PERMISSION: Message = {
  en: 'Permission is denied. Check the rights of the file and its folder.',
  de: 'Der Zugriff wird verweigert. Prüfen Sie die Rechte der Datei und ihres Ordners.',
};
const NOT_A_FOLDER: Message = {
  en: 'A file stands where a folder is needed. Check the path.',
  de: 'Wo ein Ordner sein müsste, steht eine Datei. Prüfen Sie den Pfad.',
};

export const IS_A_FOLDER: Message = { en: 'It is a folder, not a file.', de: 'Das ist ein Ordner, keine Datei.' };
export const EXISTS_ALREADY: Message = {
  en: 'It exists already. Choose another name, or replace it with --force.',
  de: 'Die Datei gibt es schon. Wählen Sie einen anderen Namen.',
};
export const CHANGED_ELSEWHERE: Message = {
  en: 'Another program has changed it, and its version is left alone.',
  de: 'Ein anderes Programm hat die Datei geändert; dessen Fassung bleibt unangetastet.',
};

const CAUSES: Readonly<Record<string, Message>> = {
  ENOENT: {
    en: 'No such file or folder. Check the name.',
    de: 'Datei oder Ordner nicht gefunden. Prüfen Sie den Namen.',
  },
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: NO_ROOM,
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: NO_PERMISSION,
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  ELOOP: { en: 'Its links go round in a circle.', de: 'Die Verknüpfungen führen im Kreis.' },
  EISDIR: IS_A_FOLDER,
  EBUSY: {
    en: 'Another program is using it, such as a virus scanner or a backup. Close that, or try again later.',
    de: 'Ein anderes Programm benutzt die Datei, etwa ein Virenscanner oder eine Datensicherung. Beenden Sie es, oder versuchen Sie es später noch einmal.',
  },
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null)?.code;
}

export function about(path: string, text: Message): Message {
  return { en: `${printable(path)}: ${text.en}`, de: `${printable(path)}: ${text.de}` };
}

/** The words for a UserError or a failure of the file system. Anything else is thrown again. */
export function causeOf(error: unknown): Message {
  if (error instanceof UserError) return error.text;
  const code = errorCode(error);
  if (!code) throw error;
  return CAUSES[code] ?? { en: `The system reports ${code}.`, de: `Das System meldet ${code}.` };
}

/** Runs the action and names the file in any failure. A UserError keeps its class. */
export function withPathInErrors<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError) {
      const text = about(path, error.text);
      throw Object.assign(error, { text, message: text.en });
    }
    throw new UserError(about(path, causeOf(error)));
  }
}
