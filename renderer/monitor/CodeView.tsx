/** The disassembly, which follows PC until the user looks elsewhere, and the stack beside it. */
import { type KeyboardEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react';
import type { CodeLine } from '../../emulator/debug/listing';
import { hex } from '../../emulator/hex';
import type { DebugStatus } from '../../main/protocol/debug';
import { Button } from '../controls/Button';
import { useText } from '../i18n';
import { Entry, evaluate, Input } from './Entry';
import { performAndRefresh, usePolledQuery, useTextCapacity } from './polling';
import { keyName } from './RunControls';
import { StackView } from './StackView';
import { ADDRESS_HINT, GO_TO } from './texts';
import { useWheel } from './wheel';

const TEXT = {
  code: { en: 'Disassembly', de: 'Disassemblierung' },
  keys: {
    en: 'F9 or Space: breakpoint. F4: run to this line. Enter: go to the operand. Home: back to PC.',
    de: 'F9 oder Leertaste: Haltepunkt. F4: bis zu dieser Zeile. Eingabe: zum Operanden. Pos1: zurück zum PC.',
  },
  follow: { en: 'Follow PC', de: 'PC folgen' },
  runTo: { en: 'Run to line', de: 'Bis zur Zeile' },
  breakpoint: { en: 'Breakpoint', de: 'Haltepunkt' },
  next: { en: 'Next instruction', de: 'Nächster Befehl' },
  undocumented: { en: 'Undocumented opcode', de: 'Undokumentierter Befehl' },
};

/** Where the user has gone; null to follow PC. */
export interface CodePlace {
  /** An address to bring into view and select, or null after scrolling. */
  readonly keep: number | null;
}

interface CodeViewProps {
  status: DebugStatus;
  cpu: 0 | 1;
  place: CodePlace | null;
  onPlace(place: CodePlace | null): void;
  onMemory(address: number): void;
}

export function CodeView({ status, cpu, place, onPlace, onMemory }: CodeViewProps): ReactElement {
  const text = useText();
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const { lines: room } = useTextCapacity(list);
  const { pc } = status.registers[cpu];
  const [typed, setTyped] = useState('');
  const [view, setView] = useState({ top: pc, shift: 0 });
  /** The selected row, for as long as no address is kept in view. */
  const [row, setRow] = useState(0);

  const keep = place ? place.keep : pc;
  const answer = usePolledQuery({ type: 'debug.code', cpu, ...view, lines: room, keep });
  const lines = answer?.reply ?? [];
  const kept = lines.findIndex((line) => line.address === keep);
  const selected = kept >= 0 ? kept : Math.min(row, lines.length - 1);
  const line: CodeLine | undefined = lines[selected];
  useEffect(() => {
    if (!answer) return;
    // The view goes on from what came, with the scrolling that has been asked for since.
    const { query, reply } = answer;
    setView((now) => (now.top === query.top ? { top: reply[0].address, shift: now.shift - (query.shift ?? 0) } : now));
  }, [answer]);

  function select(index: number, scroll = 0): void {
    const inView = Math.max(0, Math.min(lines.length - 1, index));
    const shift = Math.max(-room, Math.min(room, view.shift + scroll + index - inView));
    setRow(inView);
    setView({ ...view, shift });
    onPlace({ keep: null });
  }
  const onWheel = useWheel((by) => select(selected, by));

  const breakpointAt = (address: number) =>
    status.breakpoints.find(({ kind, from, mapped }) => kind === 'address' && from === address && mapped);

  function toggleBreakpoint({ address }: CodeLine): void {
    const found = breakpointAt(address);
    if (found) void performAndRefresh({ type: 'debug.removeBreakpoint', id: found.id });
    else
      void performAndRefresh({
        type: 'debug.addBreakpoint',
        kind: 'address',
        from: address,
        to: address,
        inMappedBank: true,
      });
  }

  function goToOperand({ target, flow }: CodeLine): void {
    if (target !== null && flow === 'next') onMemory(target);
    else if (target !== null) onPlace({ keep: target });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!line) return;
    const action = {
      ArrowUp: () => select(selected - 1),
      ArrowDown: () => select(selected + 1),
      PageUp: () => select(selected, 1 - lines.length),
      PageDown: () => select(selected, lines.length - 1),
      Home: () => onPlace(null),
      Enter: () => goToOperand(line),
      ' ': () => toggleBreakpoint(line),
      F9: () => toggleBreakpoint(line),
      F4: () => performAndRefresh({ type: 'debug.runTo', address: line.address }),
    }[keyName(event)];
    if (!action) return;
    event.preventDefault();
    action();
  }

  return (
    <div className="monitor-fill">
      <Entry onSubmit={async () => onPlace({ keep: await evaluate(cpu, typed) })}>
        <Input label={text(ADDRESS_HINT)} placeholder={text(GO_TO)} value={typed} onChange={setTyped} />
        <Button small aria-pressed={!place} onClick={() => (place ? onPlace(null) : select(selected))}>
          {text(TEXT.follow)}
        </Button>
        <Button
          small
          title={`${text(TEXT.runTo)} (F4)`}
          disabled={!status.on}
          onClick={() => line && performAndRefresh({ type: 'debug.runTo', address: line.address })}
        >
          {text(TEXT.runTo)}
        </Button>
      </Entry>
      <div className="monitor-columns">
        <div
          ref={list}
          className="monitor-code monitor-lines mono"
          role="listbox"
          tabIndex={0}
          aria-label={text(TEXT.code)}
          aria-describedby={`${id}keys`}
          aria-activedescendant={line && `${id}${line.address}`}
          onKeyDown={onKeyDown}
          onWheel={onWheel}
        >
          {lines.map((it, index) => (
            <Line
              key={it.address}
              id={`${id}${it.address}`}
              line={it}
              isNext={it.address === pc}
              isSelected={index === selected}
              breakpoint={breakpointAt(it.address)?.enabled}
              onPick={(inMargin) => (inMargin ? toggleBreakpoint(it) : select(index))}
              onOpen={() => goToOperand(it)}
            />
          ))}
        </div>
        <StackView cpu={cpu} lines={room} onCode={(address) => onPlace({ keep: address })} onMemory={onMemory} />
      </div>
      <span id={`${id}keys`} hidden>
        {text(TEXT.keys)}
      </span>
    </div>
  );
}

