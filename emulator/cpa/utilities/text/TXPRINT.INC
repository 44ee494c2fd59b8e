; TEXT: a line on paper, with its effects.
;
; Microjustification takes the soft spaces out of the gaps that follow a word
; with bit 7, and shares their width equally among those gaps.

; The bits of EFFECTS, in the order of their codes
ef.shadow equ	0
ef.double equ	1
ef.under equ	2
ef.strike equ	3
ef.red	equ	4
ef.raised equ	5
ef.lowered equ	6
ef.pitch equ	7		; the alternate one
effectcodes:
	db	ctrl+'B',ctrl+'D',ctrl+'S',ctrl+'X',ctrl+'Y',ctrl+'T',ctrl+'V'
effectcount equ	$-effectcodes
overstrikes equ	(1 shl ef.red)-1

numberfooter:
	db	'#',lf

; Prints the header or footer at DE, if there is one, at the height HL. The
; effects of the text do not reach it.
printtitle:
	ld	a,(printing)
	or	a
	ret	z
	ld	a,d
	or	a
	ret	z
	ld	(liney),hl
	ld	hl,effects
	ld	b,(hl)
	ld	(hl),0
	push	bc
	call	startline
	ld	hl,numberfooter
	call	compare
	ld	a,(numbercolumn)
	jr	nz,titletext
	dec	a
	call	passcolumns
titletext:
	ex	de,hl
titlenext:
	ld	a,(hl)
	call	isend
	jr	z,titledone
	inc	hl
	and	7fh
	cp	'#'
	jr	z,titlenumber
	cp	ctrl+'K'
	jr	z,titleside
	cp	'\'		; before anything but #, it is an umlaut
	jr	nz,titlechar
	ld	a,(hl)
	cp	'#'
	ld	a,'\'
	jr	nz,titlechar
	ld	a,(hl)
	inc	hl
titlechar:
	call	printbyte
	jr	titlenext
titlenumber:
	push	hl
	ld	de,rowbuf
	ld	hl,(pagenumber)
	call	addnumber
	ld	b,e
	ld	hl,rowbuf
titledigit:
	ld	a,(hl)
	inc	hl
	call	printbyte
	djnz	titledigit
	pop	hl
	jr	titlenext
titleside:			; on even pages, the blanks that follow are left out
	ld	a,(pagenumber)
	rra
	jr	c,titlenext
	ld	a,(hl)
	call	isspace
	jr	nz,titlenext
	inc	hl
	jr	titleside
titledone:
	pop	af
	ld	(effects),a
	ret

; Prints the line at HL at the height LINEY.
printline:
	call	startline
printindent:
	ld	a,(hl)
	call	isspace
	jr	nz,printwords
	inc	hl
	call	printbyte
	jr	printindent
printwords:
	push	hl
	call	countgaps
	pop	hl
printword:
	ld	a,(hl)
	call	isend
	ret	z
	call	readgap
	jr	z,printgap
	ld	a,(hl)
	inc	hl
	call	printbyte
	jr	printword
printgap:
	ld	a,b
	call	passcolumns
	push	hl
	ld	hl,gaps
	ld	e,(hl)
	dec	(hl)
	ld	d,0
	ld	hl,(slack)
	ld	bc,-1
sharenext:
	inc	bc
	or	a
	sbc	hl,de
	jr	nc,sharenext
	ld	hl,(slack)
	or	a
	sbc	hl,bc
	ld	(slack),hl
	ld	hl,(penx)
	add	hl,bc
	ld	(penx),hl
	pop	hl
	jr	printword

; Sets GAPS and SLACK for the line from HL on.
countgaps:
	ld	de,255*256	; D = 255 less the gaps, E = their soft spaces
	ld	a,(microjustify)
	or	a
	jr	z,gapscounted
countword:
	ld	a,d
	ld	(gaps),a
	ld	a,(hl)
	call	isend
	jr	z,gapscounted
	call	readgap
	jr	z,countgap
	inc	hl
	jr	countword
countgap:
	dec	d
	ld	a,e
	add	a,c
	ld	e,a
	jr	countword
gapscounted:
	ld	a,d
	cpl
	ld	(gaps),a
	ld	a,e
	call	columnwidth
	ld	(slack),hl
	ret

; Out: Z if GAPS is not 0 and a gap that stretches starts at HL; then HL is
; behind it, B = the blanks that it keeps, C = those that it shares. Keeps DE.
readgap:
	ld	a,(hl)
	call	isspace
	ret	nz
	ld	a,(gaps)
	or	a
	jp	z,answerno
	dec	hl
	ld	a,(hl)
	inc	hl
	cp	softspace
	jp	z,answerno
	rla
	jp	nc,answerno
	push	hl
	ld	bc,0
