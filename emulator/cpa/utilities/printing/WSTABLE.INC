; What WSPATCH knows of WordStar 3.0 and 3.3. The names are those of WordStar's
; installation manual. Its strings begin with their length.

esc	equ	1bh
sethmi	equ	1fh
setvmi	equ	1eh

; A list is of entries like this, each followed by its bytes, up to a count of 0.
; An address of 0 leaves the entry out for that release.
at	macro	in30,in33,count
	db	count
	dw	in30,in33
	endm

nocode	macro			; a user routine that does nothing
	db	0,0,0c9h
	endm

; How each release is known
signs:	at	015eh,0,21
	db	'WordStar  release 3.0'
	at	0,010ch,1	; PATVER: the layout of all that follows
	db	13
	at	0,0159h,8
	db	'WordStar'
	at	0,0164h,10
	db	'elease 3.3'
	db	0

screenline macro
	at	0190h,018bh,33
	db	'Robotron A5120 screen            '
	endm

; How a copy is known that has been set up before
patched:
	screenline
	db	0

patches:
	screenline		; the lines of the sign-on
	at	01b4h,01afh,33
	db	'Diablo 1610/1620 printer         '
	at	01d8h,01d3h,33
	db	'No communications protocol       '
	at	01fch,01f7h,33
	db	'CP/M List Output driver (LST:)   '
	at	0234h,022ah,1	; installed
	db	0

; These three are filled in first.
	at	0248h,0232h,2	; HITE, WID
screensize:
	db	24,80
	at	02dch,02b9h,1	; DEFDSK: the drive of the overlays, 1 = A
ovrdrive:
	db	0
	at	03e7h,0401h,namelen ; loaded again after the R command
ownname:
	ds	namelen,0

; The screen. An attribute takes up a cell, so there is no highlighting.
	at	024ah,0234h,2	; CLEAD1: ESC, row, column
	db	1,esc
	at	0253h,023dh,1	; CLEAD2
	db	0
	at	0258h,0242h,1	; CTRAIL
	db	0
	at	025dh,0247h,4	; CB4LFG, LINOFF, COLOFF, ASCUR
	db	0,80h,80h,0
	at	0264h,024bh,3	; UCRPOS
	nocode
	at	026dh,0250h,2	; ERAEOL
	db	1,16h
	at	0274h,0257h,1	; LINDEL
	db	0
	at	027bh,025eh,1	; LININS
	db	0
	at	0284h,0267h,1	; IVON
	db	0
	at	028bh,026eh,1	; IVOFF
	db	0
	at	0292h,0275h,2	; TRMINI
	db	1,ff
	at	029bh,027eh,1	; TRMUNI
	db	0
	at	02a4h,0287h,7	; INISUB, UNISUB, USELST
	nocode
	nocode
	db	0
	at	02aeh,028eh,3	; DELCUS, DELMIS, MEMAPV
	db	0,0,0
	at	02bah,029ah,9	; UCNSTA, UCONI, UCONO
	nocode
	nocode
	nocode

; The printer
	at	03cah,03f8h,4	; PODBLK, the default answers: to the printer; with form feeds,
	db	0,0ffh,0,0	; so that any page length works; formatted; without pauses
	at	0690h,0699h,3	; POSMTH: daisy wheel; BLDSTR, DBLSTR
	db	1,2,2
	at	06b5h,06bbh,1	; PALT
	db	0
	at	06bah,06c0h,1	; PSTD
	db	0
	at	06bfh,06c5h,1	; ROLUP
	db	0
	at	06c4h,06cah,1	; ROLDOW
	db	0
	at	06c9h,06cfh,1	; USR1 to USR4: codes of some other printer
	db	0
	at	06ceh,06d4h,1
	db	0
	at	06d3h,06d9h,1
	db	0
	at	06d8h,06deh,1
	db	0
	at	06ddh,06e3h,3	; RIBBON
	db	2,esc,'A'
	at	06e2h,06e8h,3	; RIBOFF
	db	2,esc,'B'
	at	06e7h,06edh,12	; PSINIT: ESC 4 starts the simulation
	db	11,cr,esc,'4',esc,'B',esc,setvmi,8+1,esc,sethmi,12+1
	at	06f8h,06feh,12	; PSFINI
	db	11,cr,esc,'4',esc,'B',esc,setvmi,8+1,esc,sethmi,12+1
	at	070dh,0711h,6	; PRINIT, PRFINI
	nocode
	nocode
	at	0717h,0717h,2	; CSWTCH: the list device; HAVBSY
	db	0,0
	at	0786h,0778h,1	; PROTCL: none
	db	0

; The daisy wheel's codes, in case the copy was installed for another make
	at	0790h,077ah,5
	db	2,esc,setvmi,0,0 ; set the VMI,
	at	0,077fh,1	; with nothing after the number,
	db	0
	at	0795h,0784h,49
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
