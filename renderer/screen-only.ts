/** The view of the screen alone, which goes with full screen: that of the Electron window, or that of the page. */
import { useSyncExternalStore } from 'react';
import { current, perform, report, useWorkstation } from './workstation';

export const pageFillsDisplay = (): boolean => document.fullscreenElement !== null;

function watchPage(changed: () => void): () => void {
  document.addEventListener('fullscreenchange', changed);
  return () => document.removeEventListener('fullscreenchange', changed);
}

export function useScreenOnly(): boolean {
  const page = useSyncExternalStore(watchPage, pageFillsDisplay);
  return useWorkstation('fullScreen') || page;
}

export function showScreenOnly(on: boolean): void {
  if (current('about')?.frontEnd === 'electron') void perform({ type: 'window.fullScreen', on });
  else (on ? document.documentElement.requestFullscreen() : document.exitFullscreen()).catch(report);
}
