; Console and number routines for the utilities. Needs CPA.INC.
; Every routine here keeps BC, DE and HL.

; Calls BDOS function C. Out: A = its result, Z if that is 0.
dos:	push	bc
	push	de
	push	hl
	call	bdos
	pop	hl
	pop	de
	pop	bc
	or	a
	ret

; Shows the text that follows the call, up to a zero, and goes on after it.
say:	ex	(sp),hl
	call	puttext
skiptext:
	ld	a,(hl)
	inc	hl
	or	a
	jr	nz,skiptext
	ex	(sp),hl
	ret

; Shows the text at HL, up to a zero.
puttext:
	push	hl
putnextchar:
	ld	a,(hl)
	inc	hl
	or	a
	jr	z,textdone
	call	putchar
	jr	putnextchar
textdone:
	pop	hl
	ret

newline:
	ld	a,cr
	call	putchar
	ld	a,lf
	jr	putchar

putblank:
	ld	a,' '
	; falls through

; Shows A.
putchar:
	push	bc
	push	de
	ld	e,a
	ld	c,f.conout
	call	dos
	pop	de
	pop	bc
	ret

; Shows A as two hexadecimal digits.
puthex:	push	af
	rept	4
	rrca
	endm
	call	putdigit
	pop	af
	; falls through

; Shows bits 3-0 of A as a hexadecimal digit.
putdigit:
	and	0fh
	add	a,'0'
	cp	'9'+1
	jr	c,putchar
	add	a,'A'-'9'-1
	jr	putchar

; Shows HL in decimal.
putdec:	xor	a
	; falls through

; Shows HL in decimal, with blanks in front to fill A columns.
putwide:
	push	bc
	push	hl
	ld	c,a
	call	splitdigit
	pop	hl
	pop	bc
	ret
splitdigit:
	call	tenth
	push	af
	dec	c
	ld	a,h
	or	l
	jr	z,padnumber
	call	splitdigit
	ld	c,0
padnumber:
	dec	c
	jp	m,putnumber
	call	putblank
	jr	padnumber
putnumber:
	pop	af
	jr	putdigit

; The one routine that changes HL: HL = HL / 10, A = the remainder.
tenth:	push	bc
	ld	b,16
	xor	a
dividebit:
	add	hl,hl
	rla
	cp	10
	jr	c,dividenext
	sub	10
	inc	l
dividenext:
	djnz	dividebit
	pop	bc
	ret

; Shows the name in the FCB at DE as NAME.TYP, after its drive if it has one.
putname:
	push	bc
	push	de
	ld	a,(de)
	or	a
	call	nz,putdrive
	ld	b,8
	call	putletter
	inc	de
	ld	a,(de)
	dec	de
	and	7fh
	cp	' '
	ld	a,'.'
	call	nz,putchar
	ld	b,3
	call	putletter
	pop	de
	pop	bc
	ret
putletter:
	inc	de
	ld	a,(de)
	and	7fh
	cp	' '
	call	nz,putchar
	djnz	putletter
	ret

; Shows drive A, counted from 1, as a letter and a colon.
putdrive:
	add	a,'A'-1
	call	putchar
	ld	a,':'
	jp	putchar

; Waits for a key and echoes it. Out: A = the key, a letter as a capital.
getkey:	push	bc
	ld	c,f.conin
	call	dos
	pop	bc
	; falls through

; Out: A as a capital, if it is a letter.
upper:	cp	'a'
	ret	c
	cp	'z'+1
	ret	nc
	sub	'a'-'A'
	ret

; Out: A = a key that was pressed, without echo; Z if none was.
pollkey:
	push	bc
	push	de
	ld	c,f.direct
	ld	e,0ffh
	call	dos
	pop	de
	pop	bc
	ret

; Shows the text that follows the call and ends the program. A batch ends
; too, as its later lines count on this one.
fail:	pop	hl
	call	puttext
failed:	ld	c,f.reset
	call	dos
	ld	de,batchfcb
	ld	c,f.delete
	call	nz,dos
	jp	wboot

; The lines of a running batch, on the drive that a disk reset selects
batchfcb:
	db	0,'$$$     SUB'
	ds	fcblen-fcb.ex,0
