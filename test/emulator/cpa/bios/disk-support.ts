/** Calls the BIOS's disk entries from a guest program. */
import { type CpaDriver, runProgram } from '../../../support/cpa';

/** Records are read to and written from here, one after another. */
export const BUFFER = 0x4000;

const MACROS = `
bios    macro entry
        ld a,3*entry-3
        call tobios
        endm
; Logs the drive in. Its parameter block is copied to DPB, and the header's address to HEADER.
login   macro drive
        ld bc,drive
        ld e,b
        bios 9
        call noteheader
        endm
select  macro drive
        ld bc,drive
        ld e,1
        bios 9
        endm
; The status goes to the next byte of RESULTS.
move    macro entry,track,sector,slot,kind
        ld bc,track
        bios 10
        ld bc,sector
        bios 11
        ld bc,${BUFFER}+128*slot
        bios 12
        ld c,kind
        bios entry
        call noteresult
        endm
`;

const ROUTINES = `
        rst 0
tobios: ld hl,(1)
        add a,l
        ld l,a
        jp (hl)
noteheader: ld (header),hl
        ld a,h
        or l
        ret z
        ld de,10
        add hl,de
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ld de,dpb
        ld bc,15
        ldir
        ret
noteresult: ld (ix+0),a
        inc ix
        ret
header: dw -1
dpb:    ds 15,0
results: ds 256,0ffh`;

export const read = (track, sector, slot = 0) => `move 13,${track},${sector},${slot},0`;
export const write = (track, sector, slot = 0, kind = 0) => `move 14,${track},${sector},${slot},${kind}`;

export function callBios(driver: CpaDriver, lines: string[]) {
  const body = lines.map((line) => `\t${line}`).join('\n');
  const symbols = runProgram(driver, `${MACROS}\tld ix,results\n${body}${ROUTINES}`);
  return {
    symbols,
    header: driver.word(symbols.HEADER),
    dpb: driver.bytes(symbols.DPB, 15),
    results: driver.bytes(symbols.RESULTS, lines.filter((line) => line.startsWith('move')).length),
  };
}
