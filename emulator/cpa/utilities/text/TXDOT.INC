; TEXT: WordStar's dot commands. One that is not known is a remark.

dot	macro	name,action,place
	db	name
	dw	place,action
	endm

dottable:
	dot	'PL',dotlines,pagelength
	dot	'MT',dotlines,topmargin
	dot	'MB',dotlines,bottommargin
	dot	'HM',dotlines,headmargin
	dot	'FM',dotlines,footmargin
	dot	'LH',dotstep,lineheight
	dot	'CW',dotwidth,0
	dot	'SR',dotbyte,rollheight
	dot	'PO',dotcolumns,pageoffset
	dot	'PC',dotstep,numbercolumn
	dot	'HE',dottitle,header
	dot	'FO',dottitle,footer
	dot	'PN',dotnumber,pagenumber
	dot	'OP',dotomit,numbering
	dot	'UJ',dotswitch,microjustify
	dot	'PA',endpage,0
	dot	'CP',dotneed,0
dotcount equ	($-dottable)/6

; Obeys the line at HL. The routine of a command gets HL at its argument and
; IX at its variable.
dotcommand:
	inc	hl
	ld	a,(hl)
	call	isend
	ret	z
	call	capital
	ld	c,a
	inc	hl
	ld	a,(hl)
	inc	hl
	call	capital
	ld	e,a
	ld	ix,dottable
	ld	b,dotcount
dotentry:
	ld	a,c
	cp	(ix+0)
	jr	nz,dotother
	ld	a,e
	cp	(ix+1)
	jr	z,dotfound
dotother:
	push	de
	ld	de,6
	add	ix,de
	pop	de
	djnz	dotentry
	ret
dotfound:
	ld	e,(ix+4)
	ld	d,(ix+5)
	push	de
	ld	e,(ix+2)
	ld	d,(ix+3)
	push	de
	pop	ix
	ret

dotlines:
	call	readheight
	ex	de,hl
dotstore:
	ld	(ix+0),e
	ld	(ix+1),d
	ret

dotcolumns:
	call	number
	call	columnwidth
	ex	de,hl
	jr	dotstore

dotneed:
	call	readheight
	jp	needheight

; Out: HL = the height of as many lines as the argument says.
readheight:
	call	number
	ld	de,(lineheight)
	; falls through

; Out: HL = A * DE. Keeps BC, DE.
multiply:
	ld	hl,0
	or	a
	ret	z
multiplynext:
	add	hl,de
	dec	a
	jr	nz,multiplynext
	ret

dotwidth:
	push	hl
	call	pitchplace
	ex	(sp),hl
	pop	ix
	; falls through

; A number that cannot be 0.
dotstep:
	call	number
	ret	z
	cp	maxstep+1
	ret	nc
	ld	(ix+0),a
	ret

dotbyte:
	call	number
	ld	(ix+0),a
	ret

dotnumber:
	ld	a,1
	ld	(numbering),a
	call	number
	ret	z
	jr	dotstore

dotomit:
	ld	(ix+0),0
	ret

; ON or a number other than 0; OFF or 0.
dotswitch:
	call	number
	ld	(ix+0),a
	ld	a,(hl)
	call	capital
	cp	'O'
	ret	nz
	inc	hl
	ld	a,(hl)
	call	capital
	sub	'F'
	ld	(ix+0),a
	ret

dottitle:
	ld	a,(hl)
	call	isspace
	jr	nz,titlestart
	inc	hl
titlestart:
	ld	a,(hl)
	ex	de,hl
	call	isend
	jr	nz,dotstore
	ld	de,0
	jr	dotstore
