/** Pacing, measured on the built workstation with its real worker thread, at the `A>` prompt and in TEXT. */
import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLOCK_HZ } from '../../emulator/config';
import { screenText } from '../../emulator/screen';
import { type Figure, median } from './support/figure';
import { openWorkstation } from './support/workstation';

const IDLE_SECONDS = 60;
/** Long enough for the drive's motor to stop. */
const SETTLING_MS = 8000;
const KEYS = 200;

export async function measure(): Promise<Figure[]> {
  const { workstation, send, close } = await openWorkstation();
  const clock = async () => ({ clocks: (await send({ type: 'debug.status' })).clock, ms: performance.now() });
  const machineMs = (from, to) => (1000 * (to.clocks - from.clocks)) / CLOCK_HZ;

  let events = 0;
  let shown = (_text) => {};
  workstation.hub.connect(({ type, value }) => {
    events++;
    if (type === 'screen') shown(screenText(value.cells, value.columns).join('\n').trimEnd());
  });
  /** Milliseconds from the command to the screen event that ends with the text. */
  async function timeUntil(ending, command) {
    const start = performance.now();
    await Promise.all([
      new Promise((resolve) => (shown = (text) => text.endsWith(ending) && resolve())),
      send(command),
    ]);
    return performance.now() - start;
  }

  await workstation.started;
  const boots = [];
  for (let count = 0; count < 5; count++) {
    await send({ type: 'machine.power', on: false });
    boots.push(await timeUntil('A>', { type: 'machine.power', on: true }));
  }

  /** The load is the processor time of all the process's threads, the compiler's and the collector's too. */
  async function idle() {
    await send({ type: 'settings.change', changes: { speed: 'authentic' } });
    await sleep(SETTLING_MS);
    const [start, cpuBefore, eventsBefore] = [await clock(), process.cpuUsage(), events];
    await sleep(1000 * IDLE_SECONDS);
    const [end, { user, system }] = [await clock(), process.cpuUsage(cpuBefore)];
    const wallMs = end.ms - start.ms;
    return {
      load: (user + system) / 10 / wallMs,
      deviation: 100 * Math.abs(machineMs(start, end) / wallMs - 1),
      events: events - eventsBefore,
    };
  }
  const atPrompt = await idle();

  // Stopping the whole process is what the host's sleep looks like from inside.
  let burst = [];
  if (process.platform !== 'win32') {
    // It is started first, since the machine runs on while a process starts.
    const waker = spawn('sh', ['-c', `sleep 5; while kill -CONT ${process.pid}; do sleep 1; done`], {
      stdio: 'ignore',
    });
    // The clock is exact only when the question wakes the thread from a look ahead. Between turns it lags by up to 50 ms.
    await sleep(2000);
    const before = await clock();
    process.kill(process.pid, 'SIGSTOP');
    const awake = performance.now();
    waker.kill();
    await sleep(500);
    const after = await clock();
    const value = Math.max(0, machineMs(before, after) - (after.ms - awake));
    burst = [{ name: 'Machine time made up after the host slept for 3 s', value, unit: 'ms', atMost: 50 }];
  }

  await send({ type: 'settings.change', changes: { speed: 'fastDisks' } });
  const delays = [];
  for (let key = 0; key < KEYS; key++) {
    await sleep(70 + ((key * 37) % 50));
    const [text, ending] = key % 2 === 0 ? ['x', 'A>x'] : ['\b', 'A>'];
    delays.push(await timeUntil(ending, { type: 'keyboard.type', text }));
  }

  const opened = new Promise((resolve) => (shown = (text) => /README\.TXT.*Line/.test(text) && resolve()));
  await Promise.all([opened, send({ type: 'keyboard.paste', text: 'TEXT README.TXT\r' })]);
  const inText = await idle();
  await close();

  const slowKey = delays.sort((a, b) => a - b)[Math.floor(0.95 * KEYS)];
  return [
    { name: 'Power switch to A> with fast disks, through the worker', value: median(boots), unit: 'ms', atMost: 500 },
    {
      name: 'Authentic speed: deviation over a minute',
      value: Math.max(atPrompt.deviation, inText.deviation),
      unit: '%',
      atMost: 0.5,
    },
    ...burst,
    { name: 'Idle at the prompt, all threads together', value: atPrompt.load, unit: '% of a core', atMost: 1 },
    { name: 'Idle in TEXT', value: inText.load, unit: '% of a core', atMost: 1 },
    {
      name: 'Idle: events to the window in those two minutes',
      value: atPrompt.events + inText.events,
      unit: '',
      atMost: 0,
    },
    { name: 'Key to screen event, 95th percentile (drawing not included)', value: slowKey, unit: 'ms', atMost: 35 },
  ];
}
