/** Image files as bytes: recognising, reading and writing every container. Errors speak of the file as "it". */
import { type Message, UserError } from '../errors';
import { type Loss, lossesBetween } from './compare';
import { altair } from './containers/altair';
import { anadisk } from './containers/anadisk';
import type { Container } from './containers/container';
import { copyQm } from './containers/copyqm';
import { cpcDsk } from './containers/cpc-dsk';
import { dmk, hasDmkSectors } from './containers/dmk';
import { refuseForeignFile } from './containers/foreign-signatures';
import { hfe } from './containers/hfe';
import { imd } from './containers/imd';
import { readRaw } from './containers/raw';
import { hasRawLength, PLAIN_LAYOUT, type RawOriginal, writeRaw, writtenMedium } from './containers/raw-layout';
import { MAX_FLUX_BYTES, mayBeFlux, scp } from './containers/scp';
import { teledisk } from './containers/teledisk';
import { MAX_IMAGE_BYTES, tooLarge, unwrap, type Wrapper, wrapperOf } from './containers/wrappers';
import { detect, formatOf, protectionFor } from './detect';
import { diskdefsIn, type FormatChoice, nameIn, withName } from './foreign/choice';
import { IS_DOS, isDosDisk, isDosImage } from './foreign/dos';
import { bytesBefore, type Format } from './formats';
import type { Medium } from './medium';
import { DOS_NOTE, NOT_DMK, notesOnDetected, notesOnDisk, notesOnRaw } from './notes';
import { readSectors } from './sectors';
import { withUsualGaps } from './short-gaps';

/** In the order in which they are tried: those with a signature first, and raw, which takes anything, last. */
export const CONTAINERS = {
  hfe,
  imd,
  dsk: cpcDsk,
  td0: teledisk,
  cqm: copyQm,
  scp,
  altair,
  dmk,
  anadisk,
  raw: {
    name: 'raw',
    extensions: ['img', 'raw', 'cpm', 'ima'],
    recognises: (_bytes: Uint8Array) => true,
    read: readRaw,
    write: writeRaw,
  },
} satisfies Record<string, Container>;

export type ContainerId = keyof typeof CONTAINERS;

const CONTAINER_IDS = Object.keys(CONTAINERS) as ContainerId[];
export const WRITABLE_CONTAINERS = CONTAINER_IDS.filter((id) => 'write' in CONTAINERS[id]);

const WRAPPER_EXTENSIONS = ['gz', 'zip'];
/** For file dialogs. */
export const IMAGE_EXTENSIONS = [...CONTAINER_IDS.flatMap((id) => CONTAINERS[id].extensions), ...WRAPPER_EXTENSIONS];

export interface DiskImage extends RawOriginal {
  readonly container: ContainerId;
  readonly wrapper: Wrapper | null;
  /** For a raw image: the format that it was read as, then any others that give the same files. */
  readonly formats: readonly string[];
  /** Its format, if that is another machine's. */
  readonly foreign?: Format;
  /** What the user should know about how it was read. */
  readonly notes: readonly Message[];
}

const UNUSUAL_SYNC: Message = {
  en: 'It has unusual sync marks or ID CRCs. They are read as sound, and an .hfe image keeps them.',
  de: 'Die Diskette hat ungewöhnliche Synchronmarken oder Kennungs-CRCs. Sie gelten als fehlerfrei; ein .hfe-Abbild bewahrt sie.',
};

/** Refuses a file of this length, given its first bytes. */
export function checkImageSize(start: Uint8Array, length: number): void {
  const limit = mayBeFlux(start) || wrapperOf(start) ? MAX_FLUX_BYTES : MAX_IMAGE_BYTES;
  if (length > limit) throw tooLarge(limit);
}

function decodeRaw(bytes: Uint8Array, choice?: FormatChoice): DiskImage {
  const contents = readRaw(bytes, choice);
  const notes = [...contents.notes, ...notesOnRaw(contents.rawLayout)];
  return { bytes, container: 'raw', wrapper: null, ...contents, notes };
}

/** For bytes with a DMK header and no sectors. Null if they are no raw image either: a blank or damaged DMK, then. */
function decodeDespiteHeader(bytes: Uint8Array, choice?: FormatChoice): DiskImage | null {
  try {
    const image = decodeRaw(bytes, choice);
    const isRaw = hasRawLength(bytes) || decodeRaw(bytes, withName(choice, undefined)).formats.length > 0;
    return isRaw ? { ...image, notes: [NOT_DMK, ...image.notes] } : null;
  } catch (error) {
    if (!(error instanceof UserError) || hasRawLength(bytes)) throw error;
    return null;
  }
}

