; Arguments and questions of FORMAT, SYSGEN and PLO. Needs UTIL.INC and
; ARGS.INC, and usage, which shows the program's explanation.
; HL is the place in the line, as in ARGS.INC.

argmax	equ	60

; Out: HL = the arguments. If there are none, explains and asks for them.
askarguments: call arguments
	ret	nz
	call	usage
	call	say
	db	cr,lf,'Arguments, or ET1 to end: ',0
	ld	a,argmax
	ld	de,tail-1	; the line goes where arguments are
	ld	(de),a
	ld	c,f.line
	call	dos
	call	newline
	call	arguments
	ret	nz
	jp	wboot

; Reads a drive, A: to D:, which must come next. Out: A = 0 to 3.
needdrive: call	getdrive
	dec	a
	cp	4
	ret	c
	jr	misuse

; Reads a number, which must come next. Out: A. Keeps BC, DE.
neednumber: call skipblanks
	call	getbyte
	jr	c,misuse
	ret	nz
	jr	misuse

; The line must end here.
needend: call	skipblanks
	ret	z
misuse:	call	usage
	jp	failed

; Finishes a question. Out: Z for yes, in English or German.
confirm: call	say
	db	' (Y/N)? ',0
	call	getkey
	push	af
	call	newline
	pop	af
	cp	'Y'
	ret	z
	cp	'J'
	ret

; The same, but anything else ends the program.
needconsent: call confirm
	ret	z
	call	fail
	db	'Nothing was changed.',0

; Shows drive A, counted from 0.
putunit: inc	a
	jp	putdrive

; Shows A in decimal.
putbyte: push	hl
	ld	l,a
	ld	h,0
	call	putdec
	pop	hl
	ret
