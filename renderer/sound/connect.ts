/** Plays what the workstation reports, and the keys that are struck on this page. */
import { current, subscribe } from '../workstation';
import { Speaker } from './speaker';

const speaker = new Speaker(() => new AudioContext());
/** A browser allows sound only once the user has clicked or typed. What came before is not made up for. */
let hasGesture = false;
let hasSpindles = false;

function follow(): void {
  const { audible = false, spindles = [] } = current('sound') ?? {};
  const allowed = hasGesture || current('about')?.frontEnd === 'electron';
  speaker.setVolume(audible && allowed ? (current('settings')?.volume ?? 0) : 0);
  if (hasSpindles || spindles.length > 0) speaker.sound((mixer) => mixer.setSpindles(spindles));
  hasSpindles = spindles.length > 0;
}

/** `key` is its name or its character. */
export function soundKey(key = ''): void {
  const isWide = ['ET1', 'Enter', ' '].includes(key);
  speaker.sound((mixer) => mixer.play(isWide ? 'wide key' : 'key'));
}

/** Until the returned function is called. */
export function connectSound(): () => void {
  const stop = new AbortController();
  function noteGesture(): void {
    // Not every key counts as a gesture.
    if (navigator.userActivation?.hasBeenActive === false) return;
    hasGesture = true;
    stop.abort();
    follow();
  }
  for (const name of ['keydown', 'click']) {
    window.addEventListener(name, noteGesture, { capture: true, signal: stop.signal });
  }
  const subscriptions = [
    subscribe('sound', follow),
    subscribe('settings', follow),
    subscribe('cues', (batch) => speaker.sound((mixer) => mixer.playBatch(batch))),
  ];
  follow();
  return () => {
    stop.abort();
    for (const unsubscribe of subscriptions) unsubscribe();
    speaker.setVolume(0);
  };
}
