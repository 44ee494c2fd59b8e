; Variables of DRIVES.INC, TRACK.INC and TRACKOUT.INC. They end the program.

source:	ds	2		; drive and fdkind
target:	ds	2
format:	ds	2		; the parameter block of the format in use
systracks: ds	1
lasttrack: ds	1		; these three as in trackinfo
smalltracks: ds	1
marker:	ds	2
oldvector: ds	2		; 0 until takecard
atindex: ds	1		; for fdctl at the next index pulse; 0 = nothing
slots:	ds	1		; inorder or spaced
filler:	ds	1
imageslots: ds	2		; those two, for the image
imagelayout: ds	2
imagekind: ds	1
imagesize: ds	1		; its size code
filled:	ds	1		; not 0 if it has more than filler
unsent:	ds	2		; the first byte of it that no step sends yet
nextstep: ds	2
lastcrc: ds	2
order:	ds	maxsectors+1
places:	ds	maxsectors*4
hstbuf:	ds	1024+2
steps:	ds	12*maxsectors+4*(longimagelen/longstep+2)+8
	ds	128
stack:
image:
