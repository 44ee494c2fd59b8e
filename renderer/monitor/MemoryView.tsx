/** Memory as bytes and characters, changed by typing over them: the BIOS monitor's M. */
import { type KeyboardEvent, type ReactElement, useId, useRef, useState } from 'react';
import { codeOf } from '../../emulator/charset';
import { parseHex } from '../../emulator/debug/words';
import { hex } from '../../emulator/hex';
import { Button } from '../controls/Button';
import { useText } from '../i18n';
import { Entry, evaluate, Input } from './Entry';
import { performAndRefresh, usePolledReply, useTextCapacity } from './polling';
import { ADDRESS_HINT, GO_TO } from './texts';
import { useWheel } from './wheel';

/** The width that sixteen bytes a row need. */
const WIDE_EMS = 43;

const TEXT = {
  memory: { en: 'Memory', de: 'Speicher' },
  keys: {
    en: 'Type two hexadecimal digits to change a byte.',
    de: 'Zwei Hexadezimalziffern ändern ein Byte.',
  },
  textKeys: { en: 'Type characters to change the bytes.', de: 'Getippte Zeichen ändern die Bytes.' },
  asText: { en: 'Type text', de: 'Text tippen' },
};

export interface MemoryPlace {
  readonly top: number;
  readonly cursor: number;
}

/** Bit 7 is a flag in file names and on the screen, so the character under it is shown. */
function characterOf(byte: number): string {
  const code = byte & 0x7f;
  return code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : '·';
}

interface MemoryViewProps {
  cpu: 0 | 1;
  place: MemoryPlace;
  onPlace(place: MemoryPlace): void;
}

export function MemoryView({ cpu, place, onPlace }: MemoryViewProps): ReactElement {
  const text = useText();
  const id = useId();
  const grid = useRef<HTMLDivElement>(null);
  const { lines, ems } = useTextCapacity(grid);
  const [typed, setTyped] = useState('');
  const [asText, setAsText] = useState(false);
  const [firstDigit, setFirstDigit] = useState<number | null>(null);

  const width = ems >= WIDE_EMS ? 16 : 8;
  const length = lines * width;
  const top = place.top & -width;
  const { cursor } = place;
  const shown = usePolledReply({ type: 'debug.memory', address: top, length });

  function moveTo(address: number): void {
    const target = address & 0xffff;
    const inView = ((target - top) & 0xffff) < length;
    const below = (target & -width) - (address > cursor ? length - width : 0);
    setFirstDigit(null);
    onPlace({ top: inView ? top : below & 0xffff, cursor: target });
  }

  function scroll(rows: number): void {
    setFirstDigit(null);
    onPlace({ top: (top + rows * width) & 0xffff, cursor: (cursor + rows * width) & 0xffff });
  }
  const onWheel = useWheel(scroll);

  function store(byte: number): void {
    void performAndRefresh({ type: 'debug.write', address: cursor, bytes: [byte] });
    moveTo(cursor + 1);
  }

  function type(character: string): void {
    const value = asText ? codeOf(character) : parseHex(character);
    if (value === null) return;
    if (asText) store(value);
    else if (firstDigit === null) setFirstDigit(value);
    else store(16 * firstDigit + value);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, ctrlKey, altKey, metaKey } = event;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width, Escape: 0 }[key];
    if (step !== undefined) moveTo(cursor + step);
    else if (key === 'PageUp' || key === 'PageDown') scroll(key === 'PageUp' ? -lines : lines);
    // Ctrl with Alt is AltGr.
    else if (key.length === 1 && ctrlKey === altKey && !metaKey) type(key);
    else return;
    event.preventDefault();
  }

  async function goTo(): Promise<void> {
    const address = await evaluate(cpu, typed);
    onPlace({ top: address, cursor: address });
    grid.current?.focus();
  }

  function pick(address: number, inText: boolean): void {
    setAsText(inText);
    moveTo(address);
  }

  const rows = Array.from({ length: shown ? Math.floor(shown.bytes.length / width) : 0 }, (_, row) =>
    Array.from({ length: width }, (_, column) => {
      const offset = row * width + column;
      return { address: ((shown?.address ?? 0) + offset) & 0xffff, byte: shown?.bytes[offset] ?? 0 };
    }),
  );

  return (
    <div className="monitor-fill">
      <Entry onSubmit={goTo}>
        <Input label={text(ADDRESS_HINT)} placeholder={text(GO_TO)} value={typed} onChange={setTyped} />
        <Button small aria-pressed={asText} onClick={() => pick(cursor, !asText)}>
          {text(TEXT.asText)}
        </Button>
      </Entry>
      <div
        ref={grid}
        className={`monitor-memory monitor-lines mono ${asText ? 'as-text' : ''}`}
        role="listbox"
        tabIndex={0}
        aria-label={text(TEXT.memory)}
        aria-describedby={`${id}keys`}
        aria-activedescendant={`${id}${cursor}`}
        onKeyDown={onKeyDown}
        onWheel={onWheel}
        onBlur={() => setFirstDigit(null)}
      >
        {rows.map((cells) => (
          <div key={cells[0].address}>
            <span className="address" aria-hidden="true">
              {hex(cells[0].address, 4)}
            </span>
            {cells.map(({ address, byte }) => (
              // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus and names its active option
              <span
                key={address}
                id={`${id}${address}`}
                className={byte === 0 ? 'byte zero' : 'byte'}
                role="option"
                aria-selected={address === cursor}
                aria-label={`${hex(address, 4)}: ${hex(byte, 2)}`}
                onMouseDown={() => pick(address, false)}
              >
                {address === cursor && firstDigit !== null ? `${hex(firstDigit, 1)}_` : hex(byte, 2)}
              </span>
            ))}
            <span className="characters" aria-hidden="true">
              {cells.map(({ address, byte }) => (
                // biome-ignore lint/a11y/noStaticElementInteractions: the keyboard has the button above
                <span
                  key={address}
                  className={address === cursor ? 'cursor' : byte < 0x20 || byte > 0x7e ? 'zero' : undefined}
                  onMouseDown={() => pick(address, true)}
                >
                  {characterOf(byte)}
                </span>
              ))}
            </span>
          </div>
        ))}
      </div>
      <small className="monitor-foot dim">
        <span className="mono">{hex(cursor, 4)}</span>
        <span id={`${id}keys`}>{text(asText ? TEXT.textKeys : TEXT.keys)}</span>
      </small>
    </div>
  );
}
