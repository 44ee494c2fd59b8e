/**
 * Every sound of the workstation, as a recipe. They are modelled on the kind of mechanism, not on recordings.
 *
 * The peaks are such that all that can sound together stays below full scale at full volume.
 */
import type { DiskSize } from '../../emulator/disk/medium';
import type { SoundName } from '../../main/protocol/sound';
import {
  add,
  addImpact,
  finished,
  type Mode,
  noise,
  type Random,
  type Samples,
  scaledTo,
  seededRandom,
  silence,
  swelling,
  tone,
} from './synthesis';

/** `ms` is how long the part moves, for those that do. */
type Recipe = (random: Random, ms: number) => Samples;
/** The milliseconds from the start of the sound, the resonances, and the burst of noise. */
type Blow = readonly [atMs: number, modes: readonly Mode[], burst: Mode];

function blows(peak: number, ms: number, list: readonly Blow[], random: Random, samples = silence(ms)): Samples {
  for (const [atMs, modes, burst] of list) addImpact(samples, atMs, modes, burst, random);
  return finished(peak, samples);
}

/** `pitch` is 1 for a small part, and less for a larger one. */
function knock(atMs: number, pitch: number, level: number): Blow {
  const modes: Mode[] = [
    [310 * pitch, 9 / pitch, level],
    [870 * pitch, 6 / pitch, 0.7 * level],
    [2300 * pitch, 3 / pitch, 0.5 * level],
  ];
  return [atMs, modes, [3200 * pitch, 1.5, 0.5 * level]];
}

/** The jacket slides in, meets the stop, and the latch closes. */
function insertion(pitch: number, slideMs: number): Recipe {
  return (random) => {
    const samples = silence(slideMs + 300);
    add(samples, 0, noise(slideMs, 2600 * pitch, 0.8, random), swelling(0.07));
    const list = [knock(slideMs - 10, 0.8 * pitch, 0.35), knock(slideMs + 150, 1.6 * pitch, 0.4)];
    return blows(0.18, 0, [...list, knock(slideMs + 175, pitch, 1)], random, samples);
  };
}

/** The key meets the bottom, and comes back up. */
const key =
  (pitch: number, peak: number): Recipe =>
  (random) =>
    blows(peak, 150, [knock(0, pitch, 1), knock(80 + 10 * random(), 1.35 * pitch, 0.3)], random);

/** A stepping motor whines, guides rub, and the part comes to rest with a knock. */
function movement(hz: number, rubHz: number, pitch: number): Recipe {
  return (random, ms) => {
    const samples = silence(ms + 80);
    const partials = [1, 2, 3, 5].map((harmonic) => [harmonic * hz, 1 / harmonic] as const);
    add(samples, 0, tone(ms, partials), swelling(0.25));
    add(samples, 0, noise(ms, rubHz, 1.2, random), swelling(0.14));
    return blows(0.12, 0, [knock(ms, pitch, 0.6)], random, samples);
  };
}

const STEP_5: Blow = [
  0,
  [
    [520, 4, 0.8],
    [1350, 3, 1],
    [2900, 1.5, 0.5],
  ],
  [3800, 0.8, 0.4],
];
const STEP_8: Blow = [
  0,
  [
    [170, 8, 1],
    [430, 7, 0.9],
    [1100, 4, 0.6],
  ],
  [1800, 1.5, 0.4],
];
/** The hammer drives a spoke against the platen. */
const HAMMER: Blow = [
  5,
  [
    [240, 7, 0.6],
    [1150, 5, 0.9],
    [2700, 4, 1],
    [4900, 2, 0.5],
  ],
  [3500, 2, 0.9],
];
const WHEEL_TURN: Blow = [0, [[700, 2, 0.15]], [1500, 1.5, 0.08]];
/** One character: its columns of dots, with the head at 1.1 kHz. */
const NEEDLE_COLUMNS = [0, 0.9, 1.8, 2.7, 3.6];

function needleColumn(atMs: number, level: number): Blow {
  const modes: Mode[] = [
    [2200, 0.9, level],
    [4400, 0.6, 0.7 * level],
  ];
  return [atMs + 0.4, modes, [5200, 0.4, 0.35 * level]];
}

const RECIPES: Readonly<Record<SoundName, Recipe>> = {
  'step 5.25': (random) => blows(0.15, 30, [STEP_5], random),
  'step 8': (random) => blows(0.2, 60, [STEP_8], random),
  'insert 5.25': insertion(1, 220),
  'insert 8': insertion(0.65, 340),
  eject(random) {
    const samples = silence(330);
    add(samples, 70, noise(250, 2200, 0.8, random), swelling(0.08));
    return blows(0.15, 0, [knock(0, 1.4, 0.6), knock(30, 0.85, 1)], random, samples);
  },
  beep() {
    const samples = silence(120);
    const square = [1, 3].map((harmonic) => [harmonic * 2000, 1 / harmonic ** 2] as const);
    add(samples, 0, tone(120, square), (position) => Math.min(1, 20 * position, 10 * (1 - position)));
    return finished(0.06, samples);
  },
  key: key(1.15, 0.11),
  'wide key': key(0.75, 0.13),
  'daisy wheel': (random) => blows(0.26, 60, [WHEEL_TURN, HAMMER], random),
  needles(random) {
    const columns = NEEDLE_COLUMNS.map((atMs) => needleColumn(atMs, 0.7 + 0.3 * random()));
    return blows(0.16, 16, columns, random);
  },
  carriage: movement(380, 1300, 0.55),
  feed: movement(140, 2400, 0.9),
};

/** Each `variant` differs a little, as no two blows of a real part are alike. */
export function synthesise(name: SoundName, variant: number, ms = 0): Samples {
  return RECIPES[name](seededRandom(variant), ms);
}

const SPINDLES = {
  /** A small DC motor with a belt. */
  '5.25': { turnsPerSecond: 5, motorHz: 185, rubHz: 1500, peak: 0.03 },
  /** A mains motor, which hums at twice 50 Hz. */
  '8': { turnsPerSecond: 6, motorHz: 100, rubHz: 800, peak: 0.045 },
};
/** It holds whole periods of every part, so it loops without a seam. */
const LOOP_MS = 1000;

/** The motor, and the disk that rubs in its jacket once a turn. */
export function spindleLoop(size: DiskSize): Samples {
  const { turnsPerSecond, motorHz, rubHz, peak } = SPINDLES[size];
  const samples = tone(
    LOOP_MS,
    [1, 2, 3, 4, 6].map((harmonic) => [harmonic * motorHz, 0.8 / harmonic]),
  );
  const rubbing = (position: number): number => 0.4 + 0.2 * Math.sin(2 * Math.PI * turnsPerSecond * position);
  add(samples, 0, noise(LOOP_MS, rubHz, 1, seededRandom(0)), rubbing);
  return scaledTo(peak, samples);
}
