; TEXT: deleting, and putting the last deletion back.
;
; Up to 255 bytes are kept in UNDOBUF. More stay behind the text, from TEXTEND
; to LIMIT, so that a deletion of any length can be undone.

deleteleft:
	call	left
	ret	z
	; falls through

deleteright:
	ld	hl,(gapend)
	call	pastchar
	jr	deleteupto

; A word or another character, with the blanks after it.
deleteword:
	ld	hl,(gapend)
	ld	a,(hl)
	call	ishardend
	jr	z,deleteright
	call	isletter
	jr	z,wordletter
	call	pastchar
	jr	wordblank
wordletter:
	inc	hl
	ld	a,(hl)
	call	isletter
	jr	z,wordletter
wordblank:
	ld	a,(hl)
	call	isblank
	jr	nz,deleteupto
	inc	hl
	jr	wordblank

; Steps HL over a character or a line's end, but not over the end of the text.
pastchar:
	ld	a,(hl)
	cp	eof
	ret	z
	inc	hl
	cp	softcr
	ret	nz
	inc	hl
	ret

deleteline:
	call	tolinestart
	ld	hl,(gapend)
	call	skipline
	jr	deleteupto

deletetostart:
	ld	de,(gapend)
	call	tolinestart
	ex	de,hl
	jr	deleteupto

deletetoend:
	call	lineend
	; falls through

; Deletes from the cursor up to the address HL.
deleteupto:
	ld	de,(gapend)
	call	distance
	ret	z
	; falls through

; Deletes BC bytes, at least one.
delete:	call	dropundo
	ld	(undolen),bc
	ld	hl,(gapend)
	call	remove
	ld	a,b
	or	a
	jr	nz,keeplong
	ld	de,undobuf
	ldir
	ret
keeplong:
	ld	de,(gapend)
	ld	(gapend),hl
	ld	bc,(textend)
	call	exchange
	ld	hl,(limit)
	ld	de,(undolen)
	or	a
	sbc	hl,de
	ld	(textend),hl
	ret

; Inserts the last deletion at the cursor; a long one only once.
undo:	ld	bc,(undolen)
	ld	a,b
	or	a
	jr	nz,undolong
	or	c
	ret	z
	call	needroom
	ld	hl,undobuf
	jp	insertbytes
undolong:
	push	bc
	ld	hl,pushmark
	call	eachmark
	ld	hl,(gapend)
	ld	de,(textend)
	ld	bc,(limit)
	ld	(textend),bc
	call	exchange
	ld	hl,0
	ld	(undolen),hl
	pop	bc
	ld	hl,(gapbeg)
	add	hl,bc
	jp	seek

; Gives the room of a long deletion to the gap. Keeps BC, DE, HL.
dropundo:
	ld	a,(undolen+1)
	or	a
	ret	z
	push	hl
	push	de
	push	bc
	ld	hl,(textend)
	ld	de,(gapend)
	call	distance
	ld	de,(limit)
	ld	(textend),de
	dec	hl
	dec	de
	lddr
	inc	de
	ld	(gapend),de
	ld	(undolen),bc
	pop	bc
	pop	de
	pop	hl
	ret

undolen: dw	0
