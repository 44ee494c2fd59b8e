/** Offers to update a system disk of an earlier release. */
import { choicesFor } from '../../emulator/cpa/options';
import { FORMATS } from '../../emulator/disk/formats';
import type { Message } from '../../emulator/errors';
import { withPathInErrors } from '../disks/failures';
import { isSamePath } from '../disks/paths';
import type { RemoteDisk } from '../disks/thread/remote-disk';
import type { SystemDisks } from '../system-disks';
import { earlierReleaseOf, unchangedFiles } from '../system-update/recognise';
import { systemLanguage } from './german';
import type { Lifetime } from './notices';
import type { Services } from './services';

const TEXT = {
  update: { en: 'Update', de: 'Aktualisieren' },
  decline: { en: 'Keep it as it is', de: 'So lassen' },
  reset: { en: 'Reset', de: 'Reset' },
} satisfies Record<string, Message>;

export function offerSystemUpdates(services: Services, own: SystemDisks, reset: () => Promise<void>): void {
  const { controller, settings, notices } = services;
  const whileInserted = (disk: RemoteDisk): Lifetime => ({
    persistent: true,
    holds: () => controller.drives.driveOf(disk) >= 0,
  });

  /** A system that was generated with other options is not offered, since those cannot be read from it. */
  function isDue({ medium, info: { path, format, lockedBecause } }: RemoteDisk): boolean {
    if (!path || !format || lockedBecause) return false;
    if (settings.value.declinedUpdates.some((declined) => isSamePath(declined, path))) return false;
    const release = earlierReleaseOf(medium);
    if (!release) return false;
    if (own.isOwn(path)) return !own.misfits(path, controller.status.setup.config);
    return unchangedFiles(medium, FORMATS[format], release).some(({ name }) => name === '@OS.COM');
  }

  async function update(disk: RemoteDisk, path: string, choices: object): Promise<void> {
    const { updateSystem } = await import('../system-update/update');
    const language = systemLanguage(services);
    let notes: readonly Message[] = [];
    await controller.change(disk, async () => {
      const format = await disk.format();
      const updated = withPathInErrors(path, () => updateSystem(disk.medium, format, { ...choices, language }));
      notes = updated.notes;
      return { medium: updated.medium, apply: () => disk.change(updated.medium) };
    });
    const { label } = disk.info;
    const lines = [
      {
        en: `${label} is updated. The new CP/A starts at the next reset.`,
        de: `${label} ist aktualisiert. Das neue CP/A startet beim nächsten Reset.`,
      },
      ...notes,
    ];
    const text = { en: lines.map(({ en }) => en).join('\n'), de: lines.map(({ de }) => de).join('\n') };
    notices.post('info', text, [{ label: TEXT.reset, run: reset }], { ...whileInserted(disk), untilRestart: true });
  }

  controller.on('inserted', ({ disk }) => {
    const { path, label } = disk.info;
    if (!path || !isDue(disk)) return;
    const choices = own.isOwn(path) ? choicesFor(controller.status.setup.config) : {};
    const text = {
      en: `${label} has the CP/A of an earlier release. An update keeps all your files on it.`,
      de: `${label} enthält das CP/A einer früheren Ausgabe. Beim Aktualisieren bleiben all Ihre Dateien darauf erhalten.`,
    };
    const decline = (): void => settings.update({ declinedUpdates: [...settings.value.declinedUpdates, path] });
    const actions = [
      { label: TEXT.update, run: () => update(disk, path, choices) },
      { label: TEXT.decline, run: decline },
    ];
    notices.post('info', text, actions, whileInserted(disk));
  });
}
