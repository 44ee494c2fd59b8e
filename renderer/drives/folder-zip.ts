/** A browser can hand over only files, so a folder travels as a zip. */
import { zipSync } from 'fflate';
import { UserError } from '../../emulator/errors';

/** What the workstation takes in one upload. */
const MAX_MB = 64;

type Member = readonly [path: string, file: File];

export async function zipOf(name: string, members: readonly Member[]): Promise<File> {
  const shown = members.filter(([path]) => !/(^|\/)\./.test(path));
  if (shown.reduce((sum, [, { size }]) => sum + size, 0) > MAX_MB << 20) {
    throw new UserError({
      en: `${name} holds more than ${MAX_MB} MB. Take the part that you need.`,
      de: `${name} enthält mehr als ${MAX_MB} MB. Nehmen Sie den Teil, den Sie brauchen.`,
    });
  }
  const contents: Record<string, Uint8Array> = {};
  for (const [path, file] of shown) contents[path] = new Uint8Array(await file.arrayBuffer());
  return new File([zipSync(contents, { level: 0 })], `${name}.zip`);
}

async function membersOf(folder: FileSystemDirectoryEntry, prefix: string): Promise<Member[]> {
  const reader = folder.createReader();
  const members: Member[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return members.sort(([a], [b]) => (a < b ? -1 : 1));
    for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
      const path = prefix + entry.name;
      if (entry.isDirectory) members.push(...(await membersOf(entry as FileSystemDirectoryEntry, `${path}/`)));
      else members.push([path, await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle))]);
    }
  }
}

/** Call it while the drop is being handled: afterwards the browser has forgotten the items. */
export function withFoldersZipped({ items }: DataTransfer): Promise<File[]> {
  const dropped = [...items].flatMap((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (!entry?.isDirectory) return file ? [Promise.resolve(file)] : [];
    return membersOf(entry as FileSystemDirectoryEntry, `${entry.name}/`).then((members) => zipOf(entry.name, members));
  });
  return Promise.all(dropped);
}
