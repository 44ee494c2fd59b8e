/** What a menu, a button or a shortcut can ask of the page itself. Native menu and page go through the same door. */
import { useEffect } from 'react';
import type { Pane, Preferences } from '../main/protocol/settings';
import type { MenuRequest } from '../main/protocol/window';
import { current, perform, subscribe } from './workstation';

type Listener = (request: MenuRequest) => void;
const listeners = new Set<Listener>();

export function request(wish: MenuRequest): void {
  for (const listener of listeners) listener(wish);
}

/** Hears every request for as long as the component is mounted. */
export function useRequests(listener: Listener): void {
  useEffect(() => {
    listeners.add(listener);
    const unsubscribe = subscribe('menu', listener);
    return () => {
      listeners.delete(listener);
      unsubscribe();
    };
  }, [listener]);
}

export function changeSettings(changes: Partial<Preferences>): void {
  void perform({ type: 'settings.change', changes });
}

export function togglePane(pane: Pane): void {
  changeSettings({ pane: current('settings')?.pane === pane ? null : pane });
}
