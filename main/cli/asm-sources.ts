/** Finds and reads the source files of `a5120 asm`. */
import { readdirSync, statSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, parse } from 'node:path';
import { LineFault } from '../../emulator/assembler/problems';
import type { Source } from '../../emulator/assembler/program';
import { decodeText, utf16Order } from '../../emulator/disk/text';
import { UserError, verbatim } from '../../emulator/errors';
import { about } from '../disks/failures';
import { explain } from '../explain';
import { readUpTo } from '../spooler/files';

const MAX_BYTES = 8 << 20;
const END_OF_TEXT = 0x1a;

/** The name as it is written wins over one in another letter case. */
function findInAnyCase(folder: string, name: string): string | undefined {
  const root = isAbsolute(name) ? parse(name).root : '';
  let path = root || folder;
  try {
    for (const part of name.slice(root.length).split(/[\\/]/)) {
      const names = readdirSync(path).sort();
      const other = names.includes(part) ? part : names.find((it) => it.toUpperCase() === part.toUpperCase());
      path = join(path, other ?? part);
    }
    return statSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}

export class SourceFiles {
  private readonly sources = new Map<string, Source>();

  /** All that have been read. */
  get paths(): string[] {
    return [...this.sources.keys()];
  }

  read(file: string): Source {
    const known = this.sources.get(file);
    if (known) return known;
    const bytes = readUpTo(file, MAX_BYTES);
    // What follows a ^Z is left over from memory, and says nothing about the text's encoding.
    const end = utf16Order(bytes) ? -1 : bytes.indexOf(END_OF_TEXT);
    const { text } = decodeText(end < 0 ? bytes : bytes.subarray(0, end));
    if (bytes.length > MAX_BYTES || /\0[^\0]/.test(text)) {
      throw new UserError(about(file, verbatim('It is not a source text. Name a file such as HELLO.MAC.')));
    }
    this.sources.set(file, { file, text });
    return { file, text };
  }

  /** Looks beside the file that includes it, then beside the main source. */
  readonly include = (name: string, from: string): Source => {
    if (!name) throw new LineFault('the name of the file to include is missing');
    const names = extname(name) ? [name] : [`${name}.MAC`, `${name}.LIB`, name + extname(from), name];
    const folders = [dirname(from), dirname(this.paths[0])];
    const path = folders.flatMap((folder) => names.map((it) => findInAnyCase(folder, it))).find(Boolean);
    if (!path) throw new LineFault(`cannot find ${names[0]} beside ${from}`);
    try {
      return this.read(path);
    } catch (error) {
      throw new LineFault(explain(error).en);
    }
  };
}
