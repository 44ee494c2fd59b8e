import { type KeyboardEvent, type ReactElement, type ReactNode, useState } from 'react';
import { fullName } from '../../emulator/disk/directory';
import type { DirectoryEntry } from '../../main/protocol/drives';
import { indexAfterKey } from '../controls/arrows';
import { type Message, useLanguage, useText } from '../i18n';

const TEXT = {
  all: { en: 'All files', de: 'Alle Dateien' },
  name: { en: 'Name', de: 'Name' },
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

interface FileTableProps<Entry> {
  entries: readonly Entry[];
  /** One more column. */
  extra?: { heading: string; cell(entry: Entry): ReactNode };
  /** By `fullName`. */
  ticked: ReadonlySet<string>;
  onTick(ticked: ReadonlySet<string>): void;
}

/** The files by user area and name. All rows are one stop for the Tab key; the arrow keys move between them. */
export function FileTable<Entry extends DirectoryEntry>({
  entries,
  extra,
  ticked,
  onTick,
}: FileTableProps<Entry>): ReactElement {
  const text = useText();
  const language = useLanguage();
  const [lastFocused, setLastFocused] = useState(0);
  const stop = Math.min(lastFocused, entries.length - 1);
  const keys = entries.map(fullName);

  function move(event: KeyboardEvent<HTMLElement>): void {
    const next = indexAfterKey(event.key, stop, keys.length, 'column');
    if (next === null) return;
    event.preventDefault();
    event.currentTarget.querySelectorAll('input')[next].focus();
  }

  return (
    <table className="file-table">
      <thead>
        <tr>
          <th scope="col">
            <label>
              <input
                type="checkbox"
                aria-label={text(TEXT.all)}
                checked={keys.every((key) => ticked.has(key))}
                onChange={(event) => onTick(new Set(event.target.checked ? keys : []))}
              />
              {text(TEXT.name)}
            </label>
          </th>
          <th scope="col">{text(TEXT.user)}</th>
          <th scope="col">{text(TEXT.bytes)}</th>
          <th scope="col">{text(TEXT.attributes)}</th>
          {extra && <th scope="col">{extra.heading}</th>}
        </tr>
      </thead>
      <tbody className="mono" onKeyDown={move}>
        {entries.map((entry, index) => (
          <tr key={keys[index]}>
            <th scope="row">
              <label>
                <input
                  type="checkbox"
                  aria-label={keys[index]}
                  tabIndex={index === stop ? 0 : -1}
                  checked={ticked.has(keys[index])}
                  onFocus={() => setLastFocused(index)}
                  onChange={({ target }) =>
                    onTick(new Set(keys.filter((key, at) => (at === index ? target.checked : ticked.has(key)))))
                  }
                />
                {entry.name}
              </label>
            </th>
            <td>{entry.user}</td>
            <td>{entry.bytes.toLocaleString(language)}</td>
            <td>
              {ATTRIBUTES.filter(({ flag }) => entry[flag]).map(({ sign, meaning }) => (
                <abbr key={sign} title={text(meaning)}>
                  {sign}
                </abbr>
              ))}
            </td>
            {extra && <td>{extra.cell(entry)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
