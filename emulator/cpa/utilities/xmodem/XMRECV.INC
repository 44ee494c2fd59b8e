; XMODEM: receiving, in blocks of 128 or 1024 bytes.

blockwait equ	10*second
requestgap equ	3		; seconds between the requests to start

receivefile:
	call	makespare
	ld	hl,t.receiving
	call	begin
	ld	a,startwait/requestgap
	ld	(tries),a
	ld	a,1
	call	purge
askagain:
	call	request
answer:	call	putline
	ld	a,(started)
	or	a
	ld	a,blockwait
	jr	nz,awaitblock
	ld	a,requestgap*second
awaitblock:
	call	getline
	jr	c,failedblock
	cp	eot
	jr	z,mayend
	ld	hl,ends
	ld	(hl),0
	ld	bc,reclen
	cp	soh
	jr	z,takeblock
	ld	bc,8*reclen
	cp	stx
	jr	z,takeblock
	cp	can
	jr	nz,damaged
	ld	a,second
	call	getline
	jr	c,failedblock
	cp	can
	jp	z,peercancels
damaged:
	ld	a,second
	call	purge
failedblock:
	call	countfailure
	jr	askagain

takeblock:
	call	getblock
	jr	c,failedblock
	jr	nz,damaged
	ld	a,(blocknumber)
	ld	hl,header
	sub	(hl)
	jr	nz,notdue
	call	store
	call	progress
acknowledge:
	call	pollline	; a repeat that began while the disk was busy
	ld	a,second
	call	nc,purge
	ld	a,ack
	jr	answer

; The sender repeats the last block if it has missed the ACK.
notdue:	dec	a
	jr	nz,outofstep
	ld	a,(started)
	or	a
	jr	nz,acknowledge
outofstep:
	call	cancel
	db	'A block is out of order',0

; An EOT may be noise, or a part of a block. It must stand alone, and be
; repeated when it is refused.
mayend:	ld	a,1
	call	getline
	jr	nc,damaged
	ld	hl,ends
	inc	(hl)
	ld	a,(hl)
	dec	a
	ld	a,nak
	jp	z,answer
	call	commit
	ld	a,ack
	call	putline
	jp	succeeded

t.receiving: db	'Receiving ',0

; Out: A = what asks for the block that is due. Every fourth request for the
; first block is for a sender that knows only checksums.
request:
	ld	a,(started)
	or	a
	ld	a,nak
	ret	nz
	ld	a,(direction)
	dec	a
	ld	a,nak
	ret	z
	ld	a,(tries)
	dec	a
	and	3
	ld	a,wantcrc
	ret	nz
	ld	a,1
	ld	(askedforsum),a
	ld	a,nak
	ret

; Reads the rest of a block with BC bytes of data, to "header" and "place".
; Out: carry if it broke off; else Z if it is sound. Keeps BC.
getblock:
	push	bc
	ld	hl,header
	ld	bc,2
	call	getbytes
	pop	bc
	ret	c
	push	bc
	ld	hl,(place)
	inc	bc
	call	getbytes
	pop	bc
	ret	c
	push	hl
	call	getcrcend
	pop	hl
	ret	c
	push	hl
	ld	hl,(place)
	call	checkof
	pop	hl
	ld	a,(method)
	or	a
	jr	z,comparelast
	ld	a,(hl)
	xor	e
	ret	nz
	ld	e,d
comparelast:
	dec	hl
	ld	a,(hl)
	xor	e
	ret	nz
	ld	hl,(header)
	ld	a,l
	cpl
	xor	h
	ret

; Reads the second byte of a CRC to HL. If both methods were asked for, the
; length of the first block tells which it is. Out: carry if it broke off.
getcrcend:
	ld	a,(started)
	or	a
	jr	nz,methodknown
	ld	a,(askedforsum)
	or	a
	jr	z,methodknown
	ld	a,second
	call	getline
	ld	(hl),a
	sbc	a,a
	inc	a		; BYSUM or BYCRC
	ld	(method),a
	or	a
	ret
methodknown:
	ld	a,(method)
	or	a
	ret	z
	ld	a,second
	call	getline
	ld	(hl),a
	ret

; Reads BC bytes to HL. Out: HL = their end; carry if they broke off.
getbytes:
	ld	a,second
	call	getline
	ret	c
	ld	(hl),a
	cpi
	jp	pe,getbytes
	ret

header:	ds	2		; a block's number, and that inverted
ends:	db	0		; EOTs in a row
askedforsum: db	0
