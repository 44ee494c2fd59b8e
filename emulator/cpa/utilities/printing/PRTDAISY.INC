; The page that PRTDEMO prints on a daisy wheel.

example	macro			; to the column of the examples
	db	esc,tab,28
	endm

pagedaisy:
	db	cr,esc,'4',esc,'B',esc,sethmi,pica+1,esc,setvmi,8+1
	db	esc,tab,9,esc,'9',esc,vt,4		; left margin; line 4

	db	esc,'A',shadow,'ROBOTRON A5120',shadow,esc,'B'
	db	esc,tab,54,'CP/A print sample',cr
	db	esc,setvmi,5+1,lf,esc,setvmi,8+1,esc,'A'
	db	'______________________________________________________________',esc,'B',cr,lf,lf,lf

	db	forth,'A daisy wheel has only one typeface, in a single size. All',cr,lf
	db	back,'that you see on this page is done by moving the carriage and',cr,lf
	db	forth,'the paper in small steps, and by striking more than once.',cr,lf
	db	back,'These lines are microjustified: the spare room is shared out',cr,lf
	db	forth,'between all the letters. Every second line is printed from',cr,lf
	db	'right to left, which saves the carriage its way back.',cr,lf,lf,lf

	db	under,'Type',under,cr,lf,lf
	db	'Double strike'
	example
	db	'a ',double,'darker',double,' word',cr,lf
	db	'Shadow print'
	example
	db	'a ',shadow,'heavier',shadow,' word',cr,lf
	db	'Underline'
	example
	db	'an ',under,'underlined',under,' word',cr,lf
	db	'Strike-out'
	example
	db	'a ',strike,'cancelled',strike,' word',cr,lf
	db	'Ribbon'
	example
	db	'black, ',esc,'A','red',esc,'B',' and black again',cr,lf
	db	'All at once'
	example
	db	'an ',esc,'A',shadow,under,'urgent',under,shadow,esc,'B',' word',cr,lf
	db	'Overprinting'
	example
	db	'a cafe',bs,'''',' with a fac',bs,',ade',cr,lf
	db	'Print wheel'
	example
	db	'[\] {|} ~ @ are umlauts on the German one',cr,lf,lf,lf

	db	under,'Steps',under,cr,lf,lf
	db	'Half lines'
	example
	db	esc,setvmi,6+1,'E = mc',esc,'D','2',esc,'U',' and H',esc,'U','2',esc,'D','O',esc,setvmi,12+1,cr,lf
	db	esc,setvmi,8+1,'Pica'
	example
	db	'ten characters to the inch',cr,lf
	db	'Elite'
	example
	db	esc,sethmi,10+1,'twelve characters to the inch',esc,sethmi,pica+1,cr,lf
	db	'Letterspacing'
	example
	db	esc,sethmi,16+1,'spread out for emphasis',esc,sethmi,pica+1,cr,lf,lf
	db	'Line spacing'
	example
	db	esc,setvmi,12+1,'These three lines stand one',cr,lf
	example
	db	'and a half lines apart, as was',cr,lf
	example
	db	'the rule for manuscripts.',cr,lf,esc,setvmi,8+1,lf,lf

	db	under,'Graphics',under,cr,lf,lf,lf
	db	curve,cr,lf,lf,lf,lf
	db	'Five periods of a sine wave, in full stops 1/30 inch apart.',cr

	db	esc,vt,60,esc,tab,38,'- 1 -',cr,ff,theend
