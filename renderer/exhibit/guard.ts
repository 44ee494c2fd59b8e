/** Keeps a visitor's keys, clicks and drops from the browser and from the page's menus, and reports that one is there. */
import { focusScreen } from '../focus';
import { ON_MAC } from '../shortcuts';
import { current, perform } from '../workstation';

const LONGEST_REPEAT_MS = 30_000;

/** The guest gets these keys all the same. Ctrl with Alt is AltGr, and on a Mac Option makes characters. */
function browserWouldAct({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  if (metaKey || /^(F\d+|Tab|ContextMenu|Browser.*)$/.test(key)) return true;
  return ctrlKey ? !altKey : altKey && !ON_MAC;
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
  if (event instanceof DragEvent && event.dataTransfer) event.dataTransfer.dropEffect = 'none';
}

function noteActivity(): void {
  void perform({ type: 'window.activity' });
}

/** A browser allows it only on a key or click. The lock leaves Esc and Ctrl with N, T and W to the guest. */
function fillDisplay(): void {
  if (current('about')?.frontEnd !== 'browser' || document.fullscreenElement) return;
  document.documentElement.requestFullscreen().catch(() => {});
  (navigator as { keyboard?: { lock(): Promise<void> } }).keyboard?.lock().catch(() => {});
}

function onKeyDown(event: KeyboardEvent): void {
  if (browserWouldAct(event)) event.preventDefault();
  focusScreen();
}

/** A key that is stuck would fill the key queue and put off the return for ever. */
function ignoreStuckKey(): (event: KeyboardEvent) => void {
  let struckAt = 0;
  return (event) => {
    if (!event.repeat) struckAt = event.timeStamp;
    if (event.timeStamp - struckAt < LONGEST_REPEAT_MS) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
}

function onWheel(event: WheelEvent): void {
  if (event.ctrlKey) event.preventDefault();
}

/** Until the returned function is called. */
export function guardPage(): () => void {
  const stop = new AbortController();
  const options = { capture: true, passive: false, signal: stop.signal };
  window.addEventListener('keydown', ignoreStuckKey(), options);
  for (const name of ['contextmenu', 'dragstart', 'dragover', 'drop', 'paste', 'copy']) {
    window.addEventListener(name, swallow, options);
  }
  for (const name of ['keydown', 'pointerdown', 'wheel']) window.addEventListener(name, noteActivity, options);
  for (const name of ['keydown', 'click']) window.addEventListener(name, fillDisplay, options);
  window.addEventListener('keydown', onKeyDown, options);
  window.addEventListener('wheel', onWheel, options);
  return () => stop.abort();
}
