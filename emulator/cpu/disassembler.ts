/**
 * Z80 machine code as Zilog mnemonics, in the notation of M80.
 *
 * Every byte sequence is an instruction, as it is for the CPU. An opcode is decoded by its octal fields: x = bits 7-6,
 * y = bits 5-3, z = bits 2-0; y splits again into p = bits 5-4 and q = bit 3.
 */
import { hexLiteral } from '../hex';

/** What an instruction may do to the program counter, conditions aside. */
export type Flow = 'next' | 'jump' | 'call' | 'return' | 'repeat' | 'halt';

export interface Instruction {
  readonly address: number;
  readonly bytes: readonly number[];
  readonly mnemonic: string;
  readonly operands: readonly string[];
  readonly flow: Flow;
  /** The address that the instruction itself holds, as a destination or a memory operand. */
  readonly target: number | null;
  /** False for what Zilog's manual omits, second encodings of documented instructions included. */
  readonly documented: boolean;
}

export type ReadByte = (address: number) => number;
export type NameOf = (address: number) => string | undefined;

const PREFIX_BITS = 0xcb;
const PREFIX_IX = 0xdd;
const PREFIX_EXTENDED = 0xed;
const PREFIX_IY = 0xfd;

const REGISTERS = ['B', 'C', 'D', 'E', 'H', 'L', '(HL)', 'A'];
const [H, L, MEMORY] = [4, 5, 6];
const PAIR_HL = 2;
const CONDITIONS = ['NZ', 'Z', 'NC', 'C', 'PO', 'PE', 'P', 'M'];
const ARITHMETIC = ['ADD', 'ADC', 'SUB', 'SBC', 'AND', 'XOR', 'OR', 'CP'];
const NAMES_ACCUMULATOR = new Set(['ADD', 'ADC', 'SBC']);
const ON_ACCUMULATOR = ['RLCA', 'RRCA', 'RLA', 'RRA', 'DAA', 'CPL', 'SCF', 'CCF'];
const SHIFTS = ['RLC', 'RRC', 'RL', 'RR', 'SLA', 'SRA', 'SLL', 'SRL'];
const BIT_OPERATIONS = ['', 'BIT', 'RES', 'SET'];
const INTERRUPT_MODES = ['0', '0', '1', '2'];
const SPECIAL_LOADS = [['LD', 'I', 'A'], ['LD', 'R', 'A'], ['LD', 'A', 'I'], ['LD', 'A', 'R'], ['RRD'], ['RLD']];
const BLOCK_OPERATIONS = [
  ['LDI', 'CPI', 'INI', 'OUTI'],
  ['LDD', 'CPD', 'IND', 'OUTD'],
  ['LDIR', 'CPIR', 'INIR', 'OTIR'],
  ['LDDR', 'CPDR', 'INDR', 'OTDR'],
];

/** The mnemonic, then the operands. */
type Words = string[];

/** Decodes one instruction. Operands fetch their bytes as they are named, so they must be named in order. */
class Decoder {
  private readonly bytes: number[] = [];
  private index: 'IX' | 'IY' | null = null;
  private indexUsed = false;
  private flow: Flow = 'next';
  private target: number | null = null;
  private documented = true;

  constructor(
    private readonly read: ReadByte,
    private readonly address: number,
    private readonly nameOf: NameOf,
  ) {}

  decode(): Instruction {
    const [mnemonic, ...operands] = this.prefixed();
    const { address, bytes, flow, target } = this;
    const idlePrefix = this.index !== null && !this.indexUsed;
    return { address, bytes, mnemonic, operands, flow, target, documented: this.documented && !idlePrefix };
  }

  private prefixed(): Words {
    let opcode = this.fetch();
    if (opcode === PREFIX_IX || opcode === PREFIX_IY) {
      if ([PREFIX_IX, PREFIX_EXTENDED, PREFIX_IY].includes(this.lookAhead())) return this.noOperation();
      this.index = opcode === PREFIX_IX ? 'IX' : 'IY';
      opcode = this.fetch();
    }
    if (opcode === PREFIX_BITS) return this.bitGroup();
    if (opcode === PREFIX_EXTENDED) return this.extendedGroup();
    const [x, y, z] = fields(opcode);
    if (x === 0) return this.lowQuarter(y, z);
    if (x === 1) return this.load(y, z);
    if (x === 2) return arithmetic(y, this.register(z));
    return this.highQuarter(y, z);
  }

