/** Files on the disks of a running machine, and what commands show. */
import { formatOf } from '../../emulator/disk/detect';
import { fullName, type NewFile, readDirectory, readFile } from '../../emulator/disk/file-system';
import type { Medium } from '../../emulator/disk/medium';
import type { Driver } from '../../emulator/driver';

const USER_AND_DRIVE = 4;

/** A file in which each record is filled with the low byte of its number. */
export function numbered(name: string, records: number, more: Partial<NewFile> = {}): NewFile {
  return { name, bytes: new Uint8Array(records * 128).map((_, offset) => offset >> 7), ...more };
}

/** The disk that is now in a drive. A name outside user area 0 is written as `3:X.TXT`. */
export function diskIn({ machine }: Driver, letter: string) {
  const { medium } = machine.drives['ABCD'.indexOf(letter)];
  const format = formatOf(medium);
  const directory = readDirectory(medium, format);
  const bytes = (name: string) => {
    const [, user = 0, rest] = /^(?:(\d+):)?(.*)$/.exec(name);
    return readFile(medium, format, { user: Number(user), name: rest });
  };
  return {
    ...directory,
    names: directory.files.map(fullName),
    damage: [...directory.problems, ...directory.files.flatMap((file) => file.damage ?? [])],
    bytes,
    /** Up to its ^Z, with LF for CR LF. */
    text: (name: string) => Buffer.from(bytes(name)).toString('latin1').split('\x1a')[0].replaceAll('\r\n', '\n'),
  };
}

/** The rows that a command leaves on the screen, without empty ones and the last prompt. `keys` answer its questions. */
export function outputOf(driver: Driver, line: string, keys = ''): string[] {
  driver.waitForPrompt();
  driver.machine.keyQueue.paste(`${line}\r${keys}`);
  driver.waitForPrompt();
  const rows = driver.screen().filter((row) => row !== '');
  const typed = rows.findLastIndex((row) => row.replace(/^[A-P]\d*>/, '') === line.trimEnd());
  return rows.slice(typed + 1, -1);
}

/** Changes disks, has them logged in, and leaves the prompt on B in user area 0. */
export function workOn(driver: Driver, disks: Partial<Record<'B' | 'C', Medium>>): void {
  driver.waitForPrompt();
  for (const [letter, medium] of Object.entries(disks))
    driver.machine.drives['ABCD'.indexOf(letter)].insert(medium, false);
  driver.machine.poke(USER_AND_DRIVE, 1);
  driver.type('\x03');
  driver.waitForPrompt();
}
