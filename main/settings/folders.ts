import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where this user's settings, system disk and print jobs live, for the window and the browser alike. */
export function dataFolder(env = process.env, platform = process.platform): string {
  if (env.A5120_HOME) return resolve(env.A5120_HOME);
  if (platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'A5120');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'A5120');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'a5120');
}

/** For disks that have no other home: the system disk, uploads from a browser, and rescued ones. */
export function disksFolder(data: string): string {
  return join(data, 'disks');
}
