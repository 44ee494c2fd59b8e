; The EM256 memory card: ports and bits. Equates only. Shared by the BIOS, the loader and BANKLOAD.

empiob	equ	0a9h		; control lines
emlines	equ	00111000b	;   with the segment in bits 0 and 1: RAM on, and the U8001 held in reset
emnoram	equ	00000100b
emctrlb	equ	0abh
embits	equ	0cfh		;   bit mode; the mask of inputs follows
eminputs equ	80h
emtable	equ	0afh		; the entry of the page that the upper half of the port's address names
emunmapped equ	00000001b	;   bits 2 and 3 are the inverse of the card's A14 and A15
