; TEXT: the keyboard. Long work takes the keys into KEYRING, as the BIOS can
; hold only a few.

cpmext	equ	4eh		; the address of CP/A's jump vector
signatureat equ	1bh		; from there to SIGNATURE, in the banked system
typedbs	equ	80h+bs		; which has this below the vector after a typed ^H

; Out: NZ if a key waits. Keeps BC, DE, HL.
keywaiting:
	call	inring
	ret	nz
biosready:
	push	hl
	push	de
	push	bc
	call	b.const
	or	a
restored:
	pop	bc
	pop	de
	pop	hl
	ret

; Out: NZ if the next key comes from the ring. Keeps BC, DE, HL.
inring:	ld	a,(freshkeys)
	dec	a
	ret	z
	push	hl
	ld	hl,(ringout)	; and RINGIN
	ld	a,l
	cp	h
	pop	hl
	ret

; Waits for a key. Out: A.
readkey:
	call	exactkey
	and	7fh
	ret

; The same, but Backspace is TYPEDBS if the BIOS tells it from the key for left.
exactkey:
	call	inring
	jr	z,bioskey
	ld	hl,ringout
	ld	e,(hl)
	inc	(hl)
	ld	d,high keyring
	ld	a,(de)
	ret
bioskey:
	call	b.conin
	and	7fh
	cp	bs
	ret	nz
	ld	hl,(cpmext)
	dec	hl
	ld	a,(hl)
	cp	typedbs
	ld	a,bs
	ret	nz
	ld	de,signatureat+1
	add	hl,de
	ld	de,signature
	ld	b,4
checksignature:
	ld	a,(de)
	cp	(hl)
	ld	a,bs
	ret	nz
	inc	hl
	inc	de
	djnz	checksignature
	ld	a,typedbs
	ret

signature: db	'TERM'

; Takes the keys that wait, unless they are for whatever runs after TEXT.
; Keeps BC, DE, HL.
pollkeys:
	ld	a,(leaving)
	or	a
	ret	nz
	push	hl
	push	de
	push	bc
pollnext:
	ld	hl,(ringout)
	ld	a,h
	inc	a
	cp	l
	call	nz,biosready
	jr	z,restored
	call	bioskey
	ld	hl,ringin
	ld	e,(hl)
	inc	(hl)
	ld	d,high keyring
	ld	(de),a
	jr	pollnext

; Out: Z if Esc is the last key that was typed; it is dropped. Keeps BC, DE, HL.
escapetyped:
	call	pollkeys
	call	inring
	jp	z,answerno
	push	hl
	ld	a,(ringin)
	dec	a
	ld	l,a
	ld	h,high keyring
	ld	a,(hl)
	cp	esc
	ld	a,l
	pop	hl
	ret	nz
	ld	(ringin),a
	ret

ringout: db	0
ringin:	db	0
freshkeys: db	0		; 1: a question that nobody can have typed ahead for
leaving: db	1		; not 0: the keys that follow may be for another program
