; STAT: what it tells of a whole disk.

; STAT: the free space on each drive that is logged in.
alldrives:
	ld	hl,onedrive
	; falls through

; Calls the routine HL for each drive that is logged in, as "wanted".
eachdrive:
	ld	(each2+1),hl
	ld	c,f.logins
	call	bdos
	ld	b,0
each1:	inc	b
	ld	a,b
	ld	(wanted+fcb.dr),a
	srl	h
	rr	l
	push	bc
	push	hl
each2:	call	c,0
	pop	hl
	pop	bc
	ld	a,h
	or	l
	jr	nz,each1
	ret

onedrive:
	call	usewanted
	call	putwanted
	ld	c,f.rodrives
	call	bdos
	ld	a,(wanted+fcb.dr)
	ld	b,a
drive1:	srl	h
	rr	l
	djnz	drive1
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
free1:	ld	a,(hl)
	and	d
	jr	nz,free2
	inc	ix
free2:	rrc	d
	jr	nc,free3
	inc	hl
free3:	dec	bc
	ld	a,b
	or	c
	jr	nz,free1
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
	jr	nc,access1
	ld	a,'O'
access1:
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
kilo1:	cp	3		; 8 records make a kilobyte
	ret	z
	add	hl,hl
	dec	a
	jr	kilo1

; STAT d:=R/O
protect:
	call	usewanted
	ld	c,f.protect
	jp	dos

; STAT DSK:, for the drive named or else for all that are logged in.
parameters:
	ld	a,(named)
	or	a
	ld	hl,params1
	jp	z,eachdrive
params1:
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
users1:	call	dos
	call	entryfound
	jr	z,users3
	ld	a,(hl)
	cp	usercount
	jr	nc,users2
	ld	c,a
	ld	hl,hasfiles
	add	hl,bc
	ld	(hl),1
users2:	ld	c,f.next
	jr	users1
users3:	ld	de,hasfiles
	ld	hl,0
	ld	b,usercount
users4:	ld	a,(de)
	or	a
	jr	z,users5
	call	putblank
	call	putdec
users5:	inc	de
	inc	hl
	djnz	users4
	jp	newline

usercount equ	32
hasfiles: ds	usercount,0
