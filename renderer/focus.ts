/** The keys belong to the guest unless the user has taken them elsewhere on purpose. */
import type { MouseEvent } from 'react';

export function focusScreen(): void {
  document.querySelector<HTMLElement>('.screen textarea')?.focus({ preventScroll: true });
}

/** For `onMouseDown` of a region whose controls are clicked in passing, so that typing can go on at once. */
export function leaveFocusOnScreen(event: MouseEvent): void {
  // React also brings events here from menus, which lie elsewhere in the document.
  if (!event.currentTarget.contains(event.target as Node)) return;
  event.preventDefault();
  focusScreen();
}

/** A character that is typed while nothing has the focus is meant for the guest. */
export function catchStrayTyping({ target, key, ctrlKey, metaKey }: KeyboardEvent): void {
  if (target === document.body && key.length === 1 && !ctrlKey && !metaKey) focusScreen();
}
