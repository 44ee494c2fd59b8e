/** File names on their way between the host and CP/M. */
import { UserError } from '../errors';
import type { FileName } from './directory';
import { MAX_USER } from './entries';

/** Printable ASCII without lower case and without what the CCP and PIP take for punctuation. */
const NAME_CHARACTER = "[-A-Z0-9!#$%&'()+/@\\\\^_`{}~]";
const VALID_NAME = new RegExp(`^${NAME_CHARACTER}{1,8}(\\.${NAME_CHARACTER}{1,3})?$`);
/** The CCP ends a name at an underscore, so a name that we make up has none. */
const UNTYPABLE = new RegExp(`_|(?!${NAME_CHARACTER}).`, 'gsu');
const TRANSCRIPTIONS: Readonly<Record<string, string>> = { Ä: 'AE', Ö: 'OE', Ü: 'UE' };

const WINDOWS_DEVICE = /^(CON|PRN|AUX|NUL|(COM|LPT)[\d¹²³]|CONIN\$|CONOUT\$) *(\.|$)/i;

/** Text from a disk or a file, made harmless for a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (character) => encodeURIComponent(character));
}

export function checkName({ user, name }: FileName): void {
  if (!Number.isInteger(user) || user < 0 || user > MAX_USER) {
    throw new UserError({
      en: `There is no user area ${user}. They run from 0 to ${MAX_USER}.`,
      de: `Es gibt keinen Nutzerbereich ${user}. Sie reichen von 0 bis ${MAX_USER}.`,
    });
  }
  if (!VALID_NAME.test(name)) {
    throw new UserError({
      en: `"${printable(name)}" is not a CP/M name. Use up to 8 letters or digits, a dot, and up to 3 more.`,
      de: `„${printable(name)}“ ist kein CP/M-Name. Erlaubt sind bis zu 8 Buchstaben oder Ziffern, ein Punkt und bis zu 3 weitere.`,
    });
  }
}

/** The name that a host file gets on a disk: its own in upper case if that is valid, else the nearest 8.3 name. */
export function guestName(hostName: string): string {
  const upper = hostName.normalize('NFC').toUpperCase();
  if (VALID_NAME.test(upper)) return upper;
  const plain = upper
    .replace(/[ÄÖÜ]/g, (letter) => TRANSCRIPTIONS[letter])
    .normalize('NFD')
    .replace(/\p{M}| |^\.+/gu, '');
  const dot = plain.includes('.') ? plain.lastIndexOf('.') : plain.length;
  const [base, type] = [plain.slice(0, dot), plain.slice(dot + 1)].map((part) => part.replace(UNTYPABLE, '-'));
  return (base.slice(0, 8) || '-') + (type && `.${type.slice(0, 3)}`);
}

/** READ-2.ME for a second READ.ME. */
export function numberedName(name: string, number: number): string {
  const suffix = `-${number}`;
  return name.replace(/^[^.]*/, (base) => base.slice(0, 8 - suffix.length) + suffix);
}

/** A name that is a plain file in its folder on Linux, macOS and Windows alike. */
export function hostName(name: string): string {
  const harmless = name.replace(/[/\\:*?"<>|\p{Cc}]|^[. ]|[. ]$/gu, '_') || '_';
  return WINDOWS_DEVICE.test(harmless) ? `_${harmless}` : harmless;
}

export function isRefusedByWindows(name: string): boolean {
  return /[:*?"<>|\p{Cc}]|[. ]$/u.test(name) || WINDOWS_DEVICE.test(name);
}

/** Splits `3:NAME.TYP`. The user area is `*` for all of them, and null if none is given. */
export function splitUser(text: string): { user: number | '*' | null; name: string } {
  const [, user, name] = /^(?:(\d+|\*):)?(.*)$/s.exec(text) ?? [];
  return { user: user === undefined ? null : user === '*' ? user : Number(user), name };
}

/** Whether a name fits a pattern in any letter case. As in CP/M, `*.*` takes names without a type too. */
export function matchesPattern(name: string, pattern: string): boolean {
  const source = pattern
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\?/g, '[^.]?')
    .replace(/\*+/g, '.*');
  const expression = new RegExp(`^${source}$`, 'i');
  return expression.test(name) || (!name.includes('.') && expression.test(`${name}.`));
}
