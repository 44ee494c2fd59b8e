/** What the user has said about a disk's format. */
import { UserError } from '../../errors';
import { FORMAT_IDS, FORMATS, type Format, isFormatId } from '../formats';
import { printable } from '../names';
import type { Diskdef } from './diskdef';
import { KNOWN_DISKDEFS } from './known-formats';

/** The name of a format; or definitions, with the name of a format or for detection to choose from. */
export type FormatChoice = string | { readonly diskdefs: readonly Diskdef[]; readonly name?: string };

export function nameIn(choice?: FormatChoice): string | undefined {
  return typeof choice === 'object' ? choice.name : choice;
}

/** The user's own definitions. */
export function diskdefsIn(choice?: FormatChoice): readonly Diskdef[] {
  return typeof choice === 'object' ? choice.diskdefs : [];
}

export function withName(choice: FormatChoice | undefined, name: string | undefined): FormatChoice | undefined {
  return typeof choice === 'object' ? { ...choice, name } : name;
}

/** The user's definitions, then those of ours that they do not replace. */
export function withKnown(diskdefs: readonly Diskdef[]): Diskdef[] {
  return [...diskdefs, ...KNOWN_DISKDEFS.filter(({ name }) => !diskdefs.some((own) => own.name === name))];
}

/** The format that the choice names, if it names one. */
export function statedIn(choice?: FormatChoice): Format | Diskdef | undefined {
  const name = nameIn(choice);
  if (name === undefined) return undefined;
  const diskdefs = withKnown(diskdefsIn(choice));
  const stated = diskdefs.find((diskdef) => diskdef.name === name) ?? (isFormatId(name) ? FORMATS[name] : null);
  if (stated) return stated;
  throw new UserError({
    en: `There is no format ${printable(name)}. One of another machine needs its definition (--diskdefs).`,
    de: `Es gibt kein Format ${printable(name)}. Für das eines anderen Rechners ist eine Definition nötig.`,
  });
}

/** The names that need no definitions. */
export const FORMAT_NAMES: readonly string[] = [...FORMAT_IDS, ...KNOWN_DISKDEFS.map(({ name }) => name)];
