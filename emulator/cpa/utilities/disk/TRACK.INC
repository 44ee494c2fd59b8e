; Whole tracks for FORMAT and SYSGEN: an image of one in memory, filled,
; written in a single revolution, and read back.
;
; The image has every byte of the track. A list of steps tells ZVE2 where in
; it the marks are: see z2format. The build writes the layouts of the tracks
; to TRACKTAB.INC.

tracktries equ	3
markindex equ	0fch
syncindex equ	0c2h
longstep equ	250		; bytes; what is left of 256 or more is still a step
inorder	equ	1		; values of slots
spaced	equ	2

; A layout
laygap	equ	0		; the byte in gaps
laylead	equ	1		; gap before the index mark
layindex equ	2		; after it
layid	equ	3		; after an ID
laydata	equ	4		; after data
layzeros equ	5		; before a mark
laysectors equ	6
layslots equ	7		; from a sector to the next: time for CRC and BDOS
laytotal equ	8		; one revolution, and a little more
laylen	equ	10

; Choose fdsize, the encoding, slots and filler as track fdtrk of a new disk
; has them. In: fdkind = the disk's.
standard: ld	hl,fdkind
	ld	a,(hl)
	and	fdksize
	ld	(fdsize),a
	ld	a,(fdtrk)
	ld	bc,(smalltracks)
	cp	c
	jr	nc,choosefiller
	bit	fdb8,(hl)
	jr	z,smallsectors
	res	fdbhigh,(hl)
smallsectors:
	ld	hl,fdsize
	ld	(hl),0
choosefiller:
	ld	hl,systracks
	cp	(hl)
	ld	hl,fdempty*256+spaced
	jr	nc,setslots
	ld	hl,sysfiller*256+inorder
setslots:
	ld	(slots),hl	; and filler
	ret

; Out: IX = the layout for fdkind and fdsize.
findlayout: ld	a,(fdkind)
	ld	c,a
	ld	a,(fdsize)
	bit	fdb8,c
	jr	z,countlayouts
	add	a,4
	bit	fdbhigh,c
	jr	z,countlayouts
	add	a,4
countlayouts:
	ld	ix,layouts
	ld	bc,laylen
nextlayout:
	sub	1
	ret	c
	add	ix,bc
	jr	nextlayout

; Out: C = the sectors on such a track, B = the slots from one to the next.
countsectors: call findlayout
	ld	c,(ix+laysectors)
	ld	a,(slots)
	ld	b,a
	dec	a		; inorder
	ret	z
	ld	b,(ix+layslots)
	ret

; Make the image a track of fdkind, fdsize, slots and filler, if it is not yet.
newtrack: ld	a,(fdsize)
	ld	(imagesize),a
	ld	a,(fdkind)
	ld	(imagekind),a
	call	findlayout
	ld	de,(imagelayout)
	ld	(imagelayout),ix
	ld	hl,(imagelayout)
	or	a
	sbc	hl,de
	ld	hl,(slots)
	ld	de,(imageslots)
	ld	(imageslots),hl
	jr	nz,startimage
	sbc	hl,de
	ld	a,(filled)
	or	h
	or	l
	ret	z
startimage:
	xor	a
	ld	(filled),a
	call	arrange
	ld	hl,image
	ld	c,(ix+laytotal)
	ld	b,(ix+laytotal+1)
	ld	a,(ix+laygap)
	call	fill
	push	de		; the end of the image
	ld	hl,steps
	ld	(nextstep),hl
	ld	hl,image+1	; z2format sends the first byte itself
	ld	(unsent),hl
	dec	hl
	ld	c,(ix+laylead)
	add	hl,bc
	ld	c,(ix+layindex)
	ld	a,markindex
	call	field
	ld	iy,order
laysector:
	ld	a,(ix+layid)
	add	a,fdidlen+2
	ld	c,a
	ld	a,fdmid
	call	field
	push	de
	push	hl
	ld	l,(ix+laydata)
	ld	h,b
	call	imagebytes
	add	hl,bc
	inc	hl
	inc	hl
	ld	b,h
	ld	c,l
	pop	hl
	ld	a,fdmdata
	call	field
	ex	(sp),hl
	push	hl
	ld	a,(iy+0)
	call	entryof
	ld	(hl),e
	inc	hl
	ld	(hl),d
	inc	hl
	pop	bc
	ld	(hl),c
	inc	hl
	ld	(hl),b
	ex	de,hl
	call	imagebytes
	ld	a,(filler)
	call	fill
	pop	hl
	inc	iy
	ld	a,(iy+0)
	or	a
	jr	nz,laysector
	pop	hl
	call	sendto
	ld	de,z2last
	jp	addstep

; Set order to the sector numbers as they pass the head, and a 0.
arrange: ld	hl,order
	ld	bc,maxsectors+1
	xor	a
	call	fill
	call	countsectors
	ld	e,1		; the sector
	xor	a		; its slot
wrapslot:
	sub	c
	jr	nc,wrapslot
	add	a,c
	ld	hl,order
	push	de
	ld	e,a
	ld	d,0
	add	hl,de
	pop	de
	inc	a
	inc	(hl)
	dec	(hl)
	jr	nz,wrapslot
	ld	(hl),e
	dec	a
	add	a,b
	ld	d,a
	ld	a,e
	inc	e
	cp	c
	ld	a,d
	jr	nz,wrapslot
	ret

; Add a field with the mark A and BC more bytes at HL.
; Out: DE = the first of those, HL = behind them, B = 0.
field:	push	bc
	ld	c,a
	ld	b,(ix+layzeros)
