import type { ReactElement } from 'react';
import type { Command } from '../../main/protocol';
import { driveShortcut } from '../../main/protocol/shortcuts';
import { type Anchor, Menu, type MenuGroup, type MenuItem } from '../controls/Menu';
import { type Message, useLanguage } from '../i18n';
import { request } from '../requests';
import { ON_MAC, shortcutName } from '../shortcuts';
import { perform, useWorkstation } from '../workstation';
import { driveName } from './names';

const RECENT_SHOWN = 6;

const TEXT = {
  insert: { en: 'Insert…', de: 'Einlegen…' },
  defined: { en: 'Insert with format definitions…', de: 'Mit Formatdefinitionen einlegen…' },
  system: { en: 'Insert the system disk', de: 'Systemdiskette einlegen' },
  freshSystem: { en: 'Insert a fresh system disk', de: 'Frische Systemdiskette einlegen' },
  recent: { en: 'Recent', de: 'Zuletzt benutzt' },
  newDisk: { en: 'New disk…', de: 'Neue Diskette…' },
  fromFolder: { en: 'New disk from folder…', de: 'Neue Diskette aus Ordner…' },
  sysgen: { en: 'Generate a system…', de: 'System generieren…' },
  files: { en: 'Files', de: 'Dateien' },
  versions: { en: 'Earlier versions…', de: 'Frühere Versionen…' },
  saveAs: { en: 'Save as…', de: 'Speichern unter…' },
  eject: { en: 'Eject', de: 'Entnehmen' },
} satisfies Record<string, Message>;

interface DriveMenuProps {
  drive: number;
  loaded: boolean;
  anchor: Anchor;
  onClose(): void;
}

export function DriveMenu({ drive, loaded, anchor, onClose }: DriveMenuProps): ReactElement {
  const language = useLanguage();
  const recent = useWorkstation('recent') ?? [];
  const item = (label: Message, run: () => void): MenuItem => ({ label: label[language], run });
  const command = (label: Message, what: Command): MenuItem => item(label, () => perform(what));
  const shortcut = (action: 'insert' | 'eject'): string => shortcutName(driveShortcut(action, drive, ON_MAC), language);

  const groups: MenuGroup[] = [
    {
      items: [
        { ...command(TEXT.insert, { type: 'drive.insert', drive }), note: shortcut('insert') },
        command(TEXT.defined, { type: 'drive.insertDefined', drive }),
        command(TEXT.system, { type: 'drive.insertSystem', drive }),
        command(TEXT.freshSystem, { type: 'drive.insertSystem', drive, fresh: true }),
      ],
    },
    {
      heading: TEXT.recent[language],
      items: recent.slice(0, RECENT_SHOWN).map(({ label, path }) => ({
        label,
        title: path,
        run: () => perform({ type: 'drive.insertRecent', drive, path }),
      })),
    },
    {
      items: [
        item(TEXT.newDisk, () => request({ item: 'newDisk', drive })),
        item(TEXT.fromFolder, () => request({ item: 'newDiskFromFolder', drive })),
        item(TEXT.sysgen, () => request({ item: 'sysgen' })),
      ],
    },
    {
      items: [
        item(TEXT.files, () => request({ item: 'files', drive })),
        item(TEXT.versions, () => request({ item: 'versions', drive })),
        command(TEXT.saveAs, { type: 'drive.saveAs', drive }),
        { ...command(TEXT.eject, { type: 'drive.eject', drive }), note: shortcut('eject') },
      ].map((entry) => ({ ...entry, disabled: !loaded })),
    },
  ];
  return <Menu label={driveName(drive)[language]} anchor={anchor} groups={groups} onClose={onClose} />;
}
