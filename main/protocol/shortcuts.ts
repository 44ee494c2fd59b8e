/**
 * The shortcuts of the native menu, in Electron's notation. The page shows them, and honours them itself in a browser.
 * Ctrl with a letter, the function keys but F11, and Ctrl+Alt (which is AltGr) all belong to the guest.
 */
export const SHORTCUTS = {
  copy: 'CmdOrCtrl+Shift+C',
  paste: 'CmdOrCtrl+Shift+V',
  reset: 'CmdOrCtrl+Shift+R',
  newDisk: 'CmdOrCtrl+Shift+N',
  files: 'CmdOrCtrl+Shift+F',
  printer: 'CmdOrCtrl+Shift+P',
  monitor: 'CmdOrCtrl+Shift+M',
  keyboard: 'CmdOrCtrl+Shift+K',
  sysgen: 'CmdOrCtrl+Shift+G',
  settings: 'CmdOrCtrl+Shift+S',
  help: 'CmdOrCtrl+Shift+H',
  quit: 'CmdOrCtrl+Shift+Q',
  screenOnly: 'F11',
} as const;

/** On macOS the Option key types characters, so the drives take Cmd there. */
export function driveShortcut(action: 'insert' | 'eject', drive: number, mac: boolean): string {
  if (mac) return `${action === 'eject' ? 'Cmd+Alt' : 'Cmd'}+${drive + 1}`;
  return `${action === 'eject' ? 'Alt+Shift' : 'Alt'}+${drive + 1}`;
}
