/** `monitor.json` in the data folder: the breakpoints and the loaded symbols. A released version never changes. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Breakpoint } from '../../emulator/debug/breakpoints';
import type { SymbolFile } from '../../emulator/debug/symbol-file';
import type { Message } from '../../emulator/errors';
import { readWholeFile, renameFile } from '../disks/busy-files';
import { about, causeOf, errorCode, withPathInErrors } from '../disks/failures';
import { unusedName, writeAtomically } from '../disks/safe-write';

const VERSION = 1;

const word = z.int().min(0).max(0xffff);
const breakpoint = z
  .object({
    kind: z.enum(['address', 'memory', 'port', 'bdos']),
    from: word,
    to: word,
    access: z.enum(['any', 'read', 'write']),
    condition: z
      .object({
        register: z.enum(['a', 'b', 'c', 'd', 'e', 'h', 'l', 'bc', 'de', 'hl', 'ix', 'iy', 'sp', 'pc']),
        comparison: z.enum(['=', '<>', '<', '>']),
        value: word,
      })
      .nullable(),
    bank: z.object({ cardPage: z.int(), place: z.string().nullable() }).optional(),
    enabled: z.boolean(),
  })
  .refine(({ from, to }) => from <= to);
const entries = z.array(z.tuple([z.string().min(1), word]));
const schema = z.object({
  version: z.literal(VERSION),
  breakpoints: z.array(breakpoint).max(100),
  symbols: z.object({ name: z.string(), labels: entries, constants: entries }).nullable(),
});

export interface MonitorSetup {
  readonly breakpoints: readonly Breakpoint[];
  readonly symbols: SymbolFile | null;
}

const DAMAGED = {
  en: 'The breakpoints and symbols from last time cannot be read. The monitor starts without them.',
  de: 'Die Haltepunkte und Symbole vom letzten Mal sind nicht lesbar. Der Monitor beginnt ohne sie.',
};
const NEWER = {
  en: 'A later release has kept its breakpoints here. They stay as they are, and new ones last until you quit.',
  de: 'Eine neuere Version hat hier ihre Haltepunkte gespeichert. Sie bleiben erhalten; neue gelten bis zum Beenden.',
};

export class MonitorFile {
  private readonly path: string;
  private isNewer = false;
  /** Another program kept it from being read, so writing would lose what it holds. */
  private isBusy = false;

  constructor(data: string) {
    this.path = join(data, 'monitor.json');
  }

  /** Never fails. */
  read(warn: (problem: Message) => void): MonitorSetup {
    const nothing = { breakpoints: [], symbols: null };
    if (!existsSync(this.path)) return nothing;
    try {
      const stored: unknown = JSON.parse(readWholeFile(this.path).toString());
      this.isNewer = z.object({ version: z.int().gt(VERSION) }).safeParse(stored).success;
      const { breakpoints, symbols } = schema.parse(stored);
      return { breakpoints: breakpoints.map((it, index) => ({ ...it, id: index + 1 })), symbols };
    } catch (error) {
      this.isBusy = errorCode(error) === 'EBUSY';
      if (this.isBusy) warn(about(this.path, causeOf(error)));
      else warn(this.isNewer ? about(this.path, NEWER) : about(this.setAside(), DAMAGED));
      return nothing;
    }
  }

  write({ breakpoints, symbols }: MonitorSetup): void {
    if (this.isNewer || this.isBusy) return;
    const stored = { version: VERSION, breakpoints: breakpoints.map(({ id: _, ...rest }) => rest), symbols };
    withPathInErrors(this.path, () => writeAtomically(this.path, Buffer.from(JSON.stringify(stored))));
  }

  /** Gives the path at which the file is afterwards. */
  private setAside(): string {
    try {
      const aside = unusedName(`${this.path}.damaged`);
      renameFile(this.path, aside);
      return aside;
    } catch {
      return this.path;
    }
  }
}
