/** What our CP/A makes of a disk in B, found out by the commands of a user. */

import { FORMATS } from '../../emulator/disk/formats';
import { formattedMedium } from '../../emulator/disk/geometry';
import type { Medium } from '../../emulator/disk/medium';
import { bootCpa, type CpaDriver } from './cpa';

/** The name under which `tryInGuest` saves a file, and that file's length. */
export const SAVED = 'GUEST.NEW';
export const SAVED_PAGES = 20;

/** Runs until the prompt is back, answering each `Bdos Err` with ^C. Gives what has appeared since the last command. */
export function finishCommand(driver: CpaDriver): string {
  driver.waitForInput();
  const text = driver.text();
  if (!driver.atPrompt) driver.type('\x03');
  driver.waitForPrompt();
  return text.slice(text.lastIndexOf('A>', text.length - 3));
}

export function attemptCommand(driver: CpaDriver, line: string): string {
  driver.waitForPrompt();
  driver.type(`${line}\r`);
  return finishCommand(driver);
}

function namesIn(listing: string): string[] {
  return Array.from(listing.matchAll(/: (.{8})(?: (.{1,3}))?(?= :|$)|: (\S.{0,6})$/gm), ([, base, type, short]) =>
    [base ?? short, type ?? '']
      .map((part) => part.trimEnd())
      .join('.')
      .replace(/\.$/, ''),
  ).sort();
}

export interface GuestTrial {
  /** The BIOS's message, if it would not read the disk, or not write it. */
  refusal: string | null;
  protection: string | null;
  /** As DIR shows them. */
  names: string[];
  /** The disk after the write, and a 5-800k with copies of its files if they were asked for. */
  medium: Medium;
  copies: Medium;
}

/** Lists the disk, copies its files if `copy`, and saves a file on it. */
export function tryInGuest(disk: Medium, { copy = false } = {}): GuestTrial {
  const driver = bootCpa();
  const [, B, C] = driver.machine.drives;
  B.insert(disk);
  C.insert(formattedMedium(FORMATS['5-800k']));
  const errorIn = (text: string) => /^Disk error.*/m.exec(text)?.[0] ?? null;
  const listing = attemptCommand(driver, 'DIR B:');
  const refusal = errorIn(listing);
  const names = refusal ? [] : namesIn(listing);
  if (copy && names.length > 0) attemptCommand(driver, 'PIP C:=B:*.*');
  const protection = errorIn(attemptCommand(driver, `SAVE ${SAVED_PAGES} B:${SAVED}`));
  return { refusal, protection, names, medium: B.medium as Medium, copies: C.medium as Medium };
}
