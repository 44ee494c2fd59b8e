/** Arrow keys within a group of controls that is a single stop for the Tab key. */

/** The index that a key moves to in a ring of `count` items, or null if the key moves nothing. */
export function indexAfterKey(key: string, index: number, count: number, axis: 'row' | 'column'): number | null {
  const [previous, next] = axis === 'row' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
  if (key === previous) return (index + count - 1) % count;
  if (key === next) return (index + 1) % count;
  if (key === 'Home') return 0;
  if (key === 'End') return count - 1;
  return null;
}
