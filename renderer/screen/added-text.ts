/** What a screen reader should say when the screen has changed. */

/** How many rows the text has most likely scrolled up: the shift under which the most of it is still there. */
function scrollDistance(before: readonly string[], after: readonly string[]): number {
  const kept = before.map(
    (_, shift) => after.filter((row, index) => row !== '' && row === before[index + shift]).length,
  );
  return Math.max(0, kept.indexOf(Math.max(...kept)));
}

/** The text that was added: whole rows, or the new end of a row that grew. Rows come without trailing blanks. */
export function addedText(before: readonly string[], after: readonly string[]): string {
  const shift = scrollDistance(before, after);
  return after
    .map((row, index) => {
      const old = before[index + shift] ?? '';
      if (old.startsWith(row)) return '';
      return (row.startsWith(old) ? row.slice(old.length) : row).trim();
    })
    .filter((row) => row !== '')
    .join('\n');
}
