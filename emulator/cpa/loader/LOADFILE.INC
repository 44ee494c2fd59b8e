; Finding @OS.COM of user 0 and reading it to image.

; A directory entry
entex	equ	12		; the number of its last 16K
entrc	equ	15		; records in that
entblocks equ	16
maxentries equ	4		; 64K

; Out: BC = the file's length in bytes. Errors end in fail.
readfile: call	fdlogin
	jp	nz,unreadable
	ld	de,dpb
	ld	bc,dpbsize
	ldir
	xor	a
	ld	(fdsec),a	; hstbuf holds no sector
	ld	hl,records
	ld	b,2+maxentries*16
readfile1: ld	(hl),a
	inc	hl
	djnz	readfile1
	call	scan
	ld	hl,(records)
	ld	a,h
	or	l
	ld	de,msgnone
	jp	z,fail

	dec	hl		; the last record must end below the top
	call	bytes
	jr	c,toolong
	ld	de,image+127
	add	hl,de
	jr	c,toolong
	call	freetop
	dec	a
	cp	h
	jr	c,toolong

	ld	hl,0		; the record of the file
	ld	de,image
readfile2: push	hl
	push	de
	call	locate
	call	getrecord
	pop	de
	ld	bc,128
	ldir
	pop	hl
	inc	hl
	ld	bc,(records)
	or	a
	sbc	hl,bc
	add	hl,bc
	jr	nz,readfile2
	call	bytes
	ld	b,h
	ld	c,l
	ret

toolong: ld	de,msgroom
	jp	fail

; HL = HL records in bytes. Out: carry if that is 64K or more.
bytes:	ld	b,7
bytes1:	add	hl,hl
	ret	c
	djnz	bytes1
	ret

; Collect the file's entries, in whatever order they lie.
scan:	ld	hl,0		; the record of the directory
scan1:	push	hl
	call	getrecord
	ld	b,4
scan2:	push	hl
	push	bc
	call	entry
	pop	bc
	pop	hl
	ld	de,32
	add	hl,de
	djnz	scan2
	pop	hl
	inc	l
	ld	a,(dpb+dpbdrm)
	rrca
	rrca
	and	3fh
	cp	l
	jr	nc,scan1
	ret

; Take the entry at HL if it is one of the file's.
entry:	push	hl
	pop	ix
	ld	a,(hl)
	or	a
	ret	nz
	ld	de,osname
	ld	b,11
entry1:	inc	hl
	ld	a,(de)
	xor	(hl)
	add	a,a		; attributes do not count
	ret	nz
	inc	de
	djnz	entry1
	ld	a,(ix+entex)
	cp	maxentries
	jr	nc,toolong
	ld	d,a
	ld	e,b
	srl	d
	rr	e
	ld	l,(ix+entrc)
	ld	h,b
	add	hl,de		; records up to the end of this entry
	ld	de,(records)
	sbc	hl,de
	jr	c,entry2
	add	hl,de
	ld	(records),hl
entry2:	ld	hl,dpb+dpbexm
	bit	0,(hl)
	jr	z,entry3
	srl	a		; an entry holds 32K
entry3:	add	a,a
	add	a,a
	add	a,a
	add	a,a
	ld	c,a
	ld	hl,blocks
	add	hl,bc
	ex	de,hl
	push	ix
	pop	hl
	ld	c,entblocks
	add	hl,bc
	ldir
	ret

; Turn HL, a record of the file, into a record of the disk's data area.
locate:	ld	a,(dpb+dpbblm)
	and	l
	push	af
	ld	a,(dpb+dpbbsh)
	ld	b,a
	ld	c,a
locate1: srl	h
	rr	l
	djnz	locate1
	ld	de,blocks
	ld	a,(dpb+dpbdsm+1)
	or	a
	jr	z,locate2
	add	hl,hl		; block numbers are words
locate2: add	hl,de
	ld	e,(hl)
	ld	d,a
	or	a
	jr	z,locate3
	inc	hl
	ld	d,(hl)
locate3: ld	hl,(dpb+dpbdsm)
	sbc	hl,de
	jr	c,damaged
	ex	de,hl
	ld	a,h
	or	l
	jr	z,damaged
locate4: add	hl,hl
	dec	c
	jr	nz,locate4
	pop	af
	or	l
	ld	l,a
	ret

damaged: ld	de,msghole
	jp	fail

; Get record HL of the data area. Out: HL = its place in hstbuf.
getrecord: ld	de,(dpb+dpbspt)
	ld	a,(dpb+dpboff)
	dec	a
getrecord1: inc	a
	or	a
	sbc	hl,de
	jr	nc,getrecord1
	add	hl,de
	ld	c,a		; the track
	ld	a,(fdkind)
	and	fdksize
	ld	(fdsize),a
	ld	b,a
	ld	a,l
	jr	nz,getrecord2
	ld	de,fdskew
	add	hl,de
	ld	a,(hl)
	ld	hl,0
	jr	getrecord4
getrecord2: ld	e,h		; E = the last place in a sector
getrecord3: srl	a
	scf
	rl	e
	djnz	getrecord3
	inc	a
	push	af
	ld	a,l
	and	e
	ld	l,a
	call	bytes
	pop	af
getrecord4: ld	de,hstbuf
	add	hl,de
	ld	b,a		; the sector
	push	hl
	ld	hl,(fdtrk)	; and fdsec
	sbc	hl,bc
	ld	(fdtrk),bc
	call	nz,fdread
	pop	hl
	ret	z
unreadable: ld	(letter),a
	ld	de,msgread
	jp	fail

osname:	db	'@OS     COM'
msgnone: db	'no @OS.COM on this disk',0
msghole: db	'@OS.COM is damaged: a part is missing',0
msgroom: db	'not enough memory for @OS.COM',0
msgread: db	'disk error '
letter:	db	'? while loading @OS.COM',0
