/** More than the different lines of CP/A's sources. */
const MAX_LINES = 50_000;

/**
 * Remembers what `parse` makes of each text, which must depend on nothing else. Generating a system passes over the same
 * lines six times, and far more often over those of its macros. At `limit` texts it starts afresh.
 */
export function memoized<T extends object>(parse: (text: string) => T, limit = MAX_LINES): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    let result = results.get(text);
    if (result) return result;
    result = parse(text);
    if (results.size === limit) results.clear();
    results.set(text, result);
    return result;
  };
}
