/** The pane's keys work only while it has the focus, which a control that goes away would take with it. */

/** Once the view has been drawn anew: focuses its main list, or else its tab. */
export function keepFocusInPane(): void {
  requestAnimationFrame(() => {
    const find = (selector: string) => document.querySelector<HTMLElement>(`.monitor ${selector}`);
    (find('[role="listbox"]') ?? find('[role="tab"][aria-selected="true"]'))?.focus();
  });
}
