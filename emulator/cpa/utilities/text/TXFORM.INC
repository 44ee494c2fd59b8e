; TEXT: forming lines between the margins, as WordStar stores them.
;
; A formed line starts with soft spaces up to the left margin, has bit 7 set
; at the end of each word and soft spaces after some, and ends in its last
; blank and a soft return.

; The cursor has passed the right margin: breaks its line, as far as it is.
wrapline:
	ld	hl,(gapbeg)
	ld	(anchor),hl
	call	tolinestart
	call	pastindent
	call	unform
wrapnext:
	call	findbreak
	jr	z,toanchor
	ld	de,(anchor)
	call	compare
	jr	nc,toanchor
	call	breakline
	jr	wrapnext

toanchor:
	ld	hl,(anchor)
	jp	seek

reformrest:
	call	reform
	call	pollkeys
	call	peek
	cp	eof
	jr	nz,reformrest
	ret

; Forms the paragraph from the cursor's line on, and goes to the next. What
; stands left of the margin stays there if the cursor is not, as a number does.
reform:	call	needreserve
	call	printcolumn
	call	tolinestart
	ld	hl,(gapend)
	call	isdotline
	jr	z,reformed
	ld	a,(hl)
	cp	softspace
	jr	z,reindent
	ld	hl,(leftmargin)
	ex	de,hl
	call	compare
	jr	nc,joinlines
reindent:
	call	unindent
	call	ishardend
	call	nz,indent
joinlines:
	call	pastindent
joinnext:
	call	unform
	cp	softcr
	jr	nz,breaklines
	ld	hl,(gapend)
	inc	hl
	inc	hl
	call	isdotline
	jr	z,breaklines
	call	joinline
	call	pollkeys
	jr	joinnext
breaklines:
	call	findbreak
	jr	z,reformed
	call	breakline
	jr	breaklines
reformed:
	call	nextline
	ret	nz
	jp	toend

; Takes out the soft return at the cursor, and keeps the words apart.
joinline:
	ld	bc,2
	call	remove
	call	unindent
	ld	hl,(gapbeg)
	dec	hl
	ld	a,(hl)
	cp	endhyphen
	jr	z,hidehyphen
	cp	'-'
	ret	z
	; falls through

; Inserts a blank if there are words on both sides of the cursor.
partwords:
	call	peekback
	cp	lf
	call	nz,isblank
	call	nz,atlineend
	call	nz,isblank
	ret	z
	ld	a,' '
	jp	insertbyte

hidehyphen:
	ld	(hl),softhyphen
	ret

; Takes out what forming has added, from the cursor to the end of the line.
; Out: A = the byte that ends it.
unform:	call	atlineend
	ret	z
	cp	softspace
	jr	z,unformspace
	ld	hl,(gapend)
	and	7fh
	cp	eof
	jr	z,unformed	; with bit 7 it is only a character
	cp	(hl)
	ld	(hl),a
	call	nz,notechange
	call	peek
	cp	endhyphen
	jr	nz,unformed
	ld	hl,(gapend)
	inc	hl
	ld	a,(hl)
	dec	hl
	cp	softcr
	call	nz,hidehyphen
unformed:
	call	forward
	ld	a,(gapend)
	or	a
	call	z,pollkeys	; once in 256 bytes
	jr	unform
unformspace:
	call	removebyte
	call	partwords
	jr	unform

; Removes the soft spaces at the cursor. Out: A = the byte after them.
unindent:
	call	peek
	cp	softspace
	ret	nz
	call	removebyte
	jr	unindent

pastindent:
	call	peek
	call	isblank
	ret	nz
	call	forward
	jr	pastindent

; Keeps DE, HL.
indent:	ld	a,(leftmargin)
	ld	b,a
	ld	c,softspace
	jp	insertmany

; Goes to the start of the line, and finds where it is to be broken: at the
; last place that keeps it within the margin, or else at the first.
; Out: HL = the position at which the next line starts; Z if there is none.
findbreak:
	call	tolinestart
	ld	hl,0
	ld	(breakat),hl
	ld	d,h
	ld	e,l
	ld	hl,(gapend)
	ld	c,0		; 0 until a word has begun, then the byte before HL
breaknext:
	ld	a,(hl)
	call	isend
	ret	z
	call	isblank
	jr	z,breakblank
	call	maybreak
	jr	nz,breakletter
	ld	(breakat),hl
breakletter:
	ld	a,(hl)
	ld	c,a
	inc	hl
	call	printstep
	push	hl
	ld	hl,(rightmargin)
	call	compare
	pop	hl
	jr	nc,breaknext
	ld	a,(breakat+1)
	or	a
	jr	z,breaknext
	ld	hl,(breakat)
	call	toposition
	or	0ffh
	ret
