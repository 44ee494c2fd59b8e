/** With README_PICTURE set to a path, this test saves the README's picture there, and one of each step in its results. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { lacksTools } from '../support/tools';
import { test } from './fixtures';

const PARAGRAPHS = [
  'schöne Grüße vom Bürocomputer! Diesen Brief habe ich gleich nach dem ersten Start geschrieben. Die Wörter rücken von selbst in die nächste Zeile, und das Typenrad füllt die Lücken so gleichmäßig, daß beide Ränder gerade sind.',
  'Übrigens müssen Sie für Ä, Ö und Ü nichts einstellen. Über den Drucker wird aus der Seite ein PDF, das Sie öffnen, verschicken oder zu Ihren Disketten legen können.',
];

/** The words of each printed line, with their left and right edges in points. */
function linesIn(pdf: string) {
  const boxes = execFileSync('pdftotext', ['-bbox', pdf, '-'], { encoding: 'utf8' });
  const lines = new Map<string, { text: string; left: number; right: number }[]>();
  for (const [, left, top, right, text] of boxes.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)".*?>(.*?)</g))
    lines.set(top, [...(lines.get(top) ?? []), { text, left: Number(left), right: Number(right) }]);
  return [...lines.values()].map((words) => words.sort((one, other) => one.left - other.left));
}

test('a first start in German leads to the PDF of a justified letter with umlauts', async ({ home, launch }, info) => {
  const app = await launch({ language: 'de', stock: Boolean(process.env.README_PICTURE) });
  const { page } = app;
  const { keyboard } = page;
  const keys = page.getByRole('textbox', { name: /A5120/ });
  const shot = (name: string) =>
    process.env.README_PICTURE && page.screenshot({ path: info.outputPath(`${name}.png`) });
  /** A phrase at a time, as keys that the guest has no time for would be dropped. */
  async function write(text: string, byKey = true) {
    for (const phrase of text.match(/(\S+ ?){1,3}/g)) {
      await app.type(phrase, { byKey });
      await app.expectOnScreen(new RegExp(phrase.trim().split(' ').join('[\\s<]*')));
    }
  }
  async function press(...names: string[]) {
    for (const name of names) await keyboard.press(name);
  }

  await app.expectPrompt();
  if (!process.env.README_PICTURE)
    await app.perform({ type: 'settings.change', changes: { muted: true, showKeyboard: false } });
  await app.button('Hilfe').click();
  const steps = page.getByRole('list', { name: 'Ihr erster Brief' }).getByRole('listitem');
  await expect(steps).toContainText(['TEXT MEIN.TXT', 'Strg+K und dann P', 'Als PDF speichern']);
  await shot('help');
  await press('Escape');

  await keys.focus();
  await keyboard.type('type readme.txt\n');
  await app.expectOnScreen('einen Brief ändern');
  await app.expectPrompt();
  await shot('readme');
  await keyboard.type('text mein.txt\n');
  await app.expectOnScreen('^KP drucken');

  await press('Control+p', 'y', 'Control+p', 'b');
  await write('Grüße aus Karl-Marx-Stadt');
  await press('Control+p', 'b', 'Control+p', 'y', 'Enter', 'Enter');
  await write('Liebe Leserin, lieber Lexer');
  await press('ArrowLeft', 'ArrowLeft', 'Backspace', 's', 'ArrowRight', 'ArrowRight', ',', 'Enter', 'Enter');
  await app.expectOnScreen('Liebe Leserin, lieber Leser,');
  for (const paragraph of PARAGRAPHS) {
    await write(paragraph, false);
    await press('Enter', 'Enter');
  }
  await write('Herzlichst, Ihr A5120');
  await press('Enter', 'Control+k', 'p');

  await app.button('Drucker').click();
  await expect(page.getByRole('article', { name: 'Seite 1 von 1' })).toContainText(/Herzlichst.*A5120\s*1/s);
  await shot('letter');
  const pdf = join(home, 'brief.pdf');
  await app.willChoose(pdf);
  await app.button('Als PDF speichern').click();
  await expect.poll(() => existsSync(pdf)).toBe(true);
  copyFileSync(pdf, info.outputPath('brief.pdf'));

  if (process.env.README_PICTURE) {
    await app.resize(1920, 1080);
    await keys.focus();
    await page.mouse.move(0, 500);
    await expect(page.locator('.notice')).toHaveCount(0);
    await page.screenshot({ path: process.env.README_PICTURE });
  }

  if (lacksTools('pdftotext')) return;
  const lines = linesIn(pdf);
  const texts = lines.map((words) => words.map(({ text }) => text).join(' '));
  expect(texts.join(' ')).toBe(
    ['Grüße aus Karl-Marx-Stadt', 'Liebe Leserin, lieber Leser,', ...PARAGRAPHS, 'Herzlichst, Ihr A5120', '1'].join(
      ' ',
    ),
  );
  const full = lines.slice(2, -2).filter((_, index) => !PARAGRAPHS.some((whole) => whole.endsWith(texts[index + 2])));
  expect(full).toHaveLength(5);
  for (const words of full) {
    expect(words[0].left).toBeCloseTo(full[0][0].left, 1);
    // 65 characters at ten to the inch, with equal gaps to within the SD1152's step of 1/60 inch.
    expect(words.at(-1).right - words[0].left).toBeCloseTo(65 * 7.2, 0);
    const gaps = words.slice(1).map(({ left }, index) => left - words[index].right);
    expect(Math.max(...gaps) - Math.min(...gaps)).toBeLessThan(72 / 60 + 0.01);
  }
});
