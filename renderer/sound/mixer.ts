/** Puts the sounds into an audio context, each at its time. It works as well on an offline context. */
import type { DiskSize } from '../../emulator/disk/medium';
import { type CueBatch, MAX_VOLUME, type SoundName } from '../../main/protocol/sound';
import { spindleLoop, synthesise } from './sounds';
import { SAMPLE_RATE, type Samples } from './synthesis';

const VARIANTS = 5;
/** The lengths of movements are rounded to this, so that few are ever synthesised. */
const MOVEMENT_GRAIN_MS = 20;

// In seconds
/** A batch tells of the machine's last turn, and may be late. So much later its sounds still fall into place. */
const LATENCY = { machine: 0.08, host: 0.03 };
const JITTER = 0.03;
const SPIN_UP = 0.25;
const SPIN_DOWN = 0.5;
export const FADE = 0.05;
/** In this many time constants a level has as good as arrived. */
const TIME_CONSTANTS = 7;
/** The pitch of a spindle that has almost stopped. */
const SLOWEST = 0.5;

const gainOf = (volume: number): number => (volume / MAX_VOLUME) ** 2;

const buffers = new Map<string, AudioBuffer>();

export class Mixer {
  /** By the context's clock: when the last sound that has been started ends. */
  private endsAt = 0;
  private readonly output: GainNode;
  private readonly spindles = new Map<DiskSize, { source: AudioBufferSourceNode; level: GainNode }>();
  /** What is added to a time of each clock to get the context's. */
  private readonly offsets = { machine: Number.NaN, host: Number.NaN };
  private variant = 0;

  constructor(
    private readonly context: BaseAudioContext,
    volume: number,
  ) {
    this.output = context.createGain();
    this.output.gain.value = gainOf(volume);
    this.output.connect(context.destination);
  }

  /** Infinite while a spindle turns. */
  get secondsLeft(): number {
    return this.spindles.size > 0 ? Number.POSITIVE_INFINITY : Math.max(this.endsAt - this.context.currentTime, 0);
  }

  setVolume(volume: number): void {
    this.glide(this.output.gain, gainOf(volume), FADE);
  }

  play(name: SoundName, when = this.context.currentTime, ms = 0): void {
    const length = Math.ceil(ms / MOVEMENT_GRAIN_MS) * MOVEMENT_GRAIN_MS;
    // In a fixed order, the variants would make a tone of their own in a fast run of steps.
    this.variant = (this.variant + 1 + Math.floor(Math.random() * (VARIANTS - 1))) % VARIANTS;
    const variant = length > 0 ? 0 : this.variant;
    const source = this.source(`${name} ${variant} ${length}`, () => synthesise(name, variant, length));
    source.connect(this.output);
    source.start(when);
    this.endsAt = Math.max(this.endsAt, when + (source.buffer?.duration ?? 0));
  }

  /** Keeps the distances between the cues, within a batch and from one to the next. None is left out. */
  playBatch({ clock, now, cues }: CueBatch): void {
    const { currentTime } = this.context;
    const fresh = currentTime + LATENCY[clock] - now / 1000;
    const kept = Math.abs(this.offsets[clock] - fresh) <= JITTER ? this.offsets[clock] : fresh;
    const offset = Math.max(kept, currentTime - (cues[0]?.at ?? now) / 1000);
    this.offsets[clock] = offset;
    for (const { name, at, ms } of cues) this.play(name, Math.max(at / 1000 + offset, currentTime), ms);
  }

  setSpindles(sizes: readonly DiskSize[]): void {
    for (const [size, { source, level }] of this.spindles) {
      if (sizes.includes(size)) continue;
      const end = this.context.currentTime + SPIN_DOWN;
      this.glide(level.gain, 0, SPIN_DOWN);
      this.glide(source.playbackRate, SLOWEST, TIME_CONSTANTS * SPIN_DOWN);
      source.stop(end);
      this.endsAt = Math.max(this.endsAt, end);
      this.spindles.delete(size);
    }
    for (const size of sizes) if (!this.spindles.has(size)) this.startSpindle(size);
  }

  private startSpindle(size: DiskSize): void {
    const source = this.source(`spindle ${size}`, () => spindleLoop(size));
    const level = this.context.createGain();
    source.loop = true;
    level.gain.value = 0;
    this.glide(level.gain, 1, SPIN_UP);
    source.playbackRate.value = SLOWEST;
    this.glide(source.playbackRate, 1, 2 * SPIN_UP);
    source.connect(level).connect(this.output);
    source.start();
    this.spindles.set(size, { source, level });
  }

  private glide(parameter: AudioParam, target: number, seconds: number): void {
    parameter.setTargetAtTime(target, this.context.currentTime, seconds / TIME_CONSTANTS);
  }

  private source(key: string, make: () => Samples): AudioBufferSourceNode {
    let buffer = buffers.get(key);
    if (!buffer) {
      const samples = make();
      buffer = this.context.createBuffer(1, samples.length, SAMPLE_RATE);
      buffer.copyToChannel(samples, 0);
      buffers.set(key, buffer);
    }
    const source = this.context.createBufferSource();
    source.buffer = buffer;
    return source;
  }
}
