/** Small guest programs that several tests run. */
import { assembleProgram } from './cpa';

const PROMPT = `
	ld	de,prompt
	ld	c,9
	call	5`;

/** Programs that make B:OPEN.DAT, write a record, and then look like the prompt until ET1 lets them write more. */
function pretender(wait: string): Uint8Array {
  return assembleProgram(`
	ld	de,fcb
	ld	c,22
	call	5
	call	write
${PROMPT}
${wait}
	ld	b,20
more:	push	bc
	call	write
	pop	bc
	djnz	more
	ld	de,fcb
	ld	c,16
	call	5
	jp	0
write:	ld	de,fcb
	ld	c,21
	jp	5
prompt:	db	13,10,'B>$'
line:	db	20
	ds	21,0
fcb:	db	2,'OPEN    DAT'
	ds	24,0`).bytes;
}

export const PRETENDERS = {
  'ignores ^C and prompts again': pretender(`
wait:	ld	c,6
	ld	e,0ffh
	call	5
	or	a
	jr	z,wait
	cp	13
	jr	z,goon
${PROMPT}
	jr	wait
goon:`),
  'leaves the key that ends it to the next program': pretender(`
wait:	ld	c,11
	call	5
	or	a
	jr	z,wait`),
  'reads a line, so that ^C would end it': pretender(`
	ld	de,line
	ld	c,10
	call	5`),
};
