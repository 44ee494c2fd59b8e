; TEXT: find and replace. What forming has added to a line does not count, so
; a phrase is found across a soft return.

; The bits of FINDMODE, in the order of their letters
fm.back	equ	0
fm.all	equ	1
fm.unasked equ	2
fm.anycase equ	3
fm.words equ	4
fm.replace equ	7
findletters: db	'BGNUW'
findcount equ	$-findletters

findkey:
	call	askpattern
	ret	z
	ld	c,0
	jr	askoptions

replacekey:
	call	askpattern
	ret	z
	ld	hl,m.replacewith
	call	askline
	ld	de,substitute
	call	keepanswer
	ld	c,1 shl fm.replace
askoptions:
	push	bc
	ld	hl,m.options
	call	askline
	pop	bc
optionletter:
	call	skipblanks
	jr	z,optionsread
	inc	hl
	push	hl
	ld	hl,findletters
	ld	b,findcount
	ld	e,1
optionbit:
	cp	(hl)
	jr	z,optionfound
	inc	hl
	rlc	e
	djnz	optionbit
	ld	hl,m.badoption
	jp	error
optionfound:
	ld	a,c
	or	e
	ld	c,a
	pop	hl
	jr	optionletter
optionsread:
	ld	a,c
	ld	(findmode),a
	ld	hl,findready
	ld	(hl),1
	ld	hl,(gapbeg)
	ld	(anchor),hl
	bit	fm.all,c
	jr	z,findnext
	ld	hl,textbeg
	bit	fm.back,c
	call	nz,endposition
	call	seek
	jr	findnext

; Out: Z if the answer is empty.
askpattern:
	ld	hl,m.find
	call	askline
	ret	z
	xor	a
	ld	(findready),a
	ld	de,pattern
	call	keepanswer
	or	0ffh
	ret

keepanswer:
	ld	bc,answerlen+1
	ldir
	ret

findagain:
	ld	a,(findready)
	or	a
	jp	z,findkey
	ld	hl,(gapbeg)
	ld	(anchor),hl
	; falls through

; The cursor ends behind what was found; or before it, going back.
findnext:
	ld	hl,m.notfound
	ld	(findresult),hl
findmore:
	call	search
	jr	nz,foundnomore
	ld	hl,0
	ld	(findresult),hl
	ld	a,(findmode)
	bit	fm.replace,a
	call	nz,replace
	ld	a,(findmode)
	bit	fm.back,a
	ld	hl,(gapbeg)
	jr	nz,foundhere
	add	hl,bc
foundhere:
	call	seek
	ld	(anchor),hl
	call	pollkeys
	ld	a,(findmode)
	cpl
	and	(1 shl fm.replace) or (1 shl fm.all)
	jr	z,findmore
	ret
foundnomore:
	call	toanchor
	ld	hl,(findresult)
	jp	error

; Replaces the BC bytes at the cursor, if the user agrees.
; Out: BC = the length of what stands at the cursor.
replace:
	bit	fm.unasked,a
	jr	nz,replacenow
	push	bc
	ld	hl,m.replace
	call	confirm
	pop	bc
	ret	nz
replacenow:
	push	bc
	ld	hl,substitute
	ld	bc,-1
	xor	a
newlength:
	inc	bc
	cp	(hl)
	inc	hl
	jr	nz,newlength
	call	needroom
	ld	h,b
	ld	l,c
	pop	bc
	call	remove
	ld	b,h
	ld	c,l
	ld	a,c
	or	a
	ret	z
	ld	hl,(gapbeg)
	push	hl
	ld	hl,substitute
	call	insertbytes
	pop	hl
	jp	seek

; Looks for the pattern from the cursor on, or before it. Out: Z, the cursor
; at its start and BC = its length; or NZ, and the cursor anywhere.
search:	ld	a,(pattern)
	and	1fh
	ld	c,a		; what the first character has in either case
	ld	a,(findmode)
	bit	fm.back,a
	jr	nz,searchback
	call	behindgap
searchon:
	ld	a,(hl)
	cp	eof
	jp	z,answerno
	and	1fh
	cp	c
	call	z,matches
	inc	hl
	jp	nz,searchon
	dec	hl
searched:
	ex	de,hl
	call	distance
	ex	de,hl
	call	toposition
	call	seek
	xor	a
	ret

searchback:
	ld	hl,(gapend)
	push	hl
	call	tostart
	call	behindgap
	dec	hl
	ld	(hl),eof
	pop	hl
searchprevious:
	dec	hl
	ld	a,(hl)
	cp	eof
	jp	z,answerno
	and	1fh
	cp	c
	call	z,matches
	jp	nz,searchprevious
	jr	searched

; Out: HL = GAPEND, with a copy of the byte before the cursor in front of it.
behindgap:
	call	peekback
	ld	hl,(gapend)
	dec	hl
	ld	(hl),a
	inc	hl
	ret

; Out: Z if the pattern stands at HL, and DE = the address after it. Keeps BC, HL.
matches:
	push	hl
	push	bc
	call	matchpattern
	ex	de,hl
	pop	bc
	pop	hl
	ret

matchpattern:
	dec	hl
	ld	a,(hl)
	inc	hl
	cp	softcr
	jr	z,nomatch
	call	wordborder
	ret	nz
	ld	de,pattern
matchchar:
	ld	a,(hl)
	cp	softspace
	jr	z,nomatch
	cp	softcr
	jr	z,nomatch
	cp	eof
	jr	z,nomatch
	call	matchcase
	ld	b,a
	ld	a,(de)
	call	matchcase
	cp	b
	ret	nz
	inc	hl
	inc	de
	ld	a,(de)
	or	a
	ld	a,(hl)
	jr	z,wordborder
matchsoft:
	ld	a,(hl)
	cp	softcr
	jr	z,skipsoft
	cp	softspace
	jr	z,skipsoft
	and	7eh
	cp	softhyphen
	jr	nz,matchchar
skipsoft:
	call	pastchar
	jr	matchsoft

; Out: NZ if only whole words count and A belongs to one. Keeps DE, HL.
wordborder:
	ld	b,a
	ld	a,(findmode)
	and	1 shl fm.words
	ret	z
	ld	a,b
	call	isletter
	jp	nz,answeryes
nomatch:
	or	0ffh
	ret

; Out: A as it is compared. Keeps B, DE, HL.
matchcase:
	and	7fh
	ld	c,a
	ld	a,(findmode)
	bit	fm.anycase,a
	ld	a,c
	ret	z
	jp	capital

findmode: db	0
findready: db	0		; 0 until a search has all its answers
findresult: dw	0		; the message at its end
pattern: ds	answerlen+1,0
substitute: ds	answerlen+1,0
