/** Words and keys that the parts of the files pane share. */
import type { GuestFile } from '../../main/protocol/drives';
import type { Language, Message } from '../i18n';

export const AS_TEXT: Message = { en: 'Convert as text', de: 'Als Text umwandeln' };
export const RENAME: Message = { en: 'Rename', de: 'Umbenennen' };
export const DELETE: Message = { en: 'Delete', de: 'Löschen' };

const KILOBYTE = 1024;

/** Unique on a disk, and the way CP/M users write a file of another user area. */
export function fileKey({ user, name }: GuestFile): string {
  return user === 0 ? name : `${user}:${name}`;
}

export function kilobytes(bytes: number, language: Language): string {
  return `${(bytes / KILOBYTE).toLocaleString(language, { maximumFractionDigits: 1 })}K`;
}

export function fileCount(count: number): Message {
  return count === 1 ? { en: '1 file', de: '1 Datei' } : { en: `${count} files`, de: `${count} Dateien` };
}
