; PIP: reading the source that IX describes.

nullcount equ	40		; that NUL: gives, as a leader for paper tape

; Copies the file that "infcb" names: record by record if nothing in it is
; to change, and otherwise as text.
fromfile:
	ld	a,(ix+it.user)
	call	setuser
	ld	de,infcb
	ld	c,f.size
	call	dos
	ld	hl,(infcb+fcb.r0)
	ld	(insize),hl
	ld	a,(infcb+fcb.r0+2)
	or	a
	jr	nz,toolarge
	ld	hl,0
	ld	(infcb+fcb.r0),hl
	ld	c,f.open
	call	dos
	ld	hl,infcb+fcb.type
	ld	de,t.com
	ld	b,3
comparetype:
	ld	a,(de)
	xor	(hl)
	and	7fh
	jr	nz,setbinary
	inc	hl
	inc	de
	djnz	comparetype
setbinary:
	ld	a,b		; a ^Z ends neither a program nor a file with [O]
	sub	1
	sbc	a,a
	or	(ix+o.O)
	ld	(binary),a
	call	changestext
	ld	hl,fillfile
	jp	nz,copytext
records:
	ld	hl,(outplace)
	call	readrecord
	ret	c
	ld	de,reclen
	add	hl,de
	call	setplace
	jr	records

toolarge:
	call	putname
	call	refuse
	db	' is too large',0

; Out: NZ if the source has to go through character by character.
changestext:
	ld	a,(joining)
	ld	hl,dest+it.device+1
	or	(hl)
	irpc	letter,DEFLNPQSTUZ
	or	(ix+o.&letter)
	endm
	ret

; Reads the next record to HL. A record that a random file has never
; written reads as zeros. Out: carry at the end. Keeps HL.
readrecord:
	push	hl
	ld	hl,(infcb+fcb.r0)
	ld	de,(insize)
	or	a
	sbc	hl,de
	pop	hl
	ccf
	ret	c
	ld	a,(ix+it.user)
	call	setuser
	call	setdma
	push	hl
	ld	de,infcb
	ld	c,f.rdrand
	call	dos
	ld	b,reclen
	call	nz,clear
	ld	hl,(infcb+fcb.r0)
	inc	hl
	ld	(infcb+fcb.r0),hl
	pop	hl
	or	a
	ret

fromdevice:
	ld	c,dev.in
	call	devroutine
	ld	a,(ix+it.device)
	sub	low eofdevice
	sub	1
	sbc	a,a		; the ^Z of EOF: is to be sent
	ld	(binary),a
	jp	copytext

; Each of these puts more of the source into "inrecord".
; In: HL = inrecord. Out: B = how much; carry if it is the last.
fillfile:
	ld	a,(dest+it.device+1)
	or	a
	call	nz,maystop
	call	readrecord
	ld	b,reclen
	ret	nc
	ld	b,0
	ret

fillnulls:
	ld	b,nullcount
	call	clear
	ld	b,nullcount
	scf
	ret

filleof:
	ld	(hl),eof
	ld	b,1
	scf
	ret

fillv24:
	ld	c,f.reader
	call	dosonv24
	jr	takebyte

fillreader:
	ld	c,f.reader
	call	dos
takebyte:
	ld	(hl),a
	call	maystop		; afterwards, as ^C also ends the wait for a byte
	ld	b,1
	or	a
	ret

; DOS, with the reader and the punch on V.24 meanwhile.
dosonv24:
	push	hl
	push	bc
	ld	hl,iobyte
	ld	b,(hl)
	ld	a,b
	or	00111100b	; UR2: and UP2:
	ld	(hl),a
	call	dos
	ld	(hl),b
	pop	bc
	pop	hl
	ret

; A line from the keyboard, in which ^H and DEL take back a character.
; ET1 gives CR and LF, so a typed LF is dropped.
fillconsole:
	ld	b,0
awaitkey:
	ld	e,0ffh
	ld	c,f.direct
	call	dos
	jr	z,awaitkey
	cp	ctrlc
	jp	z,stopped
	cp	lf
	jr	z,awaitkey
	cp	bs
	jr	z,nokeywaiting
	cp	del
	jr	z,nokeywaiting
	ld	(hl),a
	inc	hl
	inc	b
	cp	eof
	ret	z
	cp	cr
	jr	z,addlinefeed
	cp	tab
	call	z,putchar
	cp	' '
	call	nc,putchar
	ld	a,b
	cp	reclen-2
	jr	c,awaitkey
	ret
addlinefeed:
	ld	(hl),lf
	inc	b
	jp	newline
nokeywaiting:
	ld	a,b
	or	a
	jr	z,awaitkey
	dec	b
	dec	hl
	call	say
	db	bs,' ',bs,0
	jr	awaitkey

; ^C stops a transfer to or from a device. Keeps BC, DE, HL.
maystop:
	call	pollkey
	cp	ctrlc
	ret	nz
stopped:
	call	refuse
	db	cr,lf,'Stopped',0

t.com:	db	'COM'
insize:	ds	2		; in records
binary:	ds	1		; not 0 if ^Z is a character like any other
