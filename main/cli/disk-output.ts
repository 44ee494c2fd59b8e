/** What the `disk` subcommands print on standard output. */

export interface OutputOptions {
  readonly json?: boolean;
}

export function report({ json }: OutputOptions, result: unknown, lines: readonly string[]): void {
  if (json) console.log(JSON.stringify(result, null, 2));
  else if (lines.length > 0) console.log(lines.join('\n'));
}

/** Columns two blanks apart. Those that hold numbers are set flush right. */
export function table(rows: readonly (readonly (string | number)[])[]): string[] {
  const columns = (rows[0] ?? []).map((_, column) => ({
    width: Math.max(...rows.map((row) => String(row[column]).length)),
    isNumeric: rows.some((row) => typeof row[column] === 'number'),
  }));
  return rows.map((row) =>
    columns
      .map(({ width, isNumeric }, i) => (isNumeric ? String(row[i]).padStart(width) : String(row[i]).padEnd(width)))
      .join('  ')
      .trimEnd(),
  );
}

export function count(number: number, thing: string): string {
  return `${number} ${thing}${number === 1 ? '' : 's'}`;
}
