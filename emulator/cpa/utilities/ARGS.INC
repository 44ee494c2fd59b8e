; Reading a command line that ends with a zero. Needs CPA.INC and UTIL.INC.
; In every routine HL is the place in the line, and moves past what is read.

; Out: HL = the program's arguments. They are in the first DMA buffer.
arguments:
	ld	hl,tail
	ld	e,(hl)
	ld	d,0
	inc	hl
	ex	de,hl
	add	hl,de
	ld	(hl),0
	ex	de,hl
	; falls through

; Out: A = the next character that is no blank, not yet read, as a capital;
; Z at the end of the line. Keeps BC, DE.
skipblanks:
	ld	a,(hl)
	inc	hl
	cp	' '
	jr	z,skipblanks
	dec	hl
	call	upper
	or	a
	ret

; Reads the character A if it comes next. Out: Z if it did. Keeps BC, DE.
accept:	push	bc
	ld	c,a
	call	skipblanks
	cp	c
	pop	bc
	ret	nz
	inc	hl
	ret

; Reads the word at DE, which ends with bit 7 set, if it comes next.
; Out: Z if it did; DE = the address after the word. Keeps BC.
acceptword:
	call	skipblanks
	push	hl
	push	bc
	ld	c,0
acceptw1:
	ld	a,(hl)
	call	upper
	ex	de,hl
	xor	(hl)
	and	7fh
	or	c
	ld	c,a
	bit	7,(hl)
	ex	de,hl
	inc	hl
	inc	de
	jr	z,acceptw1
	or	a
	pop	bc
	jr	nz,acceptw2
	ex	(sp),hl
acceptw2:
	pop	hl
	ret

; Reads one of the B words at DE. Out: Z if it did, and C = which, from 0.
acceptone:
	ld	c,0
accepto1:
	call	acceptword
	ret	z
	inc	c
	djnz	accepto1
	inc	b
	ret

; Reads a decimal number. Out: A = the number, and carry if it is over 255;
; otherwise Z if there was no digit. Keeps BC, DE.
getbyte:
	push	bc
	push	de
	ld	de,0		; D counts the digits
getbyte1:
	ld	a,(hl)
	sub	'0'
	cp	10
	jr	nc,getbyte3
	ld	b,10
getbyte2:
	add	a,e
	jr	c,getbyte4
	djnz	getbyte2
	ld	e,a
	inc	d
	inc	hl
	jr	getbyte1
getbyte3:
	ld	a,d
	or	a
	ld	a,e
getbyte4:
	pop	de
	pop	bc
	ret

; Reads a drive such as B: if one comes next. Out: A = its number from 1,
; or 0. Keeps BC, DE.
getdrive:
	call	skipblanks
	sub	'A'
	cp	16
	jr	nc,getdrive1
	inc	hl
	ld	a,(hl)
	dec	hl
	cp	':'
	jr	nz,getdrive1
	call	skipblanks
	sub	'A'-1
	inc	hl
	inc	hl
	ret
getdrive1:
	xor	a
	ret

; Reads NAME.TYP, perhaps empty, into the 11 bytes after DE.
; Out: carry if a part is too long; C = number of wildcards. Keeps DE.
getname:
	push	de
	ld	bc,8*256
	call	getpart
	jr	c,getname2
	ld	a,(hl)
	cp	'.'
	jr	nz,getname1
	inc	hl
getname1:
	ld	b,3
	call	getpart
getname2:
	pop	de
	ret

getpart:
	inc	de
	call	endsname
	ld	a,' '
	jr	z,getpart2
	ld	a,(hl)
	cp	'*'
	ld	a,'?'
	jr	z,getpart1
	ld	a,(hl)
	inc	hl
	call	upper
	cp	'?'
	jr	nz,getpart2
getpart1:
	inc	c
getpart2:
	ld	(de),a
	djnz	getpart
	ld	a,(hl)
	cp	'*'
	jr	nz,getpart3
	inc	hl
getpart3:
	call	endsname
	ret	z
	scf
	ret

; Out: Z, and no carry, if the character at HL cannot be part of a name.
; Keeps BC, DE, HL.
endsname:
	ld	a,(hl)
	cp	' '
	jr	nc,endsname1
	xor	a
	ret
endsname1:
	push	hl
	push	bc
	ld	hl,nameends
	ld	bc,endcount
	cpir
	pop	bc
	pop	hl
	ret

nameends: db	' =.:;,<>[]'
endcount equ	$-nameends
