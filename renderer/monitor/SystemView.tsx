/** What is CP/A's own: its cells in page zero, and the BIOS monitor's commands C, T and P. */
import { type ReactElement, useState } from 'react';
import { TIMERS } from '../../emulator/debug/commands';
import { CELLS } from '../../emulator/debug/symbols';
import { hex } from '../../emulator/hex';
import type { DebugStatus } from '../../main/protocol/debug';
import { Button } from '../controls/Button';
import { type Message, useText } from '../i18n';
import { send } from '../workstation';
import { Entry, evaluate, Input } from './Entry';
import { ProtectionView } from './ProtectionView';
import { performAndRefresh, usePolledReply } from './polling';
import { ADDRESS_HINT, address } from './texts';

const FIRST_CELL = CELLS.LAMPS;
const CELL_COUNT = 16;
const RESERVED = { from: 0x47, length: 7 };

const MEANINGS: Readonly<Record<keyof typeof CELLS, Message>> = {
  LAMPS: { en: 'Keyboard lamps', de: 'Tastaturlampen' },
  TIM5CN: { en: 'Counts up every 5 ms', de: 'Zählt alle 5 ms aufwärts' },
  TIM1CN: { en: 'Counts down every second', de: 'Zählt jede Sekunde abwärts' },
  TIM1RT: { en: 'Routine called every second', de: 'Sekundenroutine des Nutzers' },
  CPMEXT: { en: 'Jump vector of the extensions', de: 'Sprungvektor der Erweiterungen' },
};
const LAMPS: readonly (readonly [number, Message])[] = [
  [0x80, { en: 'hardcopy', de: 'Hardcopy' }],
  [0x40, { en: 'error', de: 'Fehler' }],
  ...[0, 1, 2, 3].map((bit) => [1 << bit, { en: `SEL${bit}`, de: `SEL${bit}` }] as const),
];
const TIMER_NAMES = {
  '5ms': { en: '5 ms timer', de: '5-ms-Takt' },
  '1s': { en: '1 s timer', de: '1-s-Takt' },
};
const TEXT = {
  ours: { en: 'Our CP/A is running.', de: 'Unser CP/A läuft.' },
  symbols: { en: 'Symbols', de: 'Symbole' },
  other: {
    en: 'This is not our CP/A. T and P need its routines, and the cells may mean something else here.',
    de: 'Dies ist nicht unser CP/A. T und P brauchen dessen Routinen, und die Zellen können hier anderes bedeuten.',
  },
  cells: { en: 'Cells 40H to 4FH', de: 'Zellen 40H bis 4FH' },
  reserved: { en: 'Reserved', de: 'Reserviert' },
  callTitle: { en: 'Call a subroutine', de: 'Unterprogramm aufrufen' },
  call: { en: 'Call', de: 'Aufrufen' },
  returned: (at: string) => ({ en: `${at} returned`, de: `${at} lieferte` }),
  timers: { en: 'Timers', de: 'Zeittakte' },
  on: { en: 'On', de: 'Ein' },
  off: { en: 'Off', de: 'Aus' },
  protection: { en: 'Protection', de: 'Speicherschutz' },
  others: {
    en: 'M is the Memory tab, and R the registers above.',
    de: 'M ist der Reiter „Speicher“, R sind die Register oben.',
  },
};

function Cells(): ReactElement {
  const text = useText();
  const bytes = usePolledReply({ type: 'debug.memory', address: FIRST_CELL, length: CELL_COUNT })?.bytes ?? [];
  const at = (cell: number): number => bytes[cell - FIRST_CELL] ?? 0;
  const lit = LAMPS.filter(([bit]) => at(CELLS.LAMPS) & bit).map(([, name]) => text(name));
  const reserved = Array.from({ length: RESERVED.length }, (_, offset) => hex(at(RESERVED.from + offset), 2));
  const rows = Object.entries(CELLS).map(([name, cell]) => {
    const meaning = text(MEANINGS[name as keyof typeof CELLS]);
    return cell === CELLS.LAMPS
      ? { cell, name, value: hex(at(cell), 2), meaning: lit.length > 0 ? `${meaning}: ${lit.join(', ')}` : meaning }
      : { cell, name, value: hex(at(cell) | (at(cell + 1) << 8), 4), meaning };
  });
  const all = [...rows, { cell: RESERVED.from, name: '', value: reserved.join(' '), meaning: '' }];

  return (
    <table className="monitor-cells" aria-label={text(TEXT.cells)}>
      <tbody>
        {all
          .sort((one, other) => one.cell - other.cell)
          .map(({ cell, name, value, meaning }) => (
            <tr key={cell}>
              <td className="address mono">{hex(cell, 2)}</td>
              <th scope="row" className={name ? 'mono' : 'dim'}>
                {name || text(TEXT.reserved)}
              </th>
              <td className="mono" colSpan={meaning ? 1 : 2}>
                {value}
              </td>
              {meaning && <td className="dim">{meaning}</td>}
            </tr>
          ))}
      </tbody>
    </table>
  );
}

function Heading({ letter, title }: { letter: string; title: Message }): ReactElement {
  return (
    <h3>
      <kbd>{letter}</kbd> {useText()(title)}
    </h3>
  );
}

export function SystemView({ status }: { status: DebugStatus }): ReactElement {
  const text = useText();
  const { on, ourCpa, modules, lastCall } = status;
  const [typed, setTyped] = useState('');
  const ranges = modules.map(({ name, from }) => `${name} ${address(from)}`);

  return (
    <div className="monitor-page">
      <p className={ourCpa ? 'dim' : 'monitor-warning'}>
        {text(ourCpa ? TEXT.ours : TEXT.other)} {ranges.length > 0 && `${text(TEXT.symbols)}: ${ranges.join(', ')}`}
      </p>
      <h3>{text(TEXT.cells)}</h3>
      <Cells />

      <Heading letter="P" title={TEXT.protection} />
      <ProtectionView usable={on && ourCpa} />

      <Heading letter="T" title={TEXT.timers} />
      <div className="monitor-entry">
        {TIMERS.map((timer) => (
          <span key={timer} className="group">
            {text(TIMER_NAMES[timer])}
            {[TEXT.on, TEXT.off].map((state) => (
              <Button
                key={state.en}
                small
                disabled={!on || !ourCpa}
                aria-label={`${text(TIMER_NAMES[timer])}: ${text(state)}`}
                onClick={() => performAndRefresh({ type: 'debug.timer', timer, on: state === TEXT.on })}
              >
                {text(state)}
              </Button>
            ))}
          </span>
        ))}
      </div>

      <Heading letter="C" title={TEXT.callTitle} />
      <Entry onSubmit={async () => send({ type: 'debug.call', address: await evaluate(0, typed), expression: typed })}>
        <Input label={text(ADDRESS_HINT)} value={typed} onChange={setTyped} />
        <Button small type="submit" disabled={!on}>
          {text(TEXT.call)}
        </Button>
      </Entry>
      <p aria-live="polite">
        {lastCall && (
          <>
            <span className="dim">{text(TEXT.returned(address(lastCall.address)))} </span>
            <span className="mono">
              {(['af', 'bc', 'de', 'hl'] as const)
                .map((name) => `${name.toUpperCase()}=${hex(lastCall.registers[name], 4)}`)
                .join(' ')}
            </span>
          </>
        )}
      </p>
      <p className="dim">{text(TEXT.others)}</p>
    </div>
  );
}
