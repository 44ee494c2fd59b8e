/** Our programs for the assembler and the compiler of the time. */

/** In 8080 mnemonics, for ASM. `SUM FILE` shows the sum of a text's bytes in hexadecimal. */
export const SUM_ASM = `
BDOS    EQU     5
FCB     EQU     5CH
RECORD  EQU     80H
PUTCHAR EQU     2
PUTTEXT EQU     9
OPENF   EQU     15
READF   EQU     20
EOF     EQU     1AH

        ORG     100H
        MVI     C,OPENF
        CALL    ONFILE
        INR     A
        JNZ     NEXT
        LXI     D,MISSING
        MVI     C,PUTTEXT
        JMP     BDOS

NEXT:   MVI     C,READF
        CALL    ONFILE
        ORA     A
        JNZ     SHOW
        LXI     D,RECORD
ADDONE: LDAX    D
        CPI     EOF
        JZ      SHOW
        MOV     C,A
        MVI     B,0
        LHLD    TOTAL
        DAD     B
        SHLD    TOTAL
        INR     E
        JNZ     ADDONE
        JMP     NEXT

ONFILE: LXI     D,FCB
        JMP     BDOS

SHOW:   LDA     TOTAL+1
        CALL    PAIR
        LDA     TOTAL
PAIR:   PUSH    PSW
        RRC ! RRC ! RRC ! RRC
        CALL    DIGIT
        POP     PSW
DIGIT:  ANI     0FH
        MOV     E,A
        MVI     D,0
        LXI     H,DIGITS
        DAD     D
        MOV     E,M
        MVI     C,PUTCHAR
        JMP     BDOS

DIGITS: DB      '0123456789ABCDEF'
MISSING: DB     'NO FILE$'
TOTAL:  DW      0
        END
`;

/** For Turbo Pascal. It writes the primes below 1000 to a file, and reports on what it reads back. */
export const PRIMES_SOURCES = {
  'PRIMES.PAS': `program Primes;
const
  Limit = 999;
  FileName = 'PRIMES.TXT';
var
  Composite: array[2..Limit] of Boolean;
  List: Text;

{$I SIEVE.INC}
{$I STORE.INC}
{$I REPORT.INC}

begin
  Sieve;
  Store;
  Report
end.
`,
  'SIEVE.INC': `procedure Sieve;
var
  Number, Factor: Integer;
begin
  for Number := 2 to Limit do Composite[Number] := False;
  for Number := 2 to Trunc(Sqrt(Limit)) do
    for Factor := Number to Limit div Number do Composite[Number * Factor] := True
end;
`,
  'STORE.INC': `procedure Store;
var
  Number: Integer;
begin
  Assign(List, FileName);
  Rewrite(List);
  for Number := 2 to Limit do
    if not Composite[Number] then WriteLn(List, Number);
  Close(List)
end;
`,
  'REPORT.INC': `procedure Report;
var
  Number, Count: Integer;
  Sum: Real;
begin
  Count := 0;
  Sum := 0;
  Reset(List);
  while not Eof(List) do
  begin
    ReadLn(List, Number);
    Count := Count + 1;
    Sum := Sum + Number
  end;
  WriteLn(Count, ' primes up to ', Number, ', mean ', Sum / Count:0:3)
end;
`,
};
