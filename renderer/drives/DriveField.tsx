import type { ReactElement } from 'react';
import { SelectField } from '../controls/Field';
import { type Message, useText } from '../i18n';
import { useWorkstation } from '../workstation';
import { driveName } from './names';

export const NO_DRIVE = -1;

const TEXT = {
  label: { en: 'Insert into', de: 'Einlegen in' },
  nowhere: { en: 'No drive: only save it', de: 'Kein Laufwerk: nur speichern' },
  replacing: (label: string) => ({ en: `in place of ${label}`, de: `anstelle von ${label}` }),
};

interface DriveFieldProps {
  value: number;
  onChange(drive: number): void;
  /** Offers `NO_DRIVE` too. */
  optional?: boolean;
}

/** The choice of the drive that a new disk goes into. */
export function DriveField({ value, onChange, optional = false }: DriveFieldProps): ReactElement {
  const text = useText();
  const options = (useWorkstation('drives') ?? []).flatMap(({ fitted, disk }, drive) => {
    const parts: Message[] = disk ? [driveName(drive), TEXT.replacing(disk.label)] : [driveName(drive)];
    return fitted ? [{ value: drive, label: parts.map(text).join(', ') }] : [];
  });
  if (optional) options.push({ value: NO_DRIVE, label: text(TEXT.nowhere) });
  return <SelectField label={text(TEXT.label)} value={value} options={options} onChange={onChange} />;
}
