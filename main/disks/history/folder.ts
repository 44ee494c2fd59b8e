/** The folder of all histories: which file belongs to an image, which images have one, and the cap on them all. */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../../emulator/errors';
import type { DiskVersion } from '../../protocol/versions';
import { removeIfPossible } from '../busy-files';
import { errorCode } from '../failures';
import { ignoresCase } from '../paths';
import { HistoryFile, LOW_WATER } from './history-file';
import type { Header } from './records';
import { isHistoryOf, mergeHistories } from './spellings';

const TOTAL_LIMIT_BYTES = 512 * 2 ** 20;
const EXTENSION = '.history';

export const historyFolder = (data: string): string => join(data, 'history');

/** `image` is a real path. The rest goes into the header when the history is written to. */
export function historyOf(
  data: string,
  image: string,
  about: Pick<Header, 'unsaved' | 'container'> = { unsaved: false },
): HistoryFile {
  return new HistoryFile(pathFor(data, image), { image, ...about });
}

function pathFor(data: string, image: string): string {
  const name = createHash('sha256').update(image).digest('hex').slice(0, 32);
  const own = join(historyFolder(data), name + EXTENSION);
  if (!ignoresCase(image)) return own;
  try {
    const found = filesIn(data).filter(({ path }) => path === own || isHistoryOf(path, image));
    const paths = found.sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs).map(({ path }) => path);
    return paths.length > 0 ? mergeHistories(paths, image) : own;
  } catch (error) {
    // Whoever uses the history will hear what is wrong with the folder.
    if (errorCode(error)) return own;
    throw error;
  }
}

export interface KnownHistory {
  readonly image: string;
  /** `unsaved` is a disk that has had no file: it is still in a drive, or was at a crash. */
  readonly state: 'present' | 'vanished' | 'unsaved';
  readonly versions: number;
  readonly newest: DiskVersion;
}

interface Listed {
  readonly path: string;
  readonly stats: fs.Stats;
}

function filesIn(data: string): Listed[] {
  const folder = historyFolder(data);
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).filter((name) => name.endsWith(EXTENSION)) : [];
  return names.flatMap((name) => {
    const stats = fs.statSync(join(folder, name), { throwIfNoEntry: false });
    return stats?.isFile() ? { path: join(folder, name), stats } : [];
  });
}

/** `foreign` is a file of a newer release, or one that we may not read. */
function examine(path: string): KnownHistory | 'empty' | 'foreign' {
  try {
    const file = new HistoryFile(path, { image: '', unsaved: false });
    const [header, versions] = [file.header(), file.versions()];
    if (!header || versions.length === 0) return 'empty';
    const state = fs.existsSync(header.image) ? 'present' : header.unsaved ? 'unsaved' : 'vanished';
    return { image: header.image, state, versions: versions.length, newest: versions[0] };
  } catch (error) {
    if (error instanceof UserError || errorCode(error)) return 'foreign';
    throw error;
  }
}

/** The most recently changed first. */
export function listHistories(data: string): KnownHistory[] {
  return filesIn(data)
    .map(({ path }) => examine(path))
    .filter((history) => typeof history !== 'string')
    .sort((a, b) => b.newest.time.localeCompare(a.newest.time));
}

/** Deletes whole histories but `spared`: those of vanished images before others, the least recently changed first. */
export function enforceTotalLimit(data: string, spared: string, limit = TOTAL_LIMIT_BYTES): void {
  const sizeOf = (files: readonly Listed[]): number => files.reduce((sum, { stats }) => sum + stats.size, 0);
  const all = filesIn(data);
  if (sizeOf(all) <= limit) return;
  const ours = all.flatMap((file) => {
    const history = examine(file.path);
    return history === 'foreign' ? [] : { ...file, isInUse: history !== 'empty' && history.state !== 'vanished' };
  });
  let total = sizeOf(ours);
  if (total <= limit) return;
  ours.sort((a, b) => Number(a.isInUse) - Number(b.isInUse) || a.stats.mtimeMs - b.stats.mtimeMs);
  for (const { path, stats } of ours) {
    if (total <= LOW_WATER * limit || path === spared) continue;
    removeIfPossible(path);
    total -= stats.size;
  }
}
