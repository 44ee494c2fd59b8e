; PLO's core. It is a macro because it is assembled for two addresses.
;
; Transfers the sectors that the parameter block names, after asking for
; consent to write. Out: Z if all were transferred; else it has said why.

b.seldsk equ	8*3		; BIOS entries, counted from WBOOT
b.settrk equ	9*3
b.setsec equ	10*3
b.setdma equ	11*3
b.read	equ	12*3
b.write	equ	13*3
dphdpb	equ	10
dpboff	equ	13
syssectors equ	26		; on a system track
writenow equ	1		; for WRITE: keep nothing in the buffer

transfer macro
	local	begin,next,sized,skew,wrap,skewed,last,same,done,refuse
	local	move,print,tobios,ask,letter,crlf,kept,range
	local	data,spt,offset,memory
	ld	a,(blwrite)
	or	a
	jr	z,begin
	ld	a,(bldrive)
	add	a,'A'
	ld	(letter),a
	ld	de,ask
	call	print
	ld	c,f.conin
	call	bdos
	push	af
	ld	de,crlf
	call	print
	pop	af
	and	5fh
	cp	'Y'
	jr	z,begin
	cp	'J'
	ld	de,kept
	jp	nz,print

begin:	ld	a,(bldrive)
	ld	c,a
	ld	e,0
	ld	a,b.seldsk
	call	tobios
	ld	a,h
	or	l
	jp	z,refuse
	ld	de,dphdpb
	add	hl,de
	ld	a,(hl)
	inc	hl
	ld	h,(hl)
	ld	l,a
	ld	a,(hl)
	ld	(spt),a
	ld	e,dpboff
	add	hl,de
	ld	a,(hl)
	ld	(offset),a
	ld	hl,(bladdress)
	ld	(memory),hl
	ld	de,(bltrack)	; E = track, D = place on it, from 1
	ld	a,(blcount)
	ld	b,a		; B = sectors left
	or	a
	jr	z,refuse

next:	ld	c,syssectors	; C = sectors on this track
	ld	a,(offset)
	dec	a
	jp	m,data
	cp	e
	jr	nc,sized
data:	ld	a,(spt)
	ld	c,a
sized:	ld	a,(blskew)
	dec	a
	cp	c
	jr	nc,refuse
	ld	a,d
	dec	a
	cp	c
	jr	nc,refuse
	push	bc
	push	de
	ld	b,d		; step round the track, one further after each lap
	ld	hl,0		; L = sector, H = where this lap began, from 0
	jr	skewed
skew:	ld	a,(blskew)
	add	a,l
	sub	c
	jr	nc,wrap
	add	a,c
wrap:	ld	l,a
	cp	h
	jr	nz,skewed
	inc	h
	ld	l,h
skewed:	djnz	skew
	inc	l
	ld	h,b
	push	hl
	ld	c,e
	ld	a,b.settrk
	call	tobios
	pop	bc
	ld	a,b.setsec
	call	tobios
	ld	bc,(memory)
	ld	hl,reclen
	add	hl,bc
	ld	(memory),hl
	ld	a,b.setdma
	call	tobios
	pop	de
	pop	bc
	push	bc
	push	de
	ld	c,0
	djnz	last
	ld	c,writenow
last:	ld	a,(blwrite)
	or	a
	ld	a,b.read
	jr	z,move
	ld	a,b.write
move: call	tobios
	pop	de
	pop	bc
	or	a
	jr	nz,done		; the BIOS has named the error
	ld	a,d
	inc	d
	cp	c
	jr	nz,same
	ld	d,1
	inc	e
same:	djnz	next
	xor	a
	jr	done

refuse:	ld	de,range
	call	print
; The BDOS must not go on believing in its drive and its directory.
done:	push	af
	ld	c,f.drive
	call	bdos
	push	af
	ld	c,f.reset
	call	bdos
	pop	af
	ld	e,a
	ld	c,f.select
	call	bdos
	pop	af
	ret

; Print the text at DE. Out: NZ.
print:	ld	c,f.print
	call	bdos
	or	0ffh
	ret

; Call the BIOS entry A.
tobios:	ld	hl,(wboot+1)
	add	a,l
	ld	l,a
	jp	(hl)

ask:	db	'Write over sectors of '
letter:	db	'?: (Y/N)? $'
crlf:	db	cr,lf,'$'
kept:	db	'Nothing was changed.$'
range:	db	'No such drive, sector or skew.$'
spt:	db	0		; sectors on a data track
offset:	db	0		; system tracks
memory:	dw	0
	endm
