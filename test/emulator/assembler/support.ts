import { assemble } from '../../../emulator/assembler/assembler';
import { ENCODINGS } from '../../../emulator/assembler/opcodes';

/** Assembles `text` as T.MAC. `files` are what it can include. */
export function assembleText(text, { files = {}, ...options } = {}) {
  const all = { 'T.MAC': text, ...files };
  const read = (name) => {
    if (!(name in all)) throw new Error('no such file');
    return all[name];
  };
  return assemble({ entry: 'T.MAC', read, ...options });
}

export const bytesOf = (text, options?) => [...assembleText(text, options).bytes];

/** One line for every instruction form that the assembler knows, with varying operand values. */
export function everyInstruction() {
  return [...ENCODINGS].map(([form, encoding], index) => {
    const offset = (index % 256) - 128;
    let value = String(index % 256);
    if (encoding.includes('word')) value = String((index * 977) % 65536);
    if (encoding.includes('relative')) value = `$+${(index % 100) + 2}-50`;
    return `\t${form.replace('+d', offset < 0 ? String(offset) : `+${offset}`).replace('n', () => value)}`;
  });
}
