/** The folders that Electron is asked for, or told of. A missing one never stops the start. */
import { mkdirSync } from 'node:fs';
import { app } from 'electron';

/** Electron throws for a folder that the system does not have, as when Documents was moved to a drive that is gone. */
export function firstDialogFolder(): string {
  for (const name of ['documents', 'home'] as const) {
    try {
      return app.getPath(name);
    } catch {
      // The next one will do.
    }
  }
  return process.cwd();
}

/** Where Chromium keeps its caches. Electron's manual wants the folder to exist. */
export function setProfileFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch {
    // The settings will say what is wrong with the data folder.
  }
  app.setPath('userData', folder);
}
