/** The host under Electron: native dialogs, each opening where the last one ended. */
import { dirname, join } from 'node:path';
import { type BrowserWindow, dialog, type FileFilter, type OpenDialogOptions, shell } from 'electron';
import { hostName } from '../../emulator/disk/names';
import { type Message, UserError } from '../../emulator/errors';
import type { FileKind, Host } from '../workstation/host';
import { firstDialogFolder } from './folders';

const ALL_FILES: FileKind = { name: { en: 'All files', de: 'Alle Dateien' }, extensions: ['*'] };

export function dialogHost(window: BrowserWindow, say: (words: Message) => string): Host {
  let folder = firstDialogFolder();

  // GTK's filters mind the letter case, and old images often have upper-case names.
  const inBothCases = (extensions: readonly string[]): string[] =>
    process.platform === 'linux' ? extensions.flatMap((end) => [end, end.toUpperCase()]) : [...extensions];
  const filters = (kinds: readonly FileKind[] = []): FileFilter[] =>
    [...kinds, ALL_FILES].map(({ name, extensions }) => ({ name: say(name), extensions: inBothCases(extensions) }));

  async function open(title: Message, options: OpenDialogOptions): Promise<string[]> {
    const titles = { title: say(title), message: say(title) };
    const { canceled, filePaths } = await dialog.showOpenDialog(window, { ...titles, defaultPath: folder, ...options });
    if (canceled || filePaths.length === 0) return [];
    folder = dirname(filePaths[0]);
    return filePaths;
  }

  return {
    chooseFiles: ({ title, kinds, multiple }) =>
      open(title, { filters: filters(kinds), properties: multiple ? ['openFile', 'multiSelections'] : ['openFile'] }),

    keep: async (path) => path,

    chooseFolder: async (title) => (await open(title, { properties: ['openDirectory'] }))[0] ?? null,

    async saveFile({ title, name, kinds }, write) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        title: say(title),
        defaultPath: join(folder, hostName(name)),
        filters: filters(kinds),
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (canceled || !filePath) return false;
      folder = dirname(filePath);
      await write(filePath);
      return true;
    },

    async saveInFolder(title, write) {
      const [chosen] = await open(title, { properties: ['openDirectory', 'createDirectory'] });
      if (chosen) await write(chosen);
      return chosen !== undefined;
    },

    async openFile(path) {
      const failure = await shell.openPath(path);
      if (!failure) return;
      throw new UserError({
        en: `${path} could not be opened (${failure}). Open it from your file manager.`,
        de: `${path} ließ sich nicht öffnen (${failure}). Öffnen Sie die Datei im Dateimanager.`,
      });
    },

    setFullScreen: (on) => window.setFullScreen(on),
  };
}
