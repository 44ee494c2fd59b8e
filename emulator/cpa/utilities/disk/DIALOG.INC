; Arguments, messages and questions of FORMAT, SYSGEN and PLO.
; The includer supplies usage, which prints its explanation.

argmax	equ	60

; Take the arguments. If there are none, explain and ask for them.
getargs: ld	hl,tail
	call	setargs
	ret	nz
	call	usage
	call	say
	db	cr,lf,'Arguments, or ET1 to end: ',0
	ld	de,argline
	ld	c,f.line
	call	bdos
	call	crlf
	ld	hl,argline+1
	call	setargs
	ret	nz
	jp	wboot

; Read on from the line at HL, which starts with its length.
setargs: ld	e,(hl)
	ld	d,0
	inc	hl
	ld	(argnext),hl
	add	hl,de
	ld	(hl),d
; Skip blanks. Out: HL = the rest, A = its first character; Z at the end.
peekarg: ld	hl,(argnext)
	dec	hl
peekarg1: inc	hl
	ld	a,(hl)
	cp	' '
	jr	z,peekarg1
; Out: A = the character at HL as a capital; Z at the end.
argchar: ld	a,(hl)
	cp	'a'
	jr	c,argchar1
	sub	'a'-'A'
argchar1: or	a
	ret

; The following take an argument and give Z, or give NZ and leave it.

; A drive, A: to D:. Out: A = 0 to 3.
argdrive: call	peekarg
	sub	'A'
	ld	c,a
	and	not 3
	ret	nz
	inc	hl
	ld	a,(hl)
	cp	':'
	ld	a,c
argstep: ret	nz
	inc	hl
argtake: ld	(argnext),hl
	ret

; The character C.
argsign: call	peekarg
	cp	c
	jr	argstep

; The word at DE, which ends in 0.
argword: call	peekarg
argword1: ld	a,(de)
	or	a
	jr	z,argend
	ld	c,a
	call	argchar
	cp	c
	ret	nz
	inc	hl
	inc	de
	jr	argword1
argend:	ld	a,(hl)
	and	not ' '		; a blank or the end
	ret	nz
	jr	argtake

; A decimal number up to 255. Out: A and C.
argnumber: call	peekarg
	ld	c,0
argnumber1: ld	a,(hl)
	sub	'0'
	cp	10
	jr	nc,argnumber3
	ld	b,10
argnumber2: add	a,c
	jr	c,argnumber3
	djnz	argnumber2
	ld	c,a
	inc	hl
	call	argend
	jr	nz,argnumber1
	ld	a,c
	ret
argnumber3: or	0ffh
	ret

; Explain, and end the program.
misuse:	call	usage
	jp	wboot

; Finish a question. Out: Z for yes, in English or German.
confirm: call	say
	db	' (Y/N)? ',0
	ld	c,f.conin
	call	bdos
	call	crlf
	and	5fh
	cp	'Y'
	ret	z
	cp	'J'
	ret

; All output keeps every register.

; Print the text after the call, up to a 0.
say:	ex	(sp),hl
	call	puts
	ex	(sp),hl
	ret

; Print the text at HL, up to a 0. Out: HL = behind it.
puts:	push	af
puts1:	ld	a,(hl)
	inc	hl
	or	a
	call	nz,putc
	jr	nz,puts1
	pop	af
	ret

crlf:	call	say
	db	cr,lf,0
	ret

; Print the drive A.
putdrive: push	af
	add	a,'A'
	call	putc
	ld	a,':'
	call	putc
	pop	af
	ret

; Print A in decimal.
putdec:	push	af
	push	bc
	ld	b,-1
putdec1: inc	b
	sub	10
	jr	nc,putdec1
	ld	c,a
	ld	a,b
	or	a
	call	nz,putdec
	ld	a,c
	add	a,'0'+10
	call	putc
	pop	bc
	pop	af
	ret

putc:	push	af
	push	bc
	push	de
	push	hl
	ld	e,a
	ld	c,f.conout
	call	bdos
	pop	hl
	pop	de
	pop	bc
	pop	af
	ret

argnext: dw	0
argline: db	argmax
	ds	argmax+2,0
