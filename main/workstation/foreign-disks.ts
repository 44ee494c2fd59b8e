/** Other machines' disks in the window: inserting one by a definition of cpmtools, and copying its files to one of ours. */
import { basename } from 'node:path';
import { AmbiguousFormatError, formatOf } from '../../emulator/disk/detect';
import type { Diskdef } from '../../emulator/disk/foreign/diskdef';
import { FORMATS } from '../../emulator/disk/formats';
import { encodeImage } from '../../emulator/disk/image';
import { transferFiles } from '../../emulator/disk/transfer';
import { type Message, UserError, verbatim } from '../../emulator/errors';
import { readDiskdefs } from '../disks/diskdefs-file';
import { withPathInErrors } from '../disks/failures';
import { readImage } from '../disks/image-file';
import { stemOf } from '../import/for-drive';
import { formatFor } from '../import/make-disks';
import type { DiskImporter } from './disk-importer';
import type { DiskLoader } from './disk-loader';
import type { Part } from './part';
import type { Services } from './services';

/** More do not fit a question. */
const MAX_OFFERED = 8;

const TEXT = {
  image: { en: "Choose the other machine's disk", de: 'Diskette des anderen Rechners wählen' },
  diskdefs: {
    en: 'Choose a file of format definitions (diskdefs)',
    de: 'Datei mit Formatdefinitionen wählen (diskdefs)',
  },
  anyway: { en: 'Read it all the same?', de: 'Trotzdem lesen?' },
} satisfies Record<string, Message>;

export function foreignDisksPart(services: Services, loader: DiskLoader, importer: DiskImporter): Part {
  const { controller, host, notices } = services;

  /** Where no definition fits, the user may still name one. Null if the user backs out. */
  async function askAnyway(path: string, diskdefs: readonly Diskdef[], error: UserError): Promise<string | null> {
    const unfit = {
      en: `None of the definitions fits ${basename(path)}.`,
      de: `Keine der Definitionen passt zu ${basename(path)}.`,
    };
    if (diskdefs.length > MAX_OFFERED) {
      throw new UserError({
        en: `${unfit.en} To try one all the same, put it in a file of its own.`,
        de: `${unfit.de} Um eine dennoch zu versuchen, speichern Sie sie in einer eigenen Datei.`,
      });
    }
    const choices = diskdefs.map(({ name }) => verbatim(name));
    const choice = await notices.ask({ title: TEXT.anyway, text: unfit, details: [error.text], choices });
    return choice === null ? null : diskdefs[choice].name;
  }

  /** The format to state: undefined if detection finds it, and null if the user backs out. */
  async function formatToState(path: string, diskdefs: readonly Diskdef[]): Promise<string | null | undefined> {
    try {
      const image = readImage(path, { diskdefs });
      if (image.formats.length === 0) formatOf(image.medium, { diskdefs });
      return undefined;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (error instanceof AmbiguousFormatError) return loader.askFormat(basename(path), error);
      return askAnyway(path, diskdefs, error);
    }
  }

  async function insertDefined(drive: number, again: boolean): Promise<boolean> {
    const present = again ? controller.drives.require(drive).disk.info.path : null;
    const [path] = present ? [present] : await host.chooseFiles({ title: TEXT.image });
    const [file] = path === undefined ? [] : await host.chooseFiles({ title: TEXT.diskdefs });
    if (file === undefined) return false;
    const format = await formatToState(path, readDiskdefs(file));
    if (format === null) return false;
    return loader.insert(drive, { path: present ?? (await host.keep(path)), format, diskdefs: await host.keep(file) });
  }

  /** The new disk goes into an empty drive, or else takes the place of the old one. */
  async function transfer(drive: number): Promise<void> {
    const { drives, status } = controller;
    const { disk } = drives.require(drive);
    const { label } = disk.info;
    const from = await disk.format();
    const free = drives.all.findIndex((slot, other) => other > 0 && !slot && drives.isFitted(other));
    const target = free < 0 ? drive : free;
    const format = formatFor(status.setup.config.drives[target], false);
    const { disks, notes, leftOut } = withPathInErrors(label, () => transferFiles(disk.medium, from, FORMATS[format]));
    const saved = disks.map(({ medium, files }, index) => {
      const name = `${stemOf(label, false)}-a5120${index === 0 ? '' : `-${index + 1}`}.img`;
      const image = { path: importer.save(name, encodeImage(medium, 'raw')), format };
      return { medium, files: files.map((file) => ({ ...file, path: label })), image };
    });
    const missing = { en: `Files left out: ${leftOut}.`, de: `Ausgelassene Dateien: ${leftOut}.` };
    await loader.insert(target, saved[0].image);
    await importer.insertRest(target, saved, leftOut > 0 ? [missing, ...notes] : notes);
  }

  return {
    handlers: {
      'drive.insertDefined': ({ drive, again }) => insertDefined(drive, again),
      'drive.transfer': ({ drive }) => transfer(drive),
    },
  };
}
