; TEXT: bringing the screen up to date.
;
; From the top it has the help panel, the status row, the ruler and the text.
; A waiting key goes first: rows that were not reached stay stale until there
; is time for them.

nearby	equ	3		; so many lines are scrolled to; more start anew
pollrows equ	4		; rows between two looks at the keyboard
marklen	equ	3		; the cells of <B> and <K>
shiftstep equ	16		; columns, a multiple of a tab's

togglehelp:
	ld	hl,helping
	call	toggle
	; falls through

setlayout:
	ld	a,(helping)
	neg
	and	panelrows
	add	a,2
	ld	(toprow),a
	ld	b,a
	ld	a,(rows)
	sub	b
	ld	(textrows),a
	; falls through

staleall:
	ld	b,maxrows
	; falls through

; Makes the first B rows stale.
stalerows:
	ld	hl,shadow-1
	ld	de,stride
stalenext:
	add	hl,de
	ld	(hl),e
	djnz	stalenext
	ld	a,e
	ld	(behind),a
	ret

; Out: A = the cursor's row, counted from the text's first. Keeps BC.
cursorrow:
	ld	hl,(line)
	ld	de,(topline)
	or	a
	sbc	hl,de
	ld	a,l
	ret

refresh:
	call	takechanges
	call	follow
	call	keywaiting
	ret	nz
	ld	a,c.cursoroff
	call	conout
	ld	hl,garbled
	srl	(hl)
	call	c,repaint
	call	printcolumn
	ld	(column),de
	call	shift
	ld	a,(column+1)
	or	a
	call	nz,pollkeys	; a very long line takes seconds
	call	scroll
	ld	hl,(gapbeg)
	push	hl
	call	tolinestart
	call	drawrows
	call	placecursor
	call	findpage
	jr	nz,refreshed
	call	drawstatus
	call	placecursor
refreshed:
	pop	hl
	jp	seek

repaint:
	call	clearscreen
	jr	staleall

placecursor:
	call	cursorrow
	ld	hl,toprow
	add	a,(hl)
	ld	d,a
	ld	a,(cursorcell)
	ld	e,a
	call	locate
	ld	a,c.cursoron
	jp	conout

; Makes stale what the commands have changed.
takechanges:
	ld	hl,changes
	ld	c,(hl)
	ld	(hl),0
	bit	ch.lines,c
	jr	z,oneline
	ld	hl,pagestale
	ld	(hl),1
	ld	hl,behind	; the row that the cursor has left may still be stale
	ld	(hl),1
	bit	ch.text,c
	ret	z
	jp	staleall
oneline:
	bit	ch.text,c
	ret	z
	ld	hl,(line)
	ld	de,(showntop)
	or	a
	sbc	hl,de
	ld	de,(textrows)
	call	compare
	ret	nc
	ld	a,(toprow)
	add	a,l
	call	isstale
	ld	(hl),1
	ret

; Chooses TOPLINE so that the cursor's line shows.
follow:	call	cursorrow
	ld	de,(textrows)
	call	compare
	ret	c
	push	de
	ld	bc,nearby
	add	hl,bc
	ld	de,0
	jr	c,followby	; just above the first row
	pop	de
	push	de
	sbc	hl,de
	ld	c,2*nearby
	sbc	hl,bc
	dec	de
	jr	c,followby	; just below the last
	srl	e
followby:
	pop	hl
	ld	hl,(line)
	or	a
	sbc	hl,de
	jr	nc,followed
	ld	hl,0
followed:
	ld	(topline),hl
	ret

; Moves the rows on the screen to suit TOPLINE.
scroll:	ld	hl,(topline)
	ld	de,(showntop)
	call	distance
	ret	z
	ld	(showntop),hl
	ld	hl,behind
	ld	(hl),1
	ld	hl,nearby
	add	hl,bc
	ld	de,2*nearby+1
	call	compare
	jp	nc,staleall
scrollnext:
	push	bc
	bit	7,b
	jr	nz,scrollback
	call	scrollup
	pop	bc
	dec	c
	jr	nz,scrollnext
	ret
