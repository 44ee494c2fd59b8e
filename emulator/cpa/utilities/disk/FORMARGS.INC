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
parse:	call	argdrive
	jp	nz,misuse
	ld	(target),a
	ld	(source),a
	ld	c,'='
	call	argsign
	jr	nz,parse1
	call	argdrive
	jp	nz,misuse
	ld	(source),a
	ld	hl,target
	cp	(hl)
	ld	a,copying
	jr	nz,parse2
	call	say
	db	'Copying takes two different drives.',0
	jp	wboot
parse1:	ld	de,wordverify
	call	argword
	ld	a,verifying
	jr	z,parse2
	call	argformat
	ld	(source+1),a
	ld	a,formatting
parse2:	ld	(mode),a
	ld	a,0ffh
	ld	(last),a
	ld	de,wordfrom
	ld	hl,first
	call	arglimit
	ld	de,wordto
	ld	hl,last
	call	arglimit
	call	peekarg
	ret	z
	jp	misuse

; If the word at DE comes next, store the number after it at HL.
arglimit: push	hl
	call	argword
	jr	nz,arglimit1
	call	argnumber
	jp	nz,misuse
	pop	hl
	ld	(hl),a
	ld	hl,ranged
	inc	(hl)
	ret
arglimit1: pop	hl
	ret

; Take the name of a format, with or without its "5-" or "8-".
; Out: A = its fdkind.
argformat: ld	hl,names
argformat1: push hl
	inc	hl
	push	hl
	ex	de,hl
	call	argword
	pop	de
	inc	de
	inc	de
	call	nz,argword
	pop	hl
	ld	a,(hl)
	ret	z
	call	nextname
	jr	nz,argformat1
	jp	misuse

; Print the name of the source's format.
putformat: ld	hl,names
putformat1: ld	a,(source+1)
	and	fdkformat
	cp	(hl)
	jr	z,putformat2
	call	nextname
	jr	putformat1
putformat2: inc	hl
	jp	puts

; Step HL to the next entry of names. Out: Z at the end.
nextname: inc	hl
	ld	a,(hl)
	or	a
	jr	nz,nextname
	inc	hl
	ld	a,(hl)
	inc	a
	ret

names:	db	fdk128+fdksys,'5-123K',0
	db	fdk128,'5-130K',0
	db	fdk256+fdksys,'5-148K',0
	db	fdk256,'5-160K',0
	db	fdk1024+fdksys,'5-190K',0
	db	fdk1024,'5-200K',0
	db	fdk128+fdk8+fdksys,'8-243K',0
	db	fdk128+fdk8,'8-250K',0
	db	fdk256+fdk8+fdksys,'8-296K-256',0
	db	fdk256+fdk8,'8-308K-256',0
	db	fdk1024+fdk8+fdksys,'8-296K',0
	db	fdk1024+fdk8,'8-308K',0
	db	fdk256+fdk2+fdksys,'5-624K',0
	db	fdk1024+fdk2+fdksys,'5-780K',0
	db	fdk1024+fdk2,'5-800K',0
	db	fdk256+fdksys,'5-146K',0	; as the CP/A manual has them
	db	fdk256,'5-158K',0
	db	fdk1024+fdksys,'5-193K',0
	db	0ffh

wordverify: db	'VERIFY',0
wordfrom: db	'FROM',0
wordto:	db	'TO',0
