/** System generation: from options to a disk that boots. */
import { FORMATS, type Format } from '../disk/formats';
import { formattedMedium } from '../disk/geometry';
import type { Medium } from '../disk/medium';
import { UserError } from '../errors';
import { type LinkedSystem, linkSystem } from './link';
import { type BankedSystem, linkBanked } from './link-banked';
import { withSystemTracks } from './loader/system-tracks';
import { type SystemChoices, type SystemOptions, systemOptionsSchema, USABLE_RAM_K } from './options';
import { systemDiskFiles, writeWhatFits } from './shipped-files';

export { textFile } from './shipped-files';

export const SYSTEM_FILE = '@OS.COM';
export const BANKED_FILE = '@OS.BNK';

export interface GeneratedSystem extends LinkedSystem {
  /** Null for a machine with less RAM. */
  readonly banked: BankedSystem | null;
  readonly medium: Medium;
  readonly format: Format;
}

/** Fills in the defaults. @throws UserError if a choice is not possible. */
export function systemOptions(choices: unknown): SystemOptions {
  const result = systemOptionsSchema.safeParse(choices);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const cause = path.length > 0 ? `${path.join('.')}: ${message}` : message;
  throw new UserError({
    en: `No system can be generated with these options (${cause}).`,
    de: `Mit diesen Angaben lässt sich kein System generieren (${cause}).`,
  });
}

export function generateSystem(choices: SystemChoices = {}): GeneratedSystem {
  const options = systemOptions(choices);
  const format = FORMATS[options.format];
  const system = linkSystem(options);
  const banked = options.ramK < USABLE_RAM_K ? null : linkBanked(options, system.osCom);
  const files = [
    { name: SYSTEM_FILE, bytes: system.osCom },
    ...(banked ? [{ name: BANKED_FILE, bytes: banked.file }] : []),
    ...systemDiskFiles(options.language),
  ];
  return {
    ...system,
    symbols: { ...system.symbols, banked: banked?.modules },
    banked,
    format,
    medium: writeWhatFits(withSystemTracks(formattedMedium(format), format), format, files).medium,
  };
}
