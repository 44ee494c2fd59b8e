; Whole tracks for FORMAT and SYSGEN: an image of one in memory, filled,
; written in a single revolution, and read back.
;
; The image is the gap after the index hole, then the fields. A field has
; a head of three bytes: its length as OTIR counts it (bytes, then rounds;
; no rounds end the track), and the byte to write with missing clocks.
; ZVE2 adds the zeros before it. The gap after a field is part of it.

maxsectors equ	26
imagelen equ	6400
sysfiller equ	'S'		; by which CP/A knows a system track
spacing	equ	4		; slots from a sector to the next: time for CRC and BDOS
tracktries equ	3
markindex equ	0fch
syncindex equ	0c2h

; The IBM layouts
laygap	equ	0		; the byte in gaps
laylead	equ	1		; gap before the index mark
layindex equ	2		; after it
layid	equ	3		; after an ID
laydata	equ	4		; after data, by size code
layframe equ	8		; zeros and marks before a field
laytotal equ	9		; one revolution less the lead, and 1% more
mfmlayout: db	4eh,80,50,22, 40,54,84,100, 16
	dw	6250-80+40
fmlayout: db	0ffh,40,26,11, 27,27,58,220, 7
	dw	5208-40+40

; Choose fdsize, shape and filler as track fdtrk of a new disk has them.
; System tracks are 26 x 128, but for those of 624K and the last of 780K.
standard: ld	a,(fdkind)
	ld	c,a
	and	fdksize
	ld	(fdsize),a
	ld	a,(systracks)
	ld	b,a
	ld	a,(fdtrk)
	cp	b
	ld	hl,fdempty*256+spacing
	jr	nc,setslots
	ld	hl,sysfiller*256+1
	bit	fdb2,c
	jr	z,smallsectors
	cp	3
	jr	z,setslots
	bit	1,c		; 1024 bytes
	jr	z,setslots
smallsectors:
	xor	a
	ld	(fdsize),a
setslots:
	ld	(slots),hl	; and filler
	ret

; Out: C = the sectors of size fdsize on a track, B = the slots from one
; to the next. 26 x 128 is in order: the BIOS skews it.
countsectors: ld a,(fdsize)
	ld	bc,1*256+26
	or	a
	ret	z
	ld	hl,slots
	ld	b,(hl)
	ld	c,16
	dec	a
	ret	z
	ld	c,5
	ld	a,(fdkind)
	bit	fdb8,a
	ret	z
	dec	c
	dec	b		; four slots would be a whole turn; the gaps are wide
	ret	nz
	inc	b		; but in order stays in order
	ret

; Make the image a track of fdsize, slots and filler, if it is not yet.
newtrack: ld	a,(fdsize)
	ld	hl,imagesize
	cp	(hl)
	ld	(hl),a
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
	ld	ix,mfmlayout
	ld	a,(fdkind)
	bit	fdb8,a
	jr	z,laygaps
	ld	ix,fmlayout
laygaps:
	ld	hl,image
	ld	bc,imagelen
	ld	a,(ix+laygap)
	call	fill
	ld	l,(ix+laytotal)
	ld	h,(ix+laytotal+1)
	ld	(room),hl
	ld	c,(ix+laylead)
	ld	a,c
	ld	(lead),a
	ld	hl,image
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
	ld	a,(fdsize)
	push	ix
	pop	hl
	add	a,laydata
	ld	c,a
	add	hl,bc
	ld	l,(hl)
	ld	h,b
	call	imagebytes
	add	hl,bc
	inc	hl
	inc	hl
	ld	b,h
	ld	c,l
	ld	a,(iy+1)
	or	a
	jr	nz,laydatafield
	ld	bc,(room)	; the last gap lasts until the index hole
laydatafield:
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
	inc	hl
	ld	(hl),a		; no rounds
	ret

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
field:	push	hl
	ld	hl,(room)
	ld	e,(ix+layframe)
	ld	d,0
	or	a
	sbc	hl,de
	sbc	hl,bc
	ld	(room),hl
	pop	hl
	push	bc
	bit	7,(ix+laygap)
	jr	nz,fieldlength
	inc	bc		; in MFM the mark is an ordinary byte
fieldlength:
	ld	(hl),c
	inc	hl
	dec	bc
	inc	b
	ld	(hl),b
	inc	hl
	bit	7,(ix+laygap)
	jr	nz,fieldmark
	ld	(hl),fdmsync
	cp	markindex
	jr	nz,fieldskip
	ld	(hl),syncindex
fieldskip:
	inc	hl
fieldmark:
	ld	(hl),a
	inc	hl
	ld	d,h
	ld	e,l
	pop	bc
	add	hl,bc
	ld	b,0
	ret

; Fill BC bytes at HL with A. Out: BC = 0.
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

; Set fdsize from an ID of track fdtrk. Out: Z, or NZ and the error in A.
measure: xor	a
	ld	(fdsec),a
	call	fdpeek
	ret	nz
	ld	a,(hstbuf+3)
	cp	fdk1024
	jr	z,sizefound
	cp	fdk256+1
	jp	nc,fdunknown
sizefound:
	ld	(fdsize),a
	xor	a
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