interface LineProps {
  id: string;
  line: CodeLine;
  isNext: boolean;
  isSelected: boolean;
  /** Whether it is enabled, if there is one. */
  breakpoint: boolean | undefined;
  onPick(inMargin: boolean): void;
  onOpen(): void;
}

function Line({ id, line, isNext, isSelected, breakpoint, onPick, onOpen }: LineProps): ReactElement {
  const text = useText();
  const notes = [isNext && TEXT.next, breakpoint && TEXT.breakpoint, !line.documented && TEXT.undocumented];
  const inMargin = (target: EventTarget): boolean => (target as Element).classList.contains('margin');
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus and names its active option
    <div
      id={id}
      role="option"
      aria-selected={isSelected}
      onMouseDown={({ target }) => onPick(inMargin(target))}
      onDoubleClick={({ target }) => inMargin(target) || onOpen()}
    >
      {line.label && <div className="label">{line.label}:</div>}
      <div className={isNext ? 'instruction next' : 'instruction'}>
        <span
          className={`margin ${breakpoint === undefined ? '' : breakpoint ? 'set' : 'disabled'}`}
          title={`${text(TEXT.breakpoint)} (F9)`}
          aria-hidden="true"
        />
        <span className="address">{hex(line.address, 4)} </span>
        <span className="bytes" aria-hidden="true">
          {line.bytes.map((byte) => hex(byte, 2)).join('')}
        </span>
        <span className={`mnemonic ${line.flow}`}>{line.mnemonic} </span>
        <span className="operands">{line.operands.join(',')}</span>
        {!line.documented && (
          <span className="undocumented" title={text(TEXT.undocumented)} aria-hidden="true">
            *
          </span>
        )}
        <span className="visually-hidden">{notes.map((note) => (note ? `, ${text(note)}` : '')).join('')}</span>
      </div>
    </div>
  );
}
