/** What the end-to-end tests share: a folder outside the checkout, apps and browsers, and a disk to work with. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, chromium, expect, type TestInfo } from '@playwright/test';
import { assemble } from '../../emulator/assembler/assembler';
import { lacksTools } from '../support/tools';
import { App } from './app';
import { savePicture } from './drawing';
import { ENGINE_FLAGS } from './engine-flags';
import { newFolder, removeFolder } from './folders';
import { hostFile, imageWith } from './host';
import { type Server, startServer } from './server';
import { SharedApp } from './shared-app';
import { rememberStackFrames } from './stack-frames';

rememberStackFrames();

const needElectron = (info: TestInfo) => info.skip(!process.env.E2E_ELECTRON, 'Electron or a display is missing');
const hasFailed = (info: TestInfo) => info.status !== info.expectedStatus;

async function keepPicture({ page, hasEnded }: App, info: TestInfo) {
  if (!hasEnded) await savePicture(page, info.outputPath('end.png'));
}

// biome-ignore-start lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
/** Every spec takes this `test`: one with other worker fixtures would get workers, and so apps, of its own. */
export const test = base.extend({
  home: async ({}, use) => {
    const folder = newFolder();
    await use(folder);
    removeFolder(folder);
  },

  /** Starts apps of the test's own, with `home` as their data folder. */
  launch: async ({ home }, use, info) => {
    needElectron(info);
    const apps: App[] = [];
    await use(async (options = {}) => apps[apps.push(await App.launch({ home, ...options })) - 1]);
    for (const app of apps.filter(({ hasEnded }) => !hasEnded)) {
      if (hasFailed(info)) await keepPicture(app, info);
      await app.quit();
    }
    expect(apps.flatMap(({ errors }) => errors)).toEqual([]);
  },

  shared: [
    async ({}, use) => {
      const shared = new SharedApp();
      await use(shared);
      await shared.close();
    },
    { scope: 'worker' },
  ],

  /** For `test.use`: whether `app` shows its keyboard. */
  showKeyboard: [false, { option: true }],

  /** The worker's app, at `A>`. It needs `home` to outlast it. After a failure Playwright starts another worker. */
  app: async ({ shared, showKeyboard, home: _ }, use, info) => {
    needElectron(info);
    await use(await shared.take({ showKeyboard }));
    if (hasFailed(info)) await keepPicture(shared.current, info);
    else await shared.switchOff();
    expect(shared.current.errors.splice(0)).toEqual([]);
  },

  /** The machine's own Chromium. */
  browser: [
    async ({}, use) => {
      const executablePath = process.env.E2E_CHROMIUM;
      const args = ['--disable-quic', '--disable-gpu', '--in-process-gpu', `--js-flags=${ENGINE_FLAGS.join(' ')}`];
      const browser = executablePath && (await chromium.launch({ executablePath, args }));
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],

  /** Starts a command that serves the browser fallback, and gives its address. */
  serve: async ({ home }, use) => {
    const servers: Server[] = [];
    await use(async (file: string, args: string[]) => servers[servers.push(await startServer(home, file, args)) - 1]);
    for (const { quit } of servers) await quit();
  },
});
// biome-ignore-end lint/correctness/noEmptyPattern: see above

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

let workImage: Buffer | undefined;

export function workDisk(folder: string): string {
  if (workImage) return hostFile(folder, 'work.img', workImage);
  const { bytes } = assemble({ entry: 'GREET.MAC', read: () => GREET });
  const path = imageWith(join(folder, 'work.img'), { 'GREET.COM': bytes });
  workImage = readFileSync(path);
  return path;
}

/** Read by Poppler, where it is installed. */
export function expectInPdf(path: string, text: string) {
  if (!lacksTools('pdftotext')) expect(execFileSync('pdftotext', [path, '-'], { encoding: 'utf8' })).toContain(text);
}
