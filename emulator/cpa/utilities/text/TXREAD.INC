; TEXT: reading the file of FCB into the text.

insertfile:
	call	openfile
	ld	hl,m.nofile
	jp	z,error
	; falls through

; Inserts the open file before the cursor: all of it, or nothing. It is
; gathered in the gap, up to DE; C is its last byte so far.
readfile:
	ld	hl,fcb+fcb.type
	ld	de,comtype
	call	sametype
	jr	z,nottext
	ld	de,(gapbeg)
	ld	c,0
readrecord:
	push	bc
	push	de
	call	gathered
	call	mustfit
	call	pollkeys
	ld	c,f.read
	ld	de,workfcb
	call	dos
	pop	de
	pop	bc
	jr	nz,readall
	ld	hl,tail
readbyte:
	ld	a,(hl)
	cp	eof
	jr	z,readall
	ld	b,a
	and	7fh		; WordStar marks an LF at which it shows a new page
	cp	lf
	ld	a,c
	jr	z,readlinefeed
	cp	softcr
	call	z,hardencr
storebyte:
	ld	a,b
	ld	(de),a
	inc	de
	ld	c,a
	inc	l
	jr	nz,readbyte
	jr	readrecord
readlinefeed:
	ld	b,lf
	cp	cr
	jr	nz,storebyte
	dec	de
	jr	storebyte

readall:
	ld	a,c
	cp	softcr
	call	z,hardencr
readpadding:			; some programs fill the last record with zeros
	call	gathered
	ret	z
	dec	de
	ld	a,(de)
	or	a
	jr	z,readpadding
	call	mustfit
	push	bc
	ld	d,b
	ld	e,c
	call	tobyte
	ld	c,a
	xor	a
	ld	b,a
	ld	hl,(gapbeg)
	cpir			; a zero so early is no text
	pop	bc
	jp	nz,takein
nottext:
	ld	hl,m.nottext
	jp	error

; Gives up unless the gap can keep BC bytes. Keeps BC.
mustfit:
	ld	de,leastgap
	call	hasroom
	ret	nc
	ld	hl,m.toolarge
	jp	error

; Out: BC = the bytes gathered up to DE; Z if none. Keeps DE.
gathered:
	ld	hl,(gapbeg)
	ex	de,hl
	call	distance
	ex	de,hl
	ret

; The SOFTCR before DE has no LF, and so is no soft return.
hardencr:
	dec	de
	ld	a,cr
	ld	(de),a
	inc	de
	ret

comtype: db	'COM'
