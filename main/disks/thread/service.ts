/** The disks inside their thread, where encoding and writing an image keeps no key waiting. */
import { isDeepStrictEqual } from 'node:util';
import type { Medium } from '../../../emulator/disk/medium';
import { UserError } from '../../../emulator/errors';
import { applyPatch, type MediumPatch, patchBetween } from '../../threads/medium-patch';
import { type Call, type Report, replyTo } from '../../threads/messages';
import { Disk, type DiskOptions } from '../disk';
import { choiceFrom } from '../diskdefs-file';
import { saveImage } from '../image-file';
import type { DiskCalls, DiskInfo, DiskReports } from './messages';

/** While the guest writes, its disk's format is looked at this often. */
const INFO_DELAY_MS = 250;

function infoOf(disk: Disk, format = disk.knownFormat()): DiskInfo {
  const { path, label, lockedBecause, trouble } = disk;
  return { path, label, lockedBecause, trouble, format };
}

interface Entry {
  readonly disk: Disk;
  reported: DiskInfo | null;
  timer?: NodeJS.Timeout;
}

export class DiskService {
  private readonly entries = new Map<number, Entry>();

  /** `data` is the data folder. */
  constructor(
    private readonly data: string,
    private readonly post: (report: Report<DiskReports>) => void,
  ) {}

  answer(call: Call): void {
    this.post({ kind: 'reply', body: replyTo(this.calls, call) });
  }

  private readonly calls: DiskCalls = {
    open: ({ id, path, options }) => {
      const disk = Disk.open(path, { ...options, format: choiceFrom(options), ...this.optionsFor(id), inDrive: true });
      const info = infoOf(disk);
      this.entries.set(id, { disk, reported: info });
      return { medium: disk.medium, info, warnings: disk.warnings };
    },
    of: ({ id, medium, label, keep, format }) => {
      const disk = Disk.of(medium, label, { keep, ...this.optionsFor(id) });
      if (format) disk.chooseFormat(format);
      this.entries.set(id, { disk, reported: null });
      this.reportInfo(id);
    },
    update: ({ id, patch }) => {
      const entry = this.entry(id);
      entry.disk.update(applyPatch(entry.disk.medium, patch));
      entry.timer ??= setTimeout(() => this.reportInfo(id), INFO_DELAY_MS);
    },
    adopt: (call) => this.patched(call, (disk, medium) => disk.adopt(medium)),
    revert: (call) => this.patched(call, (disk, medium) => disk.revert(medium)),
    change: (call) => this.patched(call, (disk, medium) => void disk.change(() => medium)),
    restore: ({ id, version, files }) =>
      this.changing(id, (disk) => {
        const before = disk.medium;
        disk.replace(disk.restoredMedium(version, files), 'restore');
        return patchBetween(before, disk.medium);
      }),
    checkpoint: ({ id }) => this.entry(id).disk.checkpoint(),
    flush: ({ id }) => this.entry(id).disk.flush(),
    format: ({ id }) => this.entry(id).disk.format(),
    chooseFormat: ({ id, format }) => this.changing(id, (disk) => disk.chooseFormat(format)),
    versions: ({ id }) => this.entry(id).disk.versions(),
    keepVersion: ({ id }) => this.entry(id).disk.keepVersion(),
    versionFiles: ({ id, version }) => this.entry(id).disk.versionFiles(version),
    restoredMedium: ({ id, version, files }) => this.entry(id).disk.restoredMedium(version, files),
    saveAs: ({ id, path, options }) => this.changing(id, (disk) => disk.saveAs(path, { ...options, data: this.data })),
    close: ({ id }) => {
      const { disk, timer, reported } = this.entry(id);
      const message = disk.close();
      clearTimeout(timer);
      this.entries.delete(id);
      this.post({ kind: 'info', body: { id, info: { ...infoOf(disk, reported?.format), trouble: null } } });
      return message;
    },
    saveImage: ({ path, medium, options }) => void saveImage(path, medium, { ...options, data: this.data }),
  };

  private optionsFor(id: number): DiskOptions {
    return {
      data: this.data,
      onTrouble: () => this.reportInfo(id),
      onWarning: (message) => this.post({ kind: 'warning', body: message }),
    };
  }

  private entry(id: number): Entry {
    const entry = this.entries.get(id);
    if (entry) return entry;
    throw new UserError({ en: 'That disk has been ejected.', de: 'Diese Diskette wurde entnommen.' });
  }

  private changing<T>(id: number, change: (disk: Disk) => T): T {
    const result = change(this.entry(id).disk);
    this.reportInfo(id);
    return result;
  }

  private patched<T>({ id, patch }: { id: number; patch: MediumPatch }, change: (disk: Disk, medium: Medium) => T): T {
    return this.changing(id, (disk) => change(disk, applyPatch(disk.medium, patch)));
  }

  private reportInfo(id: number): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    clearTimeout(entry.timer);
    entry.timer = undefined;
    const info = infoOf(entry.disk);
    if (isDeepStrictEqual(info, entry.reported)) return;
    entry.reported = info;
    this.post({ kind: 'info', body: { id, info } });
  }
}
