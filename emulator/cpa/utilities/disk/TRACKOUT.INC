; Writing the image of TRACK.INC to the disk.

pioclear equ	97h		; interrupt on, none pending; a mask follows

; Write track fdtrk of the target and verify it, trying again if need be.
; Out: Z, or NZ and the error in A. D, W and X end the program.
puttrack: call	usetarget
	ld	a,(imagekind)
	xor	h
	and	fdkhigh
	jr	z,putencoded
	bit	fdb8,h
	call	nz,otherencoding
putencoded:
	ld	a,(imagesize)
	ld	(fdsize),a
	ld	b,tracktries
trytrack:
	push	bc
	call	fdselect
	call	z,fdsamedisk
	call	z,fdwritable
	ld	hl,writetrack
	call	z,fdonce
	ld	hl,verify
	call	z,eachsector
	pop	bc
	jr	z,checkside
	cp	'D'
	jp	z,drivefail
	cp	'W'		; and X
	jp	nc,drivefail
	djnz	trytrack
	or	a
	ret

; A one-sided drive has just written side 1 over side 0.
checkside: ld	hl,fdhunt
	bit	fdbside,(hl)
	jr	nz,sideisright
	set	fdbside,(hl)
	call	fdlook
	jr	nz,sideisright
	ld	a,(hstbuf+1)
	or	a
	jp	nz,onesided
sideisright:
	xor	a
	ret

; Read sector fdsec. Its CRC shows that it is the one just written.
verify:	call	fdread
	ret	nz
	ld	a,(fdsec)
	call	placeof
	call	imagebytes
	add	hl,bc
	ex	de,hl
	ld	hl,hstbuf
	add	hl,bc
	ld	a,(de)
	cp	(hl)
	jr	nz,verified
	inc	de
	inc	hl
	ld	a,(de)
	cp	(hl)
verified:
	ld	a,'C'
	ret

; Leave no mark on the track under the head. Out: as from fdendwrite.
erasetrack: ld	hl,z2erase
	jr	writeturn

; Write the image from one index pulse to the next.
writetrack: ld	hl,seal
	call	eachsector
	ld	hl,z2format
writeturn: call	fdlaunch
	di
	ld	a,pioclear
	out	(fdctlc),a
	ld	a,0ffh
	out	(fdctlc),a
	ld	hl,fdpulse
	ld	(hl),0
	ei
	call	fdwait
	ld	(hl),0
	call	nz,fdwait
	ld	b,0
	ld	a,(atindex)
	and	fdcread		; set once the first pulse has come
	jr	nz,endwrite
	ld	b,'D'
endwrite:
	ld	a,fdpioff
	out	(fdctlc),a
	xor	a
	ld	(atindex),a
	call	fdstop
	jp	fdendwrite

; Give sector fdsec of the image its ID and its CRCs. Out: Z.
seal:	ld	a,(fdsec)
	ld	(fdid+2),a
	call	placeof
	push	hl
	push	de
	ld	hl,fdid
	ld	bc,fdidlen
	ldir
	pop	hl
	ld	c,fdidlen
	ld	a,fdmid
	call	fdseal
	pop	hl
	call	imagebytes
	ld	a,(filled)
	ld	e,a
	ld	a,(fdsec)
	dec	a
	jr	z,sealdata
	inc	e
	dec	e
	jr	nz,sealdata
	add	hl,bc		; all sectors are like the first
	ld	de,(lastcrc)
	ld	(hl),d
	inc	hl
	ld	(hl),e
	ret
sealdata:
	ld	a,fdmdata
	call	fdseal
	ld	d,a
	ld	(lastcrc),de
	xor	a
	ret

; The index interrupt opens the write gate, and at the next pulse shuts it.
trackindex: push af
	ld	a,(atindex)
	or	a
	jr	z,passindex
	out	(fdctl),a
	or	fdcstop+fdcread
	ld	(atindex),a
passindex:
	pop	af
	jp	fdindex

; ZVE2's program, within the 31 clocks a byte of BIOSDZV2.MAC. Its stack is
; the list of steps, so RET goes to the next.
; C = fdtx, HL = the image, D = write data, E = write a mark.
z2erase: ld	sp,erasesteps
	jr	z2begin
z2format: ld	sp,steps
z2begin: ld	c,fdtx
	ld	hl,image
	outi
	ld	a,(fdhunt)
	or	fdchold
	dec	a
	ld	e,a
	set	fdbfm,e
	bit	fdbfm,a
	jr	z,z2await
	xor	fdcfmw
z2await: ld	d,a
	ld	(atindex),a
	in	a,(fdrx)	; stops until the card has taken the first byte
	ret

; The list goes on with the port, and the number of bytes less 1.
z2bytes: outi
	pop	bc
	otir
	ret

z2markmfm: outi
	ld	a,e
	outi
	out	(fdctl),a
	outi
	outi
	ld	a,d
	outi
	out	(fdctl),a
	outi
	ret

z2markfm: outi
	ld	a,e
	out	(fdctl),a
	outi
	ld	a,d
	out	(fdctl),a
	ret

erasesteps: dw	z2onlygap
z2onlygap: ld	a,(image)
	out	(fdtx),a
	jr	z2onlygap

z2last:	ld	a,(fdhunt)	; the index pulse is overdue: stop for good
	or	fdcstop
	out	(fdctl),a
