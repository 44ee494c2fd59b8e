/** Says why an operation is not assembled. */

const EXTERNALS = ['EXT', 'EXTRN', 'EXTERNAL', '.REQUEST'];
const LEFT_OUT = ['.RADIX', '.COMMENT', 'DSEG', 'COMMON'];
/** Those of Intel's mnemonics that Zilog does not have too. */
const INTEL = new Set(
  `.8080 MOV MVI LXI LDA STA LHLD SHLD LDAX STAX XCHG XTHL SPHL PCHL ADI ACI SUI SBB SBI INR DCR INX DCX DAD ANA ANI XRA
  XRI ORA ORI CMP RAL RAR CMA CMC STC JMP JZ JNZ JC JNC JM JPE JPO CZ CNZ CC CNC CM CPE CPO RZ RNZ RC RNC RP RM RPE RPO
  HLT`.split(/\s+/),
);

export const NO_INTEL = "8080 mnemonics are not supported; write Zilog's, such as LD and JP, or use M80 in the guest";

export function noExternals(what: string): string {
  return `${what} needs a linker, and this assembler leaves out externals; INCLUDE the other source, or use M80 and L80`;
}

export function whyUnknown(operation: string): string {
  if (operation === 'ENDM') return 'ENDM without MACRO, REPT, IRP or IRPC';
  if (operation === 'LOCAL') return 'LOCAL must stand on the first lines of a macro';
  if (INTEL.has(operation)) return `${operation}: ${NO_INTEL}`;
  if (EXTERNALS.includes(operation)) return noExternals(operation);
  if (LEFT_OUT.includes(operation)) return `${operation} is a part of M80 that this assembler leaves out`;
  return `${operation} is no instruction, directive or macro (a label needs a colon)`;
}
