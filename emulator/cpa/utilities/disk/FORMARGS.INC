; FORMAT's arguments. The build writes the names of the formats to FORMNAME.INC.

usage:	call	say
	db	'FORMAT B: 780K      formats the disk in B:',cr,lf
	db	'FORMAT B:=A:        copies the disk in A: onto the one in B:',cr,lf
	db	'FORMAT B: VERIFY    reads every sector and lists the bad ones',cr,lf
	db	'Add FROM 12 or TO 30, or both, to do only those tracks.',cr,lf
	db	cr,lf,0
	ld	hl,namelist
	jp	puttext

; Set mode, target, source, first and last. To format, the source's fdkind
; and the format are those asked for; to verify, the source is the disk.
parse:	call	needdrive
	ld	(target),a
	ld	(source),a
	ld	a,'='
	call	accept
	jr	nz,parsemode
	call	needdrive
	ld	(source),a
	call	needtwo
	ld	a,copying
	jr	parserange
parsemode:
	ld	de,wordverify
	call	acceptword
	ld	a,verifying
	jr	z,parserange
	call	needformat
	ld	(source+1),a
	ld	a,formatting
parserange:
	ld	(mode),a
	ld	a,0ffh
	ld	(last),a
	ld	de,wordfrom
	ld	bc,first
	call	limit
	ld	bc,last
	call	limit
	jp	needend

; If the word at DE comes next, store the number after it at BC.
; Out: DE = the following word.
limit:	call	acceptword
	ret	nz
	call	neednumber
	ld	(bc),a
	ld	a,1
	ld	(ranged),a
	ret

; Read the name of a format, with or without its "5-" or "8-".
; Out: A = its fdkind; it is the format in use. Keeps HL behind the name.
needformat: ld	de,names
tryname:
	ld	a,(de)
	ld	c,a
	inc	de
	ld	a,(de)
	ld	b,a
	or	a
	jp	z,misuse
	inc	de
	push	de
	call	acceptword
	pop	de
	inc	de
	inc	de
	call	nz,acceptword
	jr	nz,tryname
	push	bc
	pop	ix
	push	hl
	call	useformat
	pop	hl
	ld	a,(ix+dpbkind)
	and	fdkformat
	ret

; Print the name of the format in use.
putformat: ld	hl,names
	ld	de,(format)
findname:
	ld	a,(hl)
	inc	hl
	xor	e
	ld	b,a
	ld	a,(hl)
	inc	hl
	xor	d
	or	b
	jr	z,putnamechar
skipname:
	bit	7,(hl)
	inc	hl
	jr	z,skipname
	jr	findname
putnamechar:
	ld	a,(hl)
	and	7fh
	call	putchar
	bit	7,(hl)
	inc	hl
	jr	z,putnamechar
	ret

wordverify: dc	'VERIFY'
wordfrom: dc	'FROM'
	dc	'TO'
