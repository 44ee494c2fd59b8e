/** The application's shortcuts. Under Electron the native menu has them; in a browser the page must. */
import { DRIVE_LETTERS } from '../emulator/config';
import { spareDrive } from '../main/protocol/drives';
import { driveShortcut, SHORTCUTS } from '../main/protocol/shortcuts';
import type { Language } from './i18n';
import type { HostKey } from './keyboard/host-keys';
import { chordName } from './keyboard/special-keys';
import { changeSettings, request, togglePane } from './requests';
import { pageFillsDisplay, showScreenOnly } from './screen-only';
import { current, perform } from './workstation';

export const ON_MAC = globalThis.navigator?.platform.startsWith('Mac') ?? false;

/** A shortcut in Electron's notation, as the user's own keyboard spells it. */
export function shortcutName(shortcut: string, language: Language): string {
  return chordName(shortcut.replace('CmdOrCtrl', ON_MAC ? 'Cmd' : 'Ctrl'), language);
}

export function isShortcut(shortcut: string, event: HostKey, mac = ON_MAC): boolean {
  const parts = shortcut.replace('CmdOrCtrl', mac ? 'Cmd' : 'Ctrl').split('+');
  const key = parts.at(-1);
  return (
    (event.key.toUpperCase() === key || event.code === `Digit${key}`) &&
    event.ctrlKey === parts.includes('Ctrl') &&
    event.metaKey === parts.includes('Cmd') &&
    event.altKey === parts.includes('Alt') &&
    event.shiftKey === parts.includes('Shift')
  );
}

/** Pasting is missing here because the browser does it on the same keys. */
const ACTIONS: readonly (readonly [string, () => unknown])[] = [
  [SHORTCUTS.copy, () => request({ item: 'copy' })],
  [SHORTCUTS.reset, () => perform({ type: 'machine.reset' })],
  [SHORTCUTS.newDisk, () => request({ item: 'newDisk', drive: spareDrive(current('drives') ?? []) })],
  [SHORTCUTS.files, () => togglePane('files')],
  [SHORTCUTS.printer, () => togglePane('printer')],
  [SHORTCUTS.monitor, () => togglePane('monitor')],
  [SHORTCUTS.keyboard, () => changeSettings({ showKeyboard: !current('settings')?.showKeyboard })],
  [SHORTCUTS.sysgen, () => request({ item: 'sysgen' })],
  [SHORTCUTS.settings, () => request({ item: 'settings' })],
  [SHORTCUTS.help, () => request({ item: 'help' })],
  [SHORTCUTS.screenOnly, () => showScreenOnly(!pageFillsDisplay())],
  ...DRIVE_LETTERS.flatMap((_, drive) =>
    (['insert', 'eject'] as const).map(
      (action) => [driveShortcut(action, drive, ON_MAC), () => perform({ type: `drive.${action}`, drive })] as const,
    ),
  ),
];

/** Stands in for the native menu, until the returned function is called. */
export function watchBrowser(): () => void {
  const stop = new AbortController();
  function onKeyDown(event: KeyboardEvent): void {
    const action = ACTIONS.find(([shortcut]) => isShortcut(shortcut, event))?.[1];
    if (!action) return;
    event.preventDefault();
    action();
  }
  // In full screen, Chromium then leaves Esc and Ctrl with N, T and W to the guest.
  (navigator as { keyboard?: { lock(): Promise<void> } }).keyboard?.lock().catch(() => {});
  window.addEventListener('keydown', onKeyDown, { capture: true, signal: stop.signal });
  return () => stop.abort();
}
