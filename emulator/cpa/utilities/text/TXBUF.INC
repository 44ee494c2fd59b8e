; TEXT: the text in memory, with a gap at the cursor.
;
;	0 LF | before the cursor | gap | after it | ^Z LF | see TXDEL
;	      TEXTBEG       GAPBEG     GAPEND        TEXTEND       LIMIT
;
; The bytes are those of WordStar's file, except that a hard return is a bare
; LF. A soft return is SOFTCR and LF; the cursor never rests between the two.
;
; A position is the address that a byte would have if the gap were behind it.
; So GAPBEG is the position of the cursor.

; A command leaves RESERVE bytes of the gap, of which forming a line may take
; 258. A file need leave only LEASTGAP, so whatever was saved can be read.
reserve	equ	512
leastgap equ	240

; The bits of CHANGES
ch.text	equ	0		; the command has changed the text
ch.lines equ	1		; it has had to do with more than one line

emptytext:
	ld	hl,lf*256
	ld	(textbeg-2),hl
	ld	hl,textbeg
	ld	(gapbeg),hl
	ld	hl,(limit)
	ld	(textend),hl
	dec	hl
	ld	(hl),lf
	dec	hl
	ld	(hl),eof
	ld	(gapend),hl
	ld	hl,0
	ld	(line),hl
	ld	(topline),hl
	ld	(blockbeg),hl
	ld	(blockend),hl
	ld	(undolen),hl
	ret

; ---- Up to SEEK, these keep BC, DE and HL.

; Out: A = the byte at the cursor.
peek:	push	hl
	ld	hl,(gapend)
	ld	a,(hl)
	pop	hl
	ret

; Out: A = the byte before the cursor.
peekback:
	push	hl
	ld	hl,(gapbeg)
	dec	hl
	ld	a,(hl)
	pop	hl
	ret

; Steps over a byte. Out: A = that byte; Z at the end of the text.
forward:
	push	hl
	ld	hl,(gapend)
	ld	a,(hl)
	cp	eof
	jr	z,stepped
	inc	hl
	ld	(gapend),hl
	ld	hl,(gapbeg)
	ld	(hl),a
	inc	hl
	ld	(gapbeg),hl
	cp	lf
	jr	nz,stepped
	ld	hl,(line)
	inc	hl
steppedline:
	call	setline
	or	a
stepped:
	pop	hl
	ret

; Steps back over a byte. Out: A = that byte; Z at the start of the text.
backward:
	push	hl
	push	de
	ld	hl,(gapbeg)
	ld	de,textbeg
	call	compare
	pop	de
	jr	z,stepped
	dec	hl
	ld	(gapbeg),hl
	ld	a,(hl)
	ld	hl,(gapend)
	dec	hl
	ld	(hl),a
	ld	(gapend),hl
	cp	lf
	jr	nz,stepped
	ld	hl,(line)
	dec	hl
	jr	steppedline

; Inserts A before the cursor. The caller has seen to the room.
insertbyte:
	push	hl
	push	bc
	ld	hl,(gapbeg)
	ld	(hl),a
	ld	bc,1
	call	takein
	pop	bc
	pop	hl
	ret

; Removes the byte at the cursor.
removebyte:
	push	bc
	ld	bc,1
	call	remove
	pop	bc
	ret

; Removes BC bytes at the cursor, at least one. They stay where they are.
remove:	push	hl
	push	de
	ld	hl,(gapend)
	ld	de,0
	call	countlines
	add	hl,bc
	ld	(gapend),hl
	ld	hl,pullmark
	call	eachmark
	pop	de
	pop	hl
	ret

; Makes the first BC bytes of the gap, at least one, a part of the text.
takein:	push	hl
	push	de
	ld	hl,pushmark
	call	eachmark
	ld	hl,(gapbeg)
	ld	de,1
	call	countlines
	add	hl,bc
	ld	(gapbeg),hl
	pop	de
	pop	hl
	ret

; Puts the cursor at position HL.
seek:	push	bc
	push	de
	push	hl
	ld	de,(gapbeg)
	call	distance
	jr	z,sought
	jr	c,seekback
	ld	hl,(gapend)
	ld	de,1
	call	countlines
	ld	de,(gapbeg)
	ldir
	ld	(gapend),hl
	jr	sought
seekback:
	ex	de,hl
	call	distance
	ex	de,hl
	ld	de,-1
	call	countlines
	add	hl,bc
	dec	hl
	ld	de,(gapend)
	dec	de
	lddr
	inc	de
	ld	(gapend),de
sought:	pop	hl
	ld	(gapbeg),hl
	pop	de
	pop	bc
	ret

; Adds DE to LINE for each LF among the BC bytes at HL. Keeps BC, DE, HL.
countlines:
	push	hl
	push	bc
	ld	a,lf
