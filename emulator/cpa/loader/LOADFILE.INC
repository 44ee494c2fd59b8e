; Finding a file of user 0 and reading it to image.

; A directory entry
entex	equ	12		; the number of its last 16K
entrc	equ	15		; records in that
entblocks equ	16
maxentries equ	4		; 64K

; Errors here and below end in fail.
findformat: call	fdhome
	call	z,fdsurvey
	call	z,fdchoose
	call	z,fdlasttrack
	jp	nz,unreadable
	ld	hl,(fddpb)
	ld	de,dpb
	ld	bc,dpbsize
	ldir
	ret

; In: HL = the name. Out: Z if there is no such file, or it is empty.
findfile: ld	(wanted),hl
	xor	a
	ld	(fdsec),a	; hstbuf holds no sector
	ld	hl,records
	ld	b,2+maxentries*16
clearblocks:
	ld	(hl),a
	inc	hl
	djnz	clearblocks
	call	scan
	ld	hl,(records)
	ld	a,h
	or	l
	ret

; Read @OS.COM.
readsystem: ld	hl,osname
	call	findfile
	ld	de,msgnone
	jp	z,fail
; Read the file that was found. Out: BC = its length in bytes.
loadfile: ld	hl,(records)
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
copyrecord:
	push	hl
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
	jr	nz,copyrecord
	call	bytes
	ld	b,h
	ld	c,l
	ret

toolong: ld	de,msgroom
	jp	fail

; HL = HL records in bytes. Out: carry if that is 64K or more.
bytes:	ld	b,7
doubleonce:
	add	hl,hl
	ret	c
	djnz	doubleonce
	ret

; Collect the file's entries, in whatever order they lie.
scan:	ld	hl,0		; the record of the directory
scanrecord:
	push	hl
	call	getrecord
	ld	b,4
scanentry:
	push	hl
	push	bc
	call	entry
	pop	bc
	pop	hl
	ld	de,32
	add	hl,de
	djnz	scanentry
	pop	hl
	inc	l
	ld	a,(dpb+dpbdrm)
	rrca
	rrca
	and	3fh
	cp	l
	jr	nc,scanrecord
	ret

; Take the entry at HL if it is one of the file's.
entry:	push	hl
	pop	ix
	ld	a,(hl)
	or	a
	ret	nz
	ld	de,(wanted)
	ld	b,11
comparename:
	inc	hl
	ld	a,(de)
	xor	(hl)
	add	a,a		; attributes do not count
	ret	nz
	inc	de
	djnz	comparename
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
	jr	c,placeentry
	add	hl,de
	ld	(records),hl
placeentry:
	ld	hl,dpb+dpbexm
	bit	0,(hl)
	jr	z,copyblocks
	srl	a		; an entry holds 32K
copyblocks:
	add	a,a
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
toblock:
	srl	h
	rr	l
	djnz	toblock
	ld	de,blocks
	ld	a,(dpb+dpbdsm+1)
	or	a
	jr	z,readblockno
	add	hl,hl		; block numbers are words
readblockno:
	add	hl,de
	ld	e,(hl)
	ld	d,a
	or	a
	jr	z,checkblock
	inc	hl
	ld	d,(hl)
checkblock:
	ld	hl,(dpb+dpbdsm)
	sbc	hl,de
	jr	c,damaged
	ex	de,hl
	ld	a,h
	or	l
	jr	z,damaged
torecord:
	add	hl,hl
	dec	c
	jr	nz,torecord
	pop	af
	or	l
	ld	l,a
	ret

damaged: ld	de,msghole
	jp	fail

; Get record HL of the data area. Out: HL = its place in hstbuf.
getrecord: ld	ix,dpb
	call	fdlocate
	push	hl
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
