/** Logging off and shutting down, which must wait until the disks are saved. */
import { type BrowserWindow, type Event, powerMonitor } from 'electron';

/** `saveAndQuit` may be called more than once. The system goes on once the app has quit. */
export function onSessionEnd(window: BrowserWindow, saveAndQuit: () => Promise<void>): void {
  const delay = (event?: Event): void => {
    event?.preventDefault();
    void saveAndQuit();
  };
  // Windows may end the process as soon as `session-end` returns, so saving starts at the question before it.
  window.on('query-session-end', delay);
  // All that an Electron without that event gives, and all that a forced shutdown does.
  window.on('session-end', () => void saveAndQuit());
  // Linux and macOS. Electron's types leave the event out.
  powerMonitor.on('shutdown', delay);
}
