/** How the assembler reports what is wrong with a source text. */

/** A fault in the line being assembled. The assembler adds the place and goes on with the next line. */
export class LineFault extends Error {}

export interface Problem {
  readonly file: string;
  /** Counted from 1; 0 for the file as a whole. */
  readonly line: number;
  readonly cause: string;
}

const PROBLEMS_IN_MESSAGE = 20;

/** The source does not assemble. The message has one `FILE:LINE: cause` row for each of the first problems. */
export class AssemblyError extends Error {
  constructor(readonly problems: readonly Problem[]) {
    const rows = problems.slice(0, PROBLEMS_IN_MESSAGE).map(({ file, line, cause }) => `${file}:${line}: ${cause}`);
    if (problems.length > rows.length) rows.push(`and ${problems.length - rows.length} more`);
    super(rows.join('\n'));
    this.name = 'AssemblyError';
  }
}
