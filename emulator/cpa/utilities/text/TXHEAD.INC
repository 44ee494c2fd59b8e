; TEXT: the rows above the text: help panel, status row and ruler.

panelrows equ	5

; Stand-ins in a message
thefile	equ	1		; the name in FCB
thedrive equ	2		; its drive

; Chooses the panel at HL.
setpanel:
	ld	de,(panel)
	call	compare
	ret	z
	ld	(panel),hl
	ld	a,(helping)
	or	a
	ret	z
	ld	b,panelrows
	jp	stalerows

; Out: NZ if a key has come between.
drawpanel:
	ld	a,(helping)
	or	a
	ret	z
	ld	hl,(panel)
	call	translate
	ld	bc,panelrows*256
panelrow:
	push	hl
	ld	a,c
	call	isstale
	pop	hl
	jr	z,panelnext
	push	hl
	call	clearrow
	call	addtext
	pop	hl
	ld	a,c
	call	showrow
	call	interrupted
	ret	nz
panelnext:
	call	skipline
	inc	c
	djnz	panelrow
	xor	a
	ret

; The status row gives way to a message.
drawstatus:
	call	clearrow
	ld	hl,(message)
	ld	a,h
	or	a
	jr	z,makestatus
	call	addmessage
	jr	showstatus
makestatus:
	ld	hl,document
	call	addname
	ld	a,(modified)
	or	a
	ld	a,'*'
	jr	z,addplace
	ld	(de),a
addplace:
	inc	e
	ld	hl,m.page
	ld	bc,(cursorpage)
	call	addfigure
	ld	hl,m.line
	ld	bc,(line)
	inc	bc
	call	addfigure
	ld	hl,m.column
	ld	bc,(column)
	inc	bc
	call	addfigure
	ld	a,(inserting)
	or	a
	ld	hl,m.insert
	jr	nz,addmode
	ld	hl,m.overtype
addmode:
	call	addmessage
	ld	a,(wrapping)
	or	a
	ld	hl,m.nowrap
	jr	z,addforming
	ld	a,(justifying)
	or	a
	ld	hl,m.justified
	jr	nz,addforming
	ld	hl,m.ragged
addforming:
	call	addmessage
	ld	a,(prefix)
	or	a
	jr	z,showstatus
	ld	hl,(columns)
	ld	h,d
	dec	l
	ld	(hl),a
	dec	l
	ld	(hl),'^'
	dec	l
	ld	(hl),' '
showstatus:
	ld	a,(toprow)
	sub	2
	jp	showrow

drawruler:
	ld	a,(toprow)
	dec	a
	ld	c,a
	call	isstale
	ret	z
	push	bc
	call	startrow
	ld	bc,0		; B = the columns to the next tab stop, C = the column
rulercell:
	ld	l,'-'
	dec	b
	jp	p,rulermargin
	ld	b,tabwidth-1
	ld	l,'!'
rulermargin:
	ld	a,(leftmargin)
	cp	c
	jr	c,rulerput
	ld	l,'L'
	jr	z,rulerput
	ld	l,' '
rulerput:
	ld	a,l
	call	putcell
	inc	c
	ld	a,(rightmargin)
	dec	a
	cp	c
	jr	nz,rulercell
	ld	a,'R'
	call	putcell
	ld	a,' '
	call	finishrow
	pop	bc
	ld	a,c
	jp	showrow

; ---- These add to ROWBUF at DE, and step DE on.

; The message at HL and the number BC.
addfigure:
	call	addmessage
	ld	h,b
	ld	l,c
	; falls through

; The number HL. Keeps BC.
addnumber:
	call	tenth
	push	af
	ld	a,h
	or	l
	call	nz,addnumber
	pop	af
	add	a,'0'
addchar:
	ld	(de),a
	inc	e
	ret

; The message at HL, in the user's language. Keeps BC.
addmessage:
	call	translate
	; falls through

; The text at HL, up to a zero or an LF. Keeps BC.
addtext:
	ld	a,(hl)
	inc	hl
	cp	' '
	jr	c,addstandin
	ld	(de),a
	inc	e
	jr	addtext
addstandin:
	dec	a
	cp	thedrive
	ret	nc
	push	hl
	ld	hl,fcb
	or	a
	push	af
	call	z,addname
	pop	af
	call	nz,adddrive
	pop	hl
	jr	addtext

; The name in the FCB at HL, with its drive. Keeps BC.
addname:
	call	adddrive
	; falls through

; The same without the drive.
addbarename:
	push	bc
	ld	b,8
	call	addletters
	inc	hl
	ld	a,(hl)
	dec	hl
	and	7fh
	cp	' '
	ld	a,'.'
	call	nz,addchar
	ld	b,3
	call	addletters
	pop	bc
	ret
addletters:
	inc	hl
	ld	a,(hl)
	and	7fh
	cp	' '+1
	call	nc,addchar
	djnz	addletters
	ret

adddrive:
	ld	a,(hl)
	add	a,'A'-1
	call	addchar
	ld	a,':'
	jr	addchar

; In: HL = an English text, and after its zero the German one.
; Out: HL = the one in the user's language. Keeps BC, DE.
translate:
	ld	a,(language)
	cp	'D'
	ret	nz
	push	bc
	xor	a
	ld	b,a
	ld	c,a
	cpir
	pop	bc
	ret

panel:	dw	0
message: dw	0		; shown until the next key, or 0
