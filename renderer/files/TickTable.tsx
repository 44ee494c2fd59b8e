import { type KeyboardEvent, type ReactElement, type ReactNode, useState } from 'react';
import { indexAfterKey } from '../controls/arrows';
import { type Message, useText } from '../i18n';

const NAME: Message = { en: 'Name', de: 'Name' };

export interface TickRow {
  readonly key: string;
  readonly name: string;
  /** For a screen reader, where the name does not say enough. */
  readonly label?: string;
  readonly disabled?: boolean;
  /** Those after the name. */
  readonly cells: ReactNode;
}

export interface Ticks {
  ticked: ReadonlySet<string>;
  onTick(ticked: ReadonlySet<string>): void;
}

interface TickTableProps extends Ticks {
  className?: string;
  /** The box in the heading, and the rows that it ticks. */
  all: { readonly label: string; readonly keys: readonly string[] };
  /** Those after the name. */
  headings: readonly string[];
  rows: readonly TickRow[];
}

/** Files with a box each. All rows are one stop for the Tab key; the arrow keys move between those that can be ticked. */
export function TickTable({ className = '', all, headings, rows, ticked, onTick }: TickTableProps): ReactElement {
  const text = useText();
  const [lastFocused, setLastFocused] = useState(0);
  const usable = rows.filter(({ disabled }) => !disabled).map(({ key }) => key);
  const stop = Math.min(lastFocused, usable.length - 1);

  function move(event: KeyboardEvent<HTMLElement>): void {
    const next = indexAfterKey(event.key, stop, usable.length, 'column');
    if (next === null) return;
    event.preventDefault();
    event.currentTarget.querySelectorAll<HTMLElement>('input:enabled')[next].focus();
  }

  return (
    <table className={`file-table ${className}`}>
      <thead>
        <tr>
          <th scope="col">
            <label>
              <input
                type="checkbox"
                aria-label={all.label}
                title={all.label}
                disabled={all.keys.length === 0}
                checked={all.keys.length > 0 && all.keys.every((key) => ticked.has(key))}
                onChange={({ target }) => onTick(new Set(target.checked ? all.keys : []))}
              />
              {text(NAME)}
            </label>
          </th>
          {headings.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody onKeyDown={move}>
        {rows.map(({ key, name, label, disabled, cells }) => (
          <tr key={key}>
            <th scope="row" className="mono">
              <label>
                <input
                  type="checkbox"
                  aria-label={label}
                  disabled={disabled}
                  tabIndex={key === usable[stop] ? 0 : -1}
                  checked={ticked.has(key)}
                  onFocus={() => setLastFocused(usable.indexOf(key))}
                  onChange={({ target }) =>
                    onTick(new Set(usable.filter((other) => (other === key ? target.checked : ticked.has(other)))))
                  }
                />
                {name}
              </label>
            </th>
            {cells}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
