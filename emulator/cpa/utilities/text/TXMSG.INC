; TEXT: the messages, in English and then in German, where [\]{|}~ are the
; umlauts of DIN 66003. Each fits the 63 columns of the small screen.

m.usage: db	'TEXT is a word processor with the keys of WordStar.',cr,lf
	db	'  TEXT NAME       edits a text, or starts a new one',cr,lf
	db	'  TEXT NAME /P    prints it',cr,lf
	db	'  /D /E           German, English',cr,lf
	db	'  /N              no word wrap, for programs',0
	db	'TEXT ist eine Textverarbeitung mit den Tasten von WordStar.',cr,lf
	db	'  TEXT NAME       bearbeitet einen Text oder beginnt ihn',cr,lf
	db	'  TEXT NAME /P    druckt ihn',cr,lf
	db	'  /D /E           Deutsch, Englisch',cr,lf
	db	'  /N              ohne Umbruch, f}r Programme',0
m.memory: db	'There is not enough memory for TEXT.',0
	db	'Der Speicher reicht f}r TEXT nicht aus.',0

; The status row
m.page:	db	' Page ',0,' Seite ',0
m.line:	db	' Line ',0,' Zeile ',0
m.column: db	' Column ',0,' Spalte ',0
m.insert: db	'  Insert',0,'  Einf.',0
m.overtype: db	'  Overtype',0,'  ]berschr.',0
m.justified: db	' Justify',0,' Blocksatz',0
m.ragged: db	' Ragged',0,' Flattersatz',0
m.nowrap: db	' No wrap',0,' Kein Umbruch',0

; Editing
m.nocommand: db	'There is no such command. ^J shows or hides the help.',0
	db	'Diesen Befehl gibt es nicht. ^J schaltet die Hilfe um.',0
m.textfull: db	'The memory is full. Save, and go on in another file.',0
	db	'Speicher voll. Sichern und in neuer Datei fortfahren.',0
m.left:	db	'Left margin in column: ',0,'Linker Rand in Spalte: ',0
m.right: db	'Right margin in column: ',0,'Rechter Rand in Spalte: ',0
m.spacing: db	'Line spacing: ',0,'Zeilenabstand: ',0
m.number: db	'Margins go from 1 to 240, left before right; spacing to 9.',0
	db	'R{nder: 1 bis 240, links vor rechts. Zeilenabstand: bis 9.',0
m.noblock: db	'Mark a block first: ^KB at its start, ^KK at its end.',0
	db	'Erst einen Block markieren: ^KB am Anfang, ^KK am Ende.',0
m.inblock: db	'The cursor is inside the block.',0
	db	'Der Cursor steht im Block.',0
m.find:	db	'Find: ',0,'Suchen: ',0
m.replacewith: db 'Replace with: ',0,'Ersetzen durch: ',0
m.options: db	'Options (B G N U W, or none): ',0
	db	'Optionen (B G N U W oder keine): ',0
m.badoption: db	'B back, G whole text, N no questions, U any case, W words',0
	db	'B zur}ck, G }berall, N ohne Frage, U gro~/klein, W W|rter',0
m.notfound: db	'Not found.',0,'Nicht gefunden.',0
m.replace: db	'Replace this one (Y/N, Esc stops)?',0
	db	'Hier ersetzen (J/N, Esc beendet)?',0

; Files
m.title: db	'TEXT, the word processor of CP/A',0
	db	'TEXT, die Textverarbeitung von CP/A',0
m.edit:	db	'Name of the text: ',0,'Name des Textes: ',0
m.read:	db	'File to read: ',0,'Datei einlesen: ',0
m.write: db	'Write the block to: ',0,'Block schreiben nach: ',0
m.saveas: db	'Save as: ',0,'Sichern als: ',0
m.saveagain: db	'Enter retries, Esc returns; or save as: ',0
	db	'Enter: nochmals, Esc: zur}ck; oder sichern als: ',0
m.newfile: db	thefile,' is a new text.',0,thefile,' ist ein neuer Text.',0
m.writing: db	'Saving ',thefile,0,'Sichere ',thefile,0
m.saved: db	thefile,' is saved.',0,thefile,' ist gesichert.',0
m.notsaved: db	'The text is not saved.',0,'Der Text ist nicht gesichert.',0
m.printing: db	'Printing. Esc stops.',0,'Der Text wird gedruckt. Esc bricht ab.',0
m.printed: db	'Printing has ended.',0,'Der Druck ist beendet.',0
m.abandon: db	'The text is not saved. Abandon the changes (Y/N)?',0
	db	'Der Text ist nicht gesichert. [nderungen verwerfen (J/N)?',0
m.exists: db	thefile,' exists. Replace it (Y/N)?',0
	db	thefile,' gibt es schon. Ersetzen (J/N)?',0
m.erasebak: db	'The disk is full. Erase the old .BAK to make room (Y/N)?',0
	db	'Die Diskette ist voll. Die alte .BAK l|schen (J/N)?',0
m.badname: db	'A name is like LETTER.TXT or B:NOTE: up to 8 and 3 letters.',0
	db	'Namen wie BRIEF.TXT oder B:NOTIZ: bis 8 und 3 Zeichen, A bis Z.',0
m.nofile: db	'There is no file ',thefile,0,'Es gibt keine Datei ',thefile,0
m.nottext: db	thefile,' is not a text.',0,thefile,' ist kein Text.',0
m.toolarge: db	thefile,' is too large for the memory.',0
	db	thefile,' ist zu gro~ f}r den Speicher.',0
m.diskfull: db	'The disk in ',thedrive,' is full.',0
	db	'Die Diskette in ',thedrive,' ist voll.',0
m.badsector: db	'The disk in ',thedrive,' is write-protected, changed or faulty.',0
	db	'Diskette ',thedrive,' ist schreibgesch}tzt, gewechselt oder defekt.',0
m.nodisk: db	'There is no readable disk in ',thedrive,0
	db	'Keine lesbare Diskette in ',thedrive,0
m.changed: db	'The disk in ',thedrive,' was changed, or is read-only.',0
	db	'Die Diskette in ',thedrive,' wurde gewechselt oder ist nur lesbar.',0
m.readonly: db	thefile,' or its .BAK is read-only.',0
	db	thefile,' oder die .BAK ist schreibgesch}tzt.',0
