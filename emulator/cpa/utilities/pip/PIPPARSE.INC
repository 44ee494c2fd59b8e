; PIP: reading a command into items. HL is the place in the line, and IX
; the item being filled.

pagelen	equ	60		; of the option P without a number

bankedbios equ	0f7h		; the page of the banked system's BIOS

; A device: its name, then the routines that fill "inrecord" from it and
; that send it the character in A; 0 where it cannot do that.
dev.in	equ	4
dev.out	equ	6
devices:
	dc	'CON:'
	dw	fillconsole,putchar
	dc	'RDR:'
	dw	fillreader,0
	dc	'NUL:'
	dw	fillnulls,0
eofdevice:
	dc	'EOF:'
	dw	filleof,0
	dc	'PUN:'
	dw	0,topunch
	dc	'LST:'
	dw	0,tolist
printer:
	dc	'PRN:'
	dw	0,tolist
onv24:
	dc	'UC1:'
	dw	fillv24,tov24
	dc	'UR1:'
	dw	fillv24,0
	dc	'UR2:'
	dw	fillv24,0
	dc	'UP1:'
	dw	0,tov24
	dc	'UP2:'
	dw	0,tov24
devcount equ	($-devices)/8

; Out: "dest", "sources" and "sourcecount"; "separate" if each source file
; gives a file of its own; "joining" if several make one.
parse:	push	hl
	ld	hl,dest
	ld	b,itemlen
	call	clear
	pop	hl
	ld	ix,dest
	ld	c,dev.out
	call	getitem
	ld	a,'='
	call	accept
	jp	nz,usage
	call	destkind
	xor	a
	ld	(sourcecount),a
parsesource:
	ld	a,(sourcecount)
	cp	maxitems
	jp	z,usage
	inc	a
	ld	(sourcecount),a
	call	nextitem
	ld	c,dev.in
	call	getitem
	call	checksource
	ld	a,','
	call	accept
	jr	z,parsesource
	call	skipblanks
	jp	nz,usage
	ld	a,(sourcecount)
	dec	a
	or	(ix+it.wild)
	ld	b,a
	ld	a,(separate)
	or	a
	jr	z,setjoining
	ld	b,0
setjoining:
	ld	a,b
	ld	(joining),a
	ret

; A destination without a name stands for *.*; PRN: is LST: with [NT8P].
; Keeps HL.
destkind:
	ld	a,(dest+it.device+1)
	or	a
	jr	nz,destdevice
	ld	de,dest+fcb.name
	ld	a,(de)
	cp	' '
	jr	nz,setseparate
	ld	b,namelen
	ld	(ix+it.wild),b
	ld	a,'?'
wildname:
	ld	(de),a
	inc	de
	djnz	wildname
setseparate:
	ld	a,(dest+it.wild)
	ld	(separate),a
	ret
destdevice:
	ld	a,(dest+it.device)
	cp	low printer
	jr	nz,setseparate
	ld	(ix+o.N),1
	ld	(ix+o.T),8
	ld	(ix+o.P),pagelen
	jr	setseparate

; Steps IX to the next item, which starts with the destination's options.
; Keeps HL.
nextitem:
	ld	bc,itemlen
	add	ix,bc
	push	hl
	push	ix
	pop	de
	ld	hl,dest
	ldir
	pop	hl
	ret

; Reads a device or a file name, and its options.
; In: C = dev.in or dev.out, for what a device must be able to do.
getitem:
	ld	a,(homeuser)
	ld	(ix+it.user),a
	ld	de,devices
	ld	b,devcount
trydevice:
	ld	(ix+it.device),e
	ld	(ix+it.device+1),d
	call	acceptword
	jr	z,itemdevice
	rept	4
	inc	de
	endm
	djnz	trydevice
	ld	(ix+it.device+1),b
	call	getdrive
	or	a
	jr	nz,itemfile
	ld	a,(homedrive)
itemfile:
	ld	(ix+fcb.dr),a
	push	ix
	pop	de
	call	getname
	ld	(ix+it.wild),c
	jp	nc,options
	call	refuse
	db	'A name has at most 8 characters, and its type at most 3',0
