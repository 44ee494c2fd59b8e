/** Ten hours of machine time in the whole workstation, rewind included: the guest copies files and prints without a pause. */
import { setTimeout as sleep } from 'node:timers/promises';
import { CLOCK_HZ } from '../../emulator/config';
import { screenText } from '../../emulator/screen';
import type { Figure } from './support/figure';
import { openWorkstation } from './support/workstation';

const HOURS = 10;
/** While it prints, PIP takes keys to look for ^C: the blanks are for it. */
const ROUND = 'PIP COPY.TMP=@OS.COM[V]\rPIP LST:=README.TXT\r    ERA COPY.TMP\r';
const ROUNDS_A_JOB = 10;
/** Looking at the screen and the clock makes garbage in the process that is measured, so it is done seldom. */
const SAMPLES_A_LOOK = 10;

export async function measure(): Promise<Figure[]> {
  const { workstation, send, close } = await openWorkstation();
  function screen() {
    const { cells, columns } = workstation.hub.state('screen');
    return screenText(cells, columns).join('\n').trimEnd();
  }
  await workstation.started;
  await send({ type: 'settings.change', changes: { speed: 'unlimited' } });

  /** The highest resident size in each hour. It cannot hide a leak in the worker, whose heap is out of reach. */
  const peaks = new Array(HOURS).fill(0);
  let jobs = 0;
  for (let hour = 0; hour < HOURS; jobs++) {
    await send({ type: 'keyboard.paste', text: `${ROUND.repeat(ROUNDS_A_JOB)}JOB${jobs}\r` });
    while (!screen().endsWith(`JOB${jobs}?\n\nA>`) && hour < HOURS) {
      for (let sample = 0; sample < SAMPLES_A_LOOK; sample++) {
        peaks[hour] = Math.max(peaks[hour], process.memoryUsage.rss() / 1e6);
        await sleep(5);
      }
      hour = Math.floor((await send({ type: 'debug.status' })).clock / CLOCK_HZ / 3600);
    }
    await send({ type: 'printer.tearOff' });
    globalThis.gc();
  }
  await close();
  if (jobs < HOURS) throw new Error(`The guest got stuck:\n${screen()}`);

  const later = Math.max(...peaks.slice(2));
  return [
    { name: 'Print jobs in ten hours', value: jobs, unit: '' },
    { name: 'Resident memory: peak in the second hour', value: peaks[1], unit: 'MB' },
    { name: 'Resident memory: peak in hours three to ten', value: later, unit: 'MB' },
    { name: 'Growth after the first hour', value: 100 * (later / peaks[1] - 1), unit: '%', atMost: 10 },
  ];
}
