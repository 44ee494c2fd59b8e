; STAT: the sizes and attributes of files. IX is a file of the list.

; The order is that of the bits: 1 = set it, 2 = the system attribute.
switches:
	dc	'$R/W','$R/O','$DIR','$SYS','$S'
withsize equ	4
plain	equ	5

; STAT NAME [switch]. In: HL = the name.
somefiles:
	ld	de,wanted
	call	getname
	jp	c,usage
	ld	a,(wanted+fcb.name)
	cp	' '
	jp	z,usage
	ld	de,switches
	ld	b,plain
	call	acceptone
	call	mustend
	ld	a,c
	ld	(switch),a
	ld	de,wanted
	call	listfiles
	jr	nz,listorset
	ld	de,wanted
	call	putname
	call	say
	db	': no such file',0
	ret
listorset:
	ld	a,(switch)
	cp	withsize
	ld	hl,setfile
	jr	c,eachfile
	jr	nz,showheading
	call	say
	db	' Size ',0
showheading:
	call	say
	db	' Recs  Bytes  Ext Acc',cr,lf,0
	ld	hl,showfile
	call	eachfile
	jp	remaining

; Calls the routine HL for each file, with its name in "wanted" as well.
eachfile:
	ld	(callroutine+1),hl
	ld	de,files
nextfile:
	call	atend
	ret	z
	push	de
	push	de
	pop	ix
	ex	de,hl
	ld	de,wanted
	ld	bc,fcb.ex
	ldir
callroutine:
	call	0
	call	newline
	pop	de
	ld	hl,filelen
	add	hl,de
	ex	de,hl
	jr	nextfile

; A system file's name stands in parentheses.
showfile:
	ld	de,wanted
	ld	a,(switch)
	cp	withsize
	jr	nz,showrecords
	ld	c,f.size
	call	dos
	ld	a,(wanted+fcb.r0+2)
	or	a
	ld	hl,t.largest
	call	nz,puttext
	ld	a,(wanted+fcb.r0+2)
	or	a
	ld	hl,(wanted+fcb.r0)
	ld	a,5
	call	z,putwide
	call	putblank
showrecords:
	ld	l,(ix+file.records)
	ld	h,(ix+file.records+1)
	ld	a,5
	call	putwide
	ld	l,(ix+file.blocks)
	ld	h,(ix+file.blocks+1)
	call	kilobytes
	ld	a,6
	call	putwide
	ld	a,'k'
	call	putchar
	ld	l,(ix+file.entries)
	ld	h,(ix+file.entries+1)
	ld	a,5
	call	putwide
	ld	a,(wanted+fcb.ro)
	rla
	call	putaccess
	call	putblank
	bit	7,(ix+fcb.sys)
	jp	z,putname
	ld	a,'('
	call	putchar
	call	putname
	ld	a,')'
	jp	putchar

setfile:
	ld	a,(switch)
	ld	hl,wanted+fcb.ro
	bit	1,a
	jr	z,storeattrib
	inc	hl		; fcb.sys
storeattrib:
	rl	(hl)
	rra
	rr	(hl)
	ld	de,wanted
	ld	c,f.attrib
	call	dos
	call	putname
	call	say
	db	' set to ',0
	ld	a,(switch)
	add	a,a
	add	a,a
	inc	a		; past the $
	ld	hl,switches
	ld	b,3
	; falls through

; Shows the B characters from A bytes after HL on, without bit 7. Keeps C, DE.
putpart:
	add	a,l
	ld	l,a
	jr	nc,putpartchar
	inc	h
putpartchar:
	ld	a,(hl)
	and	7fh
	call	putchar
	inc	hl
	djnz	putpartchar
	ret

t.largest: db	'65536',0
switch:	db	plain
