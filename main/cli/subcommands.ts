import type { Command } from 'commander';

interface Subcommand {
  readonly summary: string;
  /** `define` adds options and action. The action throws a `UserError` to fail, and calls `error()` for wrong usage. */
  load(): Promise<{ define(command: Command): void }>;
}

export const SUBCOMMANDS: Readonly<Record<string, Subcommand>> = {
  disk: { summary: 'make, inspect and convert disk images, and move files in and out', load: () => import('./disk') },
  run: { summary: 'run the machine without a window, and print its screen', load: () => import('./run') },
  print: { summary: 'turn a captured printer stream into a PDF', load: () => import('./print') },
  asm: { summary: 'assemble a Z80 source into a .COM file and its symbols', load: () => import('./asm') },
  sysgen: { summary: 'generate a CP/A system disk from options', load: () => import('./sysgen') },
};
