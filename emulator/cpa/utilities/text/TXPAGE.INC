; TEXT: dividing the text into pages. It serves the printer, and without
; PRINTING the page number in the status row.
;
; Heights are in 1/48 inch from the top of the sheet.

lineunit equ	8		; six lines to the inch
pica	equ	12		; ten characters to the inch, in 1/120 inch
elite	equ	10
polllines equ	16
maxstep	equ	120		; of the printer, in one move

; Prints the whole text. Esc stops it.
printtext:
	call	tostart
	call	startprinter
	ld	a,1
	call	startpages
	ld	hl,(gapend)
printnext:
	call	escapetyped
	call	nz,layoutline
	jr	nz,printnext
	call	endpage
	jp	stopprinter

; Finds the page of the cursor's line, at whose start the gap is.
; Out: Z if CURSORPAGE has changed; NZ also if a key has come between.
findpage:
	ld	a,(pagestale)
	dec	a
	ret	nz
	call	startpages
	ld	hl,(gapbeg)
	ld	(hl),eof
	ld	hl,textbeg
findpoll:
	call	keywaiting
	ret	nz
	ld	b,polllines
findline:
	push	bc
	call	layoutline
	pop	bc
	jr	z,pagefound
	djnz	findline
	jr	findpoll
pagefound:
	call	placeline
	xor	a
	ld	(pagestale),a
	ld	hl,(pagenumber)
	ld	de,(cursorpage)
	ld	(cursorpage),hl
	call	compare
	jp	z,answerno
	xor	a
	ret

; In: A = PRINTING.
startpages:
	ld	(printing),a
	ld	hl,usuallayout
	ld	de,layout
	ld	bc,layoutlen
	ldir
	ret

; Obeys or places the line at HL. Out: HL = the next; Z if there is none.
layoutline:
	ld	a,(hl)
	cp	eof
	ret	z
	push	hl
	call	isdotline
	jr	nz,textline
	call	dotcommand
	pop	hl
	jp	skipline
textline:
	cp	ff
	call	z,endpage
	call	placeline
	pop	hl
	push	hl
	ld	a,(printing)
	or	a
	call	nz,printline
	ld	hl,(liney)
	ld	de,(lineheight)
	add	hl,de
	ld	(liney),hl
	pop	hl
	jp	skipline

; Sees to it that a page is begun that has room for a line.
placeline:
	ld	hl,(lineheight)
	call	needheight
	ld	hl,pagebegun
	bit	0,(hl)
	ret	nz
	inc	(hl)
	ld	hl,(topmargin)
	ld	de,(lineheight)
	or	a
	sbc	hl,de
	jr	c,headerdone	; no room for one
	ld	de,(headmargin)
	sbc	hl,de
	jr	nc,headerplaced
	ld	hl,0
headerplaced:
	ld	de,(header)
	call	printtitle
headerdone:
	ld	hl,(topmargin)
	ld	(liney),hl
	ret

; Ends the page unless it has room for the height HL.
needheight:
	ld	de,(liney)
	add	hl,de
	ld	de,(bottommargin)
	add	hl,de
	ex	de,hl
	ld	hl,(pagelength)
	call	compare
	ret	nc
	; falls through

endpage:
	ld	hl,pagebegun
	srl	(hl)
	ret	nc
	ld	a,(printing)
	or	a
	call	nz,finishsheet
	ld	hl,(pagenumber)
	inc	hl
	ld	(pagenumber),hl
	ret

finishsheet:
	ld	hl,(bottommargin)
	ld	de,lineunit
	or	a
	sbc	hl,de
	jp	c,ejectsheet	; no room for a footer
	ld	de,(footmargin)
	sbc	hl,de
	jr	nc,footerplaced
	ld	hl,0
footerplaced:			; HL = the room below it
	ld	de,lineunit
	add	hl,de
	ex	de,hl
	ld	hl,(pagelength)
	sbc	hl,de
	jp	c,ejectsheet
	ld	de,(footer)
	ld	a,d
	or	a
	jr	nz,printfooter
	ld	a,(numbering)
	or	a
	jp	z,ejectsheet
	ld	de,numberfooter
printfooter:
	call	printtitle
	jp	ejectsheet

; The layout that every text starts with is WordStar's, in the order of LAYOUT.
usuallayout:
	dw	66*lineunit,3*lineunit,8*lineunit,2*lineunit,2*lineunit,lineunit
	dw	8*pica,0,0,1,0
	db	0,1,33,3,1,pica,elite,0
layoutlen equ	$-usuallayout

layout:
pagelength: dw	0
topmargin: dw	0
bottommargin: dw 0
headmargin: dw	0		; between header and text
footmargin: dw	0
lineheight: dw	0
pageoffset: dw	0		; in 1/120 inch
header:	dw	0		; the address of its text, or 0
footer:	dw	0
pagenumber: dw	0
liney:	dw	0		; where the next line goes
pagebegun: db	0
numbering: db	0
numbercolumn: db 0
rollheight: db	0		; of raised and lowered letters
microjustify: db 0
pitches: db	0,0		; usual and alternate, in 1/120 inch
effects: db	0

printing: db	0
pagestale: db	0
cursorpage: dw	1
