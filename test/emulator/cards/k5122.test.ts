import { describe, expect, it } from 'vitest';
import { K5122 } from '../../../emulator/cards/k5122';
import { suitableDrive } from '../../../emulator/disk/drive';
import { FORMATS } from '../../../emulator/disk/formats';
import { formattedMedium } from '../../../emulator/disk/geometry';
import { BenchTop } from '../../support/bench-top';
import { digest } from '../../support/states';

const MFM = 0x85;
const FM = 0x87;

/** Drive A selected and running, the PIOs as drivers set them. */
function setUp(format, setting = 'auto', writeProtected = false) {
  const top = new BenchTop();
  const written = [];
  const card = new K5122(top, [setting, 'auto', 'none', 'auto'], (_, medium) => written.push(medium));
  const medium = formattedMedium(FORMATS[format]);
  card.drives[0].insert(medium, writeProtected);
  top.out(0x10, 0xbd);
  top.out(0x11, 0x0f, 0xe8);
  top.out(0x13, 0xcf, 0xf3);
  top.out(0x12, 0x04);
  top.out(0x15, 0x0f);
  top.out(0x18, 0xee);
  /** One read by the second CPU: it gets the bus only when a byte has come. */
  const read = () => {
    top.waitUntil(() => card.busRequest);
    return top.in(0x16);
  };
  const readId = (hunt) => {
    top.out(0x10, 0xb5);
    top.out(0x14, 0);
    top.in(0x16);
    top.out(0x10, hunt);
    return Array.from({ length: hunt & 2 ? 5 : 8 }, read);
  };
  const step = (count, inward) => {
    for (let done = 0; done < count; done++) top.out(0x10, ...(inward ? [0x3d, 0xbd] : [0x1d, 0x9d]));
  };
  return { top, card, medium, written, read, readId, step };
}

describe('reading', () => {
  it('gives an MFM ID behind three A1, on either side', () => {
    const { readId, step } = setUp('5-800k');
    step(7, true);
    expect(readId(MFM)).toEqual([0xa1, 0xa1, 0xa1, 0xfe, 7, 0, 1, 3]);
    expect(readId(MFM - 4).slice(0, 4)).toEqual([0xa1, 0xa1, 0xa1, 0xfb]);
    expect(readId(MFM - 4).slice(3, 6)).toEqual([0xfe, 7, 1]);
  });

  it('gives FM marks, and finds none when it hunts for MFM', () => {
    const { readId } = setUp('8-243k');
    expect(readId(FM)[0]).toBe(0xfc);
    expect(readId(FM)).toEqual([0xfe, 0, 0, 1, 0]);
    expect(() => readId(MFM)).toThrow('never');
  });

  it('passes a byte every 78.6 clocks', () => {
    const { top, read, readId } = setUp('5-200k');
    readId(MFM);
    const start = top.scheduler.now;
    for (let count = 0; count < 6250; count++) read();
    expect(top.scheduler.now - start).toBe(491_520);
  });

  it('reports an overrun until the transfer is stopped', () => {
    const { top, readId } = setUp('5-200k');
    readId(MFM);
    expect(top.in(0x12) & 0x10).toBe(0x10);
    top.wait(200);
    expect(top.in(0x12) & 0x10).toBe(0);
    top.out(0x10, 0xbd);
    expect(top.in(0x12) & 0x10).toBe(0x10);
  });
});

describe('writing', () => {
  function scribble({ top, card, readId }) {
    readId(MFM);
    top.out(0x10, 0xb4);
    for (const byte of [1, 2, 3]) {
      top.out(0x14, byte);
      top.waitUntil(() => card.busRequest);
    }
  }

  it('makes a new medium when the write ends, and leaves the old one alone', () => {
    const rig = setUp('5-200k');
    scribble(rig);
    expect(rig.written.length).toBe(0);
    rig.top.out(0x10, 0xbd);
    expect(rig.written.map((medium) => medium === rig.card.drives[0].medium)).toEqual([true]);
    expect(rig.written[0].tracks[0].bytes.join()).toContain('254,0,0,1,3,1,2,3');
    expect(digest(rig.medium)).toEqual(digest(formattedMedium(FORMATS['5-200k'])));
  });

  it('leaves a protected disk alone', () => {
    const rig = setUp('5-200k', 'auto', true);
    scribble(rig);
    rig.top.out(0x10, 0xbd);
    expect([rig.top.in(0x12) & 0x20, rig.written]).toEqual([0, []]);
  });

  it.each([
    ['a reset', ({ card }) => card.reset()],
    ['an eject', ({ card }) => card.drives[0].eject()],
    ['protecting the disk', ({ card }) => Object.assign(card.drives[0], { writeProtected: true })],
    ['another disk', ({ card, medium }) => card.drives[0].insert({ ...medium })],
  ])('drops a write that is cut short by %s, whole', (_, disturb) => {
    const rig = setUp('5-200k');
    scribble(rig);
    disturb(rig);
    rig.top.wait(500);
    rig.top.out(0x10, 0xbd);
    expect(rig.written.length).toBe(0);
  });

  it('goes on with a write when the disk in another drive is changed', () => {
    const rig = setUp('5-200k');
    scribble(rig);
    rig.card.drives[1].insert(rig.medium);
    expect(rig.written.length).toBe(0);
    rig.top.out(0x10, 0xbd);
    expect(rig.written[0].tracks[0].bytes.join()).toContain('254,0,0,1,3,1,2,3');
  });
});

describe('drives', () => {
  it.each([
    ['5-200k', 'K5600.10', 491_520],
    ['5-780k', 'K5601', 491_520],
    ['8-243k', 'MF3200', 409_600],
  ])('become the type for %s, and interrupt once a turn', (format, type, clocks) => {
    const { top, medium } = setUp(format);
    top.out(0x11, 0x83);
    top.waitUntil(() => top.serve() === 0xe8);
    expect([suitableDrive(medium), top.waitUntil(() => top.serve() === 0xe8)]).toEqual([type, clocks]);
  });

  it('give no index and are not ready when empty, stopped or holding the wrong size', () => {
    for (const [format, select] of [
      ['5-200k', 0xdd],
      ['5-200k', 0xef],
      ['8-243k', 0xee],
    ]) {
      const { top } = setUp(format, 'K5600.10');
      top.out(0x18, select);
      top.out(0x11, 0x83);
      top.wait(2_000_000);
      expect([top.serve(), top.in(0x12) & 1]).toEqual([null, 1]);
    }
  });

  it('show track 0 only where there is a drive', () => {
    const { top, step } = setUp('5-200k');
    const atZero = () => !(top.in(0x12) & 0x80);
    step(100, true);
    step(41, false);
    expect(atZero()).toBe(false);
    step(1, false);
    expect(atZero()).toBe(true);
    top.out(0x18, 0xbf);
    expect(atZero()).toBe(false);
  });

  it('need two steps a track for a 40-track disk in an 80-track drive', () => {
    const { readId, step } = setUp('5-200k', 'K5601');
    step(6, true);
    expect(readId(MFM)[4]).toBe(3);
    expect(() => readId(MFM - 4)).toThrow('never');
  });
});
