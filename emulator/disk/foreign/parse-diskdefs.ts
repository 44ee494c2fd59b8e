/** The format definitions of cpmtools, as its page diskdefs(5) gives them, and libdsk's keyword `sides`. */
import { type Message, UserError } from '../../errors';
import { DIRECTORY_ENTRY_SIZE, RECORD_SIZE } from '../formats';
import { printable } from '../names';
import { blocksOf, type Diskdef, SIDE_ORDERS, type SideOrder, SYSTEMS, skewTableOf } from './diskdef';

const NUMBERS = ['seclen', 'tracks', 'sectrk', 'blocksize', 'maxdir', 'dirblks', 'boottrk', 'bootsec', 'skew'];
/** The last two tell a real drive how to record, which an image shows by itself. */
const KEYWORDS = [...NUMBERS, 'skewtab', 'os', 'offset', 'logicalextents', 'sides', 'libdsk:format', 'datarate', 'fm'];
const BLOCK_SIZES = [1024, 2048, 4096, 8192, 16384];
const SECTOR_SIZES = [RECORD_SIZE, 256, 512, ...BLOCK_SIZES];
const EXTENT_BYTES = 16384;
/** CP/M counts tracks, the records of a track, and blocks in 16 bits. */
const WORD = 0x10000;
const MAX_ENTRIES = 8192;

/** Those of libdsk's formats whose sides do not alternate. */
const LIBDSK_SIDES = new Map<string, SideOrder>([
  ['ibm720', 'outback'],
  ['ibm1200', 'outback'],
  ['ibm1440', 'outback'],
  ['pcpm320', 'outback'],
  ['acorn640', 'outout'],
  ['mgt800', 'outout'],
]);

interface Statement {
  readonly line: number;
  readonly keyword: string;
  readonly value: string;
}

function lineError(line: number, { en, de }: Message): UserError {
  return new UserError({ en: `Line ${line}: ${en}.`, de: `Zeile ${line}: ${de}.` });
}

function badValue({ line, keyword, value }: Statement, wanted: Message): UserError {
  return lineError(line, {
    en: `${keyword} is "${quoted(value)}", but must be ${wanted.en}`,
    de: `${keyword} ist „${quoted(value)}“, muss aber ${wanted.de} sein`,
  });
}

const quoted = (text: string): string => printable(text.length > 40 ? `${text.slice(0, 40)}...` : text);
const numberIn = (text: string): number => (/^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : Number.NaN);

function number(statement: Statement, min: number, max: number): number {
  const value = numberIn(statement.value);
  if (value >= min && value <= max) return value;
  throw badValue(statement, { en: `a number from ${min} to ${max}`, de: `eine Zahl von ${min} bis ${max}` });
}

function oneOf<T extends string | number>(statement: Statement, choices: readonly T[]): T {
  const choice = choices.find((each) => each === statement.value.toLowerCase() || each === numberIn(statement.value));
  if (choice !== undefined) return choice;
  throw badValue(statement, { en: `one of ${choices.join(', ')}`, de: `eines von ${choices.join(', ')}` });
}

function skewTable(statement: Statement, sectors: number): number[] {
  const table = statement.value.split(/\s*,\s*/).map(numberIn);
  if (table.length === sectors && new Set(table.filter((place) => place < sectors)).size === sectors) return table;
  throw badValue(statement, {
    en: `a list that has each sector from 0 to ${sectors - 1} once`,
    de: `eine Liste mit jedem Sektor von 0 bis ${sectors - 1} genau einmal`,
  });
}

/** Only the first letter of the unit counts. */
function offset(statement: Statement, sectors: number, sectorSize: number): number {
  const [, count, unit] = /^(0x[\da-f]+|\d+)\s*(?:([kmts])[a-z]*)?$/.exec(statement.value.toLowerCase()) ?? [];
  const units: Record<string, number> = { k: 1024, m: 1024 * 1024, t: sectors * sectorSize, s: sectorSize };
  if (count) return Number(count) * (units[unit] ?? 1);
  throw badValue(statement, {
    en: 'a number of bytes, or one with K, M, trk or sec',
    de: 'eine Zahl von Bytes oder eine mit K, M, trk oder sec',
  });
}

