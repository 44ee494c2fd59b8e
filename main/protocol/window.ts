/** The window around the page. */
import { z } from 'zod';

export const windowCommands = {
  /** Makes the Electron window fill the display. In a browser the page asks for that itself. */
  'window.fullScreen': z.object({ on: z.boolean() }),
  /** A key or click anywhere on the page. An exhibit counts its idle time from the last. */
  'window.activity': z.object({}),
};

export interface WindowStates {
  about: {
    readonly version: string;
    readonly frontEnd: 'electron' | 'browser';
    readonly dataFolder: string;
    /** The page shows the cabinet alone, and nearly all commands are refused. */
    readonly exhibit?: true;
  };
  /** While true, the page shows the screen alone. */
  fullScreen: boolean;
}

/** An item of the native menu that only the page can carry out. */
export type MenuRequest =
  | { readonly item: 'newDisk' | 'newDiskFromFolder' | 'files' | 'versions'; readonly drive: number }
  | { readonly item: 'settings' | 'sysgen' | 'help' | 'about' | 'copy' | 'copyScreen' };

export interface WindowSignals {
  menu: MenuRequest;
}
