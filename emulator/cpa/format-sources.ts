/** The table of formats as Z80 source, for the BIOS, the loader, FORMAT and SYSGEN. */
import {
  ALL_FORMATS,
  BASIC_FORMATS,
  basicRivalsOf,
  DIRECTORY_ENTRY_SIZE,
  FORMATS,
  type Format,
  type FormatId,
  isBasic,
  RECORD_SIZE,
  smallBootTracks,
} from '../disk/formats';
import { SYSTEM_TRACK_FILLER, usualInterleave } from '../disk/geometry';
import { nominalTrackLength } from '../disk/medium';
import { formatMarker, MARKER_SLOT } from '../disk/new-disk';
import { CRC_LENGTH, ID_LENGTH, LAYOUTS } from '../disk/track-layout';
import { BOOT_FORMATS } from './options';
import type { Source } from './sources';

const nameOf = ({ id }: Format): string => id.toUpperCase();
const isRare = (format: Format): boolean => basicRivalsOf(format).length > 0;
const flags = (conditions: Record<string, boolean>): string[] =>
  Object.keys(conditions).filter((name) => conditions[name]);

/** The bits of BIOSDEQU.MAC that both tables have. */
function commonKind({ sectorSize, size, sides }: Format): string[] {
  return [`fdk${sectorSize}`, ...flags({ fdk8: size === '8', fdk2: sides === 2 })];
}

function basicKind(format: Format): string[] {
  return [...commonKind(format), ...flags({ fdksys: format.systemTracks > 0 })];
}

function geometryKind(format: Format): string[] {
  const fdkhigh = format.size === '8' ? format.encoding === 'mfm' : format.cylinders === 80;
  return [...commonKind(format), ...flags({ fdkhigh })];
}

function fullKind(format: Format): string[] {
  const fdkshorter = basicRivalsOf(format).some(({ systemTracks }) => systemTracks === format.systemTracks);
  return [...geometryKind(format), ...flags({ fdkfurther: !isBasic(format), fdkrare: isRare(format), fdkshorter })];
}

function groupedBy(formats: readonly Format[], key: (format: Format) => string): Format[][] {
  return [...new Set(formats.map(key))].map((value) => formats.filter((format) => key(format) === value));
}

/** As BIOSDDIR.MAC weighs them: by geometry, the rare ones first, then from the most system tracks to the fewest. */
function inTableOrder(formats: readonly Format[]): Format[] {
  return groupedBy(formats, (format) => geometryKind(format).join()).flatMap((group) =>
    group.sort((a, b) => Number(isRare(b)) - Number(isRare(a)) || b.systemTracks - a.systemTracks),
  );
}

const TABLE = inTableOrder(ALL_FORMATS);

function parameterBlocks(formats: readonly Format[], kindOf: (format: Format) => string[]): string[] {
  const skew = FORMATS['8-243k'].sectorOrder;
  const rows = formats.map((format) => {
    const { sectors, sectorSize, blockSize, blocks, directoryEntries, systemTracks } = format;
    const values = [(sectors * sectorSize) / RECORD_SIZE, blockSize / 1024, blocks, directoryEntries, systemTracks];
    return `\tfdformat ${kindOf(format).join('+')},${values.join()}\t; ${nameOf(format)}`;
  });
  return [
    'fdformats:',
    ...rows,
    '\tdb\t0ffh',
    '',
    '; The order of the records on a track of 26 x 128.',
    `fdskewlen equ\t${skew.length}`,
    ...['\tif\tbanked', '\tsection\tupper', '\tendif'],
    `fdskew:\tdb\t${skew.join()}`,
    ...['\tif\tbanked', '\tendsection', '\tendif'],
  ];
}

/** A drive may turn this much too fast, and the last sector still ends before the index hole. */
const SPEED_TOLERANCE = 0.02;
/** FORMAT writes this far beyond a turn if the index pulse is late. It stays within the first gap. */
const OVERLAP = 40;

function imageLength({ size, encoding }: Format): number {
  return nominalTrackLength(size, encoding) + OVERLAP;
}

/** In the order of TRACK.INC's offsets. */
function trackLayout(format: Format): string[] {
  const { size, encoding, sectors, sectorSize } = format;
  const { filler, zeros, syncs, beforeIndexMark, afterIndexMark, afterId, afterData } = LAYOUTS[encoding];
  const mark = zeros + syncs + 1;
  const sector = 2 * (mark + CRC_LENGTH) + ID_LENGTH + afterId + sectorSize;
  const tight = beforeIndexMark + mark + afterIndexMark + sectors * sector;
  const room = (1 - SPEED_TOLERANCE) * nominalTrackLength(size, encoding) - tight;
  const gap = Math.min(afterData[Math.log2(sectorSize / RECORD_SIZE)], Math.floor(room / (sectors - 1)));
  const bytes = [filler, beforeIndexMark, afterIndexMark, afterId, gap, zeros, sectors, usualInterleave(format)];
  return [
    `\tdb\t${bytes.join()}\t; ${size}" ${encoding.toUpperCase()}, ${sectors} x ${sectorSize}`,
    `\tdw\t${imageLength(format)}`,
  ];
}

