; TEXT: the screen, through the BIOS and with the codes of SCP.
;
; A row is made up in ROWBUF. SHADOW has what the screen shows, so that only
; the cells that differ are sent. The screen's last column is not used: its
; last cell would scroll.

jumpers	equ	0ah		; BS-PIO port B
smallscreen equ	40h		; it has 16 rows of 64

maxrows	equ	24
stride	equ	80		; of SHADOW. A row's last byte is not 0 if it is stale
shortskip equ	5		; so few cells are quicker sent again than passed

c.clear	equ	0ch
c.insertrow equ	17h
c.deleterow equ	19h
c.cursoron equ	82h
c.cursoroff equ	83h

initconsole:
	ld	hl,(wboot+1)
	ld	de,b.const+1
	ld	b,4
linkentry:
	inc	hl
	inc	hl
	inc	hl
	ex	de,hl
	ld	(hl),e
	inc	hl
	ld	(hl),d
	inc	hl
	inc	hl
	ex	de,hl
	djnz	linkentry
	in	a,(jumpers)
	and	smallscreen
	jp	z,setlayout
	ld	a,16
	ld	(rows),a
	ld	a,64-1
	ld	(columns),a
	ld	a,60
	ld	(usualmargin),a
	jp	setlayout

b.const: jp	0
b.conin: jp	0
b.conout: jp	0
b.list:	jp	0

; Sends A. Keeps BC, DE, HL.
conout:	push	hl
	push	de
	push	bc
	ld	c,a
	call	b.conout
	pop	bc
	pop	de
	pop	hl
	ret

; Puts the screen's cursor in row D and column E. Keeps BC, DE, HL.
locate:	ld	a,esc
	call	conout
	ld	a,d
	or	80h
	call	conout
	ld	a,e
	or	80h
	jr	conout

clearscreen:
	ld	a,c.clear
	call	conout
	ld	hl,shadow
	ld	bc,maxrows*stride-1
	; falls through

; Blanks BC+1 bytes at HL, which makes a row of SHADOW stale as well.
blank:	ld	(hl),' '
	ld	d,h
	ld	e,l
	inc	de
	ldir
	ret

; Out: DE = ROWBUF, blank. Keeps BC, HL.
clearrow:
	push	hl
	push	bc
	ld	hl,rowbuf
	ld	bc,stride-1
	call	blank
	ld	e,c
	pop	bc
	pop	hl
	ret

; Out: HL = row A of SHADOW. Keeps BC, DE.
shadowrow:
	push	de
	ld	l,a
	add	a,a
	add	a,a
	add	a,l
	ld	l,a
	ld	h,0
	rept	4
	add	hl,hl
	endm
	ld	de,shadow
	add	hl,de
	pop	de
	ret

; Out: HL = the stale flag of row A; NZ if it is set. Keeps BC, DE.
isstale:
	inc	a
	call	shadowrow
	dec	hl
	ld	a,(hl)
	or	a
	ret

; Shows ROWBUF as row A. Keeps BC, HL.
showrow:
	push	hl
	push	bc
	ld	(shownrow),a
	push	af
	call	isstale
	ld	(hl),0
	pop	af
	call	shadowrow
	ld	de,rowbuf
	ld	a,(columns)
	ld	b,a
	ld	c,80h		; the column of the screen's cursor: far away
comparecell:
	ld	a,(de)
	cp	(hl)
	call	nz,showcell
	inc	hl
	inc	e
	djnz	comparecell
	pop	bc
	pop	hl
	ret

showcell:
	ld	(hl),a
	ld	a,e
	sub	c
	jr	z,sendcell
	cp	shortskip
	push	de
	jr	nc,passcells
	ld	e,c
	ld	c,a
resendcell:
	ld	a,(de)
	call	conout
	inc	e
	dec	c
	jr	nz,resendcell
	jr	cellreached
passcells:
	ld	a,(shownrow)
	ld	d,a
	call	locate
cellreached:
	pop	de
sendcell:
	ld	c,e
	inc	c
	ld	a,(hl)
	jp	conout

; Moves the text's rows up by one.
scrollup:
	ld	a,c.deleterow
	call	scrollrows
	ld	d,h
	ld	e,l
	push	bc
	ld	bc,stride
	add	hl,bc
	pop	bc
	ldir
	ex	de,hl
	jr	blankrow

scrolldown:
	ld	a,c.insertrow
	call	scrollrows
	push	hl
	add	hl,bc
	dec	hl
	ex	de,hl
	ld	hl,stride
	add	hl,de
	ex	de,hl
	lddr
	pop	hl
blankrow:
	ld	bc,stride-1
	jp	blank

; Sends the code A in the text's first row. Out: HL = that row of SHADOW,
; BC = the bytes from there to its last row.
scrollrows:
	ld	c,a
	ld	a,(toprow)
	ld	d,a
	ld	e,0
	call	locate
	ld	a,c
	call	conout
	ld	a,d
	call	shadowrow
	ex	de,hl
	ld	a,(rows)
	dec	a
	call	shadowrow
	call	distance
	ex	de,hl
	ret

rows:	db	maxrows
columns: db	80-1		; those in use
usualmargin: db	65
shownrow: db	0
