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

; Adds the byte at HL to DE, whose low byte is in A too, and DE to IX.
sumbyte	macro
	add	a,(hl)
	ld	e,a
	jr	nc,$+3
	inc	d
	add	ix,de
	endm

; Sets sum to the sum of the BC bytes at image, and the sum of its running totals. Out: HL = behind those bytes.
checksum: ld	hl,image
	rept	2		; four bytes a round
	srl	b
	rr	c
	endm
	ld	ix,0
	xor	a
	ld	d,a
sumbytes:
	rept	3
	sumbyte
	inc	hl
	endm
	sumbyte
	cpi
	jp	pe,sumbytes
	ld	(sum),de
	ld	(sum+2),ix
	ret

bankname: db	'@OS     BNK'
ossum:	db	bankversion
	ds	sumlen,0
sum:	ds	sumlen,0