scrollback:
	call	scrolldown
	pop	bc
	inc	c
	jr	nz,scrollnext
	ret

; Shifts the text sideways so that the cursor shows, and sets CURSORCELL.
shift:	call	cellcolumn
	ld	hl,(blockbeg)
	call	passmark
	ld	hl,(blockend)
	call	passmark
	ld	a,(columns)
	dec	a		; the last has the flag
	ld	c,a
	ld	b,0
	ld	h,d
	ld	l,e
	or	a
	sbc	hl,bc
	jr	c,unshifted
	ld	h,d
	ld	l,e
	push	de
	ld	de,(leftcell)
	sbc	hl,de
	pop	de
	jr	c,shiftanew
	sbc	hl,bc
	ld	hl,(leftcell)
	jr	c,shifted
shiftanew:
	ld	hl,-2*shiftstep
	add	hl,de
	ld	a,l
	and	-shiftstep
	ld	l,a
	jr	shifted
unshifted:
	ld	hl,0
shifted:
	ld	a,e
	sub	l
	ld	(cursorcell),a
	ld	de,(leftcell)
	call	compare
	ret	z
	ld	(leftcell),hl
	jp	staleall

; Adds the cells of the mark HL to DE, if it is in the line before the cursor.
passmark:
	push	de
	ex	de,hl
	ld	hl,(gapbeg)
	call	compare
	jr	c,markelsewhere
	call	linestart
	ex	de,hl
	call	compare
markelsewhere:
	pop	de
	ret	c
	rept	marklen
	inc	de
	endm
	ret

; Draws the stale rows, the cursor's first. The gap is at the start of its line.
drawrows:
	ld	hl,(blockbeg)
	call	toaddress
	ld	(beginaddress),hl
	ld	hl,(blockend)
	call	toaddress
	ld	(endaddress),hl
	call	cursorrow
	push	af
	ld	hl,toprow
	add	a,(hl)
	ld	c,a
	ld	hl,(gapend)
	call	drawifstale
	call	drawstatus
	call	drawruler
	pop	bc
	ld	a,(behind)
	or	a
	ret	z
	ld	a,pollrows
	ld	(topoll),a
	ld	hl,(gapbeg)
	inc	b
	jr	findtopnext
findtop:
	dec	hl
	call	startofline
findtopnext:
	djnz	findtop
	ld	a,(textrows)
	ld	b,a
	ld	a,(toprow)
	ld	c,a
drawnext:
	ld	de,(gapbeg)
	call	compare
	jr	nz,drawthis
	ld	hl,(gapend)
drawthis:
	call	drawifstale
	call	nz,interrupted
	ret	nz
	ld	a,h
	or	a
	call	nz,skipline
	jr	nz,drawnrow
	ld	h,0
drawnrow:
	inc	c
	djnz	drawnext
	call	drawpanel
	ret	nz
	xor	a
	ld	(behind),a
	ret

; Draws the line at HL, or none if H is 0, as row C. Out: Z if the row was not
; stale. Keeps BC, HL.
drawifstale:
	push	hl
	ld	a,c
	call	isstale
	pop	hl
	ret	z
	push	hl
	push	bc
	call	drawline
	pop	bc
	pop	hl
	ld	a,c
	call	showrow
	or	0ffh
	ret

; Called after drawing a row. Out: NZ if a key waits. Keeps BC, DE, HL.
interrupted:
	ld	a,(topoll)
	dec	a
	ld	(topoll),a
	jp	nz,answeryes
	ld	a,pollrows
	ld	(topoll),a
	jp	keywaiting

helping: db	1
toprow:	db	0		; the text's first
textrows: dw	0
topline: dw	0		; the line that belongs in that row
showntop: dw	0		; the line that SHADOW has there
leftcell: dw	0		; the columns that are shifted out
cursorcell: db	0
column:	dw	0		; the cursor's, on paper
behind:	db	0		; not 0 if other rows than the cursor's may be stale
garbled: db	0		; something else has written to the screen; halved at
				; each refresh, which repaints when it was 1
topoll:	db	0
