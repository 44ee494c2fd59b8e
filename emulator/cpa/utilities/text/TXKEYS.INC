; TEXT: the main loop, and which key is which command.

edittext:
	ld	a,1
	ld	(garbled),a
	; falls through

; Where every command ends, also one that is given up.
nextcommand:
	ld	sp,stack
	ld	hl,nextcommand
	ld	(onerror),hl
	push	hl
	xor	a
	ld	(freshkeys),a
	ld	(leaving),a
	ld	(prefix),a
	ld	hl,h.main
	call	setpanel
	call	refresh
	call	exactkey
	ld	hl,0
	ld	(message),hl
	ld	hl,vertical
	srl	(hl)
	cp	del		; or TYPEDBS
	jp	nc,deleteleft
	cp	' '
	jp	nc,typekey
	add	a,a
	ld	e,a
	ld	d,0
	ld	hl,controlkeys
	add	hl,de
	; falls through

; Goes to the address at HL.
dispatch:
	ld	e,(hl)
	inc	hl
	ld	d,(hl)
	ex	de,hl
	jp	(hl)

controlkeys:
	dw	nothing,wordleft,reform,pagedown		; ^@
	dw	right,up,wordright,deleteright			; ^D
	dw	left,tabkey,togglehelp,blockmenu		; ^H
	dw	findagain,returnkey,openline,formmenu		; ^L
	dw	effectmenu,quickmenu,pageup,left		; ^P
	dw	deleteword,undo,toggleinsert,rollup		; ^T
	dw	down,deleteline,rolldown,nothing		; ^X
	dw	nothing,nothing,nothing,nothing			; 1CH

command	macro	letter,action
	db	letter
	dw	action
	endm

blockmenu:
	ld	a,'K'
	ld	hl,h.block
	call	menu
	command	'S',savetext
	command	'D',savedone
	command	'X',saveleave
	command	'Q',abandon
	command	'N',saveas
	command	'P',printkey
	command	'R',readkeyfile
	command	'W',writeblock
	command	'B',markbegin
	command	'K',markend
	command	'H',unmark
	command	'C',copyblock
	command	'V',moveblock
	command	'Y',deleteblock
	db	0

quickmenu:
	ld	a,'Q'
	ld	hl,h.quick
	call	menu
	command	'S',tolinestart
	command	'H',tolinestart
	command	'D',tolineend
	command	'E',totoprow
	command	'X',tolastrow
	command	'R',tostart
	command	'C',toend
	command	'B',toblockbegin
	command	'K',toblockend
	command	'F',findkey
	command	'A',replacekey
	command	'Y',deletetoend
	command	del,deletetostart
	command	'U',reformrest
	db	0

formmenu:
	ld	a,'O'
	ld	hl,h.form
	call	menu
	command	'L',setleft
	command	'R',setright
	command	'S',setspacing
	command	'C',centre
	command	'J',togglejustify
	command	'W',togglewrap
	command	'E',typehyphen
	command	'A',togglelanguage
	db	0

; Reads the second key as SECONDKEY does, and runs its command from the table
; that follows the call.
menu:	call	secondkey
	pop	hl
	ret	z
	ld	c,a
menuentry:
	ld	a,(hl)
	inc	hl
	cp	c
	jp	z,dispatch
	inc	hl
	inc	hl
	or	a
	jr	nz,menuentry
nocommand:
	ld	hl,m.nocommand
	jp	error

effectmenu:
	ld	a,'P'
	ld	hl,h.effects
	call	secondkey
	ret	z
	sub	'A'
	cp	'Z'-'A'		; ^Z would end the file
	jr	nc,nocommand
	inc	a
	jp	typecontrol

; Shows the panel at HL for the prefix A, and waits for the key after it.
; Out: A = that key as a capital, with or without Ctrl; Z for a blank or Esc.
secondkey:
	ld	(prefix),a
	call	setpanel
	call	refresh
	call	readkey
	ld	hl,prefix
	ld	(hl),0
	cp	esc
	ret	z
	cp	' '
	ret	z
	jr	nc,secondletter
	sub	ctrl
secondletter:
	call	upper
	or	a
nothing:
	ret

toggleinsert:
	ld	hl,inserting
	jp	toggle

togglejustify:
	ld	hl,justifying
	jp	toggle

togglewrap:
	ld	hl,wrapping
	jp	toggle

togglelanguage:
	ld	a,(language)
	cp	'D'
	ld	a,'E'
	jr	z,setlanguage
	ld	a,'D'
setlanguage:
	ld	(language),a
	jp	staleall

prefix:	db	0		; the letter of a key that waits for a second
