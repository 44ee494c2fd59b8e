; TEXT: the commands on files.

namewidth equ	15		; in the list of files
namesinrow equ	4

; Asks which file to edit. Meanwhile the text is a list of those there are.
choosefile:
	ld	a,1
	ld	(garbled),a
chooseagain:
	xor	a
	ld	(document),a
	ld	(document+fcb.name),a
	call	newtext
	ld	hl,askfile
	ld	(onerror),hl
	call	listfiles
askfile:
	call	tostart
	call	staleall
	ld	hl,h.choose
	call	setpanel
	ld	hl,chooseagain
	ld	(onerror),hl
	ld	hl,(message)
	ld	a,h
	or	a
	jr	nz,askname
	ld	hl,m.title
	ld	(message),hl
askname:
	ld	hl,m.edit
	call	askline
	jp	z,leave
	call	parsename
	call	opentext
	call	staleall
	jp	nextcommand

; Lists the current drive, without programs and hidden files.
listfiles:
	ld	hl,workfcb
	ld	(hl),0
	ld	b,namelen
anyletter:
	inc	hl
	ld	(hl),'?'
	djnz	anyletter
	inc	hl
	ld	(hl),b
	ld	c,f.drive
	call	dos
	inc	a
	ld	(fcb),a
	ld	b,namesinrow
	ld	c,f.first
listnext:
	call	onworkfile
	ret	z
	dec	a
	rrca
	rrca
	rrca
	add	a,tail
	ld	l,a
	ld	h,0
	call	listentry
	ld	c,f.next
	jr	listnext

; Adds the directory entry at HL. B counts the names that still fit the line.
listentry:
	push	hl
	pop	ix
	bit	7,(ix+fcb.sys)
	ret	nz
	ld	a,(ix+fcb.name)
	cp	'@'		; the system
	ret	z
	push	bc
	ld	de,fcb.type
	add	hl,de
	ld	de,comtype
	call	sametype
	jr	z,notlisted
	ld	bc,namewidth
	ld	de,leastgap
	call	hasroom
	jr	c,notlisted
	push	ix
	pop	hl
	call	clearrow
	call	addbarename
	ld	hl,rowbuf
	ld	bc,namewidth
	call	insertbytes
	pop	bc
	djnz	listed
	ld	b,namesinrow
	ld	a,lf
	jp	insertbyte
notlisted:
	pop	bc
listed:	ret

newtext:
	call	emptytext
	ld	(leftmargin),hl
	ld	a,(usualmargin)
	ld	(rightmargin),a
	ret

; Makes the file of FCB the text; it may be a new one.
opentext:
	call	newtext
	call	logout
	call	openfile
	ld	hl,m.newfile
	ld	a,0
	jr	z,opened
	call	readfile
	call	adoptmargin
	call	tostart
	ld	hl,0
	ld	a,1
opened:	ld	(message),hl
	ld	hl,pagestale
	ld	(hl),1
	; falls through

; The text now goes by the name in FCB. In: A = OWNFILE.
adoptname:
	ld	(ownfile),a
	xor	a
	ld	(modified),a
	ld	hl,fcb
	ld	de,document
copyname:
	ld	bc,fcb.ex
	ldir
	ret

; ---- Saving. If it fails, the user tries again or names another file.

saveleave:
	ld	hl,leave
	jr	savefinal

savedone:
	ld	hl,closetext
savefinal:
	ld	a,1
	ld	(leaving),a
	jr	savethen

savetext:
	ld	hl,saved
savethen:
	call	preparesave
	ld	a,(modified)	; saving the same again would only cost the .BAK
	dec	a
	ld	hl,ownfile
	and	(hl)
	jr	z,savenamed
	jr	aftersaving

saveas:	ld	hl,m.saveas
	call	askline
	ret	z
	push	hl
	ld	hl,saved
	call	preparesave
	pop	hl
	jr	saveother

savefailed:
	call	askfresh
	ld	hl,m.saveagain
	call	askline
	jr	z,savenamed
saveother:
	call	parsename
	call	freshdrive
savenamed:
	ld	hl,textbeg
	ld	(writefrom),hl
	call	endposition
	ld	(writeto),hl
	call	isownfile
	call	nz,mayreplace
	ld	hl,m.notsaved
	jp	nz,error
	call	writenoting
	ld	a,1
	call	adoptname
aftersaving:
	ld	hl,(aftersave)
	jp	(hl)

; In: HL = where to go on once the text is saved.
preparesave:
	ld	(aftersave),hl
	ld	hl,savefailed
	ld	(onerror),hl
	ld	hl,document
	ld	de,fcb
	jr	copyname

saved:	ld	hl,m.saved
	ld	(message),hl
	jp	nextcommand

; What was typed during the work is for the text, not for the next question.
askfresh:
	xor	a
	ld	(leaving),a
	call	pollkeys
	ld	a,1
	ld	(freshkeys),a
	ret

; Out: Z if FCB names the file that the text was read from or saved in.
isownfile:
	ld	a,(ownfile)
	dec	a
	ret	nz
namesdocument:
	ld	hl,fcb
	ld	de,document
	ld	b,fcb.ex
	jp	sameletter

; Out: Z if there is no file of that name, or the user lets it go.
mayreplace:
	call	openfile
	ret	z
	call	askfresh
	ld	hl,m.exists
	jp	confirm

writenoting:
	ld	hl,m.writing
	call	notice
	jp	writefile

; Shows the message at HL for the time of some long work.
notice:	ld	(message),hl
	call	refresh
	ld	hl,0
	ld	(message),hl
	ret

abandon:
	ld	a,(modified)
	or	a
	ld	hl,m.abandon
	call	nz,confirm
	ret	nz
	; falls through

; Returns to where the name came from.
closetext:
	ld	sp,stack
	ld	a,(choosing)
	or	a
	jp	z,leave
	xor	a
	ld	(freshkeys),a
	jp	chooseagain

; ---- Other files

; Asks the question at HL for a name. Without an answer, ends the command.
askother:
	call	askline
	jp	z,nextcommand
	call	parsename
	jp	freshdrive

readkeyfile:
	ld	hl,m.read
	call	askother
	ld	hl,(gapbeg)
	push	hl
	call	insertfile
	pop	hl
	jp	seek

writeblock:
	call	theblock
	ld	(writefrom),de
	ld	(writeto),hl
	ld	hl,m.write
	call	askother
	call	mayreplace
	ret	nz
	call	namesdocument
	jr	nz,writeother
	xor	a		; the file will no longer be the text
	ld	(ownfile),a
	call	notechange
writeother:
	call	writenoting
	jp	saved

printkey:
	ld	hl,m.printing
	call	notice
	ld	a,2		; the BIOS may say "No printer", which stays until a key
	ld	(garbled),a
	ld	hl,m.printed
	ld	(message),hl
	ld	hl,(gapbeg)
	push	hl
	call	printtext
	pop	hl
	jp	seek

document: ds	fcb.ex,0	; drive and name of the text, or zeros
ownfile: db	0		; 1 while the file of that name is known to be the text's
choosing: db	0		; 1 if TEXT was started without a name
aftersave: dw	0
