/**
 * A program for 100H that copies B:FULL.DAT to C:, 16K at a time, again and again. After each record it looks for a key
 * and shows it at the start of the line, which PIP would not. ^C or any failure ends it, so a key shows only during a copy.
 * Each record is marked with NUMBER, which counts the passes, so that the image is never the same as before.
 */
export const COPIER = `
records equ 128

        ld sp,buffer
pass:   ld hl,number
        inc (hl)
        ld hl,0
        ld (source+12),hl
        ld (source+14),hl
        ld (source+32),hl
        ld (target+12),hl
        ld (target+14),hl
        ld (target+32),hl
        ld de,target
        ld c,19
        call 5
        ld de,target
        ld c,22
        call entry
        ld de,source
        ld c,15
        call entry

chunk:  ld hl,buffer
        ld b,records
read:   ld de,source
        ld c,20
        call record
        jr nz,filled
        djnz read
filled: ld a,records
        sub b
        jr z,close
        ld b,a
        ld hl,buffer
write:  ld a,(number)
        ld (hl),a
        ld de,target
        ld c,21
        call record
        jp nz,0
        djnz write
        jr chunk

close:  ld de,target
        ld c,16
        call entry
        jr pass

; BDOS function C on the directory entry of the file at DE
entry:  call 5
        inc a
        ret nz
        rst 0

; BDOS function C on the file at DE and the record at HL. Out: NZ if it failed, HL = the next record. Keeps B.
record: push hl
        push bc
        push de
        push bc
        ex de,hl
        ld c,26
        call 5
        call echo
        pop bc
        pop de
        call 5
        pop bc
        pop hl
        ld de,128
        add hl,de
        or a
        ret

echo:   ld e,0ffh
        call direct
        or a
        ret z
        cp 3
        jp z,0
        push af
        ld e,13
        call direct
        pop af
        ld e,a
direct: ld c,6
        jp 5

number: db 0
source: db 2,'FULL    DAT'
        ds 24,0
target: db 3,'FULL    DAT'
        ds 24,0
        ds 64,0
buffer:`;
