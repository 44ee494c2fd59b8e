/** All registers and flags of one CPU: the BIOS monitor's R. They can be changed while the machine is paused. */
import { type KeyboardEvent, type ReactElement, useState } from 'react';
import type { Registers } from '../../emulator/cpu/z80';
import { parseHex } from '../../emulator/debug/words';
import { hex } from '../../emulator/hex';
import type { DebugStatus } from '../../main/protocol/debug';
import { Button } from '../controls/Button';
import { type Message, useText } from '../i18n';
import { performAndRefresh } from './polling';
import { CPU_NAMES } from './texts';

const WORDS = ['af', 'bc', 'de', 'hl', 'pc', 'af2', 'bc2', 'de2', 'hl2', 'sp', 'ix', 'iy'] as const;
const FIELDS = [
  ...WORDS.map((name) => ({ name, digits: 4, max: 0xffff })),
  { name: 'i', digits: 2, max: 0xff },
  { name: 'r', digits: 2, max: 0xff },
  { name: 'im', digits: 1, max: 2 },
] as const;

/** From bit 7 down. */
const FLAGS: readonly (readonly [string, Message])[] = [
  ['S', { en: 'Sign', de: 'Vorzeichen' }],
  ['Z', { en: 'Zero', de: 'Null' }],
  ['5', { en: 'Flag bit 5', de: 'Flagbit 5' }],
  ['H', { en: 'Half carry', de: 'Halbübertrag' }],
  ['3', { en: 'Flag bit 3', de: 'Flagbit 3' }],
  ['P/V', { en: 'Parity or overflow', de: 'Parität oder Überlauf' }],
  ['N', { en: 'Subtraction', de: 'Subtraktion' }],
  ['C', { en: 'Carry', de: 'Übertrag' }],
];
const SWITCHES = [
  ['iff1', 'IFF1', { en: 'Interrupts enabled', de: 'Interrupts erlaubt' }],
  ['iff2', 'IFF2', { en: 'Copy of IFF1', de: 'Kopie von IFF1' }],
  ['halted', 'HALT', { en: 'Waiting in HALT', de: 'Wartet in HALT' }],
] as const;

const TEXT = {
  registers: { en: 'Registers', de: 'Register' },
  hasBus: { en: 'has the bus', de: 'hat den Bus' },
};

interface FieldProps {
  label: string;
  digits: number;
  max: number;
  value: number;
  changed: boolean;
  onChange: ((value: number) => void) | null;
}

function RegisterField({ label, digits, max, value, changed, onChange }: FieldProps): ReactElement {
  const [draft, setDraft] = useState<string | null>(null);
  const entered = draft === null ? null : parseHex(draft, max);

  function finish(): void {
    if (entered !== null && entered !== value) onChange?.(entered);
    setDraft(null);
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === 'Escape') setDraft(null);
    // A step key also stores the new value.
    else if ((key === 'Enter' || /^F\d$/.test(key)) && entered !== null) finish();
  }

  return (
    <label className={changed ? 'changed' : undefined}>
      {label}
      <input
        value={draft ?? hex(value, digits)}
        maxLength={digits}
        readOnly={!onChange}
        spellCheck={false}
        aria-invalid={draft !== null && entered === null}
        onFocus={(event) => onChange && event.target.select()}
        onChange={(event) => setDraft(event.target.value.toUpperCase())}
        onKeyDown={onKeyDown}
        onBlur={finish}
      />
    </label>
  );
}

/** The registers at the stop before this one. */
function useEarlier({ stop, clock, registers }: DebugStatus): readonly Registers[] {
  const [stops, setStops] = useState({ clock, registers, earlier: registers });
  if (stop && (clock !== stops.clock || registers !== stops.registers)) {
    setStops({ clock, registers, earlier: clock === stops.clock ? stops.earlier : stops.registers });
  }
  return stop && stop.reason !== 'paused' ? stops.earlier : registers;
}

export function RegisterView(props: { status: DebugStatus; cpu: 0 | 1; onCpu(cpu: 0 | 1): void }): ReactElement {
  const { status, cpu, onCpu } = props;
  const text = useText();
  const now = status.registers[cpu];
  const earlier = useEarlier(status)[cpu];
  const set =
    status.stop &&
    ((registers: Partial<Registers>) => performAndRefresh({ type: 'debug.setRegisters', cpu, registers }));

  const lamp = (sign: string, name: Message, read: (of: Registers) => boolean, toggled: Partial<Registers>) => (
    <button
      key={sign}
      type="button"
      className={read(now) === read(earlier) ? undefined : 'changed'}
      title={text(name)}
      aria-label={`${sign}: ${text(name)}`}
      aria-pressed={read(now)}
      aria-disabled={!set}
      onClick={() => set?.(toggled)}
    >
      {sign}
    </button>
  );

  return (
    <section className="monitor-registers" aria-label={text(TEXT.registers)}>
      <div className="monitor-cpus">
        {([0, 1] as const).map((index) => (
          <Button key={index} small variant="quiet" aria-pressed={index === cpu} onClick={() => onCpu(index)}>
            <span className={index === status.activeCpu && status.on ? 'bus lit' : 'bus'} />
            {text(CPU_NAMES[index])} <span className="dim">ZVE{index + 1}</span>
            {index === status.activeCpu && status.stop && <span className="visually-hidden">{text(TEXT.hasBus)}</span>}
          </Button>
        ))}
      </div>
      <div className="monitor-fields mono">
        {FIELDS.map(({ name, digits, max }) => (
          <RegisterField
            key={`${cpu}${name}`}
            label={name.toUpperCase().replace('2', '′')}
            digits={digits}
            max={max}
            value={now[name]}
            changed={now[name] !== earlier[name] && name !== 'r' && name !== 'pc'}
            onChange={set && ((value) => set({ [name]: value }))}
          />
        ))}
      </div>
      <div className="monitor-flags mono">
        {FLAGS.map(([sign, name], place) => {
          const bit = 0x80 >> place;
          return lamp(sign, name, ({ af }) => (af & bit) !== 0, { af: now.af ^ bit });
        })}
        <span />
        {SWITCHES.map(([field, sign, name]) => lamp(sign, name, (of) => of[field], { [field]: !now[field] }))}
      </div>
    </section>
  );
}
