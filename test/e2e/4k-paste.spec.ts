/** The paste at authentic speed takes over a minute of real time, so this file is named to be started first. */
import { expect } from '@playwright/test';
import { edited, startEditor } from './echo-editor';
import { test } from './fixtures';
import { clipboard } from './host';

for (const speed of ['Authentic', 'Authentic, fast disks', 'Unlimited']) {
  test(`a 4K paste arrives whole while the guest writes to disk (${speed})`, async ({ app, home }) => {
    const lines = Array.from({ length: 64 }, (_, line) => `${line} Größe, "quoted" & <odd> `.padEnd(63, 'abcdefg'));
    await startEditor(app, home);
    await clipboard.write(app, `${lines.join('\n')}\n`);
    await app.button(/^Speed/).click();
    await app.page.getByRole('menuitemradio', { name: speed, exact: true }).click();

    await app.page.keyboard.press(`${process.platform === 'darwin' ? 'Meta' : 'Control+Shift'}+V`);
    await app.expectLastRow(/\d Gr/);
    await app.showFewFramesWhilePasting();
    // Beside the other tests, the guest falls behind real time.
    await app.expectLastRow(/63 Gr/, 400_000);
    await expect(app.page.getByText(/^Pasting/)).toBeHidden();
    if (speed === 'Unlimited') await app.perform({ type: 'settings.change', changes: { speed: 'fastDisks' } });

    expect(await edited(app, home)).toBe(`${lines.join('\r').replaceAll('öß', '|~')}\r`);
  });
}
