/** Memory read as code and as a stack. */
import { addressAfter, asData, disassemble, type Instruction, type ReadByte } from '../cpu/disassembler';
import type { Symbols } from './symbols';
import { CALL_LENGTH, readWord } from './words';

const LONGEST_INSTRUCTION = 4;
/** Z80 code that is decoded from a wrong start falls into step within a few instructions. */
const RESYNC_BYTES = 32;

export interface CodeLine extends Instruction {
  readonly label: string | null;
}

export interface StackEntry {
  readonly address: number;
  readonly value: number;
  /** The value points behind a CALL. */
  readonly isReturn: boolean;
  readonly place: string | null;
}

/** Addresses at which an instruction is known to start. */
type Anchors = (address: number) => boolean;

/** Bytes that would hide an anchor inside an instruction are shown as data. */
function instructionAt(read: ReadByte, address: number, anchors: Anchors, symbols?: Symbols): Instruction {
  const instruction = disassemble(read, address, symbols?.nameOf);
  const hidden = instruction.bytes.findIndex((_, offset) => offset > 0 && anchors((address + offset) & 0xffff));
  return hidden < 0 ? instruction : asData(address, instruction.bytes.slice(0, hidden));
}

/** As much from `top` on as fits `count` lines. A label takes a line of its own. */
function listCode(read: ReadByte, top: number, count: number, anchors: Anchors, symbols: Symbols): CodeLine[] {
  const lines: CodeLine[] = [];
  for (let address = top, left = count; ; ) {
    const instruction = instructionAt(read, address, anchors, symbols);
    const label = symbols.nameOf(address) ?? null;
    left -= label === null ? 1 : 2;
    if (left < 0 && lines.length > 0) return lines;
    lines.push({ ...instruction, label });
    address = addressAfter(instruction);
  }
}

/** The address that lies so many lines further down, or up if negative. Upward it is a guess: code has no marks. */
function moveByLines(read: ReadByte, address: number, lines: number, anchors: Anchors): number {
  const stops: Anchors = (candidate) => candidate === address || anchors(candidate);
  const next = (from: number): number => addressAfter(instructionAt(read, from, stops));
  if (lines >= 0) return Array.from({ length: lines }).reduce<number>(next, address);
  const starts: number[] = [];
  for (let at = (address + lines * LONGEST_INSTRUCTION - RESYNC_BYTES) & 0xffff; at !== address; at = next(at))
    starts.push(at);
  return starts[starts.length + lines];
}

export interface CodeWindow {
  readonly top: number;
  readonly lines: number;
  /** Instructions to scroll down from `top`. */
  readonly shift: number;
  /** An address that must be in view, with lines before and after it. The window stays where it is for as long as it can. */
  readonly keep: number | null;
}

export function listCodeAround(read: ReadByte, pc: number, window: CodeWindow, symbols: Symbols): CodeLine[] {
  const { top, lines, shift, keep } = window;
  const anchors: Anchors = (address) => address === pc || address === keep || symbols.nameOf(address) !== undefined;
  const from = (address: number, by: number): CodeLine[] =>
    listCode(read, moveByLines(read, address, by, anchors), lines, anchors, symbols);
  const listed = from(top, shift);
  const margin = Math.floor(lines / 5);
  const inView = listed.slice(1, listed.length - margin).some(({ address }) => address === keep);
  return keep === null || inView ? listed : from(keep, -margin);
}

export function listStack(read: ReadByte, sp: number, count: number, symbols: Symbols): StackEntry[] {
  return Array.from({ length: count }, (_, index) => {
    const address = (sp + 2 * index) & 0xffff;
    const value = readWord(read, address);
    const before = disassemble(read, value - CALL_LENGTH);
    const isReturn = before.mnemonic === 'CALL' && before.bytes.length === CALL_LENGTH;
    return { address, value, isReturn, place: symbols.placeOf(value) };
  });
}
