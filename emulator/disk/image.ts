/** Image files as bytes: recognising, reading and writing every container. Errors speak of the file as "it". */
import { type Message, UserError } from '../errors';
import { type Loss, lossesBetween } from './compare';
import { anadisk } from './containers/anadisk';
import type { Container, Original } from './containers/container';
import { copyQm } from './containers/copyqm';
import { cpcDsk } from './containers/cpc-dsk';
import { dmk } from './containers/dmk';
import { refuseForeignFile } from './containers/foreign-signatures';
import { hfe } from './containers/hfe';
import { imd } from './containers/imd';
import { hasRawLength, rawGeometry, rawMedium, readRaw, writeRaw } from './containers/raw';
import { MAX_FLUX_BYTES, mayBeFlux, scp } from './containers/scp';
import { teledisk } from './containers/teledisk';
import { MAX_IMAGE_BYTES, tooLarge, unwrap, type Wrapper, wrapperOf } from './containers/wrappers';
import { detect, protectionFor } from './detect';
import type { FormatId } from './formats';
import type { Medium } from './medium';
import { withUsualGaps } from './short-gaps';

/** In the order in which they are tried: those with a signature first, and raw, which takes anything, last. */
export const CONTAINERS = {
  hfe,
  imd,
  dsk: cpcDsk,
  td0: teledisk,
  cqm: copyQm,
  scp,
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

export interface DiskImage extends Original {
  readonly container: ContainerId;
  readonly wrapper: Wrapper | null;
  /** For a raw image: the format that it was read as, then any others that give the same files. */
  readonly formats: readonly FormatId[];
  /** What the user should know about how it was read. */
  readonly notes: readonly Message[];
}

/** Refuses a file of this length, given its first bytes. */
export function checkImageSize(start: Uint8Array, length: number): void {
  const limit = mayBeFlux(start) ? MAX_FLUX_BYTES : MAX_IMAGE_BYTES;
  if (length > limit) throw tooLarge(limit);
}

function decodeBare(bytes: Uint8Array, format?: FormatId): DiskImage {
  if (bytes.length === 0) throw new UserError({ en: 'It is empty, and so no disk image.', de: 'Die Datei ist leer.' });
  const container = CONTAINER_IDS.find((id) => CONTAINERS[id].recognises(bytes)) ?? 'raw';
  if (container === 'raw') {
    refuseForeignFile(bytes, hasRawLength(bytes));
    return { bytes, container, wrapper: null, ...readRaw(bytes, format) };
  }
  const { name, read, write }: Container = CONTAINERS[container];
  // Only a writer needs the file again, and flux is too large to keep for nothing.
  const kept = write ? bytes : new Uint8Array(0);
  const image = { bytes: kept, container, wrapper: null, formats: [], notes: [], ...withUsualGaps(read(bytes)) };
  return write
    ? image
    : { ...image, readOnly: { en: `${name} images are only read`, de: `${name}-Abbilder werden nur gelesen` } };
}

/** The guest's BIOS would write by the same format that the host has found reason to doubt. */
function protectedIfUncertain(image: DiskImage): DiskImage {
  const objection = image.readOnly ? null : detect(image.medium).objection;
  return objection ? { ...image, readOnly: protectionFor(objection) } : image;
}

/**
 * Recognises the container by content. `format` settles all doubt about the format. Without it, a raw image whose tracks
 * are in doubt is an AmbiguousFormatError, and a disk whose file system is in doubt is write-protected.
 */
export function decodeImage(bytes: Uint8Array, format?: FormatId): DiskImage {
  checkImageSize(bytes, bytes.length);
  const wrapper = wrapperOf(bytes);
  if (!wrapper) return format ? decodeBare(bytes, format) : protectedIfUncertain(decodeBare(bytes));
  const readOnly = { en: `it is packed with ${wrapper}`, de: `sie ist mit ${wrapper} gepackt` };
  return { ...decodeBare(unwrap(bytes, wrapper), format), wrapper, readOnly };
}

/** Stores as much of the medium as the container can hold; `lossesIn` tells what it could not. */
export function encodeImage(medium: Medium, container: ContainerId, original?: Original): Uint8Array {
  const { name, write }: Container = CONTAINERS[container];
  if (write) return write(medium, original);
  throw new UserError({
    en: `${name} images are only read. Choose another type, such as .imd or .hfe.`,
    de: `${name}-Abbilder werden nur gelesen. Wählen Sie einen anderen Typ, etwa .imd oder .hfe.`,
  });
}

/** Reads back what `encodeImage` made of the medium, and compares. */
export function lossesIn(bytes: Uint8Array, container: ContainerId, medium: Medium): Loss[] {
  const stored = container === 'raw' ? rawMedium(bytes, rawGeometry(medium)) : CONTAINERS[container].read(bytes).medium;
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
