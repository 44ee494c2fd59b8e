; TEXT: the codes of a Diablo 1610, which the BIOS simulates after ESC 4.
; Carriage and paper move only when there is something to strike.

d.start	equ	'4'
d.hmi	equ	1fh		; ESC, this and n+1: a character moves the carriage n/120 inch
d.vmi	equ	1eh		; the same for an LF, in 1/48 inch
d.red	equ	'A'
d.black	equ	'B'

startprinter:
	ld	a,cr
	call	list
	ld	a,d.start
	call	listescape
	ld	hl,0
	ld	(headx),hl
	ld	(papery),hl
	dec	hl		; nothing is known of the printer's state
	ld	(hmi),hl
	ld	a,l
	ld	(ribbon),a
	; falls through

; Leaves the printer as other programs expect it.
stopprinter:
	ld	a,pica
	call	sethmi
	ld	a,lineunit
	call	setvmi
	xor	a
	; falls through

; In: A = 0 for black. Keeps BC, DE, HL, as does all that follows.
setribbon:
	push	hl
	ld	hl,ribbon
	cp	(hl)
	ld	(hl),a
	pop	hl
	ret	z
	or	a
	ld	a,d.black
	jr	z,listescape
	ld	a,d.red
	; falls through

listescape:
	push	af
	ld	a,esc
	call	list
	pop	af
	; falls through

list:	push	hl
	push	de
	push	bc
	ld	c,a
	call	b.list
	jp	restored

sethmi:	push	hl
	push	bc
	ld	hl,hmi
	ld	c,d.hmi
	jr	setindex
setvmi:	push	hl
	push	bc
	ld	hl,vmi
	ld	c,d.vmi
setindex:
	cp	(hl)
	ld	(hl),a
	jr	z,indexset
	ld	a,c
	call	listescape
	ld	a,(hl)
	inc	a
	call	list
indexset:
	pop	bc
	pop	hl
	ret

ejectsheet:
	call	returncarriage
	push	hl
	ld	hl,0
	ld	(papery),hl
	pop	hl
	ld	a,ff
	jr	list

returncarriage:
	push	hl
	ld	hl,(headx)
	ld	a,h
	or	l
	ld	hl,0
	ld	(headx),hl
	pop	hl
	ld	a,cr
	ret	z
	jr	list

; Strikes C at HL across, and moves on by E.
strike:	push	hl
	push	de
	ld	de,(headx)
	call	carriagesteps
	pop	de
	push	de
	ld	a,e
	call	sethmi
	ld	d,0
	add	hl,de
	ld	(headx),hl
	pop	de
	pop	hl
	ld	a,c
	jr	list

carriagesteps:
	call	nextstep
	ret	z
	push	af
	call	sethmi
	pop	af
	ld	a,' '
	jr	nc,carriagestep
	ld	a,bs
carriagestep:
	call	list
	jr	carriagesteps

; Moves the paper to the height HL, which may be above the first line.
movepaper:
	push	de
	ld	de,(papery)
	ld	(papery),hl
papersteps:
	call	nextstep
	jr	z,papermoved
	push	af
	call	setvmi
	pop	af
	ld	a,esc
	call	c,list
	ld	a,lf
	call	list
	jr	papersteps
papermoved:
	pop	de
	ret

; Moves DE a step toward HL. Out: A = its length, carry if it goes back; Z if
; DE was there.
nextstep:
	push	hl
	or	a
	sbc	hl,de
	jr	z,stepmade
	bit	7,h
	jr	nz,stepback
	call	limitstep
	add	hl,de
	ex	de,hl
	or	a
	jr	stepmade
stepback:
	xor	a
	sub	l
	ld	l,a
	sbc	a,a
	sub	h
	ld	h,a
	call	limitstep
	ex	de,hl
	or	a
	sbc	hl,de
	ex	de,hl
	or	a
	scf
stepmade:
	pop	hl
	ret

; Out: A and HL = HL, but MAXSTEP at most.
limitstep:
	ld	a,h
	or	a
	ld	a,l
	jr	nz,longstep
	cp	maxstep
	ret	c
longstep:
	ld	hl,maxstep
	ld	a,l
	ret

headx:	dw	0
papery:	dw	0
hmi:	db	0
vmi:	db	0
ribbon:	db	0
