import { type ReactElement, useState } from 'react';
import { BOOT_FORMATS } from '../../emulator/cpa/options';
import { FORMATS, type FormatId, isBasic } from '../../emulator/disk/formats';
import { NEW_DISK_KINDS, type NewDiskKind } from '../../main/protocol/drives';
import { CommandDialog } from '../controls/CommandDialog';
import { CheckField, SelectField } from '../controls/Field';
import { AS_TEXT } from '../files/words';
import { type Message, useText } from '../i18n';
import { send } from '../workstation';
import { DriveField } from './DriveField';
import { FORMATS_BY_GROUP, formatGroup, formatName } from './names';

const TEXT = {
  title: { en: 'New disk', de: 'Neue Diskette' },
  folderTitle: { en: 'New disk from folder', de: 'Neue Diskette aus Ordner' },
  format: { en: 'Format', de: 'Format' },
  create: { en: 'Create…', de: 'Anlegen…' },
  chooseFolder: { en: 'Choose folder…', de: 'Ordner wählen…' },
  needsSystemTracks: { en: 'Needs a format with system tracks.', de: 'Braucht ein Format mit Systemspuren.' },
  needsBasic: { en: 'Needs a basic format with system tracks.', de: 'Braucht ein Grundformat mit Systemspuren.' },
  needsCard: {
    en: 'CP/A uses this format only with the memory card.',
    de: 'CP/A nutzt dieses Format nur mit der Speicherkarte.',
  },
  textHint: {
    en: 'Line ends and umlauts are converted. Leave this off if the folder holds programs.',
    de: 'Zeilenenden und Umlaute werden umgewandelt. Nicht wählen, wenn der Ordner Programme enthält.',
  },
} satisfies Record<string, Message>;

const KINDS: Readonly<Record<NewDiskKind, { label: Message; hint: Message }>> = {
  blank: {
    label: { en: 'Blank', de: 'Unformatiert' },
    hint: {
      en: 'As it came from the box. Run FORMAT on it first.',
      de: 'Wie aus der Schachtel. Zuerst mit FORMAT formatieren.',
    },
  },
  formatted: {
    label: { en: 'Formatted', de: 'Formatiert' },
    hint: { en: 'Ready for files.', de: 'Bereit für Dateien.' },
  },
  bootable: {
    label: { en: 'Bootable', de: 'Kaltstartfähig' },
    hint: {
      en: 'With CP/A on it, so that the machine can start from it.',
      de: 'Mit CP/A, sodass der Rechner von ihr starten kann.',
    },
  },
};

interface NewDiskDialogProps {
  drive: number;
  fromFolder: boolean;
  onClose(): void;
}

export function NewDiskDialog({ drive: firstDrive, fromFolder, onClose }: NewDiskDialogProps): ReactElement {
  const text = useText();
  const [drive, setDrive] = useState(firstDrive);
  const [format, setFormat] = useState<FormatId>('5-780k');
  const [wanted, setWanted] = useState<NewDiskKind>('formatted');
  const [asText, setAsText] = useState(false);
  const possible = (kind: NewDiskKind): boolean => kind !== 'bootable' || BOOT_FORMATS.includes(format);
  const isFurther = !isBasic(FORMATS[format]);
  const obstacle = isFurther ? TEXT.needsBasic : TEXT.needsSystemTracks;
  const kind = possible(wanted) ? wanted : 'formatted';

  const run = (): Promise<boolean> =>
    fromFolder
      ? send({ type: 'drive.newFromFolder', drive, format, bootable: kind === 'bootable', text: asText })
      : send({ type: 'drive.new', drive, format, kind });

  return (
    <CommandDialog
      title={fromFolder ? TEXT.folderTitle : TEXT.title}
      action={fromFolder ? TEXT.chooseFolder : TEXT.create}
      run={run}
      onClose={onClose}
    >
      <SelectField
        label={text(TEXT.format)}
        value={format}
        options={FORMATS_BY_GROUP.map((id) => ({
          value: id,
          label: text(formatName(id)),
          group: text(formatGroup(id)),
        }))}
        hint={isFurther ? text(TEXT.needsCard) : undefined}
        onChange={setFormat}
      />
      {NEW_DISK_KINDS.filter((choice) => !(fromFolder && choice === 'blank')).map((choice) => (
        <CheckField
          key={choice}
          group="kind"
          label={text(KINDS[choice].label)}
          hint={text(possible(choice) ? KINDS[choice].hint : obstacle)}
          checked={choice === kind}
          disabled={!possible(choice)}
          onChange={() => setWanted(choice)}
        />
      ))}
      {fromFolder && (
        <CheckField label={text(AS_TEXT)} hint={text(TEXT.textHint)} checked={asText} onChange={setAsText} />
      )}
      <DriveField value={drive} onChange={setDrive} />
    </CommandDialog>
  );
}
