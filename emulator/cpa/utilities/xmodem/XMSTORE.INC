; XMODEM: the file that is received. It grows under a spare name, and takes
; the place of an older one only when it is complete.

; Writing so much takes less time than a sender waits.
chunk	equ	4096

makespare:
	ld	de,file
	ld	c,f.open
	call	dos
	inc	a
	jr	z,namespare
	ld	a,(file+fcb.ro)
	rla
	jr	nc,namespare
	call	putname
	call	fail
	db	' is read-only',0
namespare:
	ld	a,(de)
	ld	de,spare
	ld	(de),a
	ld	hl,spare+sparedigit
trysparename:
	inc	(hl)		; a name that no file has
	ld	c,f.first
	call	dos
	inc	a
	jr	nz,trysparename
	ld	c,f.make
	call	dos
	inc	a
	ld	(writing),a
	ret	nz
	call	fail
	db	'The directory is full',0

; Keeps the BC bytes at "place".
store:	ld	hl,(place)
	add	hl,bc
	ld	(place),hl
	ld	h,b
	ld	l,c
	add	hl,hl
	ld	e,h
	ld	d,0
	ld	hl,(records)
	add	hl,de
	ld	(records),hl
	ld	hl,(place)
	ld	de,buffer+chunk
	or	a
	sbc	hl,de
	ret	c
	; falls through

flush:	ld	hl,buffer
writerecord:
	ld	de,(place)
	or	a
	sbc	hl,de
	jr	z,flushed
	add	hl,de
	call	setdma
	ld	de,spare
	ld	c,f.write
	call	dos
	jr	nz,diskfull
	ld	de,reclen
	add	hl,de
	jr	writerecord
flushed:
	ld	hl,buffer
	ld	(place),hl
	ld	hl,tail
	jp	setdma

diskfull:
	call	cancel
	db	'The disk or its directory is full',0

; Completes the file and gives it its name.
commit:	call	flush
	ld	de,spare
	ld	c,f.close
	call	dos
	inc	a
	jr	nz,replace
	call	cancel
	db	'The file cannot be closed',0
replace:
	xor	a
	ld	(writing),a
	ld	de,file
	ld	c,f.delete
	call	dos
	ex	de,hl
	ld	de,spare+fcb.map
	ld	b,fcb.ex
copyname:
	ld	a,(hl)
	and	7fh		; without the attributes of the old file
	ld	(de),a
	inc	hl
	inc	de
	djnz	copyname
	ld	de,spare
	ld	c,f.rename
	jp	dos

; Deletes a file that was not completed.
dropspare:
	ld	a,(writing)
	or	a
	ret	z
	ld	de,spare
	ld	c,f.close	; so that deleting it frees its blocks
	call	dos
	ld	c,f.delete
	jp	dos

spare:	db	0,'XMODEM@ $$$'
	ds	fcblen-fcb.ex,0
sparedigit equ	7		; counts from A on
writing: db	0		; not 0 while the spare file exists
place:	dw	buffer		; for the next block