function trackTables(): string[] {
  const media = groupedBy(ALL_FORMATS, ({ size, encoding }) => size + encoding);
  const layouts = media.flatMap((formats) =>
    groupedBy(formats, ({ sectorSize }) => String(sectorSize))
      .map(([first]) => first)
      .sort((a, b) => a.sectorSize - b.sectorSize),
  );
  const [mini, , doubleDensity] = media.map(([first]) => imageLength(first));
  const markerLabel = (format: Format): string => `marker${TABLE.indexOf(format)}`;
  return [
    `maxsectors equ\t${Math.max(...layouts.map(({ sectors }) => sectors))}`,
    `imagelen equ\t${mini}`,
    `longimagelen equ ${doubleDensity}`,
    `sysfiller equ\t${SYSTEM_TRACK_FILLER}\t\t; by which CP/A knows a system track`,
    `markerat equ\t${MARKER_SLOT * DIRECTORY_ENTRY_SIZE}`,
    '',
    'layouts:',
    ...layouts.flatMap(trackLayout),
    '',
    '; For each of fdformats: its last track, its first tracks of 26 x 128, and its marker.',
    'trackinfo:',
    ...TABLE.flatMap((format) => [
      `\tdb\t${format.cylinders * format.sides - 1},${isBasic(format) ? smallBootTracks(format) : format.leadingTracks.length}\t; ${nameOf(format)}`,
      `\tdw\t${isRare(format) ? markerLabel(format) : 0}`,
    ]),
    '',
    '; The erased file by which an empty disk of a rare format is known.',
    ...TABLE.filter(isRare).map((format) => `${markerLabel(format)}: db ${formatMarker(format)?.join()}`),
  ];
}

/** The CP/A manual of 1985 has other figures for three formats. */
const MANUAL_NAMES: Readonly<Record<string, FormatId>> = { '5-146K': '5-148k', '5-158K': '5-160k', '5-193K': '5-190k' };
/** The smaller screen has 64. */
const LINE_LENGTH = 63;
const HEADING_LENGTH = 14;

/** Without the size of the disk, unless that would name an earlier format. */
function shortName(format: Format): string {
  const short = (other: Format): string => nameOf(other).slice('5-'.length);
  return ALL_FORMATS.find((other) => short(other) === short(format)) === format ? short(format) : nameOf(format);
}

function listOfNames(): string[] {
  const heading = ({ size, encoding, cylinders, sides }: Format): string =>
    size === '8' ? `8" ${encoding.toUpperCase()}` : `5.25" ${sides} x ${cylinders}`;
  const sorted = [...ALL_FORMATS].sort((a, b) => `${heading(a)} ${a.id}`.localeCompare(`${heading(b)} ${b.id}`, 'en'));
  return groupedBy(sorted, heading).flatMap((formats) => {
    const lines = [heading(formats[0]).padEnd(HEADING_LENGTH - 1)];
    for (const format of formats) {
      const word = ` ${shortName(format)}${BOOT_FORMATS.some((id) => id === format.id) ? '*' : ''}`;
      if (lines[lines.length - 1].length + word.length > LINE_LENGTH) lines.push(' '.repeat(HEADING_LENGTH - 1));
      lines[lines.length - 1] += word;
    }
    return lines;
  });
}

function nameTables(): string[] {
  const names = [
    ...ALL_FORMATS.map((format) => [nameOf(format), format.id] as const),
    ...Object.entries(MANUAL_NAMES),
  ].sort(([a], [b]) => b.length - a.length);
  return [
    '; The parameter block, and the name. A name comes before any that is the start of it.',
    'names:',
    ...names.flatMap(([name, id]) => [
      `\tdw\tfdformats+1+${TABLE.indexOf(FORMATS[id])}*(1+dpbsize)`,
      `\tdc\t'${name}'`,
    ]),
    '\tdw\t0',
    '',
    'namelist:',
    ...listOfNames().map((line) => `\tdb\t'${line}',cr,lf`),
    "\tdb\t'Those with * can boot: see SYSGEN.',cr,lf,0",
  ];
}

export function formatSources(): Source[] {
  const source = (folder: string, name: string, title: string, lines: readonly string[]): Source => ({
    name,
    folder,
    text: [`; ${title}`, '; The build writes this file from its table of formats.', '', ...lines, ''].join('\n'),
  });
  return [
    source('bios', 'BIOSDTAB.MAC', 'The basic formats.', parameterBlocks(inTableOrder(BASIC_FORMATS), basicKind)),
    source('bios', 'BIOSDTA2.MAC', 'All formats.', parameterBlocks(TABLE, fullKind)),
    source('utilities/disk', 'TRACKTAB.INC', 'The tracks of the formats, for TRACK.INC.', trackTables()),
    source('utilities/disk', 'FORMNAME.INC', 'The names of the formats, for FORMARGS.INC.', nameTables()),
  ];
}