  private lowQuarter(y: number, z: number): Words {
    const [p, q] = [y >> 1, y & 1];
    switch (z) {
      case 0:
        if (y === 0) return ['NOP'];
        if (y === 1) return ['EX', 'AF', "AF'"];
        if (y < 4) return this.flowing('jump', y === 2 ? 'DJNZ' : 'JR', this.relative());
        return this.flowing('jump', 'JR', CONDITIONS[y - 4], this.relative());
      case 1:
        return q === 0 ? ['LD', this.pair(p), this.constant()] : ['ADD', this.hl(), this.pair(p)];
      case 2:
        return transfer(p < PAIR_HL ? `(${this.pair(p)})` : this.absolute(), p === PAIR_HL ? this.hl() : 'A', q);
      case 3:
        return [q === 0 ? 'INC' : 'DEC', this.pair(p)];
      case 4:
        return ['INC', this.register(y)];
      case 5:
        return ['DEC', this.register(y)];
      case 6:
        return ['LD', this.register(y), this.byte()];
      default:
        return [ON_ACCUMULATOR[y]];
    }
  }

  /** Beside an indexed memory operand, H and L stay themselves. */
  private load(to: number, from: number): Words {
    if (to === MEMORY && from === MEMORY) return this.flowing('halt', 'HALT');
    if (to === MEMORY) return ['LD', this.register(to), REGISTERS[from]];
    if (from === MEMORY) return ['LD', REGISTERS[to], this.register(from)];
    return ['LD', this.register(to), this.register(from)];
  }

  private highQuarter(y: number, z: number): Words {
    const [p, q] = [y >> 1, y & 1];
    switch (z) {
      case 0:
        return this.flowing('return', 'RET', CONDITIONS[y]);
      case 1:
        if (q === 0) return ['POP', this.pair(p, 'AF')];
        if (p === 0) return this.flowing('return', 'RET');
        if (p === 1) return ['EXX'];
        return p === 2 ? this.flowing('jump', 'JP', `(${this.hl()})`) : ['LD', 'SP', this.hl()];
      case 2:
        return this.flowing('jump', 'JP', CONDITIONS[y], this.destination());
      case 3:
        return this.assorted(y);
      case 4:
        return this.flowing('call', 'CALL', CONDITIONS[y], this.destination());
      case 5:
        return q === 0 ? ['PUSH', this.pair(p, 'AF')] : this.flowing('call', 'CALL', this.destination());
      case 6:
        return arithmetic(y, this.byte());
      default:
        this.target = 8 * y;
        return this.flowing('call', 'RST', hexLiteral(this.target, 2));
    }
  }

  private assorted(y: number): Words {
    if (y === 0) return this.flowing('jump', 'JP', this.destination());
    if (y === 2) return ['OUT', `(${this.byte()})`, 'A'];
    if (y === 3) return ['IN', 'A', `(${this.byte()})`];
    if (y === 4) return ['EX', '(SP)', this.hl()];
    if (y === 5) return ['EX', 'DE', 'HL'];
    return [y === 6 ? 'DI' : 'EI'];
  }

  /** With an index prefix the offset comes before the opcode, and the result is also copied to register z. */
  private bitGroup(): Words {
    const indexed = this.index === null ? null : this.register(MEMORY);
    const [x, y, z] = fields(this.fetch());
    const operand = indexed ?? REGISTERS[z];
    const words = x === 0 ? [SHIFTS[y], operand] : [BIT_OPERATIONS[x], String(y), operand];
    if (words[0] === 'SLL') this.documented = false;
    if (indexed === null || z === MEMORY) return words;
    this.documented = false;
    return words[0] === 'BIT' ? words : [...words, REGISTERS[z]];
  }

