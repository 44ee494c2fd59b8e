; TEXT: writing the file of FCB.
;
; It is written under another type first. Only when it is complete does the
; old one become the .BAK.

; Writes the text from position WRITEFROM up to WRITETO.
writefile:
	ld	hl,fcb+fcb.type
	call	mustchange
	ld	(replacing),a
	ld	hl,baktype
	call	nz,mustchange
	ld	hl,temptype+typelen-1
	ld	(hl),'0'
findtemp:
	ld	hl,temptype+typelen-1
	inc	(hl)
	ld	a,'9'
	cp	(hl)
	jr	c,diskfull
	ld	hl,temptype
	call	opentype
	jr	nz,findtemp
writeagain:
	call	writetemp
	jr	z,written
	ld	hl,temptype
	ld	c,f.delete
	call	onfile
	call	needsbackup
	ld	hl,baktype
	call	nz,opentype
	jr	z,diskfull
	call	askfresh
	ld	hl,m.erasebak
	call	confirm
	jr	nz,diskfull
	call	erasebackup
	jr	writeagain

written:
	ld	a,(replacing)
	or	a
	call	nz,erasebackup
	call	needsbackup
	ld	hl,fcb+fcb.type
	ld	de,baktype
	call	nz,retype
	ld	hl,temptype
	ld	de,fcb+fcb.type
	jp	retype

diskfull:
	call	logout		; for the user may now put in another
	ld	hl,m.diskfull
	jp	error

erasebackup:
	ld	hl,baktype
	ld	c,f.delete
	jp	onfile

; Out: NZ if a file is being replaced that is not itself a .BAK.
needsbackup:
	ld	a,(replacing)
	or	a
	ret	z
	ld	hl,fcb+fcb.type
	ld	de,baktype
	jp	sametype

; Gives up if the file of type HL is read-only. Out: Z and A = 0 if there is none.
mustchange:
	call	opentype
	ret	z
	ld	hl,workfcb+fcb.ro
	bit	7,(hl)
	jp	nz,readonly
	or	a
	ret

; Out: NZ if the disk or its directory is full.
writetemp:
	ld	hl,temptype
	ld	c,f.make
	call	onfile
	jp	z,answerno
	ld	hl,(writeto)
	call	toaddress
	ld	b,h
	ld	c,l
	ld	hl,(writefrom)
	ld	de,(gapbeg)
	call	compare
	call	nc,toaddress
	ld	de,tail
writenext:
	ld	a,(gapbeg)
	cp	l
	call	z,skipgap
	ld	a,l
	cp	c
	jr	nz,writechar
	ld	a,h
	cp	b
	jr	z,writeend
writechar:
	ld	a,(hl)
	cp	lf
	jr	z,writehard
	cp	softcr
	jr	nz,writeplain
	inc	hl
	jr	writereturn
writehard:
	ld	a,cr
writereturn:
	call	writebyte
	ret	nz
	ld	a,lf
writeplain:
	inc	hl
	call	writebyte
	jr	z,writenext
	ret
writeend:
	ld	a,eof
	call	writebyte
	ret	nz
	ld	a,e
	cp	tail
	jr	nz,writeend
	ld	c,f.close
	call	onworkfile
	jp	z,changeddisk
	xor	a
	ret

skipgap:
	ld	a,(gapbeg+1)
	cp	h
	ret	nz
	ld	hl,(gapend)
	ret

; Puts A into the record at DE. Out: NZ if the disk is full. Keeps BC, HL.
writebyte:
	ld	(de),a
	inc	e
	jr	z,writerecord
	xor	a
	ret
writerecord:
	call	pollkeys
	push	bc
	ld	de,workfcb
	ld	c,f.write
	call	dos
	pop	bc
	ld	de,tail
	ret	z
	push	bc
	ld	c,f.close	; so that erasing it frees all its blocks
	call	onworkfile
	pop	bc
	jp	answerno

baktype: db	'BAK'
temptype: db	'$$1'
replacing: db	0
writefrom: dw	0
writeto: dw	0
