; TEXT: setting the margins and the line spacing.

maxmargin equ	240
maxspacing equ	9

setleft:
	ld	hl,m.left
	call	askcolumn
	ld	hl,rightmargin
	cp	(hl)
	jr	nc,badnumber
	dec	a
	ld	(leftmargin),a
	jp	staleruler

setright:
	ld	hl,m.right
	call	askcolumn
	cp	maxmargin+1
	jr	nc,badnumber
	ld	b,a
	ld	a,(leftmargin)
	inc	a
	cp	b
	jr	nc,badnumber
	ld	a,b
	ld	(rightmargin),a
	jp	staleruler

setspacing:
	ld	hl,m.spacing
	call	askline
	ret	z
	call	readnumber
	cp	maxspacing+1
	jr	nc,badnumber
	ld	(spacing),a
	ret

; Asks the question at HL. Out: A = a column from 1; with no answer, the cursor's.
askcolumn:
	call	askline
	jr	nz,readnumber
	call	printcolumn
	inc	de
	jp	tobyte

; Out: A = the answer at HL, which must be a number other than 0.
readnumber:
	call	number
	jr	z,badnumber
	inc	(hl)
	dec	(hl)
	ret	z
badnumber:
	ld	hl,m.number
	jp	error

; A file does not say what its margin was, but a justified line does. Takes it
; from the first. The cursor is at the end of the text.
adoptmargin:
	ld	hl,(gapbeg)
	ld	de,textbeg
	call	distance
	ex	de,hl
adoptnext:
	ld	a,b
	or	c
	ret	z
	ld	a,softspace
	cpir
	ret	nz
	dec	hl
	dec	hl
	ld	a,(hl)
	inc	hl
	inc	hl
	cp	softspace
	jr	z,adoptnext
	rla
	jr	nc,adoptnext
	call	seek
	call	tolineend
	call	peek
	cp	softcr
	ret	nz
adoptblank:
	call	backward
	call	isblank
	jr	z,adoptblank
	call	forward
	call	printcolumn
	call	tobyte
	cp	maxmargin+1
	ret	nc
	cp	2
	ret	c
	ld	(rightmargin),a
	ret

leftmargin: dw	0		; the columns before the text
rightmargin: dw	0		; the columns up to its end
spacing: db	1
