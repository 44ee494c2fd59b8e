; Taking @OS.BNK in the place of @OS.COM, on a machine with 64K and the memory card.
;
; That file ends with its version, the checksum of the @OS.COM that it was generated with, and the checksum of all
; its own bytes before that. Unless all three are right, @OS.COM starts.

bankversion equ	1
sumlen	equ	4
banktail equ	1+2*sumlen

; In and out: BC = the length of the file at image.
trybanked: call	freetop
	cp	high screen80
	ret	nz
	ld	a,0ch+emunmapped
	call	probecard
	ret	nz
	ld	a,emunmapped
	call	probecard
	ret	nz
	push	bc
	ld	hl,fallback
	ld	(fail+1),hl
	ld	hl,bankname
	call	findfile
	pop	bc
	jr	z,stoptrying
	call	checksum
	ld	hl,sum
	ld	de,ossum+1
	ld	bc,sumlen
	ldir
	call	loadfile
	push	bc
	rept	sumlen
	dec	bc
	endm
	call	checksum
	ld	de,sum
	ld	b,sumlen
	call	mustmatch
	ld	de,-banktail
	add	hl,de
	ld	de,ossum
	ld	b,1+sumlen
	call	mustmatch
	pop	bc
	ret

; Compares B bytes at HL and DE, and steps past them.
mustmatch: ld	a,(de)
	cp	(hl)
	jr	nz,fallback
	inc	de
	inc	hl
	djnz	mustmatch
	ret

fallback: ld	sp,stack
	call	stoptrying
	call	readsystem
	jp	run

stoptrying: ld	hl,report
	ld	(fail+1),hl
	ret

; Out: Z if the entry of page 0 takes the value A. It reads back inverted. Keeps BC.
probecard: ld	e,a
	out	(emtable),a
	in	a,(emtable)
	cpl
	xor	e
	and	0fh
	ret

; Sets sum to the sum of the BC bytes at image, and the sum of its running totals. Out: HL = behind those bytes.
checksum: ld	hl,image
	exx
	ld	hl,0
	ld	d,h
	ld	e,h
	ld	b,h
	exx
sumbyte: ld	a,(hl)
	exx
	ld	c,a
	ex	de,hl
	add	hl,bc
	ex	de,hl
	add	hl,de
	exx
	cpi
	jp	pe,sumbyte
	exx
	ld	(sum),de
	ld	(sum+2),hl
	exx
	ret

bankname: db	'@OS     BNK'
ossum:	db	bankversion
	ds	sumlen,0
sum:	ds	sumlen,0
