/** A whole machine, with its PROM and disks, in one file: a line that names the version, then gzipped JSON. */
import { existsSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { printable } from '../../emulator/disk/names';
import { type Message, UserError, verbatim } from '../../emulator/errors';
import type { MachineState } from '../../emulator/machine';
import { concerning } from '../disks/failures';
import { readHostFile } from '../disks/image-file';
import { refuseToReplaceImage } from '../disks/is-image';
import { resolveLinks, writeAtomically } from '../disks/safe-write';
import { configSchema, stateSchema } from './state-schema';

export const SNAPSHOT_EXTENSION = 'a5s';

/** A change to any device's saved state needs a new version here, and `decodeSnapshot` must convert the old ones. */
const VERSION = 1;
const HEADER = /^A5120 snapshot ([1-9]\d{0,5})\n/;
const LONGEST_HEADER = 32;
/** Packed or unpacked. Four disks of the largest kind take a fifth of it. */
const MAX_BYTES = 64 << 20;

function damaged(cause: Message): UserError {
  return new UserError({
    en: `The snapshot is damaged: ${cause.en}. Use another copy of it.`,
    de: `Der Schnappschuss ist beschädigt: ${cause.de}. Verwenden Sie eine andere Kopie.`,
  });
}

function notASnapshot(): UserError {
  return new UserError({
    en: `This is not an A5120 snapshot. Choose a file that was saved as one (.${SNAPSHOT_EXTENSION}).`,
    de: `Das ist kein A5120-Schnappschuss. Wählen Sie eine Datei, die als solcher gesichert wurde (.${SNAPSHOT_EXTENSION}).`,
  });
}

export function encodeSnapshot(state: MachineState): Uint8Array {
  const json = JSON.stringify(state, (_name, value: unknown) =>
    value instanceof Uint8Array ? { base64: Buffer.from(value).toString('base64') } : value,
  );
  return Buffer.concat([Buffer.from(`A5120 snapshot ${VERSION}\n`), gzipSync(json)]);
}

/** gzip's checksum finds any change. */
function unpack(body: Uint8Array): unknown {
  try {
    return JSON.parse(gunzipSync(body, { maxOutputLength: MAX_BYTES }).toString(), (_name, value) =>
      typeof value?.base64 === 'string' ? new Uint8Array(Buffer.from(value.base64, 'base64')) : value,
    );
  } catch {
    throw damaged({ en: 'it is cut short or has been altered', de: 'er ist unvollständig oder wurde verändert' });
  }
}

function tooNew(version: number): UserError {
  return new UserError({
    en: `The snapshot has format version ${version}, and this release reads up to ${VERSION}. Open it with a newer release.`,
    de: `Der Schnappschuss hat die Formatversion ${version}, dieses Programm liest bis ${VERSION}. Öffnen Sie ihn mit einer neueren Ausgabe.`,
  });
}

function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const field = printable(result.error.issues[0].path.join('.')) || 'JSON';
  throw damaged({ en: `${field} is not valid`, de: `${field} ist ungültig` });
}

function headerOf(bytes: Uint8Array): RegExpExecArray | null {
  return HEADER.exec(String.fromCharCode(...bytes.subarray(0, LONGEST_HEADER)));
}

/** @throws UserError unless the bytes hold a state that a machine can take. */
export function decodeSnapshot(bytes: Uint8Array): MachineState {
  const header = headerOf(bytes);
  if (!header) throw notASnapshot();
  if (Number(header[1]) > VERSION) throw tooNew(Number(header[1]));
  const contents = unpack(bytes.subarray(header[0].length));
  const { config } = checked(z.object({ config: configSchema }), contents);
  return checked(stateSchema(config), contents);
}

export function readSnapshot(path: string): MachineState {
  return concerning(path, () => decodeSnapshot(readHostFile(path, MAX_BYTES, notASnapshot)));
}

/** For a name that no dialog has asked about: throws if a snapshot would replace anything but an earlier one. */
export function checkSnapshotDestination(path: string): void {
  const notReplaced = (): UserError =>
    new UserError(verbatim('It exists and is not a snapshot, so it is not replaced by one. Choose another name.'));
  concerning(path, () => {
    if (existsSync(path) && !headerOf(readHostFile(path, MAX_BYTES, notReplaced))) throw notReplaced();
  });
}

export function writeSnapshot(path: string, state: MachineState): void {
  refuseToReplaceImage(path);
  concerning(path, () => writeAtomically(resolveLinks(path), encodeSnapshot(state)));
}