gapblank:
	ld	a,(hl)
	call	isspace
	jr	nz,gapread
	inc	hl
	inc	c
	rla
	jr	c,gapblank
	dec	c
	inc	b
	jr	gapblank
gapread:
	call	isend
	jr	nz,gapinside
	pop	hl
	jp	answerno
gapinside:
	pop	af
	ld	a,b
	or	a
	jp	nz,answeryes
	inc	b		; soft spaces alone still part two words
	dec	c
	xor	a
	ret

; Keeps DE, HL.
startline:
	call	returncarriage
	push	hl
	ld	hl,(pageoffset)
	ld	(linex),hl
	ld	(penx),hl
	pop	hl
	ret

; Prints or obeys the byte A. Keeps BC, DE, HL.
printbyte:
	push	hl
	push	de
	push	bc
	ld	hl,restored
	push	hl
	and	7fh
	cp	del
	jr	z,passcolumn
	cp	' '
	jr	z,passcolumn
	jr	nc,printchar
	cp	bindspace
	jr	z,passcolumn
	cp	tab
	jr	z,printtab
	cp	bs
	jr	z,printback
	cp	cr
	jr	z,printover
	cp	endhyphen
	jr	z,printhyphen
	ld	hl,effects
	cp	ctrl+'A'
	jr	z,alternate
	cp	ctrl+'N'
	jr	z,usualpitch
	ld	de,effectcodes
	ex	de,hl
	ld	bc,effectcount*256+1
findeffect:
	cp	(hl)
	jr	z,toggleeffect
	inc	hl
	rlc	c
	djnz	findeffect
	ret
toggleeffect:
	ld	a,(de)
	xor	c
	ld	(de),a
	ret
alternate:
	set	ef.pitch,(hl)
	ret
usualpitch:
	res	ef.pitch,(hl)
	ret

printover:
	ld	hl,(linex)
	jr	setpen

printback:
	ld	a,1
	call	columnwidth
	ex	de,hl
	ld	hl,(penx)
	or	a
	sbc	hl,de
	ret	c
	jr	setpen

printtab:
	ld	a,8
	call	columnwidth
	ld	b,h
	ld	c,l
	ld	hl,(penx)
	ld	de,(linex)
nexttabstop:
	call	compare
	ex	de,hl
	jr	c,setpen
	add	hl,bc
	ret	c
	ex	de,hl
	jr	nexttabstop

printhyphen:
	ld	a,'-'
printchar:
	call	strikeall
passcolumn:
	ld	a,1
	; falls through

; Moves the pen on by A columns. Keeps BC, DE, HL.
passcolumns:
	push	hl
	push	de
	call	columnwidth
	ld	de,(penx)
	add	hl,de
	call	setpen
	pop	de
	pop	hl
	ret

setpen:	ld	(penx),hl
	ret

; Strikes A at the pen, as often and as high as the effects have it.
strikeall:
	ld	c,a
	ld	a,(effects)
	ld	b,a
	ld	a,(rollheight)
	ld	e,a
	ld	d,0
	ld	hl,(liney)
	bit	ef.lowered,b
	jr	z,notlowered
	add	hl,de
notlowered:
	bit	ef.raised,b
	jr	z,notraised
	or	a
	sbc	hl,de
notraised:
	call	movepaper
	ld	a,b
	and	1 shl ef.red
	call	setribbon
	call	pitchplace
	ld	e,(hl)
	ld	hl,(penx)
	ld	a,b
	and	overstrikes
	jp	z,strike
	ld	e,0
	call	strike
	bit	ef.double,b
	call	nz,strike
	inc	hl
	bit	ef.shadow,b
	call	nz,strike
	dec	hl
	ld	c,'_'
	bit	ef.under,b
	call	nz,strike
	ld	c,'-'
	bit	ef.strike,b
	ret	z
	jp	strike

; Out: HL = the width of A columns. Keeps BC, DE.
columnwidth:
	push	de
	push	af
	call	pitchplace
	ld	e,(hl)
	ld	d,0
	pop	af
	call	multiply
	pop	de
	ret

; Out: HL = the address of the pitch in use. Keeps BC, DE.
pitchplace:
	ld	hl,pitches
	ld	a,(effects)
	rla			; EF.PITCH
	ret	nc
	inc	hl
	ret

; Across, lengths are in 1/120 inch.
linex:	dw	0		; where the line starts
penx:	dw	0		; where its next character goes
gaps:	db	0		; those that are yet to be stretched
slack:	dw	0		; the width that they share
