/** The BDOS functions of CP/M 2.2, and how to put their arguments and results into words. */
import type { ReadByte } from '../cpu/disassembler';
import type { Message } from '../errors';
import { hex, hexNumber } from '../hex';
import { readWord } from './words';

/** What a call is read from: DE as it was passed, A and HL as they came back, and memory at that moment. */
export interface CallView {
  readonly read: ReadByte;
  readonly de: number;
  readonly a: number;
  readonly hl: number;
}

type Describe = (call: CallView) => Message | string | null;

export interface BdosFunction {
  readonly name: Message;
  readonly argument: Describe;
  readonly result: Describe;
  /** Its argument, if it has one, is a character in quotes. */
  readonly writesCharacter: boolean;
}

/** Functions 1 to 11 serve the console and the other character devices. */
export const LAST_CHARACTER_FUNCTION = 11;

const FCB = { name: 1, type: 9, extent: 12, module: 14, newName: 16, record: 32, randomRecord: 33 };
const RECORDS_PER_EXTENT = 128;
const EXTENTS_PER_MODULE = 32;
const NAME_LENGTH = 8;
const TYPE_LENGTH = 3;
const ANY_DRIVE = 0x3f;
const DRIVES = 16;
const STRING_END = 0x24;
const LONGEST_TEXT = 120;
const FAILED = 0xff;
/** In E, this makes functions 6 and 32 ask instead of set. */
const QUERY = 0xff;

/** One byte as itself, as ^C, or as \xE5: never as something that a display would act on. */
function visible(code: number): string {
  if (code < 0x20) return `^${String.fromCharCode(code + 0x40)}`;
  return code < 0x7f ? String.fromCharCode(code) : `\\x${hex(code, 2)}`;
}

function bytesAt(read: ReadByte, address: number, length: number): number[] {
  return Array.from({ length }, (_, index) => read((address + index) & 0xffff));
}

function quoted(codes: number[]): string {
  return `"${codes.slice(0, LONGEST_TEXT).map(visible).join('')}"${codes.length > LONGEST_TEXT ? '…' : ''}`;
}

function driveName(index: number): string {
  return index < DRIVES ? `${String.fromCharCode(0x41 + index)}:` : `${hexNumber(index, 2)}:`;
}

function fileName(read: ReadByte, fcb: number): string {
  const part = (offset: number, length: number): string =>
    bytesAt(read, fcb + offset, length)
      .map((code) => visible(code & 0x7f))
      .join('')
      .trimEnd();
  const type = part(FCB.type, TYPE_LENGTH);
  return part(FCB.name, NAME_LENGTH) + (type && `.${type}`);
}

function file({ read, de }: CallView): string {
  const drive = read(de);
  if (drive === ANY_DRIVE) return '?:*.*';
  return (drive === 0 ? '' : driveName(drive - 1)) + fileName(read, de);
}

function fileAt(call: CallView, record: number): Message {
  return { en: `${file(call)}, record ${record}`, de: `${file(call)}, Satz ${record}` };
}

function randomRecord({ read, de }: CallView): number {
  const [low, middle, high] = bytesAt(read, de + FCB.randomRecord, 3);
  return low | (middle << 8) | (high << 16);
}

function fileInSequence(call: CallView): Message {
  const fcb = bytesAt(call.read, call.de, FCB.record + 1);
  const extent = (fcb[FCB.module] & 0x3f) * EXTENTS_PER_MODULE + (fcb[FCB.extent] % EXTENTS_PER_MODULE);
  return fileAt(call, extent * RECORDS_PER_EXTENT + fcb[FCB.record]);
}

function stringToPrint({ read, de }: CallView): string {
  const codes = bytesAt(read, de, LONGEST_TEXT + 1);
  return quoted(codes.includes(STRING_END) ? codes.slice(0, codes.indexOf(STRING_END)) : codes);
}

function drivesIn(vector: number): string {
  const drives = Array.from({ length: DRIVES }, (_, index) => index).filter((index) => (vector >> index) & 1);
  return drives.map(driveName).join(' ') || '–';
}

/** Words for the codes in A; `otherwise` for those not listed. */
function codes(meanings: Record<number, Message>, otherwise?: Message): Describe {
  return ({ a }) => {
    const meaning = meanings[a] ?? otherwise;
    const code = hexNumber(a, 2);
    return meaning ? { en: `${code} ${meaning.en}`, de: `${code} ${meaning.de}` } : code;
  };
}

const OK = { en: 'ok', de: 'ok' };
const DISK_FULL = { en: 'disk full', de: 'Diskette voll' };
const DIRECTORY_FULL = { en: 'directory full', de: 'Verzeichnis voll' };

const nothing: Describe = () => null;
const characterInE: Describe = ({ de }) => quoted([de & 0xff]);
const characterInA: Describe = ({ a }) => quoted([a]);
const addressInDe: Describe = ({ de }) => hexNumber(de, 4);
const addressInHl: Describe = ({ hl }) => hexNumber(hl, 4);
const asking = ({ de }: CallView): boolean => (de & 0xff) === QUERY;
const directArgument: Describe = (call) => (asking(call) ? null : characterInE(call));
const lineRead: Describe = ({ read, de }) => quoted(bytesAt(read, de + 2, read((de + 1) & 0xffff)));
const fileAtRandom: Describe = (call) => fileAt(call, randomRecord(call));
const recordNumber: Describe = (call) => String(randomRecord(call));
const found = codes({ [FAILED]: { en: 'not found', de: 'nicht gefunden' } }, OK);
const randomResult = codes({
  0: OK,
  1: { en: 'record not written', de: 'Satz nicht geschrieben' },
  2: DISK_FULL,
  3: { en: 'extent not closed', de: 'Extent nicht geschlossen' },
  4: { en: 'extent not written', de: 'Extent nicht geschrieben' },
  5: DIRECTORY_FULL,
  6: { en: 'past the end of the disk', de: 'hinter dem Diskettenende' },
});
const NO_KEY = { en: 'no key', de: 'keine Taste' };

