; TEXT: a line of the text as a row of the screen.
;
; DE runs through ROWBUF. For a text that is shifted sideways it starts before
; the end of that page, and goes round TURNS times before its cells count.

; The flags in the last column
flaghard equ	'<'
flagmore equ	'+'
flagend	equ	'.'

; Makes up the line at HL, or the row after the text's end if H is 0.
drawline:
	call	startrow
	ld	a,h
	or	a
	ld	a,flagend
	jr	z,finishrow
	xor	a
	ld	(markcells),a
	ld	a,(beginaddress)
	ld	b,a
	ld	a,(endaddress)
	ld	c,a
drawbyte:
	ld	a,l
	cp	b
	call	z,drawbegin
	cp	c
	call	z,drawend
	ld	a,(hl)
	inc	a
	and	7fh
	cp	' '+1
	jr	c,drawcontrol	; or DEL
	dec	a
	ld	(de),a
	inc	hl
	inc	e
	jp	nz,drawbyte
	call	turnrow
drawmore:
	ld	a,e
	inc	a
	jr	nz,drawbyte
	ld	a,(turns)
	or	a
	jr	nz,drawbyte
	; falls through

; Ends the row with the flag A, or with FLAGMORE if it is too long.
finishrow:
	ld	c,a
	ld	a,(turns)
	or	a
	call	nz,clearrow
	ld	a,(columns)
	dec	a
	cp	e
	ld	e,a
	ld	a,c
	jr	nc,putflag
	ld	a,flagmore
putflag:
	ld	(de),a
	ret

drawcontrol:
	ld	a,(hl)
	inc	hl
	cp	softcr
	jr	z,drawsoft
	cp	lf
	jr	z,drawhard
	cp	eof
	jr	z,drawlast
	and	7fh
	cp	tab
	jr	z,drawtab
	cp	endhyphen
	jr	z,drawhyphen
	push	af
	ld	a,'^'
	call	putcell
	pop	af
	cp	softhyphen
	jr	z,drawhyphen
	xor	40h
drawcell:
	call	putcell
	jr	drawmore
drawhyphen:
	ld	a,'-'
	jr	drawcell
drawsoft:
	ld	a,' '
	jr	finishrow
drawhard:
	ld	a,flaghard
	jr	finishrow
drawlast:
	ld	a,flagend
	jr	finishrow

drawtab:
	push	bc
	ld	a,(markcells)
	sub	e
	dec	a
	and	7
	inc	a
	ld	b,a
drawblank:
	ld	a,' '
	call	putcell
	djnz	drawblank
	pop	bc
	jr	drawmore

; These show a block's mark if it is at HL. Out: A = L. Keep BC, HL.
drawbegin:
	ld	a,(beginaddress+1)
	cp	h
	ld	a,'B'
	jr	drawmark
drawend:
	ld	a,(endaddress+1)
	cp	h
	ld	a,'K'
drawmark:
	jr	nz,markdrawn
	push	af
	ld	a,'<'
	call	putcell
	pop	af
	call	putcell
	ld	a,'>'
	call	putcell
	ld	a,(markcells)
	add	a,marklen
	ld	(markcells),a
markdrawn:
	ld	a,l
	ret

; Out: DE = the place of the line's first cell. Keeps BC, HL.
startrow:
	call	clearrow
	ld	a,(leftcell)
	neg			; carry unless it is 0
	ld	e,a
	ld	a,(leftcell+1)
	adc	a,0
	ld	(turns),a
	ret

; Adds the cell A. Keeps BC, HL.
putcell:
	ld	(de),a
	inc	e
	ret	nz
turnrow:
	ld	a,(turns)
	sub	1
	jr	c,rowisfull
	ld	(turns),a
	jp	clearrow
rowisfull:
	dec	e
	ret

turns:	db	0
markcells: db	0		; those in this row so far
beginaddress: dw 0		; of the block's marks
endaddress: dw	0
