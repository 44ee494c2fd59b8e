import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import type { App } from './app';
import { test } from './fixtures';
import { newFolder, removeFolder } from './folders';

test.skip(() => !process.env.E2E_ELECTRON, 'Electron is missing');
test.describe.configure({ mode: 'serial' });

let home: string;
let app: App;

test.beforeAll(async ({ shared }) => {
  home = newFolder();
  app = await shared.take();
  await shared.forgetHistory();
  await app.menu('monitor');
});

test.afterAll(async ({ shared }) => {
  if (app) await shared.switchOff();
  if (home) removeFolder(home);
  expect(app?.errors.splice(0) ?? []).toEqual([]);
});

const pane = () => app.page.getByRole('complementary', { name: 'Monitor' });
const field = (name: string) => pane().getByRole('textbox', { name, exact: true });
const status = () => pane().getByRole('status');
const showTab = (name: string) => pane().getByRole('tab', { name }).click();
const press = (key: string) => app.page.keyboard.press(key);
const selected = (list: string) => pane().getByRole('listbox', { name: list }).getByRole('option', { selected: true });

async function submit(name: string, text: string) {
  await field(name).fill(text);
  await press('Enter');
}
const goTo = (text: string) => submit('Address, register or symbol', text);

test('the registers are live, and the code has the symbols of our CP/A', async () => {
  await expect(field('R')).not.toHaveValue(await field('R').inputValue());
  await expect(field('HL')).not.toBeEditable();
  await goTo('bios.conin');
  await expect(selected('Disassembly')).toContainText('CONIN:');
  await goTo('nowhere');
  await expect(pane().getByRole('alert')).toContainText('is no address');
});

test('a program typed into memory stops at a breakpoint, and is stepped both ways by keyboard', async () => {
  await showTab('Memory');
  await goTo('100');
  await expect(pane().getByRole('listbox', { name: 'Memory' })).toBeFocused();
  // LD C,9; LD DE,0109H; CALL 5; RET
  await app.page.keyboard.type('0e09110901cd0500c9');
  await app.button('Type text').click();
  await pane().getByRole('listbox', { name: 'Memory' }).focus();
  await app.page.keyboard.type('Hello$');
  await expect(pane().getByRole('option', { name: '010E: 24' })).toBeVisible();
  await app.command('SAVE 1 HELLO.COM');

  await showTab('BDOS');
  await pane().getByLabel('What to trace').selectOption('all');
  await showTab('Code');
  await goTo('100');
  await expect(selected('Disassembly')).toContainText('LD C,09H');
  await pane().getByRole('listbox', { name: 'Disassembly' }).focus();
  await press('ArrowDown');
  await expect(selected('Disassembly')).toContainText('LD DE,0109H');
  await press('F9');
  await app.enter('HELLO');
  await expect(status()).toHaveText('Breakpoint: 0102H');

  await field('PC').focus();
  await press('F8');
  await expect(field('DE')).toHaveValue('0109');
  await submit('DE', '10A');
  await press('F8');
  await expect(status()).toHaveText('Stepped: 0108H');
  await expect.poll(async () => (await app.rows()).at(-1)).toBe('ello');
  await press('Shift+F5');
  await expect(status()).toHaveText('Breakpoint: 0102H');
  await expect(app.screen).not.toContainText('ello');
  await press('Shift+F7');
  await expect(status()).toHaveText(/^Rewound/);
  await expect(field('PC')).not.toHaveValue('0102');

  await showTab('Breakpoints');
  await app.button('Remove: Address 0102H').click();
  await app.button('Continue').click();
  await app.expectPrompt();
  expect((await app.rows()).at(-2)).toBe('Hello');
  await showTab('BDOS');
  await expect(pane().getByRole('listitem').filter({ hasText: 'Print string' })).toHaveText([/"Hello"/]);
  await pane().getByLabel('What to trace').selectOption('off');
});

test('a breakpoint on a port shows the second CPU at work', async () => {
  await showTab('Breakpoints');
  await pane().getByLabel('Kind of breakpoint').selectOption('port');
  await field('Where, or from..to').fill('16');
  await submit('Condition', 'A=FE');
  await expect(pane().getByRole('checkbox', { name: 'Port 16H, if A = FEH' })).toBeChecked();
  await app.enter('STAT');
  await expect(status()).toContainText('read port 16H');
  await expect(app.button(/^Disk CPU/)).toHaveAttribute('aria-pressed', 'true');
  await app.button(/^Remove/).click();
  await expect(pane().getByRole('tab', { name: 'Breakpoints' })).toBeFocused();
  await press('F5');
  await app.expectPrompt();
  await app.button(/^Main CPU/).click();
});