function diskdefOf([head, ...body]: readonly Statement[]): Diskdef {
  const name = head.value;
  const unknown = body.find(({ keyword }) => !KEYWORDS.includes(keyword));
  if (unknown) {
    const keyword = quoted(unknown.keyword);
    throw lineError(unknown.line, { en: `"${keyword}" is no keyword`, de: `„${keyword}“ ist kein Schlüsselwort` });
  }
  const given = new Map(body.map((statement) => [statement.keyword, statement]));
  const required = (keyword: string): Statement => {
    const statement = given.get(keyword);
    if (statement) return statement;
    throw lineError(head.line, { en: `${name} lacks ${keyword}`, de: `Bei ${name} fehlt ${keyword}` });
  };
  const optional = <T>(keyword: string, read: (statement: Statement) => T): T | undefined =>
    given.has(keyword) ? read(required(keyword)) : undefined;
  if (given.has('skew') && given.has('skewtab')) {
    throw lineError(required('skewtab').line, {
      en: 'skew and skewtab exclude each other',
      de: 'skew und skewtab schließen einander aus',
    });
  }

  const sectorSize = oneOf(required('seclen'), SECTOR_SIZES);
  const sectors = number(required('sectrk'), 1, (WORD * RECORD_SIZE) / sectorSize);
  const tracks = number(required('tracks'), 1, WORD);
  const blockSize = oneOf(required('blocksize'), BLOCK_SIZES);
  const directoryEntries = number(required('maxdir'), 1, MAX_ENTRIES);
  const filledBlocks = Math.ceil((directoryEntries * DIRECTORY_ENTRY_SIZE) / blockSize);
  const diskdef: Diskdef = {
    name,
    sectorSize,
    sectors,
    tracks,
    bootSectors:
      optional('bootsec', (each) => number(each, 0, tracks * sectors - 1)) ??
      number(required('boottrk'), 0, tracks - 1) * sectors,
    skewTable:
      optional('skewtab', (each) => skewTable(each, sectors)) ??
      skewTableOf(sectors, optional('skew', (each) => number(each, 0, WORD)) || 1),
    blockSize,
    directoryEntries,
    directoryBlocks: optional('dirblks', (each) => number(each, filledBlocks, Math.max(filledBlocks, 16))),
    logicalExtents: optional('logicalextents', (each) => oneOf(each, [1, 2, 4, 8, 16])),
    system: optional('os', (each) => oneOf(each, SYSTEMS)) ?? '2.2',
    offset: optional('offset', (each) => offset(each, sectors, sectorSize)) ?? 0,
    sideOrder:
      optional('sides', (each) => oneOf(each, SIDE_ORDERS)) ??
      optional('libdsk:format', ({ value }) => LIBDSK_SIDES.get(value)),
  };
  const blocks = blocksOf(diskdef);
  if (blocks > (diskdef.directoryBlocks ?? filledBlocks) && blocks <= WORD) return diskdef;
  throw lineError(head.line, {
    en: `${name} has ${blocks} blocks, but needs more than its directory takes and at most ${WORD}`,
    de: `${name} hat ${blocks} Blöcke, braucht aber mehr, als das Verzeichnis belegt, und höchstens ${WORD}`,
  });
}

/** With more than 256 blocks an entry has room for eight, and those must make up an extent. */
function holdsAnExtent(diskdef: Diskdef): boolean {
  return blocksOf(diskdef) <= 256 || 8 * diskdef.blockSize >= EXTENT_BYTES;
}

/** The statements of each definition, `diskdef` first. As in cpmtools' own file, `end` may be missing. */
function sectionsOf(text: string): Statement[][] {
  const sections: Statement[][] = [];
  let isOpen = false;
  for (const [index, source] of text.split(/\r\n?|\n/).entries()) {
    const [word, ...rest] = source.split(/[#;]/)[0].trim().split(/\s+/);
    const statement = { line: index + 1, keyword: word.toLowerCase(), value: rest.join(' ') };
    if (!word) continue;
    if (statement.keyword === 'diskdef') {
      if (!/^[!-~]{1,64}$/.test(statement.value)) throw badValue(statement, { en: 'one name', de: 'ein Name' });
      sections.push([statement]);
      isOpen = true;
    } else if (!isOpen) {
      throw lineError(statement.line, {
        en: `"${quoted(word)}" stands outside a definition, which begins with "diskdef NAME"`,
        de: `„${quoted(word)}“ steht außerhalb einer Definition; diese beginnt mit „diskdef NAME“`,
      });
    } else if (statement.keyword === 'end') isOpen = false;
    else sections[sections.length - 1].push(statement);
  }
  if (sections.length > 0) return sections;
  throw new UserError({ en: 'It defines no format.', de: 'Die Datei definiert kein Format.' });
}

/**
 * All definitions that CP/M could have; of two with one name, the first. With `only`, just the one of that name, if
 * there is one, and faults in the others do not matter. Errors speak of the file as "it".
 */
export function parseDiskdefs(text: string, only?: string): Diskdef[] {
  const firsts = new Map<string, Statement[]>();
  for (const section of sectionsOf(text)) if (!firsts.has(section[0].value)) firsts.set(section[0].value, section);
  if (only === undefined) return [...firsts.values()].map(diskdefOf).filter(holdsAnExtent);
  const section =
    firsts.get(only) ?? [...firsts.values()].find(([{ value }]) => value.toLowerCase() === only.toLowerCase());
  if (!section) return [];
  const diskdef = diskdefOf(section);
  if (holdsAnExtent(diskdef)) return [diskdef];
  throw lineError(section[0].line, {
    en: `${diskdef.name} has more than 256 blocks of 1K, which CP/M does not allow`,
    de: `${diskdef.name} hat mehr als 256 Blöcke zu 1K, was CP/M nicht erlaubt`,
  });
}
