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
matchletter:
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
	jr	z,matchletter
	or	a
	pop	bc
	jr	nz,wordtried
	ex	(sp),hl
wordtried:
	pop	hl
	ret

; Reads one of the B words at DE. Out: Z if it did, and C = which, from 0.
acceptone:
	ld	c,0
trynextword:
	call	acceptword
	ret	z
	inc	c
	djnz	trynextword
	inc	b
	ret

; Reads a decimal number. Out: A = the number, and carry if it is over 255;
; otherwise Z if there was no digit. Keeps BC, DE.
getbyte:
	push	bc
	push	de
	ld	de,0		; D counts the digits
bytedigit:
	ld	a,(hl)
	sub	'0'
	cp	10
	jr	nc,digitsread
	ld	b,10
timesten:
	add	a,e
	jr	c,bytedone
	djnz	timesten
	ld	e,a
	inc	d
	inc	hl
	jr	bytedigit
digitsread:
	ld	a,d
	or	a
	ld	a,e
bytedone:
	pop	de
	pop	bc
	ret

; Reads a drive such as B: if one comes next. Out: A = its number from 1,
; or 0. Keeps BC, DE.
getdrive:
	call	skipblanks
	sub	'A'
	cp	16
	jr	nc,nodrivegiven
	inc	hl
	ld	a,(hl)
	dec	hl
	cp	':'
	jr	nz,nodrivegiven
	call	skipblanks
	sub	'A'-1
	inc	hl
	inc	hl
	ret
nodrivegiven:
	xor	a
	ret

; Reads NAME.TYP, perhaps empty, into the 11 bytes after DE.
; Out: carry if a part is too long; C = number of wildcards. Keeps DE.
getname:
	push	de
	ld	bc,8*256
	call	getpart
	jr	c,namedone
	ld	a,(hl)
	cp	'.'
	jr	nz,gettype
	inc	hl
gettype:
	ld	b,3
	call	getpart
namedone:
	pop	de
	ret

getpart:
	inc	de
	call	endsname
	ld	a,' '
	jr	z,storeletter
	ld	a,(hl)
	cp	'*'
	ld	a,'?'
	jr	z,countwild
	ld	a,(hl)
	inc	hl
	call	upper
	cp	'?'
	jr	nz,storeletter
countwild:
	inc	c
storeletter:
	ld	(de),a
	djnz	getpart
	ld	a,(hl)
	cp	'*'
	jr	nz,checkpartend
	inc	hl
checkpartend:
	call	endsname
	ret	z
	scf
	ret

; Out: Z, and no carry, if the character at HL cannot be part of a name.
; Keeps BC, DE, HL.
endsname:
	ld	a,(hl)
	cp	' '
	jr	nc,isnameend
	xor	a
	ret
isnameend:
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
