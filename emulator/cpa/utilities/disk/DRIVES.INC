; What FORMAT and SYSGEN know of drives. They work the floppy card with
; their own copy of the BIOS's driver, from takecard until they end.

indexvec equ	0e8h		; in the page that I names
probesteps	equ	50		; steps that only an 80-track drive can make
turnrounds equ	10400		; of fdwait: more than a turn at 360 rpm, less than at 300

; Clear the variables, and make sure that they have room.
prepare: ld	hl,(memtop)
	ld	de,image+imagelen
	or	a
	sbc	hl,de
	jr	nc,clearvars
noroom:	call	fail
	db	'Not enough memory.',0
clearvars:
	pop	ix
	ld	sp,stack
	ld	hl,variables
	ld	de,variables+1
	ld	bc,hstbuf-variables
	ld	(hl),0
	ldir
	jp	(ix)

; The tracks of 8" disks in MFM need more.
needroom: ld	a,(source+1)
	cpl
	and	fdk8+fdkhigh
	ret	nz
	ld	hl,(memtop)
	ld	de,image+longimagelen
	sbc	hl,de
	ret	nc
	call	freecard
	jr	noroom

takecard: ld	hl,trackindex
	call	setvector
	ld	(oldvector),hl
	jp	fdforget

; Stop the motors and give the card back.
freecard: ld	hl,(oldvector)
	ld	a,h
	or	a
	ret	z
	ld	a,fdunone	; and fdcoff
	out	(fdunit),a
	out	(fdctl),a
; Exchange HL with the index interrupt's vector.
setvector: ex	de,hl
	ld	a,i
	ld	h,a
	ld	l,indexvec
	di
	ld	c,(hl)
	ld	(hl),e
	inc	hl
	ld	b,(hl)
	ld	(hl),d
	ei
	ld	h,b
	ld	l,c
	ret

; Turn to the source or the target. Each is a drive and its fdkind.
usesource: ld	hl,(source)
	jr	usedrive
usetarget: ld	hl,(target)
usedrive: ld	(fddrv),hl
	ret

; End the program if the source is the target.
needtwo: ld	a,(source)
	ld	bc,(target)
	cp	c
	ret	nz
	call	fail
	db	'Copying takes two different drives.',0

; Find the format of the disk in drive fddrv, or end the program.
; Out: A = its fdkind, IX = its parameter block. Tracks can be copied even if
; fdban says that the directory is none of ours.
identify: call	fdhome
	call	z,fdsurvey
	call	z,fddetect
	jr	z,identifyok
	cp	'U'
	jr	nz,drivefail
identifyok: ld	ix,(fddpb)
	ld	a,(fdbest)
	or	a
	call	z,usualformat	; with no directory anywhere, track 0 is none
	ld	a,(fdkind)
	ret

; Out: IX = the format of fdkind's geometry that has the most system tracks and is not rare.
usualformat: call fdfind
skiprare: bit	fdbrare,(ix+dpbkind)
	ret	z
	call	fdnextformat
	jr	skiprare

; Make IX the format in use.
useformat: ld	(format),ix
	ld	a,(ix+dpboff)
	ld	(systracks),a
	ld	hl,(format)
	ld	de,fdformats+1
	or	a
	sbc	hl,de
	rept	2		; from 16 bytes a format to 4
	srl	h
	rr	l
	endm
	ld	de,trackinfo
	add	hl,de
	ld	de,lasttrack
	ld	bc,4
	ldir
	ret

; For fdwrite, and before each track is written. Out: Z, or NZ and A = X.
fdsamedisk: call fdkept
	jp	nz,fdgood
	or	'X'
	ret

; End the program with the error A of drive fddrv.
drivefail: call	putcurrent
	call	puterror
	jr	giveup

; End the program with the text after the call, said of drive fddrv.
refuse:	call	putcurrent
	pop	hl
	call	puttext
giveup:	call	freecard
	jp	failed

quit:	call	freecard
	jp	wboot

; Check that the target's drive can take the format A, and is ready to
; write. Make that the target's fdkind, with double steps if need be.
fittarget: and	fdkformat
	ld	(target+1),a
	call	usetarget
	xor	a
	ld	(fdkind),a
	call	fdhome
	call	z,fdwritable
	jr	nz,drivefail
	call	fdwatch
	call	timeturn
	ld	a,'D'
	jr	z,drivefail
	ld	hl,target+1
	jr	c,fitmini
	bit	fdb8,(hl)
	ret	nz
	call	refuse
	db	'is an 8" drive, and the format is for 5.25".',0
fitmini:
	bit	fdb8,(hl)
	jr	z,countcylinders
	call	refuse
	db	'is a 5.25" drive, and the format is for 8".',0
; The head of a 40-track drive meets its stop, and is back sooner.
countcylinders:
	ld	c,fdcin
	ld	e,probesteps
stepinward:
	call	fdstep
	dec	e
	jr	nz,stepinward
	call	fdhome
	jp	nz,drivefail
	ld	a,e
	cp	fdmaxsteps-probesteps+2
	ld	hl,target+1
	bit	fdbhigh,(hl)
	jr	nz,needeighty
	ret	nc
	set	fdbhalf,(hl)
	ret
needeighty:
	ret	c
	bit	fdb2,(hl)
	jr	nz,onesided
	call	refuse
	db	'is not a drive of 80 tracks.',0
onesided: ld	a,(target+1)
	and	fdkhigh
	jr	nz,notk5601
	call	refuse
	db	'is not a drive with two sides.',0
notk5601: call	refuse
	db	'is not a drive with two sides of 80 tracks.',0

; Tell the drive's size by its speed, since the ready line may mislead.
; Out: Z if the disk is gone; else carry if it turns as slowly as a 5.25" one.
timeturn: ld	a,fdpion
	out	(fdctlc),a
	ld	hl,fdpulse
	ld	b,2		; the first turn has begun already
nextturn: ld	(hl),0
	call	fdwait
	jr	z,turned
	djnz	nextturn
	ld	hl,-(fdtimeout-turnrounds)
	add	hl,de		; keeps NZ
	ccf
turned:	ld	a,fdpioff
	out	(fdctlc),a
	ret

; Begin a line with the drive. Keeps all registers.
putcurrent: push af
	ld	a,cr
	call	putchar
	ld	a,(fddrv)
	call	putunit
	call	putblank
	pop	af
	ret

; Report the error A of the track, and of sector fdsec unless that is 0.
putfault: call	putcurrent
	push	af
	call	say
	db	'track ',0
	ld	a,(fdtrk)
	call	putbyte
	ld	a,(fdsec)
	or	a
	jr	z,putcause
	call	say
	db	' sector ',0
	ld	a,(fdsec)
	call	putbyte
putcause:
	call	say
	db	': ',0
	pop	af
; Show the error A and its meaning.
puterror: ld	c,a
	call	say
	db	'error ',0
	ld	a,c
	ld	hl,meanings
findmeaning:
	cp	(hl)
	jr	z,putmeaning
skipmeaning:
	inc	(hl)
	dec	(hl)
	inc	hl
	jr	nz,skipmeaning
	jr	findmeaning
putmeaning:
	call	puttext
	jp	newline

meanings: db	'C, data not readable',0
	db	'D, no disk or no such drive',0
	db	'F, the transfer was too slow',0
	db	'L, not a format of CP/A',0
	db	'P, the directory is doubtful',0
	db	'S, sector not found',0
	db	'T, track not found or not formatted',0
	db	'U, no directory of CP/A',0
	db	'W, the disk is write protected',0
	db	'X, the disk was changed',0
