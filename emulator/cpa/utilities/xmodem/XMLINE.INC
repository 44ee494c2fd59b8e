; XMODEM: the V.24 line, by polling, with 8 data bits and no parity. It needs
; no modem lines, so three wires will do. All routines keep BC, DE and HL.

linedata equ	50h
linectrl equ	51h
lineclock equ	0ch		; system CTC, channel 0

siorx	equ	01h		; SIO register 0: a character has come
siotx	equ	04h		; the transmitter has room
siodcd	equ	08h
siofresh equ	10h		; command: look at DCD afresh
ctctimer equ	07h		; clock / 16, reset, constant follows

quarter	equ	7585		; passes of GETLINE's 81 clocks in a quarter of a second

; Without a reset of the channel, which would drop DTR.
openline:
	push	bc
	push	hl
	ld	hl,linesetup
	ld	bc,setuplen*256+linectrl
	otir
	pop	hl
	pop	bc
	ld	a,(constant)
	; falls through

; Sets the rate to 9600 baud divided by A.
setrate:
	push	af
	ld	a,ctctimer
	out	(lineclock),a
	pop	af
	out	(lineclock),a
	ret

linesetup:
	db	1,0		; no interrupts
	db	4,44h		; clock / 16, one stop bit, no parity
	db	3,0c1h		; receive 8 bits
	db	5,0eah		; send 8 bits; DTR, RTS
	db	30h		; forget errors
setuplen equ	$-linesetup

; Lets the last bytes leave, and goes back to the rate of the system.
closeline:
	push	de
	ld	de,0
awaitsent:
	ld	a,1
	out	(linectrl),a
	in	a,(linectrl)
	rrca			; all sent
	jr	c,allsent
	dec	de
	ld	a,d
	or	e
	jr	nz,awaitsent
allsent:
	pop	de
	ld	a,1
	jr	setrate

; Sends A. Once the program is ending, it does not wait for long.
putline:
	push	de
	push	af
	ld	de,2*quarter
awaitroom:
	in	a,(linectrl)
	and	siotx
	jr	nz,hasroom
	dec	de
	ld	a,d
	or	e
	jr	nz,awaitroom
	ld	a,(ending)
	or	a
	jr	nz,hasroom
	call	checkkey
	jr	awaitroom
hasroom:
	pop	af
	pop	de
	out	(linedata),a
	ret

; Waits A quarters of a second for a byte. Out: A = it; carry if none came.
getline:
	push	bc
	push	de
	ld	b,a
nextquarter:
	ld	de,quarter
awaitbyte:
	call	pollline
	jr	nc,gotline
	dec	de
	ld	a,d
	or	e
	jr	nz,awaitbyte
	call	checkkey
	call	checkcarrier
	djnz	nextquarter
	scf
gotline:
	pop	de
	pop	bc
	ret

; Out: A = a byte that has come; carry if none has.
pollline:
	in	a,(linectrl)
	rrca			; SIORX
	ccf
	ret	c
	in	a,(linedata)
	ret

; Drops what comes until the line is silent for A quarters of a second, or
; for as long as a few blocks would take.
purge:	push	bc
	push	de
	ld	de,4096
	ld	b,a
purgebyte:
	ld	a,b
	call	getline
	jr	c,purged
	dec	de
	ld	a,d
	or	e
	jr	nz,purgebyte
purged:	pop	de
	pop	bc
	ret

; From now on, the loss of a carrier that is there ends the program.
notecarrier:
	call	carrier
	ret	z
	ld	(hadcarrier),a
	ret

checkcarrier:
	ld	a,(hadcarrier)
	or	a
	ret	z
	call	carrier
	ret	nz
	call	giveup
	db	'The other side has hung up',0

; Out: NZ if DCD is on. The SIO may hold an older change as well.
carrier:
	ld	a,siofresh
	out	(linectrl),a
	out	(linectrl),a
	in	a,(linectrl)
	and	siodcd
	ret

constant: db	1
hadcarrier: db	0
ending:	db	0