function directResult(call: CallView): Message | string | null {
  if (!asking(call)) return null;
  return call.a === 0 ? NO_KEY : characterInA(call);
}

function define(en: string, de: string, argument = nothing, result = nothing): BdosFunction {
  return {
    name: { en, de },
    argument,
    result,
    writesCharacter: argument === characterInE || argument === directArgument,
  };
}

// biome-ignore format: a table
export const BDOS_FUNCTIONS: Readonly<Record<number, BdosFunction>> = {
  0: define('Warm start', 'Warmstart'),
  1: define('Console input', 'Konsoleingabe', nothing, characterInA),
  2: define('Console output', 'Konsolausgabe', characterInE),
  3: define('Reader input', 'Lesereingabe', nothing, characterInA),
  4: define('Punch output', 'Stanzerausgabe', characterInE),
  5: define('List output', 'Druckerausgabe', characterInE),
  6: define('Direct console I/O', 'Direkte Konsol-E/A', directArgument, directResult),
  7: define('Get IOBYTE', 'IOBYTE lesen', nothing, codes({})),
  8: define('Set IOBYTE', 'IOBYTE setzen', ({ de }) => hexNumber(de & 0xff, 2)),
  9: define('Print string', 'Text ausgeben', stringToPrint),
  10: define('Read line', 'Zeile lesen', addressInDe, lineRead),
  11: define('Console status', 'Konsolstatus', nothing, codes({ 0: NO_KEY }, { en: 'key waiting', de: 'Taste liegt an' })),
  12: define('Get version', 'Version lesen', nothing, addressInHl),
  13: define('Reset disk system', 'Diskettensystem rücksetzen'),
  14: define('Select drive', 'Laufwerk wählen', ({ de }) => driveName(de & 0xff)),
  15: define('Open file', 'Datei öffnen', file, found),
  16: define('Close file', 'Datei schließen', file, found),
  17: define('Search first', 'Ersten Eintrag suchen', file, found),
  18: define('Search next', 'Nächsten Eintrag suchen', nothing, found),
  19: define('Delete file', 'Datei löschen', file, found),
  20: define('Read sequential', 'Sequentiell lesen', fileInSequence, codes({ 0: OK }, { en: 'end of file', de: 'Dateiende' })),
  21: define('Write sequential', 'Sequentiell schreiben', fileInSequence, codes({ 0: OK, 1: DIRECTORY_FULL }, DISK_FULL)),
  22: define('Make file', 'Datei anlegen', file, codes({ [FAILED]: DIRECTORY_FULL }, OK)),
  23: define('Rename file', 'Datei umbenennen', (call) => `${file(call)} → ${fileName(call.read, call.de + FCB.newName)}`, found),
  24: define('Logged-in drives', 'Angemeldete Laufwerke', nothing, ({ hl }) => drivesIn(hl)),
  25: define('Current drive', 'Aktuelles Laufwerk', nothing, ({ a }) => driveName(a)),
  26: define('Set DMA address', 'DMA-Adresse setzen', addressInDe),
  27: define('Allocation vector', 'Belegungsvektor', nothing, addressInHl),
  28: define('Protect drive', 'Laufwerk schützen'),
  29: define('Read-only drives', 'Geschützte Laufwerke', nothing, ({ hl }) => drivesIn(hl)),
  30: define('Set attributes', 'Attribute setzen', file, found),
  31: define('Disk parameters', 'Diskettenparameter', nothing, addressInHl),
  32: define('Get or set user', 'Nutzer lesen/setzen', (call) => (asking(call) ? null : String(call.de & 0xff)), (call) => (asking(call) ? String(call.a) : null)),
  33: define('Read random', 'Wahlfrei lesen', fileAtRandom, randomResult),
  34: define('Write random', 'Wahlfrei schreiben', fileAtRandom, randomResult),
  35: define('File size', 'Dateigröße', file, recordNumber),
  36: define('Set random record', 'Satznummer setzen', file, recordNumber),
  37: define('Reset drives', 'Laufwerke rücksetzen', ({ de }) => drivesIn(de)),
  40: define('Write with zero fill', 'Schreiben, Rest nullen', fileAtRandom, randomResult),
};

const UNKNOWN = define('Not in CP/M 2.2', 'Nicht in CP/M 2.2', addressInDe, addressInHl);

export function bdosFunction(number: number): BdosFunction {
  return BDOS_FUNCTIONS[number] ?? UNKNOWN;
}

const BDOS_JUMP = 0x0005;
export const JP = 0xc3;

/**
 * Where the jump at 0005H leads, or -1 if there is none. Calls are caught there, so that those of a CCP, which
 * bypass page zero, are seen too.
 */
export function bdosEntry(read: ReadByte): number {
  return read(BDOS_JUMP) === JP ? readWord(read, BDOS_JUMP + 1) : -1;
}
