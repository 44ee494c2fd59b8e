/** What the window says of the RAM disk, and of a program that overwrites the system. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { a5120 } from '../../support/cli';
import { assembleProgram } from '../../support/cpa';
import { imageWith } from '../../support/images';
import { eventually, openAtPrompt, openWorkstation } from '../../support/workstation';

describe('files on the RAM disk', () => {
  async function withFileOnM() {
    const rig = await openAtPrompt();
    await rig.command('PIP M:NOTE.TXT=README.TXT');
    return rig;
  }

  it('survive a reset, and are asked about before power-off, which can be cancelled or undone', async () => {
    const rig = await withFileOnM();
    await rig.send('machine.reset');
    await rig.waitFor(/^CP\/A[^>]*A>$/);
    await rig.command('DIR M:');
    const [, question] = await Promise.all([rig.send('machine.power', { on: false }), rig.answer(null)]);
    expect([question.details.map(({ en }) => en), rig.state('machine').on]).toEqual([['NOTE.TXT'], true]);

    await Promise.all([rig.send('machine.power', { on: false }), rig.answer('Go on')]);
    await rig.send('machine.power', { on: true });
    await rig.waitFor(/^CP\/A[^>]*A>$/);
    expect(await rig.workstation.mayQuit()).toBe(true);
    await rig.act('Undo');
    await rig.command('TYPE M:NOTE.TXT');
    expect(rig.screen()).toContain('Ctrl-C');
  });

  it('are saved to the host before a quit', async () => {
    const rig = await withFileOnM();
    expect((await Promise.all([rig.workstation.mayQuit(), rig.answer('Save them')]))[0]).toBe(false);
    rig.willChoose(rig.path('out'));
    expect((await Promise.all([rig.workstation.mayQuit(), rig.answer('Save them')]))[0]).toBe(true);
    expect(readFileSync(rig.path('out', 'NOTE.TXT'), 'latin1')).toMatch(/^Welcome to CP\/A/);
    expect(await rig.workstation.close()).toEqual([]);
  });

  it('are named after a quit that could not ask, and come back with the session', async () => {
    const rig = await withFileOnM();
    expect((await rig.workstation.close()).map(({ en }) => en)).toEqual([expect.stringContaining('held NOTE.TXT')]);
    const next = await openWorkstation({ data: rig.data });
    await next.act('Continue');
    await next.command('DIR M:');
    expect(next.screen()).toMatch(/M: NOTE +TXT/);
  });

  it('are named at the end of a run', () => {
    expect(a5120(['run', '--command', 'SAVE 1 M:X.COM'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('X.COM'),
    });
  });
});

it.concurrent.for([
  ['em256', 0xd000, 0x1000],
  ['em256', 0xe000, 0x800],
  ['none', 0xc000, 0x800],
  ['none', 0xe000, 0x800],
])(
  'with memory card %s, a program that fills memory from %i is named as the cause',
  async ([memoryCard, from, length], { onTestFinished }) => {
    const rig = await openWorkstation({ settings: { memoryCard }, onEnd: onTestFinished });
    const { bytes } = assembleProgram(
      `di\n ld hl,${from}\n ld de,${from + 1}\n ld bc,${length - 1}\n ld (hl),55h\n ldir\n halt`,
    );
    await rig.choosing(imageWith(rig.path('b.img'), { 'GREEDY.COM': bytes }), 'drive.insert', { drive: 1 });
    await rig.command('STAT B:*.*');
    expect(rig.notices()).toEqual([]);
    await rig.send('keyboard.paste', { text: 'B:GREEDY\r' });
    await eventually(() => expect(rig.notices()).toEqual([expect.stringContaining('has overwritten CP/A')]));
    await rig.act('Reset');
    await rig.command('DIR');
    expect(rig.notices()).not.toContainEqual(expect.stringContaining('overwritten'));
  },
);
