; The pages that PRTDEMO prints on printers without a daisy wheel.

margin	macro
	db	'        '
	endm

; A line with its text in the margin's column.
line	macro	text
	margin
	db	text,cr,lf
	endm

; The same, to be ended by the caller.
topic	macro	text
	margin
	db	text
	endm

iso	macro	code
	db	esc,'[',code
	endm

; ---- The SD1157

page1157:
	db	lf,lf,lf
	margin
	iso	'1m'
	db	'ROBOTRON A5120'
	iso	'0m'
	db	'                 CP/A print sample',cr,lf
	line	'______________________________________________________________'
	db	lf,lf
	line	'The SD1157 draws its letters with nine needles, always ten to'
	line	'the inch. It can make them wide or slanted, and moves the'
	line	'paper both ways by half lines.'
	db	lf,lf
	topic	'Wide               a '
	iso	'1m'
	db	'wide'
	iso	'0m'
	db	' word',cr,lf
	topic	'Slanted            a '
	iso	'3m'
	db	'slanted'
	iso	'0m'
	db	' word',cr,lf
	topic	'Underline          an underlined word'
	db	cr
	line	'                      __________'
	topic	'Overprinting       a cafe'
	db	bs,'''',' with a fac',bs,',ade',cr,lf,lf
	topic	'Half lines         E = mc'
	iso	'1u'
	db	'2'
	iso	'1e'
	db	' and H'
	iso	'1e'
	db	'2'
	iso	'1u'
	db	'O',cr,lf,lf
	iso	'5 L'
	line	'Line spacing       These three lines stand closer:'
	line	'                   eight to the inch, in place'
	line	'                   of the usual six.'
	iso	'0 L'
	db	ff,theend

; ---- The K6313, or any printer with Epson's codes. No byte needs an eighth bit.

pageepson:
	db	esc,'@',lf,lf,lf
	margin
	db	esc,'W1ROBOTRON A5120',esc,'W0                 CP/A print sample',cr,lf
	line	'______________________________________________________________'
	db	lf,lf
	line	'The K6313 draws its letters with nine needles. It obeys the'
	line	'codes of Epson, and can fire each needle on its own.'
	db	lf,lf
	topic	'Emphasised         a '
	db	esc,'Eheavier',esc,'F word',cr,lf
	topic	'Double strike      a '
	db	esc,'Gdarker',esc,'H word',cr,lf
	topic	'Italics            a '
	db	esc,'4slanted',esc,'5 word',cr,lf
	topic	'Underline          an '
	db	esc,'-1underlined',esc,'-0 word',cr,lf
	topic	'Small figures      E = mc'
	db	esc,'S02',esc,'T and H',esc,'S12',esc,'TO',cr,lf,lf
	line	'Pica               ten characters to the inch'
	topic	'Elite              '
	db	esc,'Mtwelve characters to the inch',esc,'P',cr,lf
	topic	'Condensed          '
	db	0fh,'seventeen characters to the inch',12h,cr,lf,lf
	topic	'Bit image          '
	db	esc,'L',32,1		; 288 columns
	rept	24
	db	40h,60h,70h,78h,7ch,7eh,7eh,7ch,78h,70h,60h,40h
	endm
	db	cr,ff,theend

; ---- The 1154, or any printer at all

pageplain:
	db	lf,lf,lf
	line	'ROBOTRON A5120                               CP/A print sample'
	line	'______________________________________________________________'
	db	lf,lf
	line	'This page needs no codes but carriage return, line feed and'
	line	'form feed. Its effects come from printing a line twice.'
	db	lf,lf
	topic	'Double strike      a darker word'
	db	cr
	line	'                     darker'
	topic	'Underline          an underlined word'
	db	cr
	line	'                      __________'
	topic	'Strike-out         a cancelled word'
	db	cr
	line	'                     ---------'
	db	lf
	line	'Capitals           ABCDEFGHIJKLMNOPQRSTUVWXYZ'
	line	'Small letters      abcdefghijklmnopqrstuvwxyz'
	line	'Figures            0123456789'
	topic	'Signs              '
	db	'!"#$%&''()*+,-./:;<=>?@[\]^_',cr,lf
	db	ff,theend