test('P, T and C work on the running machine', async () => {
  await showTab('CP/A');
  await submit('Range to protect', '4000..40FF');
  await expect(pane().getByText(/^Protected:/)).toContainText('4000..40FF');
  await app.button('Off').click();
  await expect(pane().getByText('The protection is off.')).toBeVisible();

  await goTo('bios.lststat');
  await expect(pane().getByText(/returned AF=FF/)).toBeVisible();

  const counter = pane().getByRole('row', { name: 'TIM5CN' }).getByRole('cell').nth(1);
  const counts = async () => {
    const before = await counter.textContent();
    await expect(field('R')).not.toHaveValue(await field('R').inputValue());
    await expect(field('R')).not.toHaveValue(await field('R').inputValue());
    return before !== (await counter.textContent());
  };
  await app.button('5 ms timer: Off').click();
  await expect.poll(counts).toBe(false);
  await app.button('5 ms timer: On').click();
  await expect.poll(counts).toBe(true);
});

test('rewinding shows the past and comes back, with the disk still in its file', async () => {
  await app.command('SAVE 1 LATE.COM');
  await showTab('History');
  await pane().getByRole('slider', { name: 'Rewind' }).focus();
  await press('Home');
  await expect(status()).toHaveText(/^Rewound/);
  await expect(app.screen).not.toContainText('LATE.COM');
  await expect(pane().getByText('The disk in A was different then')).toBeVisible();
  await press('End');
  await app.expectOnScreen('LATE.COM');
  await app.button('Continue').click();
  await expect(status()).toHaveText('Running');
  await expect(app.drive('A')).toContainText('system.img');
});

test('a snapshot brings back screen and disk, and a damaged one is refused', async () => {
  const [path, cut] = [join(home, 'taken.a5s'), join(home, 'cut.a5s')];
  await app.willChoose(path);
  await app.button('Save snapshot…').click();
  await expect(app.page.getByText('The snapshot is saved.')).toBeVisible();
  const rows = await app.rows();
  await app.command('ERA LATE.COM');

  writeFileSync(cut, readFileSync(path).subarray(0, 1000));
  await app.willChoose(cut);
  await app.button('Open snapshot…').click();
  await expect(app.page.getByText('The snapshot is damaged')).toBeVisible();

  await app.willChoose(path);
  await app.button('Open snapshot…').click();
  await expect.poll(() => app.rows()).toEqual(rows);
  await expect(app.page.getByText('system.img was ejected')).toBeVisible();
  await app.command('DIR L*.*');
  await app.expectOnScreen(/LATE\s+COM/);
});

test('a breakpoint opens the pane and takes the keys, and the screen gets them back', async () => {
  // LD C,1; CALL 5; RET
  await showTab('Memory');
  await goTo('100');
  await expect(pane().getByRole('listbox', { name: 'Memory' })).toBeFocused();
  await app.page.keyboard.type('0e01cd0500c9');
  await app.command('SAVE 1 KEY.COM');
  writeFileSync(join(home, 'key.sym'), '0100 START\t0102 GETKEY\t0105 DONE\r\n');
  await app.willChoose(join(home, 'key.sym'));
  await showTab('Symbols');
  await app.button('Load a file…').click();
  await app.button('0100 START').click();
  await expect(selected('Disassembly')).toContainText('START:');
  const code = pane().getByRole('listbox', { name: 'Disassembly' });
  await expect(code).toBeFocused();
  await press('F9');
  await expect(selected('Disassembly')).toContainText('Breakpoint');
  await pane().getByRole('button', { name: 'Close' }).click();
  await expect(pane()).toBeHidden();

  const screen = app.page.locator('.screen textarea');
  await app.enter('KEY');
  await expect(status()).toHaveText('Breakpoint: 0100H');
  await expect(code).toBeFocused();
  await screen.focus();
  await press('F7');
  await expect(status()).toHaveText('Stepped: 0102H');
  await press('F8');
  await expect(screen).toBeFocused();
  await press('x');
  await expect(status()).toHaveText('Stepped: 0105H');
  await expect(code).toBeFocused();
  await press('F5');
  await expect(screen).toBeFocused();
  await app.expectPrompt();
  expect((await app.rows()).slice(-2)).toEqual(['x', 'A>']);
});
