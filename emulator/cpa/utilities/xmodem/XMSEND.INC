; XMODEM: sending, in blocks of 128 bytes.

; Longer than a receiver waits, so that both do not act on a loss at once.
answerwait equ	15*second

sendfile:
	ld	de,file
	ld	c,f.open
	call	dos
	inc	a
	jr	nz,measure
	call	putname
	call	fail
	db	': no such file',0
measure:
	ld	c,f.size
	call	dos
	ld	hl,(file+fcb.r0)
	ld	(filesize),hl
	ld	a,(file+fcb.r0+2)
	or	a
	jr	z,startsending
	call	putname
	call	fail
	db	' is too large',0
startsending:
	ld	hl,t.sending
	call	begin
	call	awaitrequest
nextblock:
	call	readrecord
	jr	z,sendend
	ld	hl,putblock
	call	deliver
	ld	hl,(records)
	inc	hl
	ld	(records),hl
	call	progress
	jr	nextblock
sendend:
	ld	hl,puteot
	call	deliver
	jp	succeeded

t.sending: db	'Sending ',0

; Reads the next record into the buffer. One that a random file has never
; written reads as zeros. Out: Z at the end of the file.
readrecord:
	ld	hl,(records)
	ld	(file+fcb.r0),hl
	ld	de,(filesize)
	or	a
	sbc	hl,de
	ret	z
	ld	hl,buffer
	call	setdma
	ld	de,file
	ld	c,f.rdrand
	call	dos
	jr	z,recordread
	ld	b,reclen
clearbyte:
	ld	(hl),0
	inc	hl
	djnz	clearbyte
recordread:
	or	1
	ret

; Waits for the receiver to ask, and sets "method". Only the last byte before
; a silence counts: what lies before it may be old.
awaitrequest:
	ld	hl,startwait*second
	ld	b,0		; FFH after the first silence
nextburst:
	ld	de,0		; the last two bytes
burstbyte:
	ld	a,1
	call	getline
	jr	c,burstended
	ld	d,e
	ld	e,a
	call	checkkey
	jr	burstbyte
burstended:
	ld	a,e
	cp	wantcrc
	ret	z
	sub	nak
	jr	nz,norequest
	ld	(method),a	; BYSUM
	ret
norequest:
	ld	a,d
	cp	e
	jr	nz,stillsilent
	and	b
	cp	can
	jp	z,peercancels
stillsilent:
	ld	b,0ffh
	dec	hl
	ld	a,h
	or	l
	jr	nz,nextburst
	jp	noanswer

; Calls the routine at HL until the receiver acknowledges what that sends.
deliver:
	ld	(callsender+1),hl
callsender:
	call	0
	ld	b,0		; 256 bytes of noise count as a NAK
awaitanswer:
	ld	a,answerwait
	call	getline
	jr	c,refused
	call	watchcancel
	cp	ack
	ret	z
	cp	nak
	jr	z,refused
	cp	wantcrc
	jr	nz,noise
	ld	a,(started)	; a receiver asks for its first block in this way
	or	a
	jr	z,refused
noise:	djnz	awaitanswer
refused:
	ld	a,(tries)
	dec	a
	jr	nz,tryagain
	inc	a
	ld	(started),a	; it did start, if badly
tryagain:
	call	countfailure
	jr	callsender

puteot:	ld	a,eot
	jr	putbyte

putblock:
	ld	hl,buffer
	ld	bc,reclen
	call	checkof
	ld	a,soh
	call	putbyte
	ld	a,(blocknumber)
	call	putbyte
	cpl
	call	putbyte
	ld	b,c
putdata:
	ld	a,(hl)
	inc	hl
	call	putbyte
	djnz	putdata
	ld	a,(method)
	or	a
	ld	a,d
	call	nz,putbyte
	ld	a,e
	; falls through

; Sends A. What has come so far cannot be the answer, and is dropped.
; Keeps A, BC, DE and HL.
putbyte:
	push	af
	call	pollline
	call	nc,watchcancel
	pop	af
	jp	putline

; A has come. The second CAN in a row ends the program. Keeps A, BC, DE, HL.
watchcancel:
	push	hl
	ld	hl,lastanswer
	cp	(hl)
	ld	(hl),a
	pop	hl
	ret	nz
	cp	can
	ret	nz
	jp	peercancels

filesize: dw	0		; in records
lastanswer: db	0
