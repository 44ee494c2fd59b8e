const words = (...values) => values.flatMap((value) => [value & 0xff, (value >> 8) & 0xff]);
const ascii = (text) => [...Buffer.from(text, 'latin1')];

/** Sources and their bytes at origin 100H. The software tests put the same cases to the real M80. */
export const ACCEPTED: [string, string, number[]][] = [
  ['numbers', "dw 10,10d,0ffh,101b,17q,17o,x'1f',1bh", words(10, 10, 255, 5, 15, 15, 31, 27)],
  ['characters as numbers', "dw 'a','ab',\"b\"+1,''''", words(0x61, 0x6162, 0x63, 0x27)],
  ['arithmetic', 'dw 1+2*3,(1+2)*3,7/2,7 mod 4,1-2-3,2*-3,1+2 shl 3,-4 shr 1', words(7, 9, 3, 3, -4, -6, 17, 0x7ffe)],
  ['unary operators', 'dw 0-7 mod 4,-1+2,low 1234h+1,high 1234h*2,not 0+1', words(-3, 1, 0x35, 0x24, 0xfffe)],
  ['logic', 'dw 1 or 1 and 0,1 xor 1 or 1,not 1 eq 2,3 and not 1,1 shl 16', words(1, 1, -1, 2, 0)],
  ['unsigned comparisons', 'dw -1 gt 1,-1 lt 1,2 ge 2,2 le 1,1 ne 2,1 eq 1 and 2', words(-1, 0, -1, 0, -1, 2)],
  ['strings', `db 'it''s',"a;b,c",'x'+80h,'' ;'`, ascii("it'sa;b,c\xf8")],
  ['DC', "dc 'ab','c'", ascii('a\xe2\xe3')],
  ['negative bytes', 'db -1,-128,not 80h', [0xff, 0x80, 0x7f]],
  ['DS with a filler', 'ds 3,7\ndefb 1', [7, 7, 7, 1]],
  ['Zilog directive names', "defm 'a'\ndefw 1\ndefs 1,2", [0x61, 1, 0, 2]],
  ['the alternate accumulator', "ex af,af' ;it's\nEX AF,AF'", [8, 8]],
  ['index offsets', 'ld a,(ix)\nld ( iy - 1+3 ),5', [0xdd, 0x7e, 0, 0xfd, 0x36, 2, 5]],
  ['parentheses', 'ld a,(1+2)\nld a,3*(1+2)\ncp (1+2)*3', [0x3a, 3, 0, 0x3e, 9, 0xfe, 9]],
  ['forward references', 'jr x\nbit n,(ix+n)\nx: djnz x\nn equ 2', [0x18, 4, 0xdd, 0xcb, 2, 0x56, 0x10, 0xfe]],
  ['an EQU of later labels', 'n equ y-x\nx: db n\ny: dw x+1,$', [1, ...words(0x101, 0x103)]],
  ['labels named like operations', 'set: jp list\nlist: jp set', [0xc3, 3, 1, 0xc3, 0, 1]],
  ['DEFL', 'n defl 1\ndb n\nn defl n+1\ndb n', [1, 2]],
  ['.PHASE', '.phase 8000h\nx: db high x\njr x\n.dephase\ndw $', [0x80, 0x18, 0xfd, 3, 1]],
  ['nested conditionals', "if 0\nif 1\ndb 1\nelse\ndon't\nendif\nelse\nife 0\ndb 3\nendif\nendif", [3]],
  ['IFDEF', 'x equ 1\nifdef x\ndb 1\nendif\nifndef y\ny equ 2\nendif\ndb y', [1, 2]],
  [
    'macros with locals',
    'wait macro n\nlocal x\nld b,n\nx: djnz x\nendm\nwait 1\nwait <1 + 1>',
    [6, 1, 16, 254, 6, 2, 16, 254],
  ],
  ['joined parameters', "def macro x\nv&x equ 5\ndb 'x','&x','a&x&b'\nendm\ndef q\ndb vq", ascii('xqaqb\x05')],
  ['computed arguments', "say macro x\ndb '&x'\nendm\nsay %6*7", ascii('42')],
  ['blank arguments', 'put macro x,y\nifb <y>\ndb x\nexitm\nendif\ndb y\nendm\nput 1\nput 1,<2,3>', [1, 2, 3]],
  ['IFIDN', 'ifidn <a>,<a>\ndb 1\nendif\nifdif <a>,<A>\ndb 2\nendif', [1, 2]],
  ['repeats', "rept 2\nirp x,<1,2>\ndb x\nendm\nendm\nirpc x,ab\ndb '&x'\nendm", [1, 2, 1, 2, 0x61, 0x62]],
  ['nothing after END', 'title Test\ndb 1\nend\ndb 2', [1]],
];
