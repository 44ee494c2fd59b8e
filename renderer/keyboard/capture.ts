/** Sends what is typed or pasted into an element to the guest. */
import { MAX_PASTE_CHARACTERS } from '../../main/protocol/machine';
import { soundKey } from '../sound/connect';
import { perform } from '../workstation';
import { strokeOf, typeable } from './host-keys';

export function paste(text: string): void {
  if (text.length > MAX_PASTE_CHARACTERS) {
    const en = `The clipboard holds more than ${MAX_PASTE_CHARACTERS} characters. Put the text on a disk as a file.`;
    const de = `Die Zwischenablage enthält mehr als ${MAX_PASTE_CHARACTERS} Zeichen. Legen Sie den Text als Datei auf eine Diskette.`;
    void perform({ type: 'notice.post', level: 'error', text: { en, de } });
  } else if (text) {
    void perform({ type: 'keyboard.paste', text });
  }
}

/** More than one key can produce: an input method has handed over a whole text. */
const LONGEST_LIVE_TEXT = 8;

function type(data: string | null): void {
  const text = typeable(data ?? '');
  if (text.length > LONGEST_LIVE_TEXT) paste(text);
  else if (text) void perform({ type: 'keyboard.type', text });
}

/**
 * Takes the input of the text area inside `host`, which sees none of it, until `signal` aborts.
 * `onTyped` is called with each key that goes to the guest.
 *
 * Tab is a key of the guest, yet must not trap anyone: Shift+Tab always leaves, and so does a Tab that comes straight
 * after the Tab that brought the focus here.
 */
export function captureInput(host: HTMLElement, signal: AbortSignal, onTyped: () => void): void {
  function take<K extends keyof HTMLElementEventMap>(name: K, handle?: (event: HTMLElementEventMap[K]) => void): void {
    const listener = (event: HTMLElementEventMap[K]): void => {
      event.stopPropagation();
      handle?.(event);
    };
    host.addEventListener(name, listener, { capture: true, signal });
  }

  const passingThrough = (on: boolean): boolean => host.toggleAttribute('data-passing-through', on);
  document.addEventListener('keydown', (e) => passingThrough(e.key === 'Tab' && !host.contains(e.target as Node)), {
    signal,
  });
  document.addEventListener('pointerdown', () => passingThrough(false), { capture: true, signal });

  // A key that is held down has been struck only once.
  let repeating = false;

  take('keydown', (event) => {
    repeating = event.repeat;
    if (event.isComposing || (event.key === 'Tab' && host.hasAttribute('data-passing-through'))) return;
    passingThrough(false);
    const stroke = strokeOf(event);
    if (!stroke) return;
    event.preventDefault();
    onTyped();
    void perform(stroke);
    if (!repeating) soundKey(event.key);
  });
  take('beforeinput', (event) => {
    if (event.isComposing) return;
    event.preventDefault();
    onTyped();
    if (event.inputType !== 'insertText') return;
    type(event.data);
    if (!repeating) soundKey(event.data ?? '');
  });
  take('compositionend', (event) => {
    type(event.data);
    if (event.target instanceof HTMLTextAreaElement) event.target.value = '';
  });
  take('paste', (event) => {
    event.preventDefault();
    paste(event.clipboardData?.getData('text/plain') ?? '');
  });
  for (const name of ['keyup', 'keypress', 'input', 'compositionstart', 'compositionupdate'] as const) take(name);
}
