; TEXT: file names, and the calls of the BDOS on the file that FCB names.
; No disk error ends the program.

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

fcb:	ds	fcb.ex,0
workfcb: ds	fcblen,0
