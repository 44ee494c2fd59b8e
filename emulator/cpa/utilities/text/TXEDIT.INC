; TEXT: typing.

tabwidth equ	5		; as on WordStar's ruler

; Types the printable character A.
typekey:
	call	roomforkey
	ld	a,(inserting)
	or	a
	jr	nz,typein
	call	atlineend
	call	nz,removebyte
typein:	ld	a,e
	call	insertbyte
	ld	a,e
	cp	' '
	ret	z
	ld	a,(wrapping)
	or	a
	ret	z
	call	linestart
	call	isdotline
	ret	z
	call	printcolumn
	ld	hl,(rightmargin)
	call	compare
	ret	nc
	jp	wrapline

typehyphen:
	ld	a,softhyphen
	; falls through

; A control code never takes the place of a character.
typecontrol:
	call	roomforkey
	ld	a,e
	jp	insertbyte

; Makes sure of room for the character A, and indents an empty line unless it
; is to be a dot command. Out: E = the character.
roomforkey:
	ld	e,a
	ld	bc,1
	call	needroom
	ld	a,(wrapping)
	or	a
	ret	z
	ld	a,e
	cp	'.'
	ret	z
	call	peekback
	cp	lf
	call	z,atlineend
	ret	nz
	jp	indent

returnkey:
	ld	a,(inserting)
	or	a
	jr	nz,endparagraph
	call	nextline
	ret	nz
	call	toend
endparagraph:
	ld	a,(spacing)
	ld	c,a
	ld	b,0
	call	needroom
	ld	b,c
	ld	c,lf
	; falls through

; Inserts C, B times or not at all. Keeps C, DE, HL.
insertmany:
	inc	b
	jr	insertmore
insertone:
	ld	a,c
	call	insertbyte
insertmore:
	djnz	insertone
	ret

openline:
	ld	bc,1
	call	needroom
	ld	a,lf
	call	insertbyte
	jp	backward

; Blanks up to the next stop. Without word wrap, as in a program, a true tab.
tabkey:	ld	a,(wrapping)
	or	a
	ld	a,tab
	jr	z,typecontrol
	call	roomforkey
	call	printcolumn
	ex	de,hl
	ld	de,-tabwidth
tabdivide:
	add	hl,de
	jr	c,tabdivide
	xor	a
	sub	l
	ld	c,a
	ld	b,0
	call	needroom
tabblank:
	ld	a,(inserting)
	or	a
	jr	nz,tabinsert
	call	atlineend
	jr	z,tabinsert
	call	forward
	jr	tabnext
tabinsert:
	ld	a,' '
	call	insertbyte
tabnext:
	dec	c
	jr	nz,tabblank
	ret

inserting: db	1
