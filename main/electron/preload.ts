/** Runs sandboxed beside the page, and gives it the link and nothing else. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { LINK_GLOBAL, type Link } from '../protocol/link';
import { CHANNELS } from './channels';

/** Only a `File` that the user dropped has a path: the page cannot make one up. Empty for anything else. */
function pathOf(file: File): string {
  if (!(file instanceof File)) return '';
  // Electron 25 has no webUtils, and 32 and later have no File.path.
  return webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path;
}

const link: Link = {
  send: (command) => ipcRenderer.invoke(CHANNELS.command, command),
  offer: (files) => ipcRenderer.invoke(CHANNELS.offer, Array.from(files, pathOf)),
  listen(listener) {
    ipcRenderer.on(CHANNELS.event, (_, event) => listener(event));
    ipcRenderer.send(CHANNELS.listen);
  },
};
contextBridge.exposeInMainWorld(LINK_GLOBAL, link);
