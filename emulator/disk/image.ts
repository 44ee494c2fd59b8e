/** Image files as bytes: recognising, reading and writing every container. Errors speak of the file as "it". */
import { type Message, UserError } from '../errors';
import { LOST_COMMENT, type Loss, lossesBetween } from './compare';
import type { Container, Original } from './containers/container';
import { hfe } from './containers/hfe';
import { rawGeometry, rawMedium, readRaw, writeRaw } from './containers/raw';
import { MAX_IMAGE_BYTES, tooLarge, type Wrapper } from './containers/wrappers';
import type { FormatId } from './formats';
import type { Medium } from './medium';

export const CONTAINERS = {
  hfe,
  raw: {
    name: 'raw',
    extensions: ['img', 'raw', 'cpm', 'ima'],
    recognises: () => true,
    read: readRaw,
    write: writeRaw,
  },
} satisfies Record<string, Container>;

export type ContainerId = keyof typeof CONTAINERS;

export const CONTAINER_IDS = Object.keys(CONTAINERS) as ContainerId[];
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

/** Recognises the container by content. `format` settles a raw image; without it, doubt is an AmbiguousFormatError. */
export function decodeImage(bytes: Uint8Array, format?: FormatId): DiskImage {
  if (bytes.length > MAX_IMAGE_BYTES) throw tooLarge();
  if (bytes.length === 0) throw new UserError({ en: 'It is empty.', de: 'Die Datei ist leer.' });
  if (hfe.recognises(bytes))
    return { bytes, container: 'hfe', wrapper: null, formats: [], notes: [], ...hfe.read(bytes) };
  return { bytes, container: 'raw', wrapper: null, ...readRaw(bytes, format) };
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

/** Reads back what `encodeImage` made of the medium and the comment that came with it, and compares. */
export function lossesIn(bytes: Uint8Array, container: ContainerId, medium: Medium, comment = ''): Loss[] {
  const stored =
    container === 'raw' ? { medium: rawMedium(bytes, rawGeometry(medium)) } : CONTAINERS[container].read(bytes);
  const keepsComment = comment.trim() === '' || ('comment' in stored && stored.comment === comment);
  return [...lossesBetween(medium, stored.medium), ...(keepsComment ? [] : [LOST_COMMENT])];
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
