; TEXT: the help panels, in English and then in German. Each has PANELROWS
; rows of up to 63 columns.

h.main:	db	'^S ^D letter  ^A ^F word  ^E ^X line  ^R ^C page    ^ is Ctrl',lf
	db	'Delete: DEL left  ^G right  ^T word  ^Y line   ^U puts it back',lf
	db	'^B reform paragraph  ^V insert or overtype     ^J help on/off',lf
	db	'^KS save  ^KP print  ^KX save and leave        ^OA Deutsch',lf
	db	'More: ^K files, blocks  ^Q jump, find  ^O margins  ^P effects',lf,0
	db	'^S ^D Zeichen  ^A ^F Wort  ^E ^X Zeile  ^R ^C Seite   ^ = Strg',lf
	db	'L|schen: Entf links  ^G rechts  ^T Wort  ^Y Zeile  ^U zur}ck',lf
	db	'^B Absatz formen  ^V einf}gen/}berschreiben    ^J Hilfe an/aus',lf
	db	'^KS sichern  ^KP drucken  ^KX sichern, Ende    ^OA English',lf
	db	'Mehr: ^K Datei, Block  ^Q Sprung, Suche  ^O Rand  ^P Schrift',lf,0

h.block: db	'S save, go on    D save, close    X save, leave TEXT',lf
	db	'N save as        Q abandon        P print',lf
	db	'R read a file into the text       W write the block to a file',lf
	db	'Block: B begin   K end            H take the marks away',lf
	db	'       C copy    V move           Y delete',lf,0
	db	'S sichern        D sichern, schlie~en   X sichern, Ende',lf
	db	'N sichern als    Q verwerfen            P drucken',lf
	db	'R Datei in den Text einlesen            W Block in eine Datei',lf
	db	'Block: B Anfang    K Ende               H Marken entfernen',lf
	db	'       C kopieren  V verschieben        Y l|schen',lf,0

h.quick: db	'To start, end of: S D line   E X screen   R C text   B K block',lf
	db	'Delete the line: DEL to its start   Y to its end',lf
	db	'U reform the rest   F find   A replace   (^L does it again)',lf
	db	'Their options: B backward   G whole text   N no questions',lf
	db	'               U any case   W whole words',lf,0
	db	'Anfang, Ende von: S D Zeile   E X Bild   R C Text   B K Block',lf
	db	'Zeile l|schen: DEL bis zum Anfang   Y bis zum Ende',lf
	db	'U den Rest formen   F suchen   A ersetzen   (^L wiederholt)',lf
	db	'Optionen dazu: B r}ckw{rts    G ganzer Text   N ohne Frage',lf
	db	'               U gro~/klein   W ganze W|rter',lf,0

h.form:	db	'L left margin     R right margin   S line spacing',lf
	db	'J justify on/off  W wrap on/off    C centre   E soft hyphen',lf
	db	'A Deutsch         A line that starts with a dot is a command:',lf
	db	'.PA new page  .HE header  .FO footer  .PN n  .OP no numbers',lf
	db	'.PL page length  .MT .MB .PO margins  .LH height  .CW width',lf,0
	db	'L linker Rand    R rechter Rand    S Zeilenabstand',lf
	db	'J Blocksatz      W Umbruch         C zentrieren   E Trennfuge',lf
	db	'A English        Eine Zeile mit Punkt am Anfang ist ein Befehl:',lf
	db	'.PA neue Seite  .HE Kopf  .FO Fu~  .PN n  .OP ohne Seitenzahl',lf
	db	'.PL Seitenl{nge  .MT .MB .PO R{nder  .LH H|he  .CW Breite',lf,0

h.effects:
	db	'Type these before and after the words:',lf
	db	'B bold (shadow)   D double strike   S underline   X strike out',lf
	db	'Y red             T raised          V lowered',lf
	db	'And these once:   A 12 to the inch  N 10 to the inch',lf
	db	'H overprint       O a blank that binds two words',lf,0
	db	'Vor und nach den W|rtern:',lf
	db	'B fett   D Doppelanschlag   S unterstrichen   X gestrichen',lf
	db	'Y rot    T hochgestellt     V tiefgestellt',lf
	db	'Einmal:  A 12 Zeichen je Zoll    N 10 Zeichen je Zoll',lf
	db	'         H }berdrucken           O festes Leerzeichen',lf,0

h.choose:
	db	'Type the name of a text and press Enter. A name that is not',lf
	db	'in the list starts a new text. B:NAME is on drive B.',lf
	db	'Enter alone leaves TEXT.',lf,lf,lf,0
	db	'Tippen Sie den Namen eines Textes und dann Enter. Ein neuer',lf
	db	'Name beginnt einen neuen Text. B:NAME liegt in Laufwerk B.',lf
	db	'Enter allein beendet TEXT.',lf,lf,lf,0
