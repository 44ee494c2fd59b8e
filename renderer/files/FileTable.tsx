import type { ReactElement, ReactNode } from 'react';
import { fullName } from '../../emulator/disk/directory';
import type { DirectoryEntry } from '../../main/protocol/drives';
import { type Message, useLanguage, useText } from '../i18n';
import { type Ticks, TickTable } from './TickTable';

const TEXT = {
  all: { en: 'All files', de: 'Alle Dateien' },
  user: { en: 'User', de: 'Nutzer' },
  bytes: { en: 'Bytes', de: 'Bytes' },
  attributes: { en: 'Attributes', de: 'Attribute' },
} satisfies Record<string, Message>;

const ATTRIBUTES = [
  { flag: 'readOnly', sign: 'R/O', meaning: { en: 'Read-only', de: 'Nur lesbar' } },
  {
    flag: 'system',
    sign: 'SYS',
    meaning: { en: 'System file, hidden from DIR', de: 'Systemdatei, für DIR unsichtbar' },
  },
  { flag: 'archived', sign: 'ARC', meaning: { en: 'Archived', de: 'Archiviert' } },
] as const;

interface FileTableProps<Entry> extends Ticks {
  entries: readonly Entry[];
  /** One more column. */
  extra?: { heading: string; cell(entry: Entry): ReactNode };
}

/** The files by user area and name. They are ticked by `fullName`. */
export function FileTable<Entry extends DirectoryEntry>({
  entries,
  extra,
  ...ticks
}: FileTableProps<Entry>): ReactElement {
  const text = useText();
  const language = useLanguage();
  const rows = entries.map((entry) => ({
    key: fullName(entry),
    label: fullName(entry),
    name: entry.name,
    cells: (
      <>
        <td className="mono">{entry.user}</td>
        <td className="mono">{entry.bytes.toLocaleString(language)}</td>
        <td className="mono">
          {ATTRIBUTES.filter(({ flag }) => entry[flag]).map(({ sign, meaning }) => (
            <abbr key={sign} title={text(meaning)}>
              {sign}
            </abbr>
          ))}
        </td>
        {extra && <td className="mono">{extra.cell(entry)}</td>}
      </>
    ),
  }));
  return (
    <TickTable
      all={{ label: text(TEXT.all), keys: entries.map(fullName) }}
      headings={[text(TEXT.user), text(TEXT.bytes), text(TEXT.attributes), ...(extra ? [extra.heading] : [])]}
      rows={rows}
      {...ticks}
    />
  );
}
