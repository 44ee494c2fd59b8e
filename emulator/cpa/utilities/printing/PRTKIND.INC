; Which printer is on the list device?

listst	equ	3*14		; from the BIOS's warm start entry
ifssport equ	5fh		; what LISTST gives in L
pioport	equ	55h
port1154 equ	57h
is1157	equ	5		; a bit of the status that it gives in H
ifssdata equ	5eh

; Out: HL = the page that suits it
findpage:
	ld	a,cr		; the driver speaks to the printer only now
	call	put
awaitstatus:
	call	liststatus
	or	a
	jr	z,awaitstatus
	ld	a,l
	cp	port1154
	jr	z,found1154
	cp	ifssport
	jr	z,askifss
	cp	pioport
	jr	nz,founddaisy
	bit	is1157,h
	jr	z,founddaisy
	ld	hl,newsheet
	call	text
found1157:
	ld	hl,page1157
	ret
found1154:
	ld	hl,pageplain
	ret

; An SD1157 names itself with ESC [ 4 c, 5 c or 6 c. How an SD1152 takes the
; question is not known, so a reset follows.
askifss:
	ld	hl,newsheet
	call	text
	ld	hl,whoareyou
	call	text
	ld	bc,0		; the last two bytes of the answer
	ld	de,8000		; polls: about 1/6 second
pollanswer:
	in	a,(ifssport)
	rrca			; a byte has come
	jr	nc,nextpoll
	ld	b,c
	in	a,(ifssdata)
	and	7fh
	ld	c,a
	cp	'c'
	jr	z,judgeanswer
nextpoll:
	dec	de
	ld	a,d
	or	e
	jr	nz,pollanswer
judgeanswer:
	ld	a,del
	call	put
	ld	a,b
	sub	'4'
	cp	3
	jr	c,found1157
founddaisy:
	ld	hl,pagedaisy
	ret

liststatus:
	ld	hl,(wboot+1)
	ld	de,listst
	add	hl,de
	jp	(hl)

newsheet:			; the simulation starts on one; end it at once
	db	esc,'4',esc,cr,'P',theend
whoareyou:
	db	esc,'[0c',theend
