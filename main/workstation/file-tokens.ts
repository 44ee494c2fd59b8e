/** Files that the user dropped or uploaded. The page holds a ticket for each, and so never names a path. */
import { randomUUID } from 'node:crypto';
import { isAbsolute } from 'node:path';
import { z } from 'zod';
import { UserError } from '../../emulator/errors';

const pathsSchema = z.array(z.string().refine(isAbsolute));

export class FileTokens {
  private readonly paths = new Map<string, string>();

  issue(offered: unknown): string[] {
    const { data: paths } = pathsSchema.safeParse(offered);
    if (!paths) {
      throw new UserError({
        en: 'That is not a file on this computer. Save it first, then drop it.',
        de: 'Das ist keine Datei auf diesem Rechner. Speichern Sie sie zuerst und ziehen Sie sie dann hierher.',
      });
    }
    return paths.map((path) => {
      const ticket = randomUUID();
      this.paths.set(ticket, path);
      return ticket;
    });
  }

  /** A ticket is good for one use. */
  redeem(tickets: readonly string[]): string[] {
    return tickets.map((ticket) => {
      const path = this.paths.get(ticket);
      this.paths.delete(ticket);
      if (path) return path;
      throw new UserError({
        en: 'The workstation was not given this file. Drop it again.',
        de: 'Der Arbeitsplatz hat diese Datei nicht erhalten. Ziehen Sie sie erneut hierher.',
      });
    });
  }
}