fieldzero:
	ld	(hl),0
	inc	hl
	djnz	fieldzero
	ld	de,z2markfm
	push	hl
	dec	hl		; a mark's step begins with the last zero, or in MFM with two
	bit	7,(ix+laygap)
	jr	nz,fieldsteps
	ld	de,z2markmfm
	dec	hl
fieldsteps:
	push	bc
	push	de
	call	sendto
	pop	de
	call	addstep
	pop	bc
	pop	hl
	bit	7,(ix+laygap)
	jr	nz,fieldmark
	ld	a,c
	cp	markindex
	ld	a,syncindex
	jr	z,fieldsyncs
	ld	a,fdmsync
fieldsyncs:
	rept	3
	ld	(hl),a
	inc	hl
	endm
fieldmark:
	ld	(hl),c
	inc	hl
	ld	(unsent),hl
	ld	d,h
	ld	e,l
	pop	bc
	add	hl,bc
	ld	b,0
	ret

; Add the steps that send the image up to HL. Each takes 2 to 255 bytes.
sendto:	ld	de,(unsent)
	or	a
	sbc	hl,de
sendsome:
	ld	bc,longstep
	inc	h
	dec	h
	jr	nz,sendthese
	ld	c,l
sendthese:
	push	hl
	ld	de,z2bytes
	call	addstep
	ld	d,c
	dec	d
	ld	e,fdtx
	call	addstep
	pop	hl
	or	a
	sbc	hl,bc
	jr	nz,sendsome
	ret

; Add the word DE to the steps. Keeps BC.
addstep: ld	hl,(nextstep)
	ld	(hl),e
	inc	hl
	ld	(hl),d
	inc	hl
	ld	(nextstep),hl
	ret

; Fill BC bytes at HL with A. Out: BC = 0, DE = behind them.
fill:	ld	(hl),a
	ld	d,h
	ld	e,l
	inc	de
	dec	bc
	ldir
	ret

; Out: BC = the length of the image's sectors.
imagebytes: ld	a,(imagesize)
	jp	fdlength

; Out: HL = the entry of sector A in places: its data, then its ID.
entryof: add	a,a
	add	a,a
	ld	c,a
	ld	b,0
	ld	hl,places-4
	add	hl,bc
	ret

; Out: HL = the data of sector A in the image, DE = its ID.
placeof: call	entryof
	ld	c,(hl)
	inc	hl
	ld	b,(hl)
	inc	hl
	ld	e,(hl)
	inc	hl
	ld	d,(hl)
	ld	h,b
	ld	l,c
	ret

; Call HL with each sector of the track in fdsec, until it gives NZ.
; Where that is quicker, the odd ones are taken first.
eachsector: ld	(action+1),hl
	call	countsectors
	ld	de,1*256+1	; the stride, and the first sector
	ld	a,c
	cp	5
	jr	z,twopasses
	djnz	nextsector
twopasses:
	inc	d
	call	nextsector
	ret	nz
	ld	e,2
nextsector:
	ld	a,e
	ld	(fdsec),a
	push	bc
	push	de
action:	call	$-$
	pop	de
	pop	bc
	ret	nz
	ld	a,e
	add	a,d
	ld	e,a
	ld	a,c
	cp	e
	jr	nc,nextsector
	xor	a
	ret

; Set fdsize from an ID of track fdtrk, and on an 8" disk in MFM the
; encoding. Out: Z, or NZ and the error in A.
measure: xor	a
	ld	(fdsec),a
	call	fdpeek
	jr	z,sizeseen
	ld	b,a
	ld	a,(source+1)
	cpl
	and	fdk8+fdkhigh
	ld	a,b
	ret	nz
	call	otherencoding
	call	fdpeek
	jr	nz,otherencoding
sizeseen:
	ld	a,(hstbuf+3)
	cp	fdksize+1
	jp	nc,fdunknown
	ld	(fdsize),a
	xor	a
	ret

; Keeps AF.
otherencoding: push af
	ld	a,(fdkind)
	xor	fdkhigh
	ld	(fdkind),a
	pop	af
	ret

; Put sector fdsec from hstbuf into the image, record by record, since the
; sectors there may have another size. Keeps AF.
store:	push	af
	ld	a,(fdsize)
	ld	b,a
	ld	a,(fdsec)
	ld	(filled),a
	dec	a
	ld	c,1
	inc	b
	jr	sizestep
doublerecords:
	add	a,a		; the first record
	sla	c		; and how many
sizestep:
	djnz	doublerecords
	ld	b,c
	ld	hl,hstbuf
storerecord:
	push	af
	push	bc
	push	hl
	call	recordat
	ex	de,hl
	pop	hl
	ld	bc,reclen
	jr	nc,storenext
	ldir
storenext:
	pop	bc
	pop	af
	inc	a
	djnz	storerecord
	pop	af
	ret

; Out: carry and HL = record A in the image, if there is one.
recordat: ld	hl,imagesize
	ld	b,(hl)
	ld	de,0
	ld	hl,reclen
	inc	b
	jr	nextsizebit
halverecord:
	srl	a
	jr	nc,doubleplace
	ex	de,hl
	add	hl,de
	ex	de,hl
doubleplace:
	add	hl,hl
nextsizebit:
	djnz	halverecord
	ld	hl,order
	ld	c,a
	add	hl,bc
	cp	maxsectors
	ret	nc
	inc	a
	ld	c,a
	ld	a,(hl)
	or	a
	ret	z
	ld	a,c
	push	de
	call	placeof
	pop	de
	add	hl,de
	scf
	ret
