import type { ReactElement } from 'react';
import type { Condition, DeletedFile } from '../../emulator/disk/salvage/deleted';
import { type Ticks, TickTable } from '../files/TickTable';
import { type Message, useLanguage, useText } from '../i18n';

const TEXT = {
  all: { en: 'All whole files', de: 'Alle vollständigen Dateien' },
  bytes: { en: 'Bytes', de: 'Bytes' },
  entry: { en: 'Entry', de: 'Eintrag' },
  condition: { en: 'Condition', de: 'Zustand' },
} satisfies Record<string, Message>;

const CONDITIONS: Record<Condition, Message> = {
  whole: { en: 'Whole', de: 'Vollständig' },
  doubtful: { en: 'Doubtful', de: 'Zweifelhaft' },
  partial: { en: 'Partial', de: 'Unvollständig' },
  lost: { en: 'Lost', de: 'Verloren' },
};

/** The name alone does not tell generations apart, and the guest may reuse an entry meanwhile. */
export const keyOf = ({ entry, name }: DeletedFile): string => `${entry} ${name}`;

/** The files are ticked by `keyOf`. */
export function DeletedTable({ files, ...ticks }: { files: readonly DeletedFile[] } & Ticks): ReactElement {
  const text = useText();
  const language = useLanguage();
  const rows = files.map((file) => ({
    key: keyOf(file),
    name: file.name,
    disabled: file.condition === 'lost',
    cells: (
      <>
        <td className="mono">{file.entry}</td>
        <td className="mono">{file.size.toLocaleString(language)}</td>
        <td>
          <span className={`condition ${file.condition}`}>{text(CONDITIONS[file.condition])}</span>
          {file.reasons.length > 0 && <span className="dim">: {file.reasons.map(text).join('; ')}</span>}
        </td>
      </>
    ),
  }));
  return (
    <TickTable
      className="deleted-table"
      all={{ label: text(TEXT.all), keys: files.filter(({ condition }) => condition === 'whole').map(keyOf) }}
      headings={[TEXT.entry, TEXT.bytes, TEXT.condition].map(text)}
      rows={rows}
      {...ticks}
    />
  );
}
