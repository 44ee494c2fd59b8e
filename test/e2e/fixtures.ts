/** What the end-to-end tests share: a folder outside the checkout, apps that are quit afterwards, and a disk to work with. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, chromium, expect } from '@playwright/test';
import { assemble } from '../../emulator/assembler/assembler';
import { imageWith } from '../support/images';
import { lacksTools } from '../support/tools';
import { App } from './app';

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  home: async ({}, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'a5120-e2e-')));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },

  launch: async ({ home }, use, testInfo) => {
    testInfo.skip(!process.env.E2E_ELECTRON, 'Electron or a display is missing');
    const apps: App[] = [];
    await use(async (options = {}) => apps[apps.push(await App.launch({ home, ...options })) - 1]);
    for (const app of apps.filter(({ page }) => !page.isClosed())) {
      if (testInfo.status !== testInfo.expectedStatus)
        await app.page.screenshot({ path: testInfo.outputPath('end.png') });
      await app.quit();
    }
    expect(apps.flatMap(({ errors }) => errors)).toEqual([]);
  },

  /** A page in the machine's own Chromium. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  page: async ({}, use, testInfo) => {
    testInfo.skip(!process.env.E2E_CHROMIUM, 'Chromium is missing');
    const browser = await chromium.launch({ executablePath: process.env.E2E_CHROMIUM, args: ['--disable-quic'] });
    await use(await browser.newPage({ viewport: { width: 1280, height: 720 } }));
    await browser.close();
  },

  /** Starts a command that serves the browser fallback, and gives its address. */
  serve: async ({ home }, use) => {
    const servers = [];
    await use(async (file: string, args: string[]) => {
      const child = spawn(file, [...args, '--browser', '--no-open'], {
        cwd: home,
        env: { ...process.env, A5120_HOME: home, LC_ALL: 'en_US.UTF-8' },
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const ended = once(child, 'close');
      const quit = async () => {
        child.kill('SIGINT');
        return (await ended)[0];
      };
      servers.push(quit);
      const [output] = await Promise.race([once(child.stdout, 'data'), ended]);
      return { url: /http:\S+/.exec(String(output))[0], quit };
    });
    for (const quit of servers) await quit();
  },
});

/** Greets on screen and printer, then counts in HL until a key is pressed. */
const GREET = `
	.z80
	aseg
	org	100h
	ld	hl,text
next:	ld	e,(hl)
	inc	e
	dec	e
	jr	z,count
	push	hl
	push	de
	ld	c,2
	call	5
	pop	de
	ld	c,5
	call	5
	pop	hl
	inc	hl
	jr	next
count:	ld	hl,(total)
spin:	inc	hl
	djnz	spin
	ld	(total),hl
	ld	c,11
	call	5
	or	a
	jr	z,count
	ld	c,1
	jp	5
total:	dw	0
text:	db	'Hello from drive B',13,10,0
	end
`;

export function workDisk(folder: string): string {
  const { bytes } = assemble({ entry: 'GREET.MAC', read: () => GREET });
  return imageWith(join(folder, 'work.img'), { 'GREET.COM': bytes });
}

/** Read by Poppler, where it is installed. */
export function expectInPdf(path: string, text: string) {
  if (!lacksTools('pdftotext')) expect(execFileSync('pdftotext', [path, '-'], { encoding: 'utf8' })).toContain(text);
}
