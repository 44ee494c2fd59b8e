/** The parts that the sounds are made of. Pure: the same arguments give the same samples. */

export const SAMPLE_RATE = 48000;

export type Samples = Float32Array<ArrayBuffer>;
/** Gives numbers from -1 to 1. */
export type Random = () => number;
/** A resonance of a struck part: its frequency, the milliseconds in which it falls to a third, and its level. */
export type Mode = readonly [hz: number, decayMs: number, level: number];

const RADIANS_PER_HZ = (2 * Math.PI) / SAMPLE_RATE;
const DETUNING = 0.03;
/** After so many decay times, a resonance is 60 dB down. */
const DECAYS_HEARD = 7;
const FADE_IN_MS = 0.4;
const FADE_OUT_MS = 5;

const lengthOf = (ms: number): number => Math.round((ms * SAMPLE_RATE) / 1000);

export const silence = (ms: number): Samples => new Float32Array(lengthOf(ms));

export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  };
}

/** Noise in a band around `hz`, with a mean square of 1. Its end joins its start, so it can be looped. */
export function noise(ms: number, hz: number, quality: number, random: Random): Samples {
  const white = silence(ms).map(random);
  const band = silence(ms);
  const alpha = Math.sin(hz * RADIANS_PER_HZ) / (2 * quality);
  const feedback = 2 * Math.cos(hz * RADIANS_PER_HZ);
  let [in1, in2, out1, out2, energy] = [0, 0, 0, 0, 0];
  // The first round only brings the filter to the state in which the second ends.
  for (let round = 0; round < 2; round++) {
    energy = 0;
    for (let index = 0; index < white.length; index++) {
      const out = (alpha * (white[index] - in2) + feedback * out1 - (1 - alpha) * out2) / (1 + alpha);
      in2 = in1;
      in1 = white[index];
      out2 = out1;
      out1 = out;
      band[index] = out;
      energy += out * out;
    }
  }
  const scale = Math.sqrt(band.length / energy);
  return band.map((sample) => sample * scale);
}

/** Sine waves, each as its frequency and its level. */
export function tone(ms: number, partials: readonly (readonly [hz: number, level: number])[]): Samples {
  const samples = silence(ms);
  for (const [hz, level] of partials) {
    for (let index = 0; index < samples.length; index++)
      samples[index] += level * Math.sin(index * hz * RADIANS_PER_HZ);
  }
  return samples;
}

/** Adds `part` to `target`. `envelope` gives its level along its length, which it counts from 0 to 1. */
export function add(target: Samples, atMs: number, part: Samples, envelope: (position: number) => number): void {
  const start = lengthOf(atMs);
  const count = Math.min(part.length, target.length - start);
  for (let index = 0; index < count; index++) target[start + index] += part[index] * envelope(index / part.length);
}

const decaying = (level: number) => (position: number) => level * Math.exp(-DECAYS_HEARD * position);

/** An envelope that rises from nothing and falls to nothing. */
export const swelling = (level: number) => (position: number) => level * Math.sin(Math.PI * position);

/** Adds a blow: the resonances that it sets ringing, and the burst of noise at the contact. No two are quite alike. */
export function addImpact(target: Samples, atMs: number, modes: readonly Mode[], burst: Mode, random: Random): void {
  for (const [hz, decayMs, level] of modes) {
    add(target, atMs, tone(DECAYS_HEARD * decayMs, [[hz * (1 + DETUNING * random()), 1]]), decaying(level));
  }
  const [hz, decayMs, level] = burst;
  add(target, atMs, noise(DECAYS_HEARD * decayMs, hz, 1, random), decaying(level));
}

export function scaledTo(peak: number, samples: Samples): Samples {
  const scale = peak / samples.reduce((largest, sample) => Math.max(largest, Math.abs(sample)), 0);
  return samples.map((sample) => sample * scale);
}

/** Makes a sound start and end at zero, takes out its DC, and scales it to that peak. */
export function finished(peak: number, samples: Samples): Samples {
  const last = samples.length - 1;
  const [rise, fall] = [lengthOf(FADE_IN_MS), lengthOf(FADE_OUT_MS)];
  const faded = samples.map((sample, index) => sample * Math.min(1, index / rise, (last - index) / fall));
  const mean = faded.reduce((sum, sample) => sum + sample, 0) / last;
  const centred = faded.map((sample, index) => sample - mean * (1 - Math.cos((2 * Math.PI * index) / last)));
  return scaledTo(peak, centred);
}
