; TEXT: the block between its two marks.

markbegin:
	ld	hl,(gapbeg)
	ld	(blockbeg),hl
	jp	staleall

markend:
	ld	hl,(gapbeg)
	ld	(blockend),hl
	jp	staleall

unmark:	ld	hl,0
	ld	(blockbeg),hl
	ld	(blockend),hl
	jp	staleall

toblockbegin:
	ld	hl,(blockbeg)
	jr	tomark
toblockend:
	ld	hl,(blockend)
tomark:	ld	a,h
	or	a
	jp	nz,seek
noblock:
	ld	hl,m.noblock
	jp	error

; Out: DE, HL = the block's start and end, BC = its length.
theblock:
	ld	de,(blockbeg)
	ld	a,d
	or	a
	jr	z,noblock
	ld	hl,(blockend)
	call	distance
	jr	c,noblock
	jr	z,noblock
	ret

; The same, for a command that needs the cursor outside the block.
; Out: also carry if the cursor is behind it.
otherblock:
	call	theblock
	push	hl
	ld	hl,(gapbeg)
	ex	de,hl
	call	compare
	pop	hl
	jr	nc,blockplaced
	dec	hl
	call	compare
	inc	hl
	jr	c,blockplaced
	ld	hl,m.inblock
	jp	error
blockplaced:
	ld	de,(blockbeg)
	ret

; The cursor stays, unless it is in the block.
deleteblock:
	call	theblock
	ld	hl,(gapbeg)
	ld	(anchor),hl
	ex	de,hl
	call	seek
	call	delete
	call	toanchor
	jr	unmark

copyblock:
	call	otherblock
	call	needroom
	ld	hl,(gapbeg)
	push	hl
	ex	de,hl
	call	toaddress
	call	insertbytes
	pop	hl
	; falls through

; Makes the BC bytes at position HL the block, and goes to its start.
newblock:
	call	seek
	ld	(blockbeg),hl
	add	hl,bc
	ld	(blockend),hl
	call	notechange
	set	ch.lines,(hl)
	ret

; Needs no room: the block and the text up to the cursor change places.
moveblock:
	call	otherblock
	push	bc
	jr	c,moveforward
	call	toaddress
	ld	b,h
	ld	c,l
	ex	de,hl
	call	toaddress
	ex	de,hl
	ld	hl,(gapend)
	call	exchange
	pop	bc
	ld	hl,(gapbeg)
	jr	newblock
moveforward:
	ld	hl,(gapbeg)
	push	hl
	ld	bc,(gapend)
	ex	de,hl
	call	seek
	ld	hl,(blockend)
	call	toaddress
	ex	de,hl
	ld	hl,(gapend)
	call	exchange
	pop	hl
	pop	bc
	or	a
	sbc	hl,bc
	jr	newblock
