; What CP/A and its programs agree on: page zero, the BDOS functions and
; the file control block. All of it is as in CP/M 2.2.

; Page zero
wboot	equ	0		; jump here to end a program
iobyte	equ	3
usrdrv	equ	4		; user (bits 7-4) and drive of the prompt
bdos	equ	5		; C = function, DE = argument; result in A and HL
memtop	equ	6		; the first address that a program may not use
fcb1	equ	5ch		; the first two arguments, as file names
fcb2	equ	6ch
tail	equ	80h		; the arguments as text; also the first DMA buffer
tpa	equ	100h

; BDOS functions
f.conin	equ	1
f.conout equ	2
f.reader equ	3
f.punch	equ	4
f.list	equ	5
f.direct equ	6
f.print	equ	9
f.line	equ	10
f.reset	equ	13
f.select equ	14
f.open	equ	15
f.close	equ	16
f.first	equ	17
f.next	equ	18
f.delete equ	19
f.read	equ	20
f.write	equ	21
f.make	equ	22
f.rename equ	23
f.logins equ	24
f.drive	equ	25
f.dma	equ	26
f.alloc	equ	27
f.protect equ	28
f.rodrives equ	29
f.attrib equ	30
f.dpb	equ	31
f.user	equ	32
f.rdrand equ	33
f.wrrand equ	34
f.size	equ	35
f.logout equ	37

; File control block. A directory entry is its first 32 bytes, with the
; user number in place of the drive.
fcb.dr	equ	0		; 0 = default drive, 1 = A
fcb.name equ	1
fcb.type equ	9
fcb.ro	equ	9		; bit 7: read-only
fcb.sys	equ	10		; bit 7: hidden from DIR
fcb.ex	equ	12		; extent: which 16K of the module
fcb.s1	equ	13
fcb.s2	equ	14		; module: which 512K of the file
fcb.rc	equ	15		; records in this extent
fcb.map	equ	16		; 16 block numbers, or 8 on a disk of over 256
fcb.cr	equ	32		; next record within the extent
fcb.r0	equ	33		; random record number, three bytes
fcblen	equ	36
namelen	equ	11
entlen	equ	32
reclen	equ	128
erased	equ	0e5h		; first byte of a free directory entry

; Characters
ctrlc	equ	3
bs	equ	8
tab	equ	9
lf	equ	10
ff	equ	12
cr	equ	13
eof	equ	1ah
del	equ	7fh
