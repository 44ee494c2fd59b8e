; STAT: what it tells of a whole disk.

; STAT: the free space on each drive that is logged in.
alldrives:
	ld	hl,onedrive
	; falls through

; Calls the routine HL for each drive that is logged in, as "wanted".
eachdrive:
	ld	(calldrive+1),hl
	ld	c,f.logins
	call	bdos
	ld	b,0
nextdrive:
	inc	b
	ld	a,b
	ld	(wanted+fcb.dr),a
	srl	h
	rr	l
	push	bc
	push	hl
calldrive:
	call	c,0
	pop	hl
	pop	bc
	ld	a,h
	or	l
	jr	nz,nextdrive
	ret

onedrive:
	call	usewanted
	call	putwanted
	ld	c,f.rodrives
	call	bdos
	ld	a,(wanted+fcb.dr)
	ld	b,a
drivebit:
	srl	h
	rr	l
	djnz	drivebit
	call	putaccess
	call	say
	db	', Space: ',0
	jr	putfree

; STAT d:
remaining:
	call	usewanted
	call	say
	db	'Bytes Remaining On ',0
	call	putwanted
	call	putblank
putfree:
	ld	c,f.alloc
	call	bdos
	ld	bc,(dsm)
	inc	bc
	ld	ix,0
	ld	d,80h
testblock:
	ld	a,(hl)
	and	d
	jr	nz,nextbit
	inc	ix
nextbit:
	rrc	d
	jr	nc,nextblock
	inc	hl
nextblock:
	dec	bc
	ld	a,b
	or	c
	jr	nz,testblock
	push	ix
	pop	hl
	call	kilobytes
	call	putdec
	call	say
	db	'k',cr,lf,0
	ret

; Shows a blank and R/O on carry, else R/W.
putaccess:
	ld	a,'W'
	jr	nc,showaccess
	ld	a,'O'
showaccess:
	push	af
	call	say
	db	' R/',0
	pop	af
	jp	putchar

putwanted:
	ld	a,(wanted+fcb.dr)
	jp	putdrive

usewanted:
	ld	a,(wanted+fcb.dr)
	jp	getparams

; Out: HL = the kilobytes in HL blocks. Keeps BC, DE.
kilobytes:
	ld	a,(bsh)
doublesize:
	cp	3		; 8 records make a kilobyte
	ret	z
	add	hl,hl
	dec	a
	jr	doublesize

; STAT d:=R/O
protect:
	call	usewanted
	ld	c,f.protect
	jp	dos

; STAT DSK:, for the drive named or else for all that are logged in.
parameters:
	ld	a,(named)
	or	a
	ld	hl,showparams
	jp	z,eachdrive
showparams:
	call	usewanted
	call	say
	db	'    ',0
	call	putwanted
	call	say
	db	' Drive Characteristics',cr,lf,0
	ld	hl,(dsm)
	inc	hl
	call	kilobytes
	push	hl
	add	hl,hl
	add	hl,hl
	add	hl,hl
	call	figure
	db	'128 Byte Record Capacity',cr,lf,0
	pop	hl
	call	figure
	db	'Kilobyte Drive Capacity',cr,lf,0
	ld	hl,(drm)
	inc	hl
	call	figure
	db	'32 Byte Directory Entries',cr,lf,0
	ld	hl,(cks)
	add	hl,hl
	add	hl,hl
	call	figure
	db	'Checked Directory Entries',cr,lf,0
	ld	a,(exm)
	inc	a
	ld	h,a
	ld	l,0
	srl	h
	rr	l
	call	figure
	db	'Records/ Extent',cr,lf,0
	ld	hl,(blm)
	ld	h,0
	inc	hl
	call	figure
	db	'Records/ Block',cr,lf,0
	ld	hl,(spt)
	call	figure
	db	'Sectors/ Track',cr,lf,0
	ld	hl,(off)
	call	figure
	db	'Reserved Tracks',cr,lf,0
	ret

; Shows the number HL and then the text that follows the call.
figure:	ld	a,5
	call	putwide
	call	say
	db	': ',0
	jp	say

; STAT USR:
users:	call	usewanted
	call	say
	db	'Active User : ',0
	ld	e,0ffh
	ld	c,f.user
	call	bdos
	call	putdec
	call	say
	db	cr,lf,'Active Files:',0
	ld	de,dirrecord
	ld	c,f.dma
	call	dos
	ld	de,wanted
	ld	a,'?'		; as the drive: every entry
	ld	(de),a
	ld	c,f.first
noteuser:
	call	dos
	call	entryfound
	jr	z,listusers
	ld	a,(hl)
	cp	usercount
	jr	nc,nextentry
	ld	c,a
	ld	hl,hasfiles
	add	hl,bc
	ld	(hl),1
nextentry:
	ld	c,f.next
	jr	noteuser
listusers:
	ld	de,hasfiles
	ld	hl,0
	ld	b,usercount
showuser:
	ld	a,(de)
	or	a
	jr	z,nextuser
	call	putblank
	call	putdec
nextuser:
	inc	de
	inc	hl
	djnz	showuser
	jp	newline

usercount equ	32
hasfiles: ds	usercount,0
