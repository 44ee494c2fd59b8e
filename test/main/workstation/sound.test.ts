import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Hub } from '../../../main/workstation/hub';
import { imageWith } from '../../support/images';
import { eventually, openWorkstation } from '../../support/workstation';

async function listening(settings) {
  const heard = [];
  // From before the start, which a front end may well be in time for.
  const signal = vi.spyOn(Hub.prototype, 'signal');
  signal.mockImplementation((type, value) => type === 'cues' && heard.push(...value.cues.map(({ name }) => name)));
  onTestFinished(() => signal.mockRestore());
  const rig = await openWorkstation({ settings });
  await rig.waitFor(/A>$/);
  return { ...rig, heard };
}

describe('sound', () => {
  it('follows the drives, the hand that changes a disk and the printer, and ends with a pause', async () => {
    const rig = await listening({});
    await eventually(() => expect(rig.heard).toContain('step 5.25'));
    expect(rig.heard).not.toContain('insert 5.25');
    await rig.choosing(imageWith(rig.path('work.img'), {}), 'drive.insert', { drive: 1 });
    await rig.send('drive.eject', { drive: 1 });
    expect(rig.heard.filter((name) => !name.startsWith('step'))).toEqual(['insert 5.25', 'eject']);

    await rig.command('PIP LST:=README.TXT');
    await eventually(() => expect(rig.heard).toEqual(expect.arrayContaining(['daisy wheel', 'carriage', 'feed'])));

    expect(rig.state('sound').audible).toBe(true);
    await rig.send('debug.pause');
    expect(rig.state('sound')).toEqual({ audible: false, spindles: [] });
  });

  it.each([{ muted: true }, { volume: 0 }, { speed: 'unlimited' }])(
    'is not even reported with %j',
    async (settings) => {
      const rig = await listening(settings);
      const reports = [];
      rig.threads[0].on('message', ({ kind }) => reports.push(kind));
      await rig.command('PIP LST:=README.TXT');
      await eventually(() => expect(reports).toContain('printed'));
      expect([rig.heard, rig.state('sound')]).toEqual([[], { audible: false, spindles: [] }]);
      expect(reports).not.toContain('sound');
    },
  );
});
