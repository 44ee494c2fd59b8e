/** A whole machine, with its PROM and disks, in one file: a line that names the version, then gzipped JSON. */
import { existsSync } from 'node:fs';
import { UserError, verbatim } from '../../emulator/errors';
import type { MachineState } from '../../emulator/machine';
import { withPathInErrors } from '../disks/failures';
import { readHostFile } from '../disks/image-file';
import { refuseToReplaceImage } from '../disks/is-image';
import { checkNewPath, resolveLinks } from '../disks/paths';
import { writeAtomically } from '../disks/safe-write';
import { checkConsistency } from './consistency';
import { damaged } from './damaged';
import { migrate, NEWEST_VERSION } from './migrations';
import { MAX_BYTES, pack, unpack } from './packing';

export const SNAPSHOT_EXTENSION = 'a5s';

const HEADER = /^A5120 snapshot ([1-9]\d{0,5})\n/;
const LONGEST_HEADER = 32;

function notASnapshot(): UserError {
  return new UserError({
    en: `This is not an A5120 snapshot. Choose a file that was saved as one (.${SNAPSHOT_EXTENSION}).`,
    de: `Das ist kein A5120-Schnappschuss. Wählen Sie eine Datei, die als solcher gesichert wurde (.${SNAPSHOT_EXTENSION}).`,
  });
}

export function encodeSnapshot(state: MachineState): Uint8Array {
  return Buffer.concat([Buffer.from(`A5120 snapshot ${NEWEST_VERSION}\n`), pack(state)]);
}

function contentsOf(body: Uint8Array): unknown {
  try {
    return unpack(body);
  } catch {
    throw damaged({ en: 'it is cut short or has been altered', de: 'er ist unvollständig oder wurde verändert' });
  }
}

function tooNew(version: number): UserError {
  return new UserError({
    en: `The snapshot has format version ${version}, and this release reads up to ${NEWEST_VERSION}. Open it with a newer release.`,
    de: `Der Schnappschuss hat die Formatversion ${version}, dieses Programm liest bis ${NEWEST_VERSION}. Öffnen Sie ihn mit einer neueren Ausgabe.`,
  });
}

function headerOf(bytes: Uint8Array): RegExpExecArray | null {
  return HEADER.exec(String.fromCharCode(...bytes.subarray(0, LONGEST_HEADER)));
}

/** @throws UserError unless the bytes hold a state that a machine can take. */
export function decodeSnapshot(bytes: Uint8Array): MachineState {
  const header = headerOf(bytes);
  if (!header) throw notASnapshot();
  if (Number(header[1]) > NEWEST_VERSION) throw tooNew(Number(header[1]));
  const state = migrate(contentsOf(bytes.subarray(header[0].length)), Number(header[1]));
  checkConsistency(state);
  return state;
}

export function readSnapshot(path: string): MachineState {
  return withPathInErrors(path, () => decodeSnapshot(readHostFile(path, MAX_BYTES, notASnapshot)));
}

/** For a name that no dialog has asked about: throws if a snapshot would replace anything but an earlier one. */
export function checkSnapshotDestination(path: string): void {
  const notReplaced = (): UserError =>
    new UserError(verbatim('It exists and is not a snapshot, so it is not replaced by one. Choose another name.'));
  withPathInErrors(path, () => {
    checkNewPath(path);
    if (existsSync(path) && !headerOf(readHostFile(path, MAX_BYTES, notReplaced))) throw notReplaced();
  });
}

export function writeSnapshot(path: string, state: MachineState): void {
  refuseToReplaceImage(path);
  withPathInErrors(path, () => writeAtomically(resolveLinks(path), encodeSnapshot(state)));
}
