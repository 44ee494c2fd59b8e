; TEXT: reading and writing files. FCB names the file.
;
; A file is written under another type first. Only when it is complete does
; the old one become the .BAK. No disk error ends the program.

bdosentry equ	6		; in the BDOS's first page: a jump, then the
faultcount equ	4		; addresses of its error handlers
bdospages equ	16h		; all five point into so many pages from there
opcodejp equ	0c3h
typelen	equ	3

; Gives the BDOS our error handlers, until the next warm start. XSUB or a
; debugger may lie between the program's memory and the BDOS.
catchfaults:
	ld	a,(memtop+1)
	ld	h,a
trypage:
	ld	l,bdosentry
	ld	a,(hl)
	cp	opcodejp
	jr	nz,otherpage
	ld	b,1+faultcount
tryaddress:
	inc	l
	inc	l
	ld	a,(hl)
	sub	h
	cp	bdospages
	jr	nc,otherpage
	djnz	tryaddress
	ex	de,hl
	ld	hl,faults+2*faultcount-1
	ld	c,2*faultcount
	lddr
	ret
otherpage:
	inc	h
	ld	a,(wboot+2)
	cp	h
	jr	nc,trypage
	ret

faults:	dw	badsector,nodisk,changeddisk,readonly

badsector:
	ld	hl,m.badsector
	jr	fault
nodisk:	ld	hl,m.nodisk
	jr	fault
changeddisk:
	ld	hl,m.changed
	jr	fault
readonly:
	ld	hl,m.readonly
fault:	ld	sp,stack
	push	hl
	ld	a,1		; the BIOS has had its say
	ld	(garbled),a
	call	logout
	pop	hl
	jp	error

; A disk in another drive than the text's own may have been changed at will.
freshdrive:
	ld	a,(document)
	ld	hl,fcb
	cp	(hl)
	ret	z
	; falls through

; Has the file's drive logged in anew at its next use.
logout:	ld	a,(fcb)
	ld	hl,document
	cp	(hl)
	jr	nz,logoutdrive
	ld	hl,ownfile
	ld	(hl),0
logoutdrive:
	ld	b,a
	ld	hl,1
	jr	logoutnext
logoutbit:
	add	hl,hl
logoutnext:
	djnz	logoutbit
	ex	de,hl
	ld	c,f.logout
	jp	dos

; Reads the name at HL into FCB. A drive alone means the text's name on it.
parsename:
	call	getdrive
	ld	b,a
	or	a
	jr	nz,parsedrive
	ld	c,f.drive
	call	dos
	inc	a
parsedrive:
	ld	de,fcb
	ld	(de),a
	call	skipblanks
	jr	z,drivealone
	call	getname
	jr	c,badname
	call	skipblanks
	or	c
	jr	nz,badname
	jr	namegiven
drivealone:
	ld	hl,document+fcb.name
	inc	de
	ld	bc,namelen
	ldir
namegiven:
	ld	a,(fcb+fcb.name)
	cp	' '+1
	ret	nc
badname:
	ld	hl,m.badname
	jp	error

; Calls BDOS function C on a fresh WORKFCB for the file of FCB's name and the
; type at HL. Out: Z if it is not found.
onfile:	push	bc
	call	nameworkfile
	pop	bc
	; falls through

; The same on WORKFCB as it is.
onworkfile:
	ld	de,workfcb
	call	dos
	inc	a
	ret

nameworkfile:
	ld	de,workfcb
	call	namefile
	ld	b,fcblen-fcb.ex
	xor	a
clearfcb:
	ld	(de),a
	inc	de
	djnz	clearfcb
	ret

; Stores FCB's drive and name, and the type at HL, at DE and steps past them.
namefile:
	push	hl
	ld	hl,fcb
	ld	bc,fcb.type
	ldir
	pop	hl
	ld	c,typelen
	ldir
	ret

; Out: Z if there is no such file.
openfile:
	ld	hl,fcb+fcb.type
opentype:
	ld	c,f.open
	jr	onfile

; Gives the file of type HL the type DE.
retype:	push	de
	call	nameworkfile
	pop	hl
	ld	de,workfcb+fcb.map
	call	namefile
	ld	c,f.rename
	call	onworkfile
	ret	nz
	jp	changeddisk

; Out: Z if the type at HL is the one at DE.
sametype:
	ld	b,typelen
sameletter:
	ld	a,(de)
	xor	(hl)
	and	7fh
	ret	nz
	inc	hl
	inc	de
	djnz	sameletter
	ret

; ---- Reading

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

; ---- Writing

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

comtype: db	'COM'
baktype: db	'BAK'
temptype: db	'$$1'
replacing: db	0
writefrom: dw	0
writeto: dw	0
fcb:	ds	fcb.ex,0
workfcb: ds	fcblen,0
