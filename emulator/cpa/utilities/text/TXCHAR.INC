; TEXT: the kinds of characters, and how wide they are.
;
; WordStar sets bit 7 on what it adds to form a line, and on the last
; character of each word in such a line.

softspace equ	0a0h
softcr	equ	8dh
softhyphen equ	1eh		; within a line, where it is not printed
endhyphen equ	1fh		; the same at the end of a line
bindspace equ	ctrl+'O'	; a blank at which no line is broken

; ---- The tests keep BC, DE and HL, and answer yes with Z.

atlineend:
	call	peek
	; falls through

; Keeps A.
isend:	cp	softcr
	ret	z
ishardend:
	cp	lf
	ret	z
	cp	eof
	ret

; Keeps A.
isblank:
	cp	tab
	ret	z
isspace:
	cp	' '
	ret	z
	cp	softspace
	ret

; Does A belong to a word? The umlauts of DIN 66003 follow Z and z.
isletter:
	call	capital
	cp	softhyphen
	ret	z
	cp	'~'
	ret	z
	cp	'0'
	ret	c
	cp	'9'+1
	jr	c,answeryes
	cp	'A'
	ret	c
	cp	']'
	ret	nc
answeryes:
	cp	a
	ret

; Does the line at HL hold a dot command?
isdotline:
	ld	a,(hl)
	and	7fh
	cp	'.'
	ret

; Out: A without bit 7, and as a capital if it is a letter or an umlaut.
capital:
	and	7fh
	cp	'a'
	ret	c
	cp	'}'+1
	ret	nc
	sub	'a'-'A'
	ret

; ---- Columns count from 0.

; Moves the screen's column DE over the byte A. Keeps BC, HL.
cellstep:
	and	7fh
	inc	de
	cp	del
	jr	z,twocells
	cp	' '
	ret	nc
	cp	endhyphen
	ret	z
	cp	tab
	jr	z,tabstep
twocells:
	inc	de
	ret

tabstep:
	dec	de
	ld	a,e
	or	7
	ld	e,a
	inc	de
	ret

; Moves the paper's column DE over the byte A. Keeps BC, HL.
printstep:
	and	7fh
	inc	de
	cp	' '
	ret	nc
	cp	endhyphen
	ret	z
	cp	bindspace
	ret	z
	cp	tab
	jr	z,tabstep
	dec	de
	cp	cr
	jr	z,firstcolumn
	cp	bs
	ret	nz
	ld	a,d
	or	e
	ret	z
	dec	de
	ret
firstcolumn:
	ld	de,0
	ret

; Out: DE = the cursor's column on the screen, not counting a block's marks.
cellcolumn:
	ld	hl,cellstep
	jr	measure

; Out: DE = the cursor's column on paper. Keeps BC, as does CELLCOLUMN.
printcolumn:
	ld	hl,printstep
measure:
	ld	(measurestep+1),hl
	call	lineuptogap
	ld	de,0
measurenext:
	ld	a,(hl)
	cp	eof
	ret	z
	inc	hl
measurestep:
	call	0
	jp	measurenext

; Out: HL = the cursor's line, which a ^Z in the gap ends. Keeps BC, DE.
lineuptogap:
	ld	hl,(gapbeg)
	ld	(hl),eof
	jp	startofline

; Reads a decimal number at HL, after blanks. Out: DE = the number, or 0;
; A = the same, but 255 at most; Z if it is 0; HL = what follows.
number:	ld	de,0
	dec	hl
numberblank:
	inc	hl
	ld	a,(hl)
	call	isblank
	jr	z,numberblank
numberdigit:
	ld	a,(hl)
	and	7fh
	sub	'0'
	cp	10
	jr	nc,tobyte
	push	hl
	ld	l,a
	ld	h,0
	ld	b,10
numbertimes:
	add	hl,de
	jr	nc,numberfits
	sbc	hl,hl
numberfits:
	djnz	numbertimes
	ex	de,hl
	pop	hl
	inc	hl
	jr	numberdigit

; Out: A = DE, but 255 at most; Z if it is 0. Keeps BC, DE, HL.
tobyte:	ld	a,d
	add	a,0ffh
	sbc	a,a
	or	e
	ret