  private extendedGroup(): Words {
    const [x, y, z] = fields(this.fetch());
    if (x === 2 && y >= 4 && z < 4) return this.flowing(y >= 6 ? 'repeat' : 'next', BLOCK_OPERATIONS[y - 4][z]);
    if (x !== 1) return this.noOperation();
    const [p, q] = [y >> 1, y & 1];
    switch (z) {
      case 0:
        this.documented = y !== MEMORY;
        return ['IN', y === MEMORY ? 'F' : REGISTERS[y], '(C)'];
      case 1:
        this.documented = y !== MEMORY;
        return ['OUT', '(C)', y === MEMORY ? '0' : REGISTERS[y]];
      case 2:
        return [q === 0 ? 'SBC' : 'ADC', 'HL', this.pair(p)];
      case 3:
        this.documented = p !== PAIR_HL;
        return transfer(this.absolute(), this.pair(p), q);
      case 4:
        this.documented = y === 0;
        return ['NEG'];
      case 5:
        this.documented = y < 2;
        return this.flowing('return', y === 1 ? 'RETI' : 'RETN');
      case 6:
        this.documented = y < 4 && y !== 1;
        return ['IM', INTERRUPT_MODES[y & 3]];
      default:
        return SPECIAL_LOADS[y] ?? this.noOperation();
    }
  }

  /** Bytes that the CPU fetches and ignores. */
  private noOperation(): Words {
    this.documented = false;
    return ['DB', ...this.bytes.map((byte) => hexLiteral(byte, 2))];
  }

  private flowing(flow: Flow, ...words: Words): Words {
    this.flow = flow;
    return words;
  }

  private hl(): string {
    this.indexUsed = true;
    return this.index ?? 'HL';
  }

  private pair(p: number, last = 'SP'): string {
    return p === PAIR_HL ? this.hl() : ['BC', 'DE', 'HL', last][p];
  }

  private register(code: number): string {
    if (this.index === null || (code !== H && code !== L && code !== MEMORY)) return REGISTERS[code];
    if (code !== MEMORY) {
      this.documented = false;
      return this.hl() + REGISTERS[code];
    }
    const offset = this.fetchSigned();
    return `(${this.hl()}${offset < 0 ? '-' : '+'}${hexLiteral(Math.abs(offset), 2)})`;
  }

  private byte(): string {
    return hexLiteral(this.fetch(), 2);
  }

  /** A 16-bit constant in page zero is far more often a count than an address, so it keeps its digits. */
  private constant(): string {
    const value = this.fetchWord();
    return (value > 0xff && this.nameOf(value)) || hexLiteral(value, 4);
  }

  private absolute(): string {
    return `(${this.destination()})`;
  }

  private relative(): string {
    const offset = this.fetchSigned();
    return this.named(this.next() + offset);
  }

  private destination(): string {
    return this.named(this.fetchWord());
  }

  private named(address: number): string {
    this.target = address & 0xffff;
    return this.nameOf(this.target) ?? hexLiteral(this.target, 4);
  }

  private next(): number {
    return (this.address + this.bytes.length) & 0xffff;
  }

  private lookAhead(): number {
    return this.read(this.next());
  }

  private fetch(): number {
    const byte = this.lookAhead();
    this.bytes.push(byte);
    return byte;
  }

  private fetchSigned(): number {
    return (this.fetch() << 24) >> 24;
  }

  private fetchWord(): number {
    return this.fetch() | (this.fetch() << 8);
  }
}

function fields(opcode: number): [x: number, y: number, z: number] {
  return [opcode >> 6, (opcode >> 3) & 7, opcode & 7];
}

function arithmetic(y: number, operand: string): Words {
  const mnemonic = ARITHMETIC[y];
  return NAMES_ACCUMULATOR.has(mnemonic) ? [mnemonic, 'A', operand] : [mnemonic, operand];
}

/** A store when q is 0, a load when it is 1. */
function transfer(memory: string, register: string, q: number): Words {
  return q === 0 ? ['LD', memory, register] : ['LD', register, memory];
}

/** The instruction at an address. Addresses wrap at FFFFH. `nameOf` puts symbols in the place of addresses. */
export function disassemble(read: ReadByte, address: number, nameOf: NameOf = () => undefined): Instruction {
  return new Decoder(read, address & 0xffff, nameOf).decode();
}

export function instructionText({ mnemonic, operands }: Instruction): string {
  return operands.length === 0 ? mnemonic : `${mnemonic} ${operands.join(',')}`;
}

export function addressAfter({ address, bytes }: Instruction): number {
  return (address + bytes.length) & 0xffff;
}

/** Bytes that are not to be read as an instruction. */
export function asData(address: number, bytes: readonly number[]): Instruction {
  const operands = bytes.map((byte) => hexLiteral(byte, 2));
  return { address, bytes, mnemonic: 'DB', operands, flow: 'next', target: null, documented: true };
}