function decodeBare(bytes: Uint8Array, choice?: FormatChoice): DiskImage {
  if (bytes.length === 0) throw new UserError({ en: 'It is empty, and so no disk image.', de: 'Die Datei ist leer.' });
  const container = CONTAINER_IDS.find((id) => CONTAINERS[id].recognises(bytes)) ?? 'raw';
  if (container === 'raw') {
    refuseForeignFile(bytes, hasRawLength(bytes));
    return decodeRaw(bytes, choice);
  }
  const raw = container === 'dmk' && !hasDmkSectors(bytes) ? decodeDespiteHeader(bytes, choice) : null;
  if (raw) return raw;
  const { name, read, write }: Container = CONTAINERS[container];
  // Only a writer needs the file again, and flux is too large to keep for nothing.
  const kept = write ? bytes : new Uint8Array(0);
  const contents = withUsualGaps(read(bytes));
  const isUnusual = contents.medium.tracks.some((track) => readSectors(track).some((sector) => sector.hasUnusualSync));
  const notes = [...(contents.notes ?? []), ...(isUnusual ? [UNUSUAL_SYNC] : [])];
  const image = { bytes: kept, container, wrapper: null, formats: [], ...contents, notes };
  return write
    ? image
    : { ...image, readOnly: { en: `${name} images are only read`, de: `${name}-Abbilder werden nur gelesen` } };
}

/** As a clause. */
export const FOREIGN_GUESS: Message = {
  en: "it seems to be another machine's disk, and those are not written on a guess (--format states it)",
  de: 'sie stammt offenbar von einem anderen Rechner und wird nicht auf Verdacht beschrieben',
};

/** Null if the disk has none, or may have several. A stated one that cannot be is an error. */
function formatIn(image: DiskImage, choice?: FormatChoice): Format | null {
  const name = nameIn(choice) ?? image.formats[0];
  if (image.foreign || name !== undefined) return image.foreign ?? formatOf(image.medium, withName(choice, name));
  const { formats } = detect(image.medium, diskdefsIn(choice));
  return formats.length === 1 ? formats[0] : null;
}

/** The guest's BIOS would write by the same format that the host has found reason to doubt. */
function doubtAbout({ medium, foreign }: DiskImage, choice?: FormatChoice): Message | undefined {
  if (foreign) return FOREIGN_GUESS;
  const { formats, objection } = detect(medium, diskdefsIn(choice));
  if (formats.some((format) => format.foreign)) return FOREIGN_GUESS;
  return objection ? protectionFor(objection) : undefined;
}

/** Adds what follows from the format of the files: notes, and reasons not to write. */
function withFindings(image: DiskImage, choice?: FormatChoice): DiskImage {
  const { medium } = image;
  const isStated = nameIn(choice) !== undefined;
  const isDos = isDosDisk(medium) || (image.container === 'raw' && isDosImage(image.bytes));
  const format = formatIn(image, choice);
  const notes = [
    ...image.notes,
    ...(isDos ? [DOS_NOTE] : []),
    ...(format && !isStated ? notesOnDetected(medium, format) : []),
    ...(format ? notesOnDisk(medium, format) : []),
  ];
  const readOnly = isDos ? IS_DOS : (image.readOnly ?? (isStated ? undefined : doubtAbout(image, choice)));
  if (!format?.foreign) return { ...image, notes, readOnly };
  const foreign = { geometry: format.foreign.geometry, length: bytesBefore(format.foreign.geometry) };
  const rawLayout = image.rawLayout ?? { ...PLAIN_LAYOUT, foreign };
  return { ...image, notes, readOnly, formats: [format.id], foreign: format, rawLayout };
}

/**
 * Recognises the container by content. A format that `choice` names settles all doubt. Without one, a raw image whose
 * tracks are in doubt is an AmbiguousFormatError, and a disk whose file system is in doubt is write-protected.
 */
export function decodeImage(bytes: Uint8Array, choice?: FormatChoice): DiskImage {
  checkImageSize(bytes, bytes.length);
  const wrapper = wrapperOf(bytes);
  if (!wrapper) return withFindings(decodeBare(bytes, choice), choice);
  const readOnly = { en: `it is packed with ${wrapper}`, de: `sie ist mit ${wrapper} gepackt` };
  return withFindings({ ...decodeBare(unwrap(bytes, wrapper), choice), wrapper, readOnly }, choice);
}

/** Stores as much of the medium as the container can hold; `lossesIn` tells what it could not. */
export function encodeImage(medium: Medium, container: ContainerId, original?: RawOriginal): Uint8Array {
  const { name, write }: Container = CONTAINERS[container];
  if (write) return write(medium, original);
  throw new UserError({
    en: `${name} images are only read. Choose another type, such as .imd or .hfe.`,
    de: `${name}-Abbilder werden nur gelesen. Wählen Sie einen anderen Typ, etwa .imd oder .hfe.`,
  });
}

/** Reads back what `encodeImage` made of the medium, and compares. */
export function lossesIn(bytes: Uint8Array, container: ContainerId, medium: Medium, original?: RawOriginal): Loss[] {
  const stored =
    container === 'raw' ? writtenMedium(bytes, medium, original) : CONTAINERS[container].read(bytes).medium;
  return lossesBetween(medium, stored);
}

/** The container that a new file's name asks for. */
export function containerForName(name: string): ContainerId {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
  if (WRAPPER_EXTENSIONS.includes(extension)) {
    throw new UserError({
      en: 'Packed images are only read. Choose another type, such as .imd or .hfe.',
      de: 'Gepackte Abbilder werden nur gelesen. Wählen Sie einen anderen Typ, etwa .imd oder .hfe.',
    });
  }
  return CONTAINER_IDS.find((id) => CONTAINERS[id].extensions.includes(extension)) ?? 'raw';
}
