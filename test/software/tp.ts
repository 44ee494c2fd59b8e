/** TP, the GDR's WordStar, installed by its own TPINSTD. */
import { gunzipSync } from 'node:zlib';
import { readFile } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { decodeImage } from '../../emulator/disk/image';
import type { Driver } from '../../emulator/driver';
import { readSoftware } from '../support/software';

export const TP_DISK = 'jkcemu/src/disks/kccompact/kccmicrodos.dump.gz';
const PROGRAMS = ['TPCC.COM', 'TPDRUCK.OVR', 'TPHT.OVR', 'TPOVLY0.OVR'];
const INSTALLER = ['TPINSTD.COM', 'TPINSTD.000', 'TPINSTD.001', 'TPINSTD.002'];
const SAMPLES = ['TPI1-2.TXT', 'TPIDAISY.TXT', 'TP.TXT'];

export function tpFiles() {
  const { medium } = decodeImage(gunzipSync(readSoftware(TP_DISK)));
  return [...PROGRAMS, ...INSTALLER, ...SAMPLES].map((name) => ({
    name,
    bytes: readFile(medium, FORMATS['5-780k'], { user: 0, name }),
  }));
}

export interface Installation {
  /** The keys that choose it in the two menus of printers. */
  printer: string;
  /** The functions of ^PQ, ^PW, ^PE and ^PR, of ^PY, and of ^PT and ^PV. */
  user?: string;
  ribbon?: string;
  scripts?: string;
}

const lastLine = (driver: Driver) => driver.screen().findLast((line) => line.trim()) ?? '';

function answer(driver: Driver, keys: string): void {
  driver.type(keys);
  driver.run(4);
  while (lastLine(driver).includes('ET - weiter')) {
    driver.type('\r');
    driver.run(4);
  }
}

/** Makes `program` from TPCC.COM on the current drive. */
export function installTp(driver: Driver, program: string, { printer, user, ribbon, scripts }: Installation): void {
  driver.type('TPINSTD\r');
  driver.waitFor('Funktion ?');
  for (const keys of ['T', 'TPCC\r', '\r', `${program}\r`, 'D', ...printer]) answer(driver, keys);
  for (let questions = 0; !driver.text().includes('Installmenue'); questions++) {
    if (questions > 20) throw new Error(driver.text());
    const question = lastLine(driver);
    const number = /Anwendersteuerzeichen (\d)/.exec(question)?.[1];
    let key = number && user?.[Number(number) - 1];
    if (question.includes('^PY')) key = ribbon;
    if (question.includes('Hoch/Tiefschrift')) key = scripts;
    answer(driver, key ?? '\r');
  }
  driver.type('A');
  driver.waitFor(/ET - weiter|Anfangsmenue/);
  answer(driver, '');
  driver.type('Z');
  driver.waitForPrompt();
}
