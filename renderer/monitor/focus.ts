/** The pane's keys work only while it has the focus, which a control that goes away would take with it. */

/** Once the view has been drawn anew: focuses its main list, or else its tab. */
export function keepFocusInPane(): void {
  requestAnimationFrame(() => {
    const find = (selector: string) => document.querySelector<HTMLElement>(`.monitor ${selector}`);
    (find('[role="listbox"]') ?? find('[role="tab"][aria-selected="true"]'))?.focus();
  });
}

let isOffered = false;

export const isInPane = (target: EventTarget | null): boolean =>
  target instanceof Element && target.closest('.monitor') !== null;

/** Gives the pane the focus, now or as soon as it is drawn. With false, takes that back. */
export function offerFocus(offered: boolean): void {
  isOffered = offered;
  takeOfferedFocus();
}

/** Never the memory or a field, which keys that were meant for the guest would change. */
export function takeOfferedFocus(): void {
  const pane = document.querySelector<HTMLElement>('.monitor');
  if (!isOffered || !pane) return;
  isOffered = false;
  if (!isInPane(document.activeElement)) (pane.querySelector<HTMLElement>('.monitor-code') ?? pane).focus();
}
