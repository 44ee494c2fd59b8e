; A sorted list of the files that match a name. Needs CPA.INC and UTIL.INC.
; The list is built at "files", which the program puts after its own end.

; A file in the list. It begins as an FCB does, with the attribute bits.
file.records equ 12		; word: records in all of its entries
file.blocks equ	14		; word
file.entries equ 16		; word: directory entries
filelen	equ	18

; Lists the current user's files that match the drive, which must be given,
; and the name in the FCB at DE. Leaves that drive as the default and the
; DMA buffer in this module. Out: HL = filesend; Z if there are none.
listfiles:
	ex	de,hl
	ld	de,pattern
	ld	bc,fcb.ex
	ldir
	ld	a,(pattern)
	call	getparams
	ld	de,dirrecord
	ld	c,f.dma
	call	dos
	ld	hl,files
	ld	(filesend),hl
	ld	de,pattern
	ld	c,f.first
listentry:
	call	dos
	call	entryfound
	jr	z,listdone
	push	ix
	push	hl
	pop	ix
	call	placeof
	call	countentry
	pop	ix
	ld	c,f.next
	jr	listentry
listdone:
	ld	de,files
	; falls through

; Out: HL = filesend; Z if DE is there. Keeps BC, DE.
atend:	ld	hl,(filesend)
	or	a
	sbc	hl,de
	ld	hl,(filesend)
	ret

; In: A = the result of a search into "dirrecord".
; Out: HL = the entry; Z if there was none.
entryfound:
	inc	a
	ret	z
	rrca
	rrca
	rrca
	ld	c,a
	ld	b,0
	ld	hl,dirrecord-entlen
	add	hl,bc
	ret

; Finds the file of the directory entry at IX in the list, or inserts it.
; Out: DE = its place.
placeof:
	ld	de,files
tryplace:
	call	atend
	jr	z,insert
	push	de
	push	ix
	pop	hl
	ld	b,namelen
compareletter:
	inc	hl
	inc	de
	ld	a,(hl)
	add	a,a		; without the attribute
	ld	c,a
	ld	a,(de)
	add	a,a
	cp	c
	jr	nz,compared
	djnz	compareletter
compared:
	pop	de
	ret	z
	jr	nc,insert
	ld	hl,filelen
	add	hl,de
	ex	de,hl
	jr	tryplace

; Makes room at DE and starts the file of the entry at IX there. Keeps DE.
insert:	push	de
	ld	hl,(filesend)
	push	hl
	or	a
	sbc	hl,de
	ld	b,h
	ld	c,l
	inc	bc		; one byte more, so that the count is never 0
	pop	de
	ld	hl,filelen
	add	hl,de
	ld	(filesend),hl
	ex	de,hl
	lddr
	pop	de
	push	de
	ld	a,(pattern)
	ld	(de),a
	inc	de
	push	ix
	pop	hl
	inc	hl
	ld	c,namelen
	ldir
	ld	b,filelen-file.records
	xor	a
clearcounts:
	ld	(de),a
	inc	de
	djnz	clearcounts
	pop	de
	ret

; Adds the directory entry at IX to the sums of the file at DE.
countentry:
	ld	hl,file.records
	add	hl,de
	ld	a,(exm)
	and	(ix+fcb.ex)
	jr	z,countrecords
	ld	b,a
countextent:
	ld	a,128		; an earlier extent of the same entry
	call	addto
	djnz	countextent
countrecords:
	ld	a,(ix+fcb.rc)
	call	addto
	inc	hl
	inc	hl
	ld	b,16
countblock:
	ld	c,(ix+fcb.map)
	ld	a,(dsm+1)
	or	a
	jr	z,addblock
	inc	ix		; block numbers take two bytes
	dec	b
	ld	a,(ix+fcb.map)
addblock:
	inc	ix
	or	c
	ld	a,1
	call	nz,addto
	djnz	countblock
	inc	hl
	inc	hl
	ld	a,1
	; falls through

; Adds A to the word at HL. Keeps BC, DE, HL.
addto:	add	a,(hl)
	ld	(hl),a
	ret	nc
	inc	hl
	inc	(hl)
	dec	hl
	ret

; Makes drive A, counted from 1, the default and copies its parameters.
getparams:
	ld	e,a
	dec	e
	ld	c,f.select
	call	dos
	ld	c,f.dpb
	call	bdos
	ld	de,spt
	ld	bc,paramslen
	ldir
	ret

; The disk parameter block
spt:	ds	2		; records in a track
bsh:	ds	1		; a block has 2 ** bsh records
blm:	ds	1		; that number less 1
exm:	ds	1		; extents in a directory entry, less 1
dsm:	ds	2		; last block
drm:	ds	2		; last directory entry
	ds	2
cks:	ds	2		; directory records that have a checksum
off:	ds	2		; system tracks
paramslen equ	$-spt

pattern: ds	fcb.ex
	db	'?',0,'?'	; every extent
	ds	fcblen-fcb.rc
dirrecord: ds	reclen
filesend: ds	2
