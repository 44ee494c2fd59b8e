/** More texts than CP/A's sources have lines. */
const MAX_TEXTS = 50_000;

/**
 * Remembers what `parse` makes of each text, which must depend on nothing else. Generating a system passes over the same
 * lines six times, and far more often over those of its macros.
 */
export function memoized<T extends object>(parse: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    let result = results.get(text);
    if (result) return result;
    result = parse(text);
    if (results.size === MAX_TEXTS) results.clear();
    results.set(text, result);
    return result;
  };
}
