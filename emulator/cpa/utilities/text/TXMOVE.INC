; TEXT: moving the cursor.

; These two keep BC, DE and HL. Out: Z if the text ends there.
right:	call	forward
	ret	z
	cp	softcr
	ret	nz
	jp	forward

left:	call	backward
	ret	z
	cp	lf
	ret	nz
	call	peekback
	cp	softcr
	ret	nz
	jp	backward

; To the next word, or to the end of the paragraph.
wordright:
	call	peek
	call	isletter
	jr	nz,pastothers
pastletters:
	call	forward
	call	peek
	call	isletter
	jr	z,pastletters
nextother:
	call	peek
	call	ishardend
	ret	z
	call	isletter
	ret	z
pastothers:
	call	right
	jr	nextother

; To the start of a word or of the paragraph.
wordleft:
	call	left
	ret	z
	call	peek
	call	isletter
	jr	z,backletters
	call	peekback
	cp	lf
	jr	nz,wordleft
	ld	hl,(gapbeg)
	dec	hl
	dec	hl
	ld	a,(hl)
	cp	softcr
	jr	z,wordleft
	ret
backletters:
	call	peekback
	call	isletter
	ret	nz
	call	backward
	jr	backletters

tostart:
	ld	hl,textbeg
	jp	seek

toend:	call	endposition
	jp	seek

; Out: HL = the position. Keeps BC, DE, as do the next three.
tolinestart:
	call	linestart
	jp	seek

tolineend:
	call	lineend
	call	toposition
	jp	seek

; To the start of the next line. Out: Z, and no move, if there is none.
nextline:
	ld	hl,(gapend)
	call	skipline
	ret	z
	call	toposition
seekline:
	call	seek
	or	0ffh
	ret

; The same for the line before.
previousline:
	ld	hl,(line)
	ld	a,h
	or	l
	ret	z
	call	linestart
	dec	hl
	call	startofline
	jr	seekline

; Out: HL = the address at which the cursor's line ends. Keeps BC, DE.
lineend:
	ld	hl,(gapend)
	call	atlineend
	ret	z
	call	skipline
	ret	z
	dec	hl
	dec	hl
	ld	a,(hl)
	cp	softcr
	ret	z
	inc	hl
	ret

; ---- Up and down. A run of these keeps the column that it began in.

up:	call	keepcolumn
	call	previousline
	jr	togoal

down:	call	keepcolumn
	call	nextline
	jr	togoal

pageup:	call	pagelines
pageupline:
	call	previousline
	jr	z,togoal
	call	raisetop
	djnz	pageupline
	jr	togoal

pagedown:
	call	pagelines
pagedownline:
	call	nextline
	jr	z,togoal
	call	lowertop
	djnz	pagedownline
	jr	togoal

totoprow:
	call	keepcolumn
	call	cursorrow
	ld	b,a
	inc	b
	jr	totopnext
totopline:
	call	previousline
totopnext:
	djnz	totopline
	jr	togoal

tolastrow:
	call	keepcolumn
	call	cursorrow
	ld	b,a
	ld	a,(textrows)
	sub	b
	ld	b,a
	jr	tolastnext
tolastline:
	call	nextline
tolastnext:
	djnz	tolastline
	; falls through

togoal:	call	tolinestart
	ld	de,0
togoalnext:
	call	atlineend
	ret	z
	call	cellstep
	ld	hl,(goal)
	call	compare
	ret	c
	call	forward
	jr	togoalnext

; The text moves by a row. The cursor goes with it until it meets the edge.
rollup:	call	raisetop
	call	cursorrow
	ld	hl,textrows
	cp	(hl)
	ret	c
	jr	up

rolldown:
	call	cursorrow
	call	lowertop
	or	a
	ret	nz
	jr	down

; Out: B = the lines that a page turns by.
pagelines:
	ld	a,(textrows)
	dec	a
	ld	b,a
	; falls through

; Keeps BC.
keepcolumn:
	ld	hl,vertical
	ld	a,(hl)
	ld	(hl),2
	or	a
	ret	nz
	call	cellcolumn
	ld	(goal),de
	ret

raisetop:
	ld	hl,(topline)
	ld	a,h
	or	l
	ret	z
	dec	hl
	ld	(topline),hl
	ret

; Keeps AF.
lowertop:
	ld	hl,(topline)
	inc	hl
	ld	(topline),hl
	ret

goal:	dw	0
vertical: db	0		; halved at each command: 1 if the last went up or down
