/** Working FORMAT, SYSGEN and PLO, which ask before they write. */
import type { Medium } from '../../../../emulator/disk/medium';
import { readSectors } from '../../../../emulator/disk/sectors';
import type { Driver } from '../../../../emulator/driver';

/** Runs the command with these answers. Gives the rows that it left on the screen. */
export function converse(driver: Driver, line: string, ...answers: string[]): string[] {
  driver.waitForPrompt();
  driver.type(`${line}\r`);
  for (const answer of answers) {
    driver.waitForInput();
    driver.type(answer);
  }
  driver.waitForPrompt();
  const rows = driver.text().split('\n');
  return rows.slice(rows.findLastIndex((row) => row.endsWith(`>${line}`)) + 1, -1).filter((row) => row !== '');
}

/** What the tracks hold, whatever the gaps and the order of the sectors. */
export function contents({ tracks }: Medium, from = 0, to = tracks.length): string[] {
  return tracks.slice(from, to).map((track) =>
    readSectors(track)
      .map(({ cylinder, side, number, data, badIdCrc, badDataCrc }) =>
        [cylinder, side, number, badIdCrc, badDataCrc, data && Buffer.from(data).toString('base64')].join(),
      )
      .sort()
      .join(),
  );
}
