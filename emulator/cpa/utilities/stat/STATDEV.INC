; STAT: the IOBYTE. It has two bits for each logical device, from bit 0 up,
; which choose one of four physical ones.

devlen	equ	4

logical:
	dc	'CON:','RDR:','PUN:','LST:'
physical:
	dc	'TTY:','CRT:','BAT:','UC1:'
	dc	'TTY:','PTR:','UR1:','UR2:'
	dc	'TTY:','PTP:','UP1:','UP2:'
	dc	'TTY:','CRT:','LPT:','UL1:'

; STAT DEV:
devices:
	ld	a,(iobyte)
	ld	d,a
	ld	c,0
showdevice:
	call	putlogical
	call	say
	db	' is',0
	ld	a,d
	and	3
	call	putphysical
	call	newline
	rrc	d
	rrc	d
	inc	c
	bit	2,c
	jr	z,showdevice
	ret

; Shows all that can be chosen.
choices:
	ld	c,0
showchoices:
	call	say
	db	cr,lf,'  ',0
	call	putlogical
	call	say
	db	' =',0
	ld	d,0
nextchoice:
	ld	a,d
	call	putphysical
	inc	d
	bit	2,d
	jr	z,nextchoice
	inc	c
	bit	2,c
	jr	z,showchoices
	jp	newline

; Shows logical device C. Keeps C, DE.
putlogical:
	ld	a,c
	ld	hl,logical
	jr	putdevice

; Shows a blank and choice A of logical device C. Keeps C, DE.
putphysical:
	ld	b,a
	call	putblank
	ld	a,c
	add	a,a
	add	a,a
	add	a,b
	ld	hl,physical
putdevice:
	add	a,a
	add	a,a
	ld	b,devlen
	jp	putpart

; STAT LST:=LPT:[,CON:=CRT: ...]; nothing changes unless all of it is right.
; In: C = the first logical device, HL = the text after it.
assign:	ld	a,(iobyte)
nextassign:
	ld	(newiobyte),a
	ld	a,'='
	call	accept
	jp	nz,usage
	push	bc
	ld	a,c
	rept	4
	add	a,a
	endm
	ex	de,hl
	ld	hl,physical
	ld	c,a
	ld	b,0
	add	hl,bc
	ex	de,hl
	ld	b,4
	call	acceptone
	jp	nz,usage
	ld	d,c		; the choice and its mask, shifted into place
	ld	e,3
	pop	bc
	ld	b,c
	inc	b
	jr	findfield
shiftfield:
	rept	2
	sla	d
	sla	e
	endm
findfield:
	djnz	shiftfield
	ld	a,(newiobyte)
	or	e
	xor	e
	or	d
	push	af
	ld	a,','
	call	accept
	jr	nz,storeiobyte
	ld	de,logical
	ld	b,4
	call	acceptone
	jp	nz,usage
	pop	af
	jr	nextassign
storeiobyte:
	call	mustend
	pop	af
	ld	(iobyte),a
	ret

newiobyte: db	0
