; Variables of DRIVES.INC, TRACK.INC and TRACKOUT.INC. They end the program.

source:	ds	2		; drive and fdkind
target:	ds	2
systracks: ds	1
oldvector: ds	2		; 0 until takecard
atindex: ds	1		; for fdctl at the next index pulse; 0 = nothing
slots:	ds	1		; from one sector to the next
filler:	ds	1
imageslots: ds	2		; those two, for the image
imagesize: ds	1		; its size code
filled:	ds	1		; not 0 if it has more than filler
lead:	ds	1		; the length of its first gap
room:	ds	2		; bytes left on the track
lastcrc: ds	2
order:	ds	maxsectors+1
places:	ds	maxsectors*4
hstbuf:	ds	1024+2
image:	ds	imagelen
	ds	128
stack:
