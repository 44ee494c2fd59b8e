/**
 * Turns video RAM into the output that makes a terminal show the same. The only escape sequences in it are made here:
 * of the guest's bytes nothing gets through but the printable characters that `decodeScreen` gives.
 */
import type { Charset } from '../../emulator/charset';
import { type Cell, decodeScreen } from '../../emulator/screen';
import type { ScreenContents } from '../../main/protocol/machine';

const CSI = '\x1b[';
const PLAIN = 0;
const UNDERLINE = 4;
const INVERSE = 7;
const BRIGHT = 97;

/** Hides the terminal's own cursor, and keeps the last column from wrapping or scrolling. */
export const TERMINAL_SETUP = `${CSI}?25l${CSI}?7l`;

function styleOf({ cursor, inverse, bright }: Cell): string {
  return `${CSI}${PLAIN}${cursor ? `;${UNDERLINE}` : ''}${inverse ? `;${INVERSE}` : ''}${bright ? `;${BRIGHT}` : ''}m`;
}

/** Plain blanks at the end are erased instead of written, so that a copied line ends with its text. */
function rowOutput(cells: readonly Cell[]): string {
  let end = cells.length;
  for (; end > 0; end--) {
    const { character, cursor, inverse } = cells[end - 1];
    if (character !== ' ' || cursor || inverse) break;
  }
  let output = `${CSI}${PLAIN}m${CSI}2K`;
  let style = `${CSI}${PLAIN}m`;
  for (const cell of cells.slice(0, end)) {
    const wanted = styleOf(cell);
    output += wanted === style ? cell.character : wanted + cell.character;
    style = wanted;
  }
  return output;
}

export class TerminalEncoder {
  private shown: readonly string[] = [];

  /** Output for the rows that differ from the last call's; empty if none does. */
  update({ cells, columns, note }: ScreenContents, charset: Charset): string {
    const rows = decodeScreen(cells, columns, charset, note).map(rowOutput);
    const before = rows.length === this.shown.length ? this.shown : [];
    this.shown = rows;
    return rows.map((row, index) => (row === before[index] ? '' : `${CSI}${index + 1}H${row}`)).join('');
  }
}
