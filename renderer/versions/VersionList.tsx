import { type KeyboardEvent, type ReactElement, useEffect, useRef } from 'react';
import { fullName } from '../../emulator/disk/directory';
import type { DiskVersion, VersionReason } from '../../main/protocol/versions';
import { indexAfterKey } from '../controls/arrows';
import { type Message, useLanguage, useText } from '../i18n';

const NAMES_SHOWN = 4;

const VERSIONS: Message = { en: 'Versions', de: 'Versionen' };

const REASONS: Record<VersionReason, Message> = {
  inserted: { en: 'As inserted', de: 'Wie eingelegt' },
  guest: { en: 'Written by the A5120', de: 'Vom A5120 geschrieben' },
  host: { en: 'Changed from outside', de: 'Von außen geändert' },
  rewind: { en: 'Rewound', de: 'Zurückgespult' },
  restore: { en: 'Brought back', de: 'Zurückgeholt' },
};

const CHANGES = [
  { kind: 'removed', label: { en: 'Removed', de: 'Entfernt' } },
  { kind: 'changed', label: { en: 'Changed', de: 'Geändert' } },
  { kind: 'added', label: { en: 'Added', de: 'Neu' } },
] as const;

function summary(files: DiskVersion['added']): string {
  const more = files.length - NAMES_SHOWN;
  return files.slice(0, NAMES_SHOWN).map(fullName).join(', ') + (more > 0 ? ` (+${more})` : '');
}

interface VersionListProps {
  versions: readonly DiskVersion[];
  chosen: number;
  onChoose(id: number): void;
}

/** Newest first. It takes the focus when it appears, and is one stop for the Tab key. */
export function VersionList({ versions, chosen, onChoose }: VersionListProps): ReactElement {
  const text = useText();
  const clock = new Intl.DateTimeFormat(useLanguage(), { dateStyle: 'medium', timeStyle: 'medium', hourCycle: 'h23' });
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => list.current?.querySelector<HTMLElement>('[aria-selected="true"]')?.focus(), []);

  function move(event: KeyboardEvent<HTMLElement>): void {
    const index = versions.findIndex(({ id }) => id === chosen);
    const next = indexAfterKey(event.key, index, versions.length, 'column');
    if (next === null) return;
    event.preventDefault();
    event.currentTarget.querySelectorAll<HTMLElement>('[role="option"]')[next].focus();
  }

  return (
    <div ref={list} className="version-list" role="listbox" aria-label={text(VERSIONS)} onKeyDown={move}>
      {versions.map((version) => (
        <div
          key={version.id}
          role="option"
          aria-selected={version.id === chosen}
          tabIndex={version.id === chosen ? 0 : -1}
          onFocus={() => onChoose(version.id)}
        >
          <div className="version-head">
            <time dateTime={version.time}>{clock.format(new Date(version.time))}</time>{' '}
            <span className="dim">{text(REASONS[version.reason])}</span>
          </div>
          {CHANGES.filter(({ kind }) => version[kind].length > 0).map(({ kind, label }) => (
            <div key={kind} className="version-change">
              <span className={kind}>{text(label)}</span> <span className="mono">{summary(version[kind])}</span>
            </div>
          ))}
        </div>
      ))}
    </div>
  );
}
