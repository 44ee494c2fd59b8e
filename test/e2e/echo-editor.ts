/** A guest program that shows which codes the keys gave. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { assemble } from '../../emulator/assembler/assembler';
import { a5120 } from '../support/cli';
import type { App } from './app';
import { hostFile } from './host';

/** The least of editors: it echoes each key and writes each full record to the file at once. ^Z ends it. */
const EDITOR = `
bdos	equ	5
fcb	equ	5ch
	ld	c,22
	call	file
	ld	e,'*'
	ld	c,2
	call	bdos
record:	ld	hl,80h
key:	push	hl
	ld	c,1
	call	bdos
	pop	hl
	ld	(hl),a
	cp	1ah
	jr	z,done
	inc	l
	jr	nz,key
	call	write
	jr	record
done:	call	write
	ld	c,16
	call	file
	rst	0
write:	ld	c,21
file:	ld	de,fcb
	jp	bdos
	end
`;

export async function startEditor(app: App, home: string) {
  const { bytes } = assemble({ entry: 'EDIT.MAC', read: () => EDITOR, origin: 0x100 });
  await app.drop('A', hostFile(home, 'edit.com', bytes));
  await expect(app.page.getByText('Put on system.img: EDIT.COM')).toBeVisible();
  await app.enter('edit typed.txt');
  await app.expectPrompt('*');
}

/** Ends the editor, and gives what it wrote. */
export async function edited(app: App, home: string): Promise<string> {
  await app.page.keyboard.press('Control+z');
  await app.expectPrompt();
  await app.drive('A').getByRole('button', { name: 'Eject the disk' }).click();
  await expect(app.drive('A')).toContainText('No disk');
  expect(a5120(['disk', 'get', app.systemDisk, 'TYPED.TXT', '--to', home])).toMatchObject({
    status: 0,
  });
  return readFileSync(join(home, 'TYPED.TXT'), 'latin1').split('\x1a')[0];
}
