/** Text between the host and CP/M, which has 7-bit codes, CR LF after each line and ^Z at the end. */
import { type Charset, characterOf, codeOf } from '../charset';
import { codePage437 } from '../code-page-437';
import { type Message, UserError } from '../errors';
import { hex } from '../hex';
import { bytesOf, startsWith, textOf } from './bytes';
import { END_OF_TEXT } from './directory';
import { printable } from './names';
import { withoutParity } from './parity';
import { isExtendedCharacter, isSurelyWordStar, isWordStar, plainWordStar, withExtendedCharacters } from './wordstar';

/** 80H to 9FH. Not every Node decodes them, and the five gaps stand for themselves. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const ASCII_SUBSTITUTES: readonly [RegExp, string][] = [
  [/[‘’‚‹›´]/, "'"],
  [/[“”„«»]/, '"'],
  [/[\p{Pd}−]/u, '-'],
  [/[•·]/, '*'],
  [/\p{Zs}/u, ' '],
  [/\p{Cf}/u, ''],
  [/€/, 'EUR'],
  [/ẞ/, 'SS'],
];

const UTF8_MARK = '\xef\xbb\xbf';
const LISTED_REPLACEMENTS = 8;
/** The codes that are brackets in ASCII and umlauts in German. */
const NATIONAL_CODES = /[@[\\\]{|}~]/g;
/** What those codes stand for in German. */
export const UMLAUT = /[§ÄÖÜäöüß]/;

const PARITY_DROPPED: Message = {
  en: 'Bit 7 holds parity, and was dropped.',
  de: 'Bit 7 enthält die Parität und wurde entfernt.',
};
const ALREADY_WORDSTAR: Message = {
  en: 'It is a WordStar document, and was copied unchanged.',
  de: 'Das ist ein WordStar-Dokument; es wurde unverändert kopiert.',
};

type CodePage = 'Windows-1252' | 'CP437';

/** DOS has ü, ä and ö where Windows has quotation marks or nothing, which do not stand inside words. */
function decodeLegacy(bytes: Uint8Array): { text: string; codePage: CodePage } {
  const raw = textOf(bytes);
  const [asDos, asWindows] = [/[a-z][\x81\x84\x94][a-z\xe1]/gi, /[a-z][äöüß]/gi].map(
    (word) => raw.match(word)?.length ?? 0,
  );
  return asDos > asWindows
    ? { text: raw.replace(/[\x80-\xff]/g, (character) => codePage437(character.charCodeAt(0))), codePage: 'CP437' }
    : {
        text: raw.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]),
        codePage: 'Windows-1252',
      };
}

