import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Speaker } from '../../../renderer/sound/speaker';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const node = (more) => ({ connect: (next) => next, ...more });
const parameter = () => ({ value: 1, setTargetAtTime() {} });

/** `starts` false is a context that the browser blocks. */
function rig({ starts = true } = {}) {
  const contexts = [];
  const started = [];
  const speaker = new Speaker(() => {
    const context = {
      state: 'suspended',
      currentTime: 0,
      resume: async () => starts && Object.assign(context, { state: 'running' }),
      suspend: async () => Object.assign(context, { state: 'suspended' }),
      close: async () => Object.assign(context, { state: 'closed' }),
      createGain: () => node({ gain: parameter() }),
      createBuffer: (_, length, rate) => ({ duration: length / rate, copyToChannel() {} }),
      createBufferSource: () => node({ playbackRate: parameter(), start: (when) => started.push(when), stop() {} }),
    };
    contexts.push(context);
    return context;
  });
  speaker.setVolume(50);
  const key = () => speaker.sound((mixer) => mixer.play('key'));
  const steps = (now, ...times) =>
    speaker.sound((mixer) =>
      mixer.playBatch({ clock: 'machine', now, cues: times.map((at) => ({ name: 'step 8', at })) }),
    );
  const gaps = () => started.slice(1).map((when, index) => Math.round(1000 * (when - started[index])));
  return { speaker, contexts, started, key, steps, gaps, states: () => contexts.map(({ state }) => state) };
}

describe('the speaker', () => {
  it('opens nothing before the first sound, and leaves nothing running after the last', () => {
    const { key, states } = rig();
    expect([states(), vi.getTimerCount()]).toEqual([[], 0]);
    for (let round = 0; round < 2; round++) {
      key();
      expect(states()).toEqual(['running']);
      vi.advanceTimersByTime(3000);
      expect([states(), vi.getTimerCount()]).toEqual([['suspended'], 0]);
    }
  });

  it('stays awake for as long as a spindle turns', () => {
    const { speaker, states } = rig();
    speaker.sound((mixer) => mixer.setSpindles(['8']));
    vi.runAllTimers();
    expect(states()).toEqual(['running']);
    speaker.sound((mixer) => mixer.setSpindles([]));
    vi.runAllTimers();
    expect(states()).toEqual(['suspended']);
  });

  it('closes the device for silence, with all that was due, and plays nothing meanwhile', () => {
    const { speaker, key, states, started } = rig();
    key();
    speaker.setVolume(0);
    key();
    vi.advanceTimersByTime(200);
    expect([states(), started.length, vi.getTimerCount()]).toEqual([['closed'], 1, 0]);
  });

  it('drops the sounds of a device that does not start', () => {
    const { key, states } = rig({ starts: false });
    key();
    vi.runAllTimers();
    expect(states()).toEqual(['closed']);
  });

  it('does without a device that cannot be opened', () => {
    const speaker = new Speaker(() => {
      throw new Error('No device');
    });
    const use = vi.fn();
    speaker.setVolume(50);
    speaker.sound(use);
    expect([use.mock.calls, vi.getTimerCount()]).toEqual([[], 0]);
  });

  it('plays every step, evenly across batches that arrive unevenly', () => {
    const { contexts, steps, gaps } = rig();
    steps(1020, 1000, 1011);
    contexts[0].currentTime = 0.041;
    steps(1040, 1022, 1033);
    contexts[0].currentTime = 0.042;
    steps(1060, 1044, 1055);
    expect(gaps()).toEqual([11, 11, 11, 11, 11]);
  });

  it('does not heap up the steps of a long turn, or put off those after a leap in time', () => {
    const { steps, gaps, started } = rig();
    steps(1250, 1000, 1011, 1022);
    expect(gaps()).toEqual([11, 11]);
    steps(90_000, 90_000);
    expect(started.at(-1)).toBeLessThan(0.1);
  });
});
