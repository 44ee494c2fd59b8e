; Putting @OS.COM in its place and entering it.
;
; The file always goes to 100H as it is. Then all but its first record is
; copied to the address in its word 7EH. In an ordinary program that word
; is just code or data, so no copy is made where it cannot be meant:
; below 180H, beyond memory, or, unless it is a multiple of 80H, inside
; the program or the screen.
;
; At 100H: the boot drive (0-3) in A and in byte 4, interrupts disabled,
; IM 2, I = 0, the motors off. Returning, or going to 0000H or 0005H,
; halts the machine.

tpa	equ	100h
second	equ	tpa+128		; the second record
loadword equ	image+7eh
curdrive equ	4
moverat	equ	80h
msgrow	equ	2		; the PROM has row 0

load:	ld	a,(prunit)
	ld	b,-1
countdrive:
	inc	b
	rrca
	jr	c,countdrive
	ld	a,b
	ld	(fddrv),a
	call	sizeram
	call	findformat
	call	readsystem
	call	trybanked
run:	push	bc
	ld	hl,-128
	add	hl,bc
	ld	b,h
	ld	c,l
	call	target
	exx
	di
	xor	a
	ld	i,a
	dec	a		; fdcoff and fdunone
	out	(fdctl),a
	out	(fdunit),a
	ld	hl,pagezero
	ld	de,0
	ld	bc,mover-pagezero
	ldir
	ld	e,moverat
	ld	c,moverend-mover
	ldir
	pop	bc
	ld	a,(fddrv)
	ld	(curdrive),a
	ld	hl,image
	ld	de,tpa
	jp	moverat

pagezero: jp	stopped-pagezero
	db	0,0		; IOBYTE and current drive
	jp	stopped-pagezero
stopped: di
	halt

; This runs at moverat. The other register set holds what target gave.
mover:	ld	sp,moverat
	ldir
	push	bc		; 0
	exx
	ld	h,a
	ld	a,b
	or	c
	ld	a,h
	jp	z,tpa
	ld	hl,second-1
	add	hl,bc
	lddr
	jp	tpa
moverend:

; In: BC = the bytes after the first record.
; Out: BC = the same, and DE = where the last of them goes; or BC = 0.
target:	ld	a,b
	or	c
	ret	z
	ld	hl,(loadword)
	ld	de,second
	sbc	hl,de
	jr	c,nocopy
	push	hl		; the distance from where they are
	add	hl,de
	ld	a,l
	dec	hl
	add	hl,bc
	ex	de,hl
	pop	hl
	jr	c,nocopy
	add	a,a
	jr	z,aligned
	or	a
	sbc	hl,bc
	jr	c,nocopy
	call	freetop
	dec	a
	cp	d
	ret	nc
nocopy:	ld	bc,0
	ret

; SAVE writes whole pages, so a system may run over by part of one.
aligned: ld	a,(ramtop)
	or	a
	ret	z
	cp	d
	ret	nc
	jp	toolong

; Find ramtop. The screen counts as memory if the RAM reaches it.
sizeram: ld	hl,8000h
testpage:
	ld	a,(hl)
	cpl
	ld	(hl),a
	cp	(hl)
	cpl
	ld	(hl),a
	jr	nz,ramfound
	inc	h
	jr	nz,testpage
ramfound:
	ld	a,h
	ld	(ramtop),a
	ret

; Out: A = the first page that is absent or belongs to the screen.
freetop: ld	a,(ramtop)
	dec	a
	cp	high screen80
	inc	a
	ret	c
	ld	a,high screen80
	ret

; Show the drive and the text at DE, and let the PROM search on.
fail:	jp	report		; set while @OS.BNK is tried
report:	push	de
	ld	a,(fddrv)
	add	a,'A'
	ld	(msgdrive),a
	ld	hl,screen80
	ld	de,screen80+1
	ld	bc,-screen80-1
	ld	(hl),' '
	ldir
	ld	de,screen80+msgrow*80
	in	a,(syspio)
	bit	sysbsmall,a
	jr	z,showfailure
	ld	de,screen64+msgrow*64
showfailure:
	ld	hl,msgdrive
	call	show
	pop	hl
	call	show
	jp	giveup

show:	ld	a,(hl)
	or	a
	ret	z
	ldi
	jr	show

msgdrive: db	'?: ',0
