; FORMAT's arguments and the names of the formats.

usage:	call	say
	db	'FORMAT B: 780K      formats the disk in B:',cr,lf
	db	'FORMAT B:=A:        copies the disk in A: onto the one in B:',cr,lf
	db	'FORMAT B: VERIFY    reads every sector and lists the bad ones',cr,lf
	db	'Add FROM 12 or TO 30, or both, to do only those tracks.',cr,lf
	db	cr,lf
	db	'                  with system tracks   without',cr,lf
	db	'5.25", 40 tracks  123K 148K 190K       130K 160K 200K',cr,lf
	db	'5.25", 2 x 80     624K 780K            800K',cr,lf
	db	'8"                243K 296K 296K-256   250K 308K 308K-256',cr,lf
	db	'Only a disk with system tracks can boot: see SYSGEN.',cr,lf,0
	ret

; Set mode, target, source, first and last. To format, the source's fdkind
; is the format asked for; to verify, the source is the disk.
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
; Out: A = its fdkind.
needformat: ld	de,names
tryname:
	ld	a,(de)
	ld	c,a
	inc	a
	jp	z,misuse
	inc	de
	push	de
	call	acceptword
	pop	de
	inc	de
	inc	de
	call	nz,acceptword
	ld	a,c
	ret	z
	jr	tryname

; Print the name of the source's format.
putformat: ld	hl,names
	ld	a,(source+1)
	and	fdkformat
findname:
	cp	(hl)
	inc	hl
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

named	macro	kind,text
	db	kind
	dc	text
	endm

; A name comes before any that is the start of it.
names:
	named	fdk128+fdksys,'5-123K'
	named	fdk128,'5-130K'
	named	fdk256+fdksys,'5-148K'
	named	fdk256,'5-160K'
	named	fdk1024+fdksys,'5-190K'
	named	fdk1024,'5-200K'
	named	fdk128+fdk8+fdksys,'8-243K'
	named	fdk128+fdk8,'8-250K'
	named	fdk256+fdk8+fdksys,'8-296K-256'
	named	fdk256+fdk8,'8-308K-256'
	named	fdk1024+fdk8+fdksys,'8-296K'
	named	fdk1024+fdk8,'8-308K'
	named	fdk256+fdk2+fdksys,'5-624K'
	named	fdk1024+fdk2+fdksys,'5-780K'
	named	fdk1024+fdk2,'5-800K'
	named	fdk256+fdksys,'5-146K'	; as in the CP/A manual
	named	fdk256,'5-158K'
	named	fdk1024+fdksys,'5-193K'
	db	0ffh

wordverify: dc	'VERIFY'
wordfrom: dc	'FROM'
	dc	'TO'