itemdevice:
	ld	(ix+it.wild),0
	push	hl
	call	devroutine
	ld	a,h
	pop	hl
	or	a
	jr	nz,checkv24
	call	refuse
	db	'Sources are CON: RDR: NUL: EOF: UC1: UR1: UR2:,',cr,lf
	db	'destinations CON: LST: PRN: PUN: UC1: UP1: UP2:',0
checkv24:
	push	hl
	ld	hl,-onv24
	add	hl,de
	pop	hl
	jr	nc,options
	ld	a,(wboot+2)
	cp	bankedbios
	jr	z,options
	call	refuse
	db	'Only the banked system has V.24 as a device. Use XMODEM',0

; In: C = dev.in or dev.out. Out: HL = that routine of the device of IX.
devroutine:
	ld	l,(ix+it.device)
	ld	h,(ix+it.device+1)
	ld	b,0
	add	hl,bc
	ld	a,(hl)
	inc	hl
	ld	h,(hl)
	ld	l,a
	ret

; Reads [options] if they come next. The closing bracket may be missing.
options:
	ld	a,'['
	call	accept
	ret	nz
nextoption:
	call	skipblanks
	ret	z
	inc	hl
	cp	']'
	ret	z
	call	option
	jr	nextoption

letters: db	'DEFGLNOPQRSTUVWZ'
lettercount equ	$-letters

; Reads the rest of the option with the letter A.
option:	push	hl
	ld	hl,letters
	ld	bc,lettercount
	cpir
	pop	hl
	ld	c,a
	jr	nz,badoption
	cp	'S'
	jp	z,starttext
	cp	'Q'
	jp	z,quittext
	call	getbyte
	jr	c,badoption
	ld	b,a
	ld	a,c
	jr	nz,optionletter
	cp	'D'		; these need their number
	jr	z,badoption
	cp	'G'
	jr	z,badoption
	cp	'T'
	jr	z,badoption
	inc	b
optionletter:
	cp	'G'
	jr	z,userarea
	cp	'P'
	jr	nz,setoption
	dec	b
	jr	nz,optionvalue
	ld	b,pagelen-1
optionvalue:
	inc	b
	; falls through

; Sets the option with the letter C to B. V and W concern the destination,
; wherever they stand.
setoption:
	push	hl
	push	ix
	pop	hl
	ld	a,c
	sub	'V'
	cp	2
	jr	nc,storeoption
	ld	hl,dest
storeoption:
	ld	a,c
	add	a,it.options-'A'
	ld	e,a
	ld	d,0
	add	hl,de
	ld	(hl),b
	pop	hl
	ret

userarea:
	ld	(ix+it.user),b
	ld	a,b
	cp	16
	ret	c
badoption:
	call	say
	db	'Option ',0
	ld	a,c
	call	putchar
	call	refuse
	db	' is unknown or has a wrong value; PIP ? lists the options',0

; The option's byte is the length of its text, which ends at ^Z.
starttext:
	ld	(ix+it.start),l
	ld	(ix+it.start+1),h
	jr	optiontext
quittext:
	ld	(ix+it.quit),l
	ld	(ix+it.quit+1),h
optiontext:
	ld	b,-1
textchar:
	ld	a,(hl)
	or	a
	jr	z,badoption
	inc	hl
	inc	b
	cp	eof
	jr	nz,textchar
	ld	a,b
	or	a
	jp	nz,setoption
	jr	badoption

; A source that is only a drive takes the destination's name. Keeps HL.
checksource:
	ld	a,(ix+it.device+1)
	or	a
	ld	a,(separate)
	jr	z,checknamed
	or	a
	ret	z
	call	refuse
	db	'The destination needs a name',0
checknamed:
	ld	a,(ix+fcb.name)
	cp	' '
	ret	nz
	dec	hl
	ld	a,(hl)
	inc	hl
	cp	'='
	jp	z,usage		; nothing at all
	cp	','
	jp	z,usage
	ld	a,(dest+it.device+1)
	ld	b,a
	ld	a,(separate)
	or	b
	jp	nz,usage
	push	hl
	push	ix
	pop	de
	inc	de
	ld	hl,dest+fcb.name
	ld	bc,namelen
	ldir
	pop	hl
	ret

sourcecount: ds	1
separate: ds	1
joining: ds	1
