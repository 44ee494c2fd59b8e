import { type KeyboardEvent, type ReactElement, useState } from 'react';
import type { Condition, DeletedFile } from '../../emulator/disk/salvage/deleted';
import { indexAfterKey } from '../controls/arrows';
import { type Message, useLanguage, useText } from '../i18n';

const TEXT = {
  all: { en: 'All whole files', de: 'Alle vollständigen Dateien' },
  name: { en: 'Name', de: 'Name' },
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

interface DeletedTableProps {
  files: readonly DeletedFile[];
  /** By `keyOf`. */
  ticked: ReadonlySet<string>;
  onTick(ticked: ReadonlySet<string>): void;
}

/** All rows are one stop for the Tab key; the arrow keys move between those that can be ticked. */
export function DeletedTable({ files, ticked, onTick }: DeletedTableProps): ReactElement {
  const text = useText();
  const language = useLanguage();
  const [lastFocused, setLastFocused] = useState(0);
  const usable = files.filter(({ condition }) => condition !== 'lost').map(keyOf);
  const whole = files.filter(({ condition }) => condition === 'whole').map(keyOf);
  const stop = Math.min(lastFocused, usable.length - 1);

  function move(event: KeyboardEvent<HTMLElement>): void {
    const next = indexAfterKey(event.key, stop, usable.length, 'column');
    if (next === null) return;
    event.preventDefault();
    event.currentTarget.querySelectorAll<HTMLElement>('input:enabled')[next].focus();
  }

  return (
    <table className="file-table deleted-table">
      <thead>
        <tr>
          <th scope="col">
            <label>
              <input
                type="checkbox"
                aria-label={text(TEXT.all)}
                title={text(TEXT.all)}
                disabled={whole.length === 0}
                checked={whole.length > 0 && whole.every((key) => ticked.has(key))}
                onChange={({ target }) => onTick(new Set(target.checked ? whole : []))}
              />
              {text(TEXT.name)}
            </label>
          </th>
          <th scope="col">{text(TEXT.entry)}</th>
          <th scope="col">{text(TEXT.bytes)}</th>
          <th scope="col">{text(TEXT.condition)}</th>
        </tr>
      </thead>
      <tbody onKeyDown={move}>
        {files.map((file) => {
          const key = keyOf(file);
          return (
            <tr key={key}>
              <th scope="row" className="mono">
                <label>
                  <input
                    type="checkbox"
                    disabled={file.condition === 'lost'}
                    tabIndex={key === usable[stop] ? 0 : -1}
                    checked={ticked.has(key)}
                    onFocus={() => setLastFocused(usable.indexOf(key))}
                    onChange={({ target }) =>
                      onTick(new Set(usable.filter((other) => (other === key ? target.checked : ticked.has(other)))))
                    }
                  />
                  {file.name}
                </label>
              </th>
              <td className="mono">{file.entry}</td>
              <td className="mono">{file.size.toLocaleString(language)}</td>
              <td>
                <span className={`condition ${file.condition}`}>{text(CONDITIONS[file.condition])}</span>
                {file.reasons.length > 0 && <span className="dim">: {file.reasons.map(text).join('; ')}</span>}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
