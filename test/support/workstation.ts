/** A whole workstation without a front end. Its threads run in this one, behind real message channels. */
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MessageChannel } from 'node:worker_threads';
import { expect, onTestFinished, vi } from 'vitest';
import { CLOCK_HZ } from '../../emulator/config';
import { UserError } from '../../emulator/errors';
import { screenText } from '../../emulator/screen';
import { DiskService } from '../../main/disks/thread/service';
import { SettingsStore } from '../../main/settings/store';
import { MachineEngine } from '../../main/worker/engine';
import { Workstation } from '../../main/workstation/workstation';
import { skipColdStart } from './cold-start';
import { scratchFolder } from './scratch';

/** Only ends a test that hangs. */
const LONGEST_WAIT_MS = 120_000;

/** Waits for the check to pass. */
export const eventually = (check) => vi.waitFor(check, { timeout: LONGEST_WAIT_MS, interval: 10 });

/** What a machine runs beyond its pace between two looks at its screen. */
const HURRY_CLOCKS = CLOCK_HZ / 25;

/** Spares a test the real time that typing and printing take. */
function hurry(engine): void {
  if (!engine?.running || engine.needsRealTime) return;
  // A call ends any look ahead before it, and reports what has happened after it.
  const call = () => engine.answer({ id: 0, name: 'position', argument: null });
  call();
  engine.advance(HURRY_CLOCKS);
  call();
  engine.showFrame();
}

/** `stall` keeps calls from the thread, as if it were busy, until the function that it gives is called. */
function local(make, stop = (_inner) => {}) {
  const { port1: outside, port2: inside } = new MessageChannel();
  const inner = make((report) => inside.postMessage(report));
  let stalled = null;
  inside.on('message', (call) => (stalled ? stalled.push(call) : inner.answer(call)));
  const ended = new Promise((resolve) => outside.on('close', resolve)).then(() => outside.emit('exit', 1));
  const terminate = () => {
    inside.close();
    stop(inner);
    return ended;
  };
  const crash = (error) => {
    outside.emit('error', error);
    return terminate();
  };
  const stall = () => {
    const calls = [];
    stalled = calls;
    return () => {
      stalled = null;
      for (const call of calls) inner.answer(call);
    };
  };
  return Object.assign(outside, { inner, terminate, crash, stall });
}

export const localThread = (setup) =>
  local(
    (post) => new MachineEngine(setup, post),
    (engine) => engine.answer({ id: 0, name: 'setPace', argument: 'stepped' }),
  );

export const localStore = (data) => local((post) => new DiskService(data, post));

/** A concurrent test must pass the `onTestFinished` of its context as `onEnd`. */
export async function openWorkstation({
  onEnd = onTestFinished,
  data = scratchFolder(onEnd),
  settings = {},
  images = [],
  locale = 'en',
  spawn: start = localThread,
} = {}) {
  /** What the user will choose in the next file dialogs. With none left, a dialog is cancelled. */
  const choices = [];
  const saveRequests = [];
  const threads = [];
  const stores = [];
  const saveTo = async (write) => {
    const path = choices.shift();
    if (path) await write(path);
    return path !== undefined;
  };
  const host = {
    chooseFiles: async () => choices.splice(0),
    keep: async (path) => path,
    chooseFolder: async () => choices.shift() ?? null,
    saveFile: (request, write) => saveRequests.push(request) && saveTo(write),
    saveInFolder: (_, write) => saveTo(write),
    openFile: async () => {},
    setFullScreen() {},
  };
  const store = new SettingsStore(data);
  store.update(settings);
  const spawn = (setup) => threads[threads.push(start(setup)) - 1];
  const workstation = await Workstation.open({
    frontEnd: 'electron',
    host,
    settings: store,
    data,
    locale,
    images,
    spawn,
    spawnStore: (folder) => stores[stores.push(localStore(folder)) - 1],
  });
  onEnd(() => workstation.close());

  const state = (type) => workstation.hub.state(type);
  const rig = {
    workstation,
    data,
    threads,
    stores,
    saveRequests,
    state,
    path: (...names) => join(data, ...names),
    willChoose: (...paths) => choices.push(...paths),
    disk: (drive) => state('drives')[drive].disk,
    notices: () => state('notices').map(({ text }) => text.en),
    screen: () =>
      screenText(state('screen')?.cells ?? new Uint8Array(), state('screen')?.columns ?? 1)
        .join('\n')
        .trimEnd(),
    async send(type, fields = {}) {
      const outcome = await workstation.execute({ type, ...fields });
      if (!outcome.ok) throw new UserError(outcome.error);
      return outcome.reply;
    },
    /** Waits for a question, gives the answer with that label or else cancels, and returns the question. */
    async answer(label) {
      const question = await eventually(() => state('question') ?? expect.unreachable('no question'));
      const choice = label === null ? null : question.choices.findIndex(({ en }) => en.startsWith(label));
      await rig.send('question.answer', { id: question.id, choice });
      return question;
    },
    /** Presses a button of a notice. */
    act(label) {
      const notice = state('notices').find(({ actions }) => actions.some(({ en }) => en === label));
      return rig.send('notice.act', { id: notice.id, action: notice.actions.findIndex(({ en }) => en === label) });
    },
    clock: async () => (await rig.send('debug.status')).clock,
    /** Sends a command that opens a file dialog, in which the user chooses this. */
    choosing(path, type, fields = {}) {
      rig.willChoose(path);
      return rig.send(type, fields);
    },
    /** Waits for something that the guest does, and hurries the machine meanwhile. */
    async until(isDone) {
      for (const end = performance.now() + LONGEST_WAIT_MS; !isDone(); await sleep(1)) {
        if (performance.now() > end) expect.unreachable(`the screen is still\n${rig.screen()}`);
        hurry(threads.at(-1).inner);
      }
    },
    waitFor: (pattern) => rig.until(() => pattern.test(rig.screen())),
    async command(line) {
      await rig.waitFor(/A>$/);
      await rig.send('keyboard.paste', { text: line });
      await rig.until(() => rig.screen().endsWith(`A>${line}`));
      await rig.send('keyboard.press', { key: 'ET1' });
      await rig.waitFor(/A>$/);
    },
  };
  await workstation.started;
  return rig;
}

/** A new workstation that stands at its prompt at once, for a test that is not about the first start. */
export function openAtPrompt({ settings = {}, onEnd = onTestFinished } = {}) {
  let hasStarted = false;
  const spawn = (setup) => {
    const thread = localThread(setup);
    const { inner: engine } = thread;
    const answer = engine.answer.bind(engine);
    engine.answer = (call) => {
      answer(call);
      if (hasStarted || !engine.on) return;
      hasStarted = true;
      skipColdStart(engine.machine, JSON.stringify(settings));
      // Or else a rewind would replay it.
      engine.session.history.keepFrame();
    };
    return thread;
  };
  return openWorkstation({ settings, onEnd, spawn });
}
