/** The disks that `disk new` and `disk transfer` make: NAME, NAME.2 and so on. */
import { lstatSync } from 'node:fs';
import { type FileName, fullName } from '../../emulator/disk/file-system';
import { type ContainerId, containerForName } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { UserError } from '../../emulator/errors';
import { about, EXISTS_ALREADY, withPathInErrors } from '../disks/failures';
import { saveImage } from '../disks/image-file';
import { numbered } from '../disks/safe-write';
import type { SaveFlags } from './disk-images';
import { warn } from './warn';

export class DiskSeries {
  readonly container: ContainerId;

  constructor(
    private readonly path: string,
    private readonly flags: SaveFlags,
  ) {
    this.container = flags.container ?? withPathInErrors(path, () => containerForName(path));
  }

  pathsFor(disks: readonly unknown[]): string[] {
    return disks.map((_, index) => numbered(this.path, index + 1));
  }

  /** Saves none if one of the names is taken. Gives what the JSON says of each. */
  save(disks: readonly { medium: Medium; files: readonly FileName[] }[]): { path: string; files: string[] }[] {
    const { force: overwrite = false } = this.flags;
    const paths = this.pathsFor(disks);
    for (const path of overwrite ? [] : paths) {
      if (withPathInErrors(path, () => lstatSync(path, { throwIfNoEntry: false })))
        throw new UserError(about(path, EXISTS_ALREADY));
    }
    return disks.map(({ medium, files }, index) => {
      saveImage(paths[index], medium, { container: this.container, overwrite, onWarning: warn });
      return { path: paths[index], files: files.map(fullName) };
    });
  }
}
