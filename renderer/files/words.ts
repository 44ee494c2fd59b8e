/** Words that the parts of the files pane share. */
import { MAX_USER } from '../../emulator/disk/entries';
import type { Language, Message } from '../i18n';

export const AS_TEXT: Message = { en: 'Convert as text', de: 'Als Text umwandeln' };
export const RENAME: Message = { en: 'Rename', de: 'Umbenennen' };
export const DELETE: Message = { en: 'Delete', de: 'Löschen' };
export const SAVE_OUT: Message = { en: 'Save out…', de: 'Exportieren…' };

export const USERS = Array.from({ length: MAX_USER + 1 }, (_, user) => ({ value: user, label: String(user) }));

const KILOBYTE = 1024;

export function kilobytes(bytes: number, language: Language): string {
  return `${(bytes / KILOBYTE).toLocaleString(language, { maximumFractionDigits: 1 })}K`;
}

export function fileCount(count: number): Message {
  return count === 1 ? { en: '1 file', de: '1 Datei' } : { en: `${count} files`, de: `${count} Dateien` };
}
