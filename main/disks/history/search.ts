/** Finding the version that a user means who does not give its number. */
import { type FileName, fullName } from '../../../emulator/disk/file-system';
import type { DiskVersion } from '../../protocol/versions';
import { sameSectors } from '../same-sectors';
import { type DiskState, filesOf } from './file-changes';
import type { HistoryFile } from './history-file';
import { requireVersion } from './restore';

type FileFilter = (file: FileName) => boolean;

export function touches({ added, changed, removed }: DiskVersion, isWanted: FileFilter): boolean {
  return [...added, ...changed, ...removed].some(isWanted);
}

/** The newest whole version that is not the present disk, if there is one. */
export function newestOtherDisk(history: HistoryFile, now: DiskState | null): number | undefined {
  return history.versions().find(({ id }) => {
    const { medium, isWhole } = requireVersion(history, id);
    return isWhole && !(now && sameSectors(medium, now.medium));
  })?.id;
}

/** For each wanted file, the newest version in which it is sound and other than it is now. */
export function newestOtherFiles(
  history: HistoryFile,
  now: DiskState | null,
  isWanted: FileFilter,
): (FileName & { readonly version: number })[] {
  const found = new Map<string, FileName & { version: number }>();
  const isSought = (file: FileName): boolean => isWanted(file) && !found.has(fullName(file));
  const versions = history.versions();
  let hasMetDamage = false;
  for (const [index, { id }] of versions.entries()) {
    const next: DiskVersion | undefined = versions[index - 1];
    const isLikeNext = next?.id === id + 1 && next.reason !== 'inserted' && !touches(next, isSought);
    if (isLikeNext && !hasMetDamage) continue;
    const source = requireVersion(history, id);
    hasMetDamage = !source.isWhole;
    for (const [key, file] of filesOf(source)) {
      const isOther = file.digest !== (now && filesOf(now).get(key)?.digest);
      if (isSought(file) && isOther && !file.damage) found.set(key, { user: file.user, name: file.name, version: id });
    }
  }
  return [...found.values()];
}
