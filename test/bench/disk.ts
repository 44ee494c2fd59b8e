/** Disk-bound work without pacing, and a whole run of the command line. */
import { execFileSync } from 'node:child_process';
import { CLOCK_HZ } from '../../emulator/config';
import { distPath } from '../../main/dist';
import { dataDisk, pattern } from '../support/boot';
import { bootCpa } from '../support/cpa';
import { type Figure, median, secondsOf } from './support/figure';

function copy(): { machineSeconds: number; hostSeconds: number } {
  const files = [{ name: 'BIG.DAT', bytes: pattern(150 * 1024) }];
  const driver = bootCpa({ files, drives: { B: dataDisk('5-800k') } });
  const start = driver.machine.clock;
  const hostSeconds = secondsOf(() => driver.command('PIP B:=A:BIG.DAT'));
  const machineSeconds = (driver.machine.clock - start) / CLOCK_HZ;
  driver.command('STAT B:BIG.DAT');
  if (!driver.text().includes('1200')) throw new Error(`The copy failed:\n${driver.text()}`);
  return { machineSeconds, hostSeconds };
}

export function measure(): Figure[] {
  const copies = Array.from({ length: 5 }, copy);
  const speeds = copies.map(({ machineSeconds, hostSeconds }) => machineSeconds / hostSeconds);
  const command = [distPath('main', 'a5120.cjs'), 'run', '--command', 'DIR'];
  const runs = Array.from({ length: 7 }, () => secondsOf(() => execFileSync(process.execPath, command)));
  return [
    { name: 'Copying 150K with PIP: machine time', value: copies[0].machineSeconds, unit: 's' },
    { name: 'Copying 150K with PIP: first run', value: speeds[0], unit: 'x real time', atLeast: 50 },
    { name: 'Copying 150K with PIP: median', value: median(speeds), unit: 'x real time', atLeast: 50 },
    { name: 'a5120 run --command DIR, the whole process', value: median(runs), unit: 's', atMost: 1 },
  ];
}
