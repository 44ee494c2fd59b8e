import { describe, expect, it } from 'vitest';
import { Job } from '../../../main/spooler/job';
import { PrintRhythm } from '../../../main/workstation/print-rhythm';

/** A function that prints text at a time, and gives the cues. */
function printer(model) {
  const job = new Job(model);
  const rhythm = new PrintRhythm();
  return (text, now = 0) => {
    const motions = [];
    job.write(Buffer.from(text, 'latin1'), motions);
    return rhythm.cuesFor(motions, job.model, now);
  };
}

const namesOf = (cues) => cues.map(({ name }) => name);

describe('the sound of a printer', () => {
  it('has a strike for each character, a gap for a space, and the return and feed', () => {
    expect(printer('diablo1610')('A5 120\r\n', 1000)).toEqual([
      ...[1000, 1025, 1075, 1100, 1125].map((at) => ({ name: 'daisy wheel', at })),
      { name: 'carriage', at: 1150, ms: 61 },
      { name: 'feed', at: 1211, ms: 40 },
    ]);
  });

  it('has none for the letters of an escape sequence, and lasts twice as long for a wide character', () => {
    expect(printer('sd1157')('\x1b[1mA\x1b[0mB')).toEqual([0, 6.25, 12.5].map((at) => ({ name: 'needles', at })));
  });

  it('is that of the printer that the job is recognised for', () => {
    expect(new Set(namesOf(printer('auto')('Plain')))).toEqual(new Set(['daisy wheel']));
    const inchOfDots = `\x1b@\x1bK\x3c\x00${'\xff'.repeat(60)}`;
    expect(namesOf(printer('auto')(inchOfDots))).toEqual(Array(10).fill('needles'));
  });

  it('leaves out whole lines to keep up, and takes up the next one when it has', () => {
    const print = printer('diablo1610');
    const line = [...Array(60).fill('daisy wheel'), 'carriage', 'feed'];
    const text = `${'x'.repeat(60)}\r\n`;
    expect(namesOf(print(text.repeat(50)))).toEqual(line);
    expect(print(text, 500)).toEqual([]);
    expect(namesOf(print(text, 1000))).toEqual(line);
  });

  it.each(['x', 'x\b', 'xxxxx\r', '\n', 'x\f', ' \b'])('ends within four seconds of a flood of %j', (text) => {
    const { at, ms = 0 } = printer('diablo1610')(`x${text.repeat(1500)}`).at(-1);
    expect(at + ms).toBeLessThan(3900);
  });
});
