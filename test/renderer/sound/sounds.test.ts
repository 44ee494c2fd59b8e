import { describe, expect, it } from 'vitest';
import { spindleLoop, synthesise } from '../../../renderer/sound/sounds';
import { SAMPLE_RATE } from '../../../renderer/sound/synthesis';

const NAMES = [
  ...['step 5.25', 'step 8', 'insert 5.25', 'insert 8', 'eject', 'beep', 'key', 'wide key'],
  ...['daisy wheel', 'needles', 'carriage', 'feed'],
];

const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
const meanOf = (samples) => samples.reduce((sum, sample) => sum + sample, 0) / samples.length;
const differences = (samples) => samples.subarray(1).map((sample, index) => sample - samples[index]);
const energyOf = (samples) => samples.reduce((sum, sample) => sum + sample * sample, 0);
/** Rises with the frequencies in a sound. */
const brightness = (samples) => energyOf(differences(samples)) / energyOf(samples);

/** The sound again and again, so many milliseconds apart. */
function train(name, ms) {
  const samples = new Float32Array(SAMPLE_RATE / 2);
  for (let count = 0; count * ms < 400; count++) {
    const start = Math.round((count * ms * SAMPLE_RATE) / 1000);
    for (const [index, sample] of synthesise(name, count % 5).entries()) samples[start + index] += sample;
  }
  return samples;
}

describe('the sounds', () => {
  it.each(NAMES)('%s starts and ends at zero, has no DC, and can be heard', (name) => {
    const samples = synthesise(name, 1, 100);
    expect(peakOf([samples[0], samples.at(-1)])).toBeLessThan(1e-6);
    expect(peakOf(samples.subarray(-48))).toBeLessThan(0.001);
    expect(Math.abs(meanOf(samples))).toBeLessThan(1e-6);
    expect(peakOf(samples)).toBeGreaterThan(0.05);
  });

  it.each(['5.25', '8'])('the spindle of %s" loops without a seam or DC', (size) => {
    const samples = spindleLoop(size);
    const usualDifference = Math.sqrt(energyOf(differences(samples)) / samples.length);
    expect(Math.abs(samples[0] - samples.at(-1))).toBeLessThan(3 * usualDifference);
    expect(Math.abs(meanOf(samples))).toBeLessThan(1e-4);
  });

  it('are deeper for an 8" drive', () => {
    expect(brightness(synthesise('step 8', 0))).toBeLessThan(brightness(synthesise('step 5.25', 0)) / 2);
    expect(brightness(spindleLoop('8'))).toBeLessThan(brightness(spindleLoop('5.25')) / 1.5);
  });

  it('stay below full scale all together', () => {
    const loudest = (...sounds) => Math.max(...sounds.map(peakOf));
    const drive = loudest(train('step 5.25', 3), train('step 5.25', 4), train('step 8', 8), train('step 8', 11));
    const printer = loudest(train('daisy wheel', 25), train('needles', 6.25));
    const hand = loudest(train('wide key', 50), synthesise('insert 8', 0));
    const steady = peakOf(spindleLoop('8')) + peakOf(spindleLoop('5.25')) + peakOf(synthesise('beep', 0));
    expect(drive + printer + hand + steady).toBeLessThan(1);
  });
});
