; What the boot PROM leaves behind for a loader. The loaders of the
; original CP/A and SCPX use these addresses, so none of them can move.

prvector equ	00bah		; the address of the index handler; I = 0
prgiveup equ	0140h		; jump: try the next drive
prreload equ	0165h		; jump: read again with E tries, then enter
prenter	equ	0174h		; the CALL of the record; CP/A patches it
prstart	equ	0194h		; call: start a read. Out: HL = prresult
prinis	equ	023ch		; three INIs, which SCPX makes INIRs

prcells	equ	03f0h
prload	equ	03f0h		; where to read to
prcyl	equ	03f3h
prside	equ	03f4h
prfirst	equ	03f5h		; the first sector
prcount	equ	03f7h		; index pulses until time-out
prresult equ	03f8h		; 0 while busy
prlate	equ	1		;   time-out
prdone	equ	3		;   all sectors read
prunit	equ	03fch		; the boot drive, as for fdunit
prhunt	equ	03fdh		; its encoding and side, as for fdctl
prcrcs	equ	0700h		; two bytes for each sector read
prstack	equ	07e0h
prbytes	equ	07f1h		; bytes in a sector; 0 = 256
prlast	equ	07f2h		; the last sector
prsectors equ	4*256+128	; those two, for a record of 4 x 128 bytes

record	equ	0400h		; the boot record, which starts with SYL
recold	equ	042eh		; entered by the old PROM, from cylinder 1
recnew	equ	0437h		; entered by the new PROM, from cylinder 0

; The system PIO's port B
syspio	equ	0ah
sysbsmall equ	6		; in: 1 = the screen is 64 x 16
sysprom	equ	0f7h		; out: PROM on, protection off
sysram	equ	0f6h		; out: PROM off

screen80 equ	0f800h
screen64 equ	0fc00h
