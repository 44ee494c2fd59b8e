/**
 * A CPU-bound program for 100H that never ends and calls no system: what office software and compilers spend their
 * time on. ROUNDS counts its passes.
 */
export const WORKLOAD = `
flags   equ 4000h
numbers equ 6000h
copy    equ 6200h
size    equ 2000

        ld sp,3000h
round:  call sieve
        call crc
        call fill
        call sort
        call text
        call decimal
        ld hl,(rounds)
        inc hl
        ld (rounds),hl
        jr round

; Eratosthenes over the odd numbers
sieve:  ld hl,flags
        ld de,flags+1
        ld bc,size-1
        ld (hl),1
        ldir
        ld bc,0
try:    ld hl,flags
        add hl,bc
        ld a,(hl)
        or a
        jp z,tried
        push hl
        ld h,b
        ld l,c
        add hl,hl
        inc hl
        inc hl
        inc hl
        ex de,hl
        pop hl
strike: add hl,de
        ld a,l
        sub low (flags+size)
        ld a,h
        sbc a,high (flags+size)
        jp nc,tried
        ld (hl),0
        jp strike
tried:  inc bc
        ld a,b
        cp high size
        jp nz,try
        ld a,c
        cp low size
        jp nz,try
        ret

; CRC-16 of 512 flags, bit by bit
crc:    ld de,flags
        ld hl,0ffffh
crcbyte: ld a,(de)
        xor h
        ld h,a
        ld b,8
crcbit: add hl,hl
        jr nc,crcnext
        ld a,h
        xor 10h
        ld h,a
        ld a,l
        xor 21h
        ld l,a
crcnext: djnz crcbit
        inc de
        ld a,d
        cp high flags+2
        jr nz,crcbyte
        ld (seed),hl
        ret

; 64 random bytes, by 16-bit multiplication
fill:   ld iy,numbers
        ld b,64
random: push bc
        ld de,(seed)
        ld bc,25173
        ld hl,0
        ld a,16
times:  srl b
        rr c
        jr nc,shift
        add hl,de
shift:  sla e
        rl d
        dec a
        jr nz,times
        inc hl
        ld (seed),hl
        ld (iy+0),h
        inc iy
        pop bc
        djnz random
        ret

sort:   ld c,63
pass:   ld ix,numbers
        ld b,c
pair:   ld a,(ix+1)
        cp (ix+0)
        jr nc,inorder
        ld e,(ix+0)
        ld (ix+0),a
        ld (ix+1),e
inorder: inc ix
        djnz pair
        dec c
        jr nz,pass
        ret

; 1K in upper case, a call for each character
text:   ld hl,100h
        ld de,copy
        ld bc,1024
letter: push bc
        ld a,(hl)
        call upper
        ld (de),a
        ld (last),a
        inc hl
        inc de
        pop bc
        dec bc
        ld a,b
        or c
        jp nz,letter
        ret
upper:  and 7fh
        cp 'a'
        ret c
        cp 'z'+1
        ret nc
        sub 20h
        ret

; Sums of 16 decimal digits
decimal: ld c,200
sum:    ld hl,copy
        ld de,numbers
        ld b,8
        or a
digits: ld a,(de)
        adc a,(hl)
        daa
        ld (hl),a
        inc hl
        inc de
        djnz digits
        dec c
        jp nz,sum
        ret

seed:   dw 0
last:   db 0
rounds: dw 0`;
