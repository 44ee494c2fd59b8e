/** The page as a user works it, in English, under Electron or in a browser. */
import { expect, type Locator, type Page } from '@playwright/test';

/** The page takes a longer text for a paste. */
const LIVE_TEXT = /.{1,8}/g;

/** Only ends a test that hangs. */
const TIMEOUT_MS = 90_000;

/** Matches this text, character for character. */
const patternOf = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

interface AwaitedText {
  pattern: RegExp;
  timeout: number;
  /** All rows run together, or else the last that has text. */
  whole?: boolean;
}

/** Runs in the page. Gives the text of the screen, as soon as it matches or the time is up. */
function textOnceItMatches({ pattern, timeout, whole }: AwaitedText): Promise<string> {
  function text() {
    const rows = Array.from(document.querySelectorAll('.xterm-rows > div'), (row) => row.textContent);
    const part = whole ? rows.join('') : rows.map((row) => row.trimEnd()).findLast(Boolean);
    return part?.replaceAll('\u00a0', ' ') ?? '';
  }
  return new Promise((resolve) => {
    const observer = new MutationObserver(look);
    const timer = setTimeout(finish, timeout);
    function finish() {
      observer.disconnect();
      clearTimeout(timer);
      resolve(text());
    }
    function look() {
      if (pattern.test(text())) finish();
    }
    observer.observe(document, { childList: true, subtree: true });
    look();
  });
}

export class Cabinet {
  /** Uncaught errors and violations of the content security policy. */
  readonly errors: string[] = [];

  constructor(readonly page: Page) {
    page.setDefaultTimeout(TIMEOUT_MS);
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  get screen() {
    return this.page.locator('.xterm-rows');
  }

  get keys() {
    return this.page.locator('textarea[aria-label="Keys for the A5120"]');
  }

  async rows(): Promise<string[]> {
    const rows = await this.screen.locator('> div').allTextContents();
    return rows.map((row) => row.replaceAll('\u00a0', ' ').trimEnd()).filter((row) => row !== '');
  }

  /** The page looks at each change of its own, which is sooner and cheaper than being asked again and again. */
  async expectLastRow(pattern: RegExp, timeout = TIMEOUT_MS) {
    expect(await this.page.evaluate(textOnceItMatches, { pattern, timeout })).toMatch(pattern);
  }

  /** Like `expectLastRow`, anywhere on the screen. */
  async expectOnScreen(text: string | RegExp) {
    const pattern = typeof text === 'string' ? new RegExp(patternOf(text)) : text;
    expect(await this.page.evaluate(textOnceItMatches, { pattern, timeout: TIMEOUT_MS, whole: true })).toMatch(pattern);
  }

  expectPrompt(prompt = 'A>') {
    return this.expectLastRow(new RegExp(`^${patternOf(prompt)}$`));
  }

  press(key: string) {
    return this.keys.press(key);
  }

  /** Unless `byKey` is set, several characters come at a time, as from an input method. */
  async type(text: string, { byKey = false } = {}) {
    if (byKey) await this.page.keyboard.type(text);
    else for (const piece of text.match(LIVE_TEXT)) await this.page.keyboard.insertText(piece);
  }

  /** Types a line at the screen, then Enter. */
  async enter(line: string, how = {}) {
    await this.keys.focus();
    await this.type(line, how);
    await this.expectLastRow(new RegExp(patternOf(line)));
    await this.page.keyboard.press('Enter');
  }

  /** Enters a line at the prompt and waits for the prompt to come back. */
  async command(line: string, how = {}) {
    await this.expectPrompt();
    await this.enter(line, how);
    await this.expectPrompt();
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  drive(letter: string) {
    return this.page.getByRole('region', { name: `Drive ${letter}` });
  }

  /** Drags files from outside the window onto the drive with this letter, or onto another element. */
  async drop(target: string | Locator, ...files: string[]) {
    const { x, y, width, height } = await (typeof target === 'string' ? this.drive(target) : target).boundingBox();
    const drag = { x: x + width / 2, y: y + height / 2, data: { items: [], files, dragOperationsMask: 1 } };
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, ...drag });
    await session.detach();
  }

  async driveMenu(letter: string, item: string) {
    await this.drive(letter).locator('.disk-label').click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }
}
