import { expect, it, onTestFinished, vi } from 'vitest';
import { DEFAULT_CONFIG } from '../../../emulator/config';
import { Machine } from '../../../emulator/machine';
import { FrontPanel } from '../../../main/worker/front-panel';

it('keeps the lamps of drives that take turns in a hurry lit, and otherwise shows them as they are', () => {
  const machine = new Machine(DEFAULT_CONFIG, Uint8Array.of(0x76));
  const clock = vi.spyOn(performance, 'now');
  onTestFinished(() => clock.mockRestore());
  const shown = [];
  const panel = new FrontPanel(({ type, value }) => type === 'lamps' && shown.push(value.drives.map(Number).join('')));
  const show = (ms: number, drive: number, hurried: boolean) => {
    clock.mockReturnValue(ms);
    machine.cpus[0].bus.output(0x18, 0xff ^ (0x11 << drive));
    panel.show(machine, true, 0, hurried);
  };

  for (let turn = 0; turn < 20; turn++) show(20 * turn, turn % 2, true);
  expect(shown.splice(0)).toEqual(['1000', '1100']);
  show(1000, 1, true);
  show(1010, 0, false);
  expect(shown).toEqual(['0100', '1000']);
});
