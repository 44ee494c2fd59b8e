; TEXT: questions. Esc or ^U gives the whole command up.

; Asks the question at HL in the status row. Out: Z for yes, in either language.
confirm:
	ld	(message),hl
	call	refresh
	call	answerkey
	call	upper
	ld	hl,0
	cp	'N'
	jr	z,confirmed
	cp	'J'
	jr	z,confirmed
	cp	'Y'
	ld	hl,(message)
	jr	nz,confirm
	ld	hl,0
confirmed:
	ld	(message),hl
	cp	'N'
	jp	z,answerno
	xor	a
	ret

; Asks the question at HL in the ruler's row. ^N in the answer stands for a
; hard return, and ^P quotes a control code.
; Out: HL = the answer, which a zero ends; Z if it is empty.
askline:
	ld	(question),hl
	call	refresh
askanew:
	ld	b,0		; the answer's length
askkey:	call	answerend
	ld	(hl),0
	push	bc
	call	keywaiting
	call	z,showquestion
	call	answerkey
	pop	bc
	cp	cr
	jr	z,answered
	cp	ctrl+'X'
	jr	z,askanew
	cp	ctrl+'Y'
	jr	z,askanew
	cp	del
	jr	z,askback
	cp	bs
	jr	z,askback
	cp	ctrl+'S'
	jr	z,askback
	ld	c,lf
	cp	ctrl+'N'
	jr	z,askstore
	ld	c,a
	cp	' '
	jr	nc,askstore
	cp	ctrl+'P'
	jr	nz,askkey
	push	bc
	call	readkey
	pop	bc
	and	1fh
	jr	z,askkey
	cp	eof
	jr	nc,askkey
	ld	c,a
askstore:
	ld	a,b
	cp	answerlen
	jr	nc,askkey
	call	answerend
	ld	(hl),c
	inc	b
	jr	askkey
askback:
	dec	b
	jp	p,askkey
	jr	askanew
answered:
	call	staleruler
	ld	hl,0
	ld	(message),hl
	ld	hl,answer
	ld	a,(hl)
	or	a
	ret

; Out: HL = ANSWER + B. Keeps BC.
answerend:
	ld	hl,answer
	ld	e,b
	ld	d,0
	add	hl,de
	ret

showquestion:
	call	clearrow
	ld	hl,(question)
	call	addmessage
	ld	hl,answer
showanswer:
	ld	a,(hl)
	inc	hl
	or	a
	jr	z,questionmade
	cp	' '
	jr	nc,showletter
	ld	c,a
	ld	a,'^'
	call	addchar
	ld	a,c
	sub	ctrl
showletter:
	call	addchar
	jr	showanswer
questionmade:
	ld	a,(toprow)
	dec	a
	ld	d,a
	push	de
	call	showrow
	pop	de
	call	locate
	; falls through

staleruler:
	ld	a,(toprow)
	dec	a
	call	isstale
	ld	(hl),1
	ret

; Out: A = a key.
answerkey:
	call	readkey
	cp	esc
	jr	z,cancel
	cp	ctrl+'U'
	ret	nz
cancel:	ld	hl,0
	ld	(message),hl
	ld	a,(document)
	or	a
	jp	z,leave
	jp	nextcommand

question: dw	0
answer:	ds	answerlen+1,0
