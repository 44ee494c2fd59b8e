import { describe, expect, it } from 'vitest';
import { imageWith } from '../../support/images';
import { eventually, openWorkstation } from '../../support/workstation';

async function listening(settings) {
  const rig = await openWorkstation({ settings });
  const heard = [];
  rig.workstation.hub.connect(
    ({ type, value }) => type === 'cues' && heard.push(...value.cues.map(({ name }) => name)),
  );
  await rig.waitFor(/A>$/);
  return { ...rig, heard };
}

describe('sound', () => {
  it('follows the drives and the hand that changes a disk, and ends with a pause', async () => {
    const rig = await listening({});
    await eventually(() => expect(rig.heard).toContain('step 5.25'));
    expect(rig.heard).not.toContain('insert 5.25');
    await rig.choosing(imageWith(rig.path('work.img'), {}), 'drive.insert', { drive: 1 });
    await rig.send('drive.eject', { drive: 1 });
    expect(rig.heard.filter((name) => !name.startsWith('step'))).toEqual(['insert 5.25', 'eject']);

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
      expect([rig.heard, rig.state('sound')]).toEqual([[], { audible: false, spindles: [] }]);
      expect(reports).toContain('printed');
      expect(reports).not.toContain('sound');
    },
  );
});
