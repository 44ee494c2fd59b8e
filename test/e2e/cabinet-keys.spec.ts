/** Host keys, the clickable keyboard, the clipboard, and working the cabinet without a mouse. */
import { expect } from '@playwright/test';
import { edited, startEditor } from './echo-editor';
import { test } from './fixtures';
import { clipboard } from './host';

test.use({ showKeyboard: true });

test('host keys and clicked keys reach the guest as its own codes', async ({ app, home }) => {
  const { keyboard } = app.page;
  const session = await app.page.context().newCDPSession(app.page);
  const strike = (key: string, code: string) =>
    session.send('Input.dispatchKeyEvent', { type: 'keyDown', key, code, text: key });
  const cap = (name: string | RegExp) => app.page.getByRole('toolbar').getByRole('button', { name, exact: true });
  await startEditor(app, home);

  await strike('z', 'KeyY');
  await strike('ö', 'Semicolon');
  await strike('ß', 'Minus');
  await strike('@', 'KeyQ');
  await session.send('Input.imeSetComposition', { text: '^', selectionStart: 1, selectionEnd: 1 });
  await session.send('Input.insertText', { text: 'ê' });
  // The offer of the German character set would lie on the keys.
  await app.expectOnScreen('z|~@');
  await app.dismissNotices();
  for (const key of ['Control+w', 'Control+r', 'Control+v', 'Tab', 'Escape', 'Backspace', 'Delete', 'ArrowUp', 'F2']) {
    await keyboard.press(key);
  }
  for (const name of ['k', 'SHIFT', 'K', 'CTRL', 'k', /^00:/, /^ET2/, 'b', /^ET1/]) await cap(name).first().click();
  await keyboard.type('!');

  await keyboard.press('Shift+F3');
  await expect(app.page.getByRole('img', { name: 'Selector 2: on' })).toBeVisible();
  await cap(/^CI/).click();
  await expect(app.page.getByRole('img', { name: 'Error: on' })).toBeVisible();
  await keyboard.press('Pause');
  await expect(app.page.getByRole('img', { name: 'Error: off' })).toBeVisible();

  expect(await edited(app, home)).toBe('z|~@^e\x17\x12\x16\t\x1b\b\x7f\x05\x19kK\x0b00\x02\r!');
});

test('the screen can be selected, copied, pasted into and read aloud', async ({ app }) => {
  await app.command('dir pip.com');
  await expect(app.page.getByRole('article', { name: 'Screen text' })).toContainText('A>dir pip.com');
  await expect(app.page.getByRole('log')).toContainText('A>');

  const { x, y, width } = await app.screen.boundingBox();
  await app.page.mouse.move(x + 1, y + 5);
  await app.page.mouse.down();
  await app.page.mouse.move(x + (4 * width) / 80, y + 5);
  await app.page.mouse.up();
  await app.page.mouse.click(x + 1, y + 5, { button: 'right' });
  await app.page.getByRole('menuitem', { name: /^Copy (Ctrl|Cmd)/ }).click();
  await expect.poll(() => clipboard.read(app)).toBe('CP/A');

  await app.page.keyboard.press('Backspace');
  await app.button('Keyboard').click();
  await expect.poll(async () => (await app.screen.boundingBox()).width).toBeGreaterThan(width);
  await expect(app.page.locator('.xterm-selection div')).toHaveCount(0);

  await app.menu('copyScreen');
  await expect.poll(() => clipboard.read(app)).toMatch(/^CP\/A.*\nA>dir pip.com\nA: PIP +COM\nA>\n$/s);

  await clipboard.write(app, 'x'.repeat(100_000));
  await app.page.locator('.xterm').click({ button: 'right' });
  await app.page.getByRole('menuitem', { name: 'Paste' }).click();
  await app.expectOnScreen('A>xxx');
  await app.button('Cancel').click();
  await expect(app.page.getByText(/^Pasting/)).toBeHidden();
});

test('everything can be reached and worked by keyboard', async ({ app }) => {
  const { keyboard } = app.page;
  async function press(...keys: string[]) {
    for (const key of keys) await keyboard.press(key);
  }

  // The focus must be where a new page puts it.
  await app.page.reload();
  await app.expectPrompt();
  await expect(app.page.getByRole('textbox', { name: 'Keys for the A5120' })).toBeFocused();
  await press('Shift+Tab');
  await expect(app.button('Help')).toBeFocused();
  await press('Enter');
  await expect(app.page.getByRole('tab', { name: 'First steps' })).toBeFocused();
  await press('ArrowRight');
  await expect(app.page.getByRole('tabpanel')).toContainText('Calls the BIOS monitor');
  await press('Escape');
  await expect(app.button('Help')).toBeFocused();

  await press('Tab');
  await expect(app.page.getByText('Shift+Tab leaves')).toBeVisible();
  await press('Tab', 'Tab', 'Tab', 'Space');
  await expect(app.drive('A').getByRole('switch', { name: 'Write-protect' })).toBeChecked();
  await press('Shift+Tab', 'Enter', 'End');
  await expect(app.page.getByRole('menuitem', { name: 'Eject' })).toBeFocused();
  await press('Escape');
  await expect(app.drive('A').locator('.disk-label')).toBeFocused();

  // Past the switch, two empty drives, Reset and Power; then from SEL 0 down and along to the Q.
  await press(...Array(8).fill('Tab'), 'ArrowDown', 'ArrowRight', 'ArrowRight', 'Enter');
  await app.expectPrompt('A>q');
});