breakblank:
	inc	hl
	call	printstep
	inc	c
	dec	c
	jr	z,breaknext
	ld	c,' '
	jr	breaknext

; In: HL = a character in column DE, C = the one before it. Out: Z if a line
; may start with it. A dot would make that line a command. Keeps BC, DE, HL.
maybreak:
	ld	a,c
	cp	' '
	jr	z,breakplace
	cp	'-'
	jr	z,breakhyphen
	cp	softhyphen
	ret	nz
	push	hl
	ld	hl,(rightmargin)
	ex	de,hl
	call	compare
	ex	de,hl
	pop	hl
	jr	nc,answerno	; there is no room for the hyphen
	jr	breakplace
breakhyphen:
	push	hl
	ld	a,(hl)
	call	isletter
	dec	hl
	dec	hl
	ld	a,(hl)
	pop	hl
	call	z,isletter
	ret	nz
breakplace:
	call	isdotline
	jr	z,answerno
	push	hl
	ld	hl,(leftmargin)
	inc	hl
	ex	de,hl
	call	compare
	ex	de,hl
	pop	hl
	jp	nc,answeryes
answerno:
	or	0ffh
	ret

; Ends the cursor's line at position HL, and indents the next.
breakline:
	call	needreserve
	call	seek
	dec	hl
	ld	a,(hl)
	cp	softhyphen
	jr	nz,breakhere
	ld	(hl),endhyphen
breakhere:
	call	markwords
	call	softreturn
	ld	a,(justifying)
	or	a
	call	nz,justify
	ld	a,(spacing)
	ld	b,a
	jr	spacenext
spaceline:
	call	softreturn
spacenext:
	djnz	spaceline
	call	indent
	jp	pollkeys

; Keeps BC, DE, HL.
softreturn:
	ld	a,softcr
	call	insertbyte
	ld	a,lf
	jp	insertbyte

; Sets bit 7 at the ends of the words before the cursor, right of the margin.
; Out: B = the gaps between them after the last tab; DE = the line's width.
markwords:
	call	lineuptogap
	ld	bc,0		; C = 1 behind a marked word
	ld	de,0
	ld	(width),de
marknext:
	ld	a,(hl)
	cp	eof
	jr	z,marked
	call	printstep
	ld	a,(hl)
	inc	hl
	call	isspace
	jr	z,marknext
	cp	tab
	jr	nz,markletter
	ld	bc,0
	jr	marknext
markletter:
	ld	(width),de
	ld	a,b
	add	a,c
	ld	b,a
	ld	c,0
	ld	a,(hl)
	cp	' '
	jr	nz,marknext
	call	tobyte
	push	hl
	ld	hl,leftmargin
	scf
	sbc	a,(hl)
	pop	hl
	jr	c,marknext
	dec	hl
	ld	a,(hl)
	cp	cr		; would become a soft return
	jr	z,markedword
	set	7,(hl)
	inc	c
markedword:
	inc	hl
	jr	marknext
marked:	ld	de,(width)
	ret

; Widens the line before the cursor's from DE columns to the margin, by soft
; spaces in its last B gaps.
justify:
	ld	hl,(rightmargin)
	or	a
	sbc	hl,de
	ret	c
	inc	b
	dec	b
	ret	z
	ex	de,hl		; DE = the spaces to share out
	ld	c,b
	ld	l,b		; HL = those that are due, times the gaps in C
	ld	h,d
	srl	l
	call	left
justifytail:
	call	backward
	call	isblank
	jr	z,justifytail
justifygap:
	call	peekback
	cp	softspace
	jr	z,justifynext
	or	a
	jp	p,justifynext
	push	de
	add	hl,de
	ld	e,c
justifyspace:
	call	compare
	jr	c,justified
	sbc	hl,de
	ld	a,softspace
	call	insertbyte
	call	backward
	jr	justifyspace
justified:
	pop	de
	dec	b
	jp	z,nextline
justifynext:
	call	backward
	jr	justifygap

centre:	call	needreserve
	call	tolineend
centretail:
	call	peekback
	call	isblank
	jr	nz,centrehead
	call	backward
	call	removebyte
	jr	centretail
centrehead:
	call	tolinestart
centreblank:
	call	peek
	call	isblank
	jr	nz,centrewidth
	call	removebyte
	jr	centreblank
centrewidth:
	call	isend
	ret	z
	call	tolineend
	call	printcolumn
	call	tolinestart
	call	indent
	ld	hl,(leftmargin)
	add	hl,de
	ex	de,hl
	ld	hl,(rightmargin)
	sbc	hl,de
	ld	b,l
	srl	b
	ld	c,' '
	add	hl,hl		; carry if the line is too wide
	call	nc,insertmany
	jp	tolineend

wrapping: db	1
justifying: db	1
breakat: dw	0
width:	dw	0
