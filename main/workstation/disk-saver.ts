/** Disks on their way into new image files, with the dialogs and questions that go with that. */
import { basename, parse } from 'node:path';
import { CONTAINERS, WRITABLE_CONTAINERS } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { drivesOf } from '../../emulator/machine';
import { LossError, type SaveOptions } from '../disks/image-file';
import type { RemoteDisk } from '../disks/thread/remote-disk';
import type { DriveStates } from './drive-states';
import type { FileKind, SaveRequest } from './host';
import type { Services } from './services';

const WRITABLE_KINDS: FileKind[] = WRITABLE_CONTAINERS.map((id) => {
  const { name, extensions } = CONTAINERS[id];
  return { name: { en: `Disk image (${name})`, de: `Diskettenabbild (${name})` }, extensions };
});

/** Leaves a save dialog's callback without a file. */
class Declined extends Error {
  constructor(readonly wantsHfe: boolean) {
    super();
  }
}

export class DiskSaver {
  constructor(
    private readonly services: Services,
    private readonly states: DriveStates,
  ) {}

  /** Saves a disk that is in no drive where the user says. Gives the path, or null if the user backed out. */
  async saveNew(medium: Medium, name: string, lasting: SaveRequest['lasting']): Promise<string | null> {
    const title = { en: 'Save the new disk', de: 'Neue Diskette speichern' };
    const path = await this.save({ title, name, lasting }, (target, options) =>
      this.services.controller.saveImage(target, medium, options),
    );
    if (path) this.states.noteRecent({ path });
    return path;
  }

  /** From then on the drive works with the new file. False if the user backed out. */
  async saveAs(disk: RemoteDisk): Promise<boolean> {
    const { controller } = this.services;
    const { label } = disk.info;
    const { name, ext } = parse(label);
    const isWritable = WRITABLE_KINDS.some(({ extensions }) => extensions.includes(ext.slice(1).toLowerCase()));
    const title = { en: `Save ${label} as`, de: `${label} speichern unter` };
    const request = { title, name: `${name}-copy${isWritable ? ext : '.hfe'}`, lasting: 'copy' } as const;
    const path = await this.save(request, (target, options) => controller.saveAs(disk, target, options));
    if (!path) return false;
    const drive = controller.drives.driveOf(disk);
    const slot = controller.drives.at(drive);
    this.states.noteRecent({ path, format: slot?.format, writeProtected: slot?.protect });
    if (controller.status.mode === 'rewound') await this.offerEarlierDisk(drive, basename(path));
    return true;
  }

  /** Someone who saves while looking at the past may have meant the disk of that moment. */
  private async offerEarlierDisk(drive: number, savedAs: string): Promise<void> {
    const { controller, notices } = this.services;
    const { divergedDrives, calling } = await controller.debug('debug.status', {});
    if (!divergedDrives.includes(drive) || calling !== null) return;
    const { medium } = drivesOf(await controller.takeSnapshot())[drive];
    if (!medium) return;
    const text = {
      en: `${savedAs} holds the disk as it is now, not as it was at the moment shown.`,
      de: `${savedAs} enthält die Diskette im jetzigen Stand, nicht in dem des gezeigten Augenblicks.`,
    };
    const action = {
      label: { en: 'Save the earlier disk too…', de: 'Auch die frühere Diskette speichern…' },
      run: async () => (await this.saveNew(medium, `${parse(savedAs).name}-earlier.hfe`, 'copy')) !== null,
    };
    notices.post('info', text, [action], { persistent: true });
  }

  /** Gives the path that was written, or null. Whatever the chosen container would lose needs the user's consent. */
  private async save(
    request: SaveRequest,
    write: (path: string, options: SaveOptions) => Promise<void>,
  ): Promise<string | null> {
    const fitsName = ({ extensions }: FileKind): number =>
      Number(extensions.includes(parse(request.name).ext.slice(1)));
    const kinds = [...WRITABLE_KINDS].sort((a, b) => fitsName(b) - fitsName(a));
    let written: string | null = null;
    try {
      await this.services.host.saveFile({ ...request, kinds }, async (path) => {
        try {
          await write(path, { overwrite: true });
        } catch (error) {
          if (!(error instanceof LossError)) throw error;
          await this.askConsent(basename(path), error);
          await write(path, { overwrite: true, acceptLoss: true });
        }
        written = path;
      });
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      if (error.wantsHfe) return this.save({ ...request, name: `${parse(request.name).name}.hfe` }, write);
    }
    return written;
  }

  private async askConsent(name: string, { losses }: LossError): Promise<void> {
    const choice = await this.services.notices.ask({
      title: { en: 'Something would be lost', de: 'Es ginge etwas verloren' },
      text: { en: `An image such as ${name} cannot hold:`, de: `Ein Abbild wie ${name} kann nicht festhalten:` },
      details: losses.map(({ text }) => text),
      choices: [
        { en: 'Save as HFE instead…', de: 'Stattdessen als HFE speichern…' },
        { en: 'Save and lose this', de: 'Trotzdem speichern' },
      ],
    });
    if (choice !== 1) throw new Declined(choice === 0);
  }
}