/** By the byte-order mark, or else by the zeros in every other byte. */
export function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const [even, odd] = [0, 1].map((parity) => bytes.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (4 * Math.abs(even - odd) <= bytes.length) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** UTF-16, UTF-8 or, failing both, the `codePage` of Windows or DOS. A byte-order mark is dropped. */
export function decodeText(bytes: Uint8Array): { text: string; codePage?: CodePage } {
  const order = utf16Order(bytes);
  if (order) return { text: new TextDecoder(order).decode(bytes) };
  const hasMark = startsWith(bytes, UTF8_MARK);
  const text = new TextDecoder().decode(bytes);
  // One stray byte must not cost a UTF-8 text all its umlauts.
  const [sound, stray] = [/[^\p{ASCII}\ufffd]/gu, /\ufffd/g].map((pattern) => text.match(pattern)?.length ?? 0);
  return hasMark || stray <= sound ? { text } : decodeLegacy(bytes);
}

/** The nearest thing in 7 bits. */
function substitute(character: string): string {
  const bare = character.normalize('NFKD').replace(/\p{M}/gu, '');
  return ASCII_SUBSTITUTES.find(([pattern]) => pattern.test(character))?.[1] ?? (/^[ -~]+$/.test(bare) ? bare : '?');
}

interface Replacement {
  readonly by: string;
  readonly line: number;
  count: number;
}

function replacementNote(replacements: Map<string, Replacement>): Message {
  const list = (line: string, more: string): string => {
    const items = [...replacements].map(([character, replacement]) => {
      const point = `U+${hex(character.codePointAt(0) ?? 0, 4)}`;
      const shown = character === '\x1a' ? '^Z' : printable(character);
      const by = replacement.by.trim() || `"${replacement.by}"`;
      return `${shown} (${point}, ${line} ${replacement.line}, ${replacement.count}x) -> ${by}`;
    });
    const rest = items.length - LISTED_REPLACEMENTS;
    return items.slice(0, LISTED_REPLACEMENTS).join(', ') + (rest > 0 ? `, ${rest} ${more}` : '');
  };
  return {
    en: `CP/M text cannot hold these characters, so they were replaced: ${list('line', 'more')}.`,
    de: `Diese Zeichen gibt es in CP/M-Text nicht; sie wurden ersetzt: ${list('Zeile', 'weitere')}.`,
  };
}

/** From UTF-8, UTF-16, Windows-1252 or CP437 with any line ends. The notes report all that could not be mapped. */
export function importText(source: Uint8Array): { bytes: Uint8Array; notes: Message[] } {
  const decoded = decodeText(source);
  const isEightBit = !utf16Order(source) && (decoded.codePage || decoded.text.includes('\ufffd'));
  const stripped = isEightBit ? withoutParity(source) : null;
  if (isEightBit && !stripped && isSurelyWordStar(source)) return { bytes: source, notes: [ALREADY_WORDSTAR] };
  const { text, codePage } = stripped ? { text: textOf(stripped).replaceAll('\0', ''), codePage: null } : decoded;
  if (text.includes('\0')) {
    throw new UserError({
      en: 'It is not text in UTF-8, UTF-16 or Windows-1252: it holds zero bytes. Copy it without --text.',
      de: 'Das ist kein Text in UTF-8, UTF-16 oder Windows-1252: Die Datei enthält Nullbytes. Kopieren Sie sie unverändert.',
    });
  }
  const endOfText = String.fromCharCode(END_OF_TEXT);
  let length = text.length;
  while (text[length - 1] === endOfText) length--;
  const replacements = new Map<string, Replacement>();
  const convert = (character: string, line: number): string => {
    const code = codeOf(character);
    if (code !== null && code !== END_OF_TEXT) return String.fromCharCode(code);
    const replacement = replacements.get(character) ?? { by: code ? '?' : substitute(character), line, count: 0 };
    replacements.set(character, replacement);
    replacement.count++;
    return replacement.by;
  };
  const lines = text
    .slice(0, length)
    .normalize('NFC')
    .split(/\r\r\n|\r\n|[\r\n\x85\u2028\u2029]/)
    .map((line, index) => Array.from(line, (character) => convert(character, index + 1)).join(''));
  const notes: Message[] = stripped ? [PARITY_DROPPED] : [];
  if (codePage)
    notes.push({
      en: `It is not UTF-8 and was read as ${codePage}.`,
      de: `Die Datei ist kein UTF-8 und wurde als ${codePage} gelesen.`,
    });
  if (replacements.size > 0) notes.push(replacementNote(replacements));
  if (text.search(NATIONAL_CODES) >= 0 && UMLAUT.test(text.normalize('NFC'))) {
    notes.push({
      en: 'It has both umlauts and some of @[\\]{|}~, which share their codes and will look alike in CP/M.',
      de: 'Die Datei enthält Umlaute und zugleich Zeichen aus @[\\]{|}~; in CP/M haben sie dieselben Codes.',
    });
  }
  return { bytes: bytesOf(lines.join('\r\n') + endOfText), notes };
}

/** Text may be padded with zeros, but has hardly any in it. */
function looksBinary(bytes: Uint8Array): boolean {
  return 100 * bytes.filter((byte, i) => byte === 0 && bytes[i + 1] > 0).length > bytes.length;
}

/** German, unless the national codes stand more often as brackets, rules and addresses than inside words. */
function likelyCharset(text: string): Charset {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const asLetters = count(/[A-Za-z][{|}~][a-z~]|[aeiou]~|(?<!\S)[|}\\\]][a-z]{2}/g);
  const asSigns = count(/\[[^[\]\n]{0,80}\w\](?![A-Za-z])|\{[^{}]{0,200}[\w;.][ \n]*\}(?![a-z~])|\w@\w|~~~|-\|-/g);
  return asSigns > asLetters ? 'ascii' : 'german';
}

/**
 * To text with LF line ends; a WordStar document loses its formatting and keeps its words. Without `charset` the text
 * itself decides between umlauts and brackets, and a note says how.
 */
export function exportText(source: Uint8Array, charset?: Charset): { text: string; notes: Message[] } {
  const end = source.findIndex((byte, index) => byte === END_OF_TEXT && !isExtendedCharacter(source, index));
  const stripped = withoutParity(source);
  const bytes = stripped ?? (end < 0 ? source : source.subarray(0, end));
  const plain = isWordStar(bytes) ? plainWordStar(bytes) : textOf(bytes.map((byte) => byte & 0x7f));
  const ascii = plain.replace(/\r\r\n|\r\n?/g, '\n').replace(/[^\t\n\f -~\ue000-\ue0ff]/g, '');
  // Who writes umlauts as extended characters has the brackets for themselves.
  const chosen = charset ?? (UMLAUT.test(withExtendedCharacters(ascii)) ? 'ascii' : likelyCharset(ascii));
  const notes: Message[] = stripped ? [PARITY_DROPPED] : [];
  if (!charset && ascii.search(NATIONAL_CODES) >= 0) {
    const [seen, other] = chosen === 'german' ? ['§ÄÖÜäöüß', 'ascii'] : ['@[\\]{|}~', 'german'];
    notes.push({
      en: `Its national codes were read as ${seen}; --charset ${other} reads them the other way.`,
      de: `Die nationalen Codes wurden als ${seen} gelesen.`,
    });
  }
  if (looksBinary(bytes)) {
    notes.push({
      en: 'It does not look like text, and only its printable characters were kept.',
      de: 'Die Datei sieht nicht wie Text aus; nur ihre druckbaren Zeichen wurden übernommen.',
    });
  }
  const text = ascii.replace(NATIONAL_CODES, (character) => characterOf(character.charCodeAt(0), chosen));
  return { text: withExtendedCharacters(text), notes };
}
