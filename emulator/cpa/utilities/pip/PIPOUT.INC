; PIP: writing to the destination.

e.diskfull equ	2		; the BDOS's answer to a write

; Starts a destination; a wildcard in its name is filled in from "infcb".
; Out: carry if the user wants to keep a read-only file of that name.
begin:	call	newtext
	ld	a,(dest+it.device+1)
	or	a
	ret	nz
	call	finalname
	call	mayreplace
	ret	c
	ld	hl,t.spare
	ld	de,outfcb
	call	makefcb
	ld	a,(dest+fcb.dr)
	ld	de,outfcb
	ld	(de),a
	ld	hl,outfcb+sparedigit
trysparename:
	inc	(hl)		; a name that no file has
	ld	c,f.first
	call	dos
	inc	a
	jr	nz,trysparename
	ld	c,f.make
	call	dos
	inc	a
	jp	z,dirfull
	ld	(writing),a
	ld	(padless),a
	ld	hl,buffer
	ld	(outplace),hl
	ret

finalname:
	ld	hl,dest
	ld	de,finalfcb
	call	makefcb
	ld	a,(separate)
	or	a
	ret	z
	ld	hl,infcb
	ld	de,finalfcb
	ld	a,(dest+it.user)
	sub	(ix+it.user)
	ld	c,a		; stays 0 while both are the same file
	ld	b,fcb.ex
finalletter:
	ld	a,(de)
	cp	'?'
	jr	nz,compareold
	ld	a,(hl)
	ld	(de),a
compareold:
	xor	(hl)
	or	c
	ld	c,a
	inc	hl
	inc	de
	djnz	finalletter
	ret	nz
	ld	de,finalfcb
	call	putname
	call	refuse
	db	' would be copied onto itself',0

; Goes to the destination's user area. Out: carry if the file must stay.
mayreplace:
	call	todest
	ld	hl,dirrecord
	call	setdma
	ld	de,finalfcb
	ld	c,f.first
	call	dos
	call	entryfound
	ld	a,0
	jr	z,notereadonly
	ld	c,fcb.ro
	add	hl,bc
	ld	a,(hl)
	and	80h
notereadonly:
	ld	(wasreadonly),a
	ret	z
	ld	a,(dest+o.W)
	or	a
	ret	nz
	call	putname
	call	say
	db	' is read-only. Replace it (Y/N)? ',0
	call	getkey
	push	af
	call	newline
	pop	af
	cp	'Y'
	ret	z
	scf
	ret

todest:	ld	a,(dest+it.user)
	jp	setuser

; Sends the character C to the destination.
send:	ld	a,(dest+it.device+1)
	or	a
	jp	nz,todevice
tofile:	ld	hl,(outplace)
	ld	(hl),c
	inc	hl
	; falls through

; Notes that the buffer is filled up to HL, and writes it when it is full.
; As the buffer starts on a page, that is at the end of a record.
setplace:
	ld	(outplace),hl
	ld	a,(memtop+1)
	cp	h
	ret	nz
	; falls through

flush:	call	todest
	ld	hl,(outfcb+fcb.r0)
	push	hl
	ld	hl,writeone
	call	eachrecord
	pop	de
	ld	a,(dest+o.V)
	or	a
	jr	z,emptybuffer
	ld	(outfcb+fcb.r0),de
	ld	hl,verifyone
	call	eachrecord
emptybuffer:
	ld	hl,buffer
	ld	(outplace),hl
	ret

; Calls the routine HL for each record of the buffer, with HL = its address,
; DE = outfcb, and the random record number counting up.
eachrecord:
	ld	(callroutine+1),hl
	ld	hl,buffer
nextrecord:
	ld	de,(outplace)
	or	a
	sbc	hl,de
	ret	z
	add	hl,de
	push	hl
	ld	de,outfcb
callroutine:
	call	0
	ld	hl,(outfcb+fcb.r0)
	inc	hl
	ld	(outfcb+fcb.r0),hl
	pop	hl
	ld	de,reclen
	add	hl,de
	jr	nextrecord

writeone:
	call	setdma
	ld	c,f.wrrand
	call	dos
	ret	z
	cp	e.diskfull
	jr	nz,dirfull
	call	putfinal
	call	refuse
	db	': the disk is full',0

dirfull:
	call	putfinal
	call	refuse
	db	': the directory is full',0

verifyone:
	push	hl
	ld	hl,dirrecord
	call	setdma
	ld	c,f.rdrand
	call	dos
	pop	de
	jr	nz,differs
	ld	b,reclen
verifybyte:
	ld	a,(de)
	cp	(hl)
	jr	nz,differs
	inc	hl
	inc	de
	djnz	verifybyte
	ret
differs:
	call	putfinal
	call	refuse
	db	': what was written does not read back',0

putfinal:
	ld	de,finalfcb
	jp	putname

; Completes a file: a text gets its ^Z, and the file its real name.
finish:	ld	a,(dest+it.device+1)
	or	a
	ret	nz
	ld	a,(padless)
	or	a
	jr	nz,checkpadding
padrecord:
	ld	c,eof
	call	tofile
checkpadding:
	ld	a,(outplace)
	and	reclen-1
	jr	nz,padrecord
	call	flush
	ld	de,outfcb
	ld	c,f.close
	call	dos
	inc	a
	jr	z,differs
	ld	de,finalfcb
	ld	a,(wasreadonly)
	or	a
	ld	c,f.attrib
	call	nz,dos
	ld	c,f.delete
	call	dos
	xor	a
	ld	(writing),a
	ex	de,hl
	ld	de,outfcb+fcb.map
	ld	bc,fcb.ex
	ldir
	ld	de,outfcb
	ld	c,f.rename
	jp	dos

; Deletes a file that was not completed.
dropspare:
	ld	hl,writing
	ld	a,(hl)
	or	a
	ret	z
	ld	(hl),0
	call	todest
	ld	de,outfcb
	ld	c,f.close	; so that deleting it frees its blocks
	call	dos
	ld	c,f.delete
	jp	dos

todevice:
	ld	a,c
	push	ix
	ld	ix,dest
	ld	c,dev.out
	push	af
	call	devroutine
	pop	af
	pop	ix
	jp	(hl)

tov24:	ld	c,f.punch
	ld	e,a
	jp	dosonv24

topunch:
	ld	c,f.punch
	jr	senddevice

tolist:	ld	c,f.list
senddevice:
	ld	e,a
	jp	dos

t.spare: db	0,'PIP@    $$$'
sparedigit equ	4		; counts from A on

writing: db	0		; not 0 while a file has its spare name
padless: ds	1		; not 0 if the file needs no ^Z at its end
wasreadonly: ds	1
outplace: ds	2		; in "buffer"
