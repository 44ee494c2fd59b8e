/** Tells the user what becomes of the disks, each notice for as long as its cause lasts. */
import { basename } from 'node:path';
import { DRIVE_LETTERS } from '../../emulator/config';
import type { Message } from '../../emulator/errors';
import type { RemoteDisk } from '../disks/thread/remote-disk';
import type { DiskSaver } from './disk-saver';
import type { NoticeAction } from './notices';
import type { Services } from './services';

const SAVE_ELSEWHERE: Message = { en: 'Save elsewhere…', de: 'Anderswo speichern…' };
const SAVE_AS: Message = { en: 'Save as…', de: 'Speichern unter…' };

export function tellOfDisks({ controller, notices }: Services, saver: DiskSaver): void {
  /** The notice that says what is wrong with a disk's file. */
  const troubles = new WeakMap<RemoteDisk, { text: string; id: number }>();
  const isInserted = (disk: RemoteDisk): boolean => controller.drives.driveOf(disk) >= 0;
  const save = (disk: RemoteDisk, label = SAVE_ELSEWHERE): NoticeAction => ({ label, run: () => saver.saveAs(disk) });

  controller.on('warning', (message) => notices.post('warning', message));
  controller.on('savedElsewhere', ({ message }) => notices.post('warning', message));
  controller.on('notSaved', (disk, message) => notices.post('error', message, [save(disk)]));

  controller.on('inserted', ({ disk }) => {
    const actions = disk.info.lockedBecause ? [save(disk)] : [];
    const { path } = disk.info;
    const holds = (): boolean => isInserted(disk) && disk.info.path === path;
    for (const warning of disk.warnings) notices.post('warning', warning, actions, { holds });
  });

  controller.on('diskChanged', (disk) => {
    const { trouble } = disk.info;
    const shown = troubles.get(disk);
    if (shown?.text === trouble?.en) return;
    notices.withdraw(shown?.id ?? 0);
    // Of a disk that leaves its drive, `savedElsewhere` or `notSaved` tells.
    const holds = (): boolean => isInserted(disk);
    if (trouble) troubles.set(disk, { text: trouble.en, id: notices.post('error', trouble, [save(disk)], { holds }) });
    else troubles.delete(disk);
  });

  controller.on('reverted', (drive, { info: { label } }) => {
    const letter = DRIVE_LETTERS[drive];
    notices.post('info', {
      en: `${label} is back as it was then. Its newer contents are under "Earlier versions" in the menu of drive ${letter}.`,
      de: `${label} hat wieder den damaligen Stand. Der neuere Inhalt steht im Menü von Laufwerk ${letter} unter „Frühere Versionen“.`,
    });
  });

  controller.on('displaced', (drive, path) => {
    const [letter, name, disk] = [DRIVE_LETTERS[drive], basename(path), controller.drives.at(drive)?.disk];
    const now = disk
      ? { en: 'now holds the disk as it was then, in no file', de: 'enthält jetzt die damalige Diskette, ohne Datei' }
      : { en: 'is empty, as it was then', de: 'ist leer, wie damals' };
    const text = {
      en: `Drive ${letter} ${now.en}. ${name} was ejected and keeps its newer contents.`,
      de: `Laufwerk ${letter} ${now.de}. ${name} wurde entnommen und behält den neueren Inhalt.`,
    };
    const holds = (): boolean => controller.drives.at(drive)?.disk === disk && !disk?.info.path;
    notices.post('warning', text, disk ? [save(disk, SAVE_AS)] : [], { holds });
  });
}
