/**
 * A job on disk. NAME.prn holds the bytes exactly as the printer got them, and grows as they arrive. NAME.json says
 * which printer that was and in what state, and once the job has ended what became of it.
 */
import { closeSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { readWholeFile, removeFile } from '../disks/busy-files';
import { withPathInErrors } from '../disks/failures';
import { createNew, rewrite } from './files';
import { type JobMetadata, parseMetadata } from './metadata';

export const RAW_EXTENSION = '.prn';

function metadataPath(rawPath: string): string {
  return `${rawPath.slice(0, rawPath.length - extname(rawPath).length)}.json`;
}

/** Null if there is none that this release can read. */
export function readMetadata(rawPath: string): JobMetadata | null {
  try {
    return parseMetadata(JSON.parse(readWholeFile(metadataPath(rawPath)).toString()));
  } catch {
    return null;
  }
}

export function writeMetadata(rawPath: string, metadata: JobMetadata): void {
  rewrite(metadataPath(rawPath), `${JSON.stringify(metadata, null, 2)}\n`);
}

export function removeSpoolFiles(rawPath: string): void {
  for (const path of [rawPath, metadataPath(rawPath)]) withPathInErrors(path, () => removeFile(path));
}

/** A job that is being received. */
export class SpoolFile {
  /** The one asked for, or if that is taken a numbered one. */
  readonly path: string;
  private readonly descriptor: number;

  constructor(path: string, metadata: JobMetadata) {
    ({ path: this.path, descriptor: this.descriptor } = createNew(path));
    try {
      writeMetadata(this.path, metadata);
    } catch (error) {
      this.close();
      removeSpoolFiles(this.path);
      throw error;
    }
  }

  append(bytes: Uint8Array): void {
    withPathInErrors(this.path, () => writeFileSync(this.descriptor, bytes));
  }

  close(): void {
    withPathInErrors(this.path, () => closeSync(this.descriptor));
  }
}
