/** What TEXT's keys do without word wrap, on a plain string. */

const LETTER = '[0-9A-Za-z[\\\\\\]{|}~]';
const OTHER = '[^0-9A-Za-z[\\\\\\]{|}~\\n]';
const leading = (pattern: string, text: string) => new RegExp(`^(?:${pattern})`, 's').exec(text)?.[0].length ?? 0;
const backwards = (text: string) => [...text].reverse().join('');

function cellsOf(line: string): string {
  return [...line].reduce((row, character) => {
    if (character === '\t') return row + ' '.repeat(8 - (row.length % 8));
    return row + (character < ' ' ? `^${String.fromCharCode(character.charCodeAt(0) + 0x40)}` : character);
  }, '');
}

export class Model {
  /** As it does in the banked system. */
  backspaceDeletes = false;
  cursor = 0;
  private begin: number | null = null;
  private end: number | null = null;
  private deleted = '';
  private inserting = true;
  private goal: number | null = null;

  constructor(public text: string) {}

  get before(): string {
    return this.text.slice(0, this.cursor);
  }

  get after(): string {
    return this.text.slice(this.cursor);
  }

  get line(): number {
    return this.before.split('\n').length - 1;
  }

  /** Each line as the screen has it, with the marks of the block. */
  get rows(): string[] {
    let start = 0;
    return this.text.split('\n').map((line) => {
      let row = cellsOf(line);
      for (const [mark, shown] of [[this.end, '<K>'] as const, [this.begin, '<B>'] as const].sort(
        ([one], [other]) => other - one,
      )) {
        if (mark === null || mark < start || mark > start + line.length) continue;
        const cell = cellsOf(line.slice(0, mark - start)).length;
        row = row.slice(0, cell) + shown + row.slice(cell);
      }
      start += line.length + 1;
      return row;
    });
  }

  get cell(): number {
    const marks = [this.begin, this.end].filter((at) => at !== null && at >= this.lineStart && at <= this.cursor);
    return this.column + 3 * marks.length;
  }

  /** `key` is a command of the list below, or a printable character. */
  press(key: string): void {
    const { goal } = this;
    this.goal = null;
    if (key === '^E' || key === '^X') this.vertical(key === '^E' ? -1 : 1, goal ?? this.column);
    else if (key in this.commands) this.commands[key]();
    else {
      if (!this.inserting && /^[^\n]/.test(this.after)) this.remove(1);
      this.insert(key);
    }
  }

  readonly commands: Record<string, () => unknown> = {
    '^S': () => this.move(-1),
    '^H': () => (this.backspaceDeletes ? this.commands['^?']() : this.move(-1)),
    '^D': () => this.move(1),
    '^F': () => this.move(leading(`(?:${LETTER}+|.)${OTHER}*`, this.after)),
    '^A': () => this.move(-leading(`${LETTER}+|.${OTHER}*${LETTER}*`, backwards(this.before))),
    '^QS': () => this.move(this.lineStart - this.cursor),
    '^QD': () => this.move(this.restOfLine),
    '^QR': () => this.move(-Infinity),
    '^QC': () => this.move(Infinity),
    '^V': () => (this.inserting = !this.inserting),
    '\t': () => this.insert('\t'),
    '^PB': () => this.insert('\x02'),
    '^N': () => this.insert('\n') || this.move(-1),
    '\r': () => {
      if (!this.inserting) this.move(this.restOfLine);
      if (this.inserting || this.after === '') this.insert('\n');
      else this.move(1);
    },
    '^G': () => this.delete(1),
    '^?': () => this.cursor > 0 && (this.move(-1) || this.delete(1)),
    '^T': () => this.delete(leading(`\\n|(?:${LETTER}+|.)[ \\t]*`, this.after)),
    '^Y': () => this.move(this.lineStart - this.cursor) || this.delete(this.restOfLine + 1),
    '^QY': () => this.delete(this.restOfLine),
    '^Q^?': () => {
      const length = this.cursor - this.lineStart;
      this.move(-length);
      this.delete(length);
    },
    '^U': () => {
      this.insert(this.deleted);
      if (this.deleted.length > 255) this.deleted = '';
    },
    '^KB': () => (this.begin = this.cursor),
    '^KK': () => (this.end = this.cursor),
    '^QB': () => (this.cursor = this.begin ?? this.cursor),
    '^QK': () => (this.cursor = this.end ?? this.cursor),
    '^KC': () => this.outsideBlock && this.place(this.block),
    '^KV': () => this.outsideBlock && this.place(this.cut()),
    '^KY': () => {
      if (!this.block) return;
      this.deleted = this.cut();
      this.begin = this.end = null;
    },
    '^QFthe\r\r': () => {
      const found = this.after.indexOf('the');
      if (found >= 0) this.move(found + 3);
    },
    '^QFof\rB\r': () => {
      const found = this.cursor > 0 ? this.text.lastIndexOf('of', this.cursor - 1) : -1;
      if (found >= 0) this.cursor = found;
    },
    '^QAwheel\rRad\rN\r': () => {
      const found = this.after.indexOf('wheel');
      if (found >= 0) this.move(found) || this.remove(5) || this.insert('Rad');
    },
  };

  private get lineStart(): number {
    return this.before.lastIndexOf('\n') + 1;
  }

  private get restOfLine(): number {
    return leading('[^\\n]*', this.after);
  }

  private get column(): number {
    return cellsOf(this.before.slice(this.lineStart)).length;
  }

  private get block(): string {
    return this.begin === null || this.end === null ? '' : this.text.slice(this.begin, this.end);
  }

  private get outsideBlock(): boolean {
    return this.block !== '' && (this.cursor <= this.begin || this.cursor >= this.end);
  }

  private move(by: number): undefined {
    this.cursor = Math.max(0, Math.min(this.text.length, this.cursor + by));
  }

  private vertical(by: number, goal: number): void {
    const lines = this.text.split('\n');
    const line = lines[this.line + by] === undefined ? this.line : this.line + by;
    let length = lines[line].length;
    while (cellsOf(lines[line].slice(0, length)).length > goal) length--;
    this.cursor = lines.slice(0, line).reduce((sum, text) => sum + text.length + 1, length);
    this.goal = goal;
  }

  private shiftMarks(by: number): void {
    const shifted = (mark) => (mark !== null && mark > this.cursor ? Math.max(this.cursor, mark + by) : mark);
    [this.begin, this.end] = [this.begin, this.end].map(shifted);
  }

  private insert(text: string): undefined {
    this.shiftMarks(text.length);
    this.text = this.before + text + this.after;
    this.cursor += text.length;
  }

  private remove(length: number): undefined {
    this.shiftMarks(-length);
    this.text = this.before + this.after.slice(length);
  }

  private delete(length: number): void {
    const text = this.after.slice(0, length);
    if (text) this.deleted = text;
    this.remove(text.length);
  }

  private cut(): string {
    const { block, begin, end, cursor } = this;
    this.text = this.text.slice(0, begin) + this.text.slice(end);
    if (cursor > begin) this.cursor = Math.max(begin, cursor - block.length);
    return block;
  }

  private place(block: string): void {
    this.text = this.before + block + this.after;
    [this.begin, this.end] = [this.cursor, this.cursor + block.length];
  }
}
