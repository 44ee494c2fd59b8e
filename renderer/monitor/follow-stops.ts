/** Moves the focus to the monitor when the machine stops at a breakpoint, and back to the screen when it runs on. */
import type { MonitorStop } from '../../main/protocol/debug';
import { focusScreen } from '../focus';
import { changeSettings } from '../requests';
import { pageFillsDisplay, showScreenOnly } from '../screen-only';
import { current, subscribe } from '../workstation';
import { isInPane, offerFocus } from './focus';
import { performAndRefresh } from './polling';
import { commandForKey } from './RunControls';

/** A run key that comes this soon after the machine ran on is meant for its next stop, not for the guest. */
const NEXT_STOP_MS = 400;

function showMonitor(): void {
  if (current('fullScreen') || pageFillsDisplay()) showScreenOnly(false);
  if (current('settings')?.pane !== 'monitor') changeSettings({ pane: 'monitor' });
  offerFocus(true);
}

/** Until the returned function is called. */
export function followStops(): () => void {
  let stopped = false;
  /** From a breakpoint on, the focus follows the machine. Who pauses it by hand keeps the focus in the pane. */
  let following = false;
  let runKeysUntil = 0;

  function follow(stop: MonitorStop | null): void {
    const wasStopped = stopped;
    stopped = stop !== null;
    if (stop?.reason === 'breakpoint') following = true;
    else if (!wasStopped && (stop?.reason === 'paused' || stop?.reason === 'rewound')) following = false;
    if (!following || stopped === wasStopped) return;
    if (stopped) {
      showMonitor();
      return;
    }
    offerFocus(false);
    runKeysUntil = performance.now() + NEXT_STOP_MS;
    if (isInPane(document.activeElement) || document.activeElement === document.body) focusScreen();
  }

  /** A stopped guest would get the key when it runs on, long after it was pressed. */
  function catchRunKey(event: KeyboardEvent): void {
    const command = commandForKey(event, true);
    if (!command || isInPane(event.target) || document.querySelector('dialog[open]')) return;
    if (!stopped && performance.now() > runKeysUntil) return;
    event.preventDefault();
    event.stopPropagation();
    if (!stopped) {
      if (event.repeat) runKeysUntil = performance.now() + NEXT_STOP_MS;
      return;
    }
    following = true;
    if (command.type !== 'debug.resume') showMonitor();
    void performAndRefresh(command);
  }

  follow(current('monitorStop') ?? null);
  const unsubscribe = subscribe('monitorStop', follow);
  window.addEventListener('keydown', catchRunKey, true);
  return () => {
    unsubscribe();
    window.removeEventListener('keydown', catchRunKey, true);
  };
}
