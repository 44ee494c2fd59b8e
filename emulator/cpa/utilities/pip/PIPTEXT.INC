; PIP: the options that change a text. A character passes through the
; routines in the order in which they stand here; each takes it in A or C, may
; change any register but IX, and falls through to the next.

; Copies the source whose filling routine is HL, up to its end or its ^Z.
copytext:
	ld	(callreader+1),hl
	ld	a,(binary)
	ld	(padless),a
	ld	a,(ix+o.S)
	ld	(seeking),a
	xor	a
	ld	(quitting),a
	call	clearwindow
copyrecord:
	ld	hl,inrecord
callreader:
	call	0
	push	af
	ld	hl,inrecord
	inc	b
	jr	nextchar
copychar:
	ld	a,(binary)
	or	a
	ld	a,(hl)
	jr	nz,passchar
	cp	eof
	jr	z,sourceended
passchar:
	push	bc
	push	hl
	call	select
	pop	hl
	pop	bc
	inc	hl
	ld	a,(quitting)
	or	a
	jr	nz,copydone
nextchar:
	djnz	copychar
	pop	af
	jr	nc,copyrecord
	push	af
sourceended:
	ld	a,(seeking)
	or	(ix+o.Q)
	jr	nz,notfound
copydone:
	pop	af
	ret

notfound:
	call	refuse
	db	'The text of option S or Q is not in the source',0

; Z, S and Q. Both texts are themselves copied.
select:	ld	c,a
	ld	a,(ix+o.Z)
	or	a
	jr	z,checkstart
	res	7,c
checkstart:
	ld	a,(seeking)
	or	a
	jp	nz,seekstart
	or	(ix+o.Q)
	jr	z,selected
	ld	e,(ix+it.quit)
	ld	d,(ix+it.quit+1)
	call	slide
	jr	nz,selected
	ld	a,1
	ld	(quitting),a
selected:
	ld	a,c
	; falls through

; U, L and F
fold:	ld	c,a
	cp	ff
	jr	nz,foldupper
	ld	a,(ix+o.F)
	or	a
	ret	nz
foldupper:
	ld	a,(ix+o.U)
	or	a
	ld	a,c
	call	nz,upper
	ld	c,a
	sub	'A'
	cp	26
	jr	nc,layout
	ld	a,(ix+o.L)
	or	a
	jr	z,layout
	set	5,c
	; falls through

; P and N, at the start of a line. In: C = the character.
layout:	ld	hl,midline
	ld	a,c
	cp	ff
	jr	z,tabs
	ld	a,(hl)
	ld	(hl),1
	or	a
	push	bc
	call	z,linestart
	pop	bc
	ld	a,c
	; falls through

; T
tabs:	cp	tab
	jr	nz,cut
	inc	(ix+o.T)
	dec	(ix+o.T)
	jr	z,cut
tabblank:
	ld	a,' '
	call	cut
	ret	c
	ld	a,(column)
tabstop:
	sub	(ix+o.T)
	ret	z
	jr	nc,tabstop
	ld	a,(column)
	or	a
	jr	nz,tabblank
	ret

; D, and the keeping of the place on the page. Out: carry if A was cut off.
cut:	ld	c,a
	ld	hl,column
	cp	cr
	jr	z,resetcolumn
	cp	lf
	jr	z,lineended
	cp	ff
	jr	z,pageended
	ld	a,(ix+o.D)
	or	a
	jr	z,countcolumn
	cp	(hl)
	scf
	ret	z		; beyond the cut, the column stands still
countcolumn:
	inc	(hl)
	jr	echo
lineended:
	xor	a
	ld	(midline),a
resetcolumn:
	ld	(hl),0
	jr	echo
pageended:
	ld	a,(ix+o.P)
	ld	(linesleft),a
	; falls through

; E. In: C = the character.
echo:	ld	a,(ix+o.E)
	or	a
	ld	a,c
	call	nz,putchar
	call	send
	or	a
	ret

; Holds back the source until the text of S has come. In: A = its length.
seekstart:
	ld	e,(ix+it.start)
	ld	d,(ix+it.start+1)
	call	slide
	ret	nz
	ld	(seeking),a
	call	clearwindow
	ld	l,(ix+it.start)
	ld	h,(ix+it.start+1)
	ld	b,(ix+o.S)
replaychar:
	push	bc
	push	hl
	ld	a,(hl)
	call	fold
	pop	hl
	pop	bc
	inc	hl
	djnz	replaychar
	ret

; Adds C to "window", which holds the last A characters.
; Out: Z, and A = 0, if they are the text at DE. Keeps C.
slide:	ld	b,a
	push	bc
	ld	hl,window
	jr	slidenext
slidechar:
	inc	hl
	ld	a,(hl)
	dec	hl
	ld	(hl),a
	inc	hl
slidenext:
	djnz	slidechar
	ld	(hl),c
	pop	bc
	ld	hl,window
comparewindow:
	ld	a,(de)
	sub	(hl)
	ret	nz
	inc	hl
	inc	de
	djnz	comparewindow
	ret

clearwindow:
	ld	hl,window
	ld	b,linemax
	jp	clear

; Starts a page if one is due, and numbers the line: N as "     1: ",
; N2 as "000001" and a tab.
linestart:
	ld	a,(ix+o.P)
	or	a
	jr	z,numberline
	ld	a,(linesleft)
	or	a
	ld	a,ff
	call	z,cut
	ld	hl,linesleft
	dec	(hl)
numberline:
	ld	hl,(linenumber)
	inc	hl
	ld	(linenumber),hl
	ld	a,(ix+o.N)
	or	a
	ret	z
	dec	a
	ld	c,'0'
	jr	nz,putlinenumber
	ld	c,' '
putlinenumber:
	push	af
	ld	b,6
	call	digits
	pop	af
	ld	a,tab
	jp	nz,tabs
	ld	a,':'
	call	cut
	ld	a,' '
	jp	cut

; Sends HL as B digits, with C for the zeros in front.
digits:	ld	a,h
	or	l
	ld	a,c
	jr	z,stackdigit
	call	tenth
	add	a,'0'
stackdigit:
	push	af
	dec	b
	call	nz,digits
	pop	af
	jp	cut

; Starts the counting for a new destination.
newtext:
	ld	hl,column
	ld	b,placelen
	jp	clear

column:	ds	1
midline: ds	1
linesleft: ds	1		; on this page
linenumber: ds	2
placelen equ	$-column
seeking: ds	1		; the length of the text of S, until it has come
quitting: ds	1		; 1 when the text of Q has come