countnext:
	cpir
	jr	nz,counted
	push	hl
	ld	hl,(line)
	add	hl,de
	call	setline
	pop	hl
	jp	pe,countnext
counted:
	pop	bc
	pop	hl
	ret

; Keeps AF, BC, DE.
setline:
	ld	(line),hl
	ld	hl,changes
	set	ch.lines,(hl)
	ret

; Notes a change of BC bytes at the cursor. The routine at HL gets each mark
; behind the cursor in HL, and the cursor in DE, to move it. Keeps BC.
eachmark:
	ld	(movemark+1),hl
	call	notechange
	ld	de,(gapbeg)
	ld	hl,(blockbeg)
	call	onemark
	ld	(blockbeg),hl
	ld	hl,(blockend)
	call	onemark
	ld	(blockend),hl
	ld	hl,(anchor)
	call	onemark
	ld	(anchor),hl
	ret
onemark:
	call	compare
	ret	c
	ret	z
movemark:
	jp	0

pushmark:
	add	hl,bc
	ret

pullmark:
	sbc	hl,bc
	call	nc,compare
	ret	nc
	ld	h,d
	ld	l,e
	ret

; Keeps BC, DE.
notechange:
	ld	hl,changes
	set	ch.text,(hl)
	ld	a,1
	ld	(modified),a
	ret

; Inserts the BC bytes at HL, at least one. The caller has seen to the room.
insertbytes:
	push	bc
	ld	de,(gapbeg)
	ldir
	pop	bc
	jp	takein

; Out: carry if the gap has no room for BC bytes and DE more. A long deletion
; is given up for them, which moves the text behind the gap. Keeps BC, DE, HL.
hasroom:
	call	fitsgap
	ret	nc
	call	dropundo
fitsgap:
	push	hl
	push	de
	ld	hl,(gapbeg)
	add	hl,de
	add	hl,bc
	ex	de,hl
	ld	hl,(gapend)
	call	nc,compare
	pop	de
	pop	hl
	ret

; Gives the command up unless the reserve is whole. Keeps DE, HL.
needreserve:
	ld	bc,0
	; falls through

; The same, with room for BC bytes more. Keeps BC, DE, HL.
needroom:
	push	de
	ld	de,reserve
	call	hasroom
	pop	de
	ret	nc
	ld	hl,m.textfull
	jp	error

; In: HL = a position. Out: HL = the address of its byte. Keeps BC, DE.
toaddress:
	push	de
	ld	de,(gapbeg)
	call	compare
	jr	c,converted
	sbc	hl,de
	ld	de,(gapend)
	add	hl,de
converted:
	pop	de
	ret

; Out: HL = the position of the end of the text. Keeps BC, DE.
endposition:
	ld	hl,(textend)
	dec	hl
	dec	hl
	; falls through

; In: HL = an address behind the gap. Out: HL = its position. Keeps BC, DE.
toposition:
	push	de
	ld	de,(gapend)
	or	a
	sbc	hl,de
	ld	de,(gapbeg)
	add	hl,de
	pop	de
	ret

; Out: HL = the start of the cursor's line. Keeps BC, DE.
linestart:
	ld	hl,(gapbeg)
	; falls through

; The same for the line that HL, before the gap, lies in or ends.
startofline:
	push	bc
	ld	bc,0
	ld	a,lf
	dec	hl
	cpdr
	inc	hl
	inc	hl
	pop	bc
	ret

; In: HL = an address in a line that the gap does not part. Out: HL = the start
; of the next; or Z, and HL at the ^Z, if there is none. Keeps BC, DE.
skipline:
	ld	a,(hl)
	cp	lf
	jr	z,skippedline
	push	bc
	ld	bc,0
	ld	a,lf
	cpir
	pop	bc
	dec	hl
	dec	hl
	ld	a,(hl)
	cp	eof
	ret	z
	inc	hl
skippedline:
	inc	hl
	or	0ffh
	ret

; Exchanges the bytes from HL up to DE with those from DE up to BC.
exchange:
	push	hl
	push	bc
	call	reverse
	pop	hl
	ex	de,hl
	call	reverse
	pop	hl
	; falls through

; Reverses the bytes from HL up to DE. Keeps DE.
reverse:
	ex	de,hl
	call	distance
	ex	de,hl
	srl	b
	rr	c
	ld	a,b
	or	c
	ret	z
	push	de
reversepair:
	dec	de
	ld	a,(de)
	ldi
	dec	de
	dec	hl
	ld	(hl),a
	inc	hl
	jp	pe,reversepair
	pop	de
	ret

gapbeg:	dw	0
gapend:	dw	0
textend: dw	0
limit:	dw	0
line:	dw	0		; the cursor's, from 0
changes: db	0
modified: db	0		; since the text was read or saved

; The marks: positions that move with the text, or 0
blockbeg: dw	0
blockend: dw	0
anchor:	dw	0		; where the cursor is to return
