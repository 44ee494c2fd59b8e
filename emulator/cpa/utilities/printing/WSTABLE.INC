; What WSPATCH changes in WordStar 3.0: count, address, bytes. The names are
; those of WordStar's installation manual. Its strings begin with their length.

esc	equ	1bh
sethmi	equ	1fh
setvmi	equ	1eh

at	macro	address,count
	db	count
	dw	address
	endm

nocode	macro			; a user routine that does nothing
	db	0,0,0c9h
	endm

patches:
	at	0190h,33	; the lines of the sign-on
	db	'Robotron A5120 screen            '
	at	01b4h,33
	db	'Diablo 1610/1620 printer         '
	at	01d8h,33
	db	'No communications protocol       '
	at	01fch,33
	db	'CP/M List Output driver (LST:)   '
	at	0234h,1		; installed
	db	0

; The screen. An attribute takes up a cell, so there is no highlighting.
	at	024ah,2		; CLEAD1: ESC, row, column
	db	1,esc
	at	0253h,1		; CLEAD2
	db	0
	at	0258h,1		; CTRAIL
	db	0
	at	025dh,4		; CB4LFG, LINOFF, COLOFF, ASCUR
	db	0,80h,80h,0
	at	0264h,3		; UCRPOS
	nocode
	at	026dh,2		; ERAEOL
	db	1,16h
	at	0274h,1		; LINDEL
	db	0
	at	027bh,1		; LININS
	db	0
	at	0284h,1		; IVON
	db	0
	at	028bh,1		; IVOFF
	db	0
	at	0292h,2		; TRMINI
	db	1,ff
	at	029bh,1		; TRMUNI
	db	0
	at	02a4h,7		; INISUB, UNISUB, USELST
	nocode
	nocode
	db	0
	at	02aeh,3		; DELCUS, DELMIS, MEMAPV
	db	0,0,0
	at	02bah,9		; UCNSTA, UCONI, UCONO
	nocode
	nocode
	nocode

; The printer
	at	03cah,4		; PODBLK, the default answers: to the printer; with form feeds,
	db	0,0ffh,0,0	; so that any page length works; formatted; without pauses
	at	0690h,3		; POSMTH: daisy wheel; BLDSTR, DBLSTR
	db	1,2,2
	at	06b5h,1		; PALT
	db	0
	at	06bah,1		; PSTD
	db	0
	at	06bfh,1		; ROLUP
	db	0
	at	06c4h,1		; ROLDOW
	db	0
	at	06c9h,1		; USR1 to USR4: codes of some other printer
	db	0
	at	06ceh,1
	db	0
	at	06d3h,1
	db	0
	at	06d8h,1
	db	0
	at	06ddh,3		; RIBBON
	db	2,esc,'A'
	at	06e2h,3		; RIBOFF
	db	2,esc,'B'
	at	06e7h,12	; PSINIT: ESC 4 starts the simulation
	db	11,cr,esc,'4',esc,'B',esc,setvmi,8+1,esc,sethmi,12+1
	at	06f8h,12	; PSFINI
	db	11,cr,esc,'4',esc,'B',esc,setvmi,8+1,esc,sethmi,12+1
	at	070dh,6		; PRINIT, PRFINI
	nocode
	nocode
	at	0717h,2		; CSWTCH: the list device; HAVBSY
	db	0,0
	at	0786h,1		; PROTCL: none
	db	0

; The daisy wheel's codes, in case the copy was installed for another make
	at	0790h,54
	db	2,esc,setvmi,0,0 ; set the VMI,
	dw	1,126		; counting from 1, in so many steps
	db	2,esc,sethmi,0,0,0 ; the same for the HMI
	dw	1,126
	db	2,esc,'5',0,0	; forward
	db	2,esc,'6',0,0	; backward
	db	1,' ',0,0,0
	db	1,bs,0,0,0
	db	1,lf,0,0,0
	db	2,esc,lf,0,0
	db	0,0,0,0,0	; no characters beyond ASCII

	db	0
