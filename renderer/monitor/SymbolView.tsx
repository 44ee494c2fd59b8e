/** Loads the symbols of a program, and lists them. */
import { type ReactElement, useState } from 'react';
import { DRIVE_LETTERS } from '../../emulator/config';
import type { SymbolFile } from '../../emulator/debug/symbol-file';
import { hex } from '../../emulator/hex';
import type { GuestFile } from '../../main/protocol/debug';
import { Button } from '../controls/Button';
import { useText } from '../i18n';
import { useWorkstation } from '../workstation';
import { Input } from './Entry';
import { keepFocusInPane } from './focus';
import { performAndRefresh, usePolledReply } from './polling';

const DISK_POLL_MS = 2000;
const MAX_ROWS = 300;

const TEXT = {
  fromHost: { en: 'Load a file…', de: 'Datei laden…' },
  fromDisk: { en: 'Load from a disk…', de: 'Von Diskette laden…' },
  noneOnDisks: { en: 'No .SYM on the disks', de: 'Keine .SYM auf Diskette' },
  unload: { en: 'Unload', de: 'Entfernen' },
  filter: { en: 'Find a symbol', de: 'Symbol suchen' },
  inCode: { en: 'Show in the code', de: 'Im Code zeigen' },
  memory: { en: 'Memory', de: 'Speicher' },
  more: (count: number) => ({ en: `and ${count} more`, de: `und ${count} weitere` }),
  none: {
    en: 'Load the .SYM file of your program, from a5120 asm or from L80 with /Y. Its names then show in the code, and can be typed as addresses.',
    de: 'Laden Sie die .SYM-Datei Ihres Programms, von a5120 asm oder von L80 mit /Y. Die Namen erscheinen dann im Code und gelten als Adressen.',
  },
};

interface Links {
  onCode(address: number): void;
  onMemory(address: number): void;
}

const nameOf = ({ drive, user, name }: GuestFile): string => `${DRIVE_LETTERS[drive]}${user || ''}:${name}`;

export function SymbolView(links: Links): ReactElement {
  const text = useText();
  const loaded = useWorkstation('symbols');
  const files = usePolledReply({ type: 'symbols.onDisks' }, DISK_POLL_MS) ?? [];
  const load = (file?: GuestFile) => performAndRefresh({ type: 'symbols.load', file });
  return (
    <div className="monitor-fill">
      <div className="monitor-entry">
        <Button small onClick={() => load()}>
          {text(TEXT.fromHost)}
        </Button>
        <select
          aria-label={text(TEXT.fromDisk)}
          value=""
          disabled={files.length === 0}
          onChange={({ target }) => load(files[target.selectedIndex - 1])}
        >
          <option value="" disabled>
            {text(files.length > 0 ? TEXT.fromDisk : TEXT.noneOnDisks)}
          </option>
          {files.map((file) => (
            <option key={nameOf(file)}>{nameOf(file)}</option>
          ))}
        </select>
      </div>
      {loaded ? <SymbolList file={loaded} {...links} /> : <p className="monitor-empty dim">{text(TEXT.none)}</p>}
    </div>
  );
}

function SymbolList({ file, onCode, onMemory }: Links & { file: SymbolFile }): ReactElement {
  const text = useText();
  const [filter, setFilter] = useState('');
  const wanted = filter.trim().toUpperCase();
  const found = [...new Map([...file.labels, ...file.constants])].filter(([name]) => name.includes(wanted));
  return (
    <>
      <div className="monitor-entry">
        <span className="mono monitor-symbol-file">{file.name}</span>
        <Input label={text(TEXT.filter)} value={filter} onChange={setFilter} />
        <Button small onClick={() => performAndRefresh({ type: 'symbols.unload' }).then(keepFocusInPane)}>
          {text(TEXT.unload)}
        </Button>
      </div>
      <ul className="monitor-symbols">
        {found.slice(0, MAX_ROWS).map(([name, value]) => (
          <li key={name}>
            <Button small variant="quiet" title={text(TEXT.inCode)} onClick={() => onCode(value)}>
              <span className="mono address">{hex(value, 4)}</span> <span className="mono label">{name}</span>
            </Button>
            <Button small variant="quiet" aria-label={`${text(TEXT.memory)}: ${name}`} onClick={() => onMemory(value)}>
              {text(TEXT.memory)}
            </Button>
          </li>
        ))}
        {found.length > MAX_ROWS && <li className="monitor-empty dim">{text(TEXT.more(found.length - MAX_ROWS))}</li>}
      </ul>
    </>
  );
}
