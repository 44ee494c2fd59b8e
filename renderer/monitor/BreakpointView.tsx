/** The list of breakpoints, and the form for a new one. */
import { type ReactElement, useState } from 'react';
import { BDOS_FUNCTIONS, bdosFunction } from '../../emulator/debug/bdos';
import {
  ACCESSES,
  type Access,
  BREAKPOINT_KINDS,
  type BreakpointKind,
  type BreakpointRule,
  parseCondition,
} from '../../emulator/debug/breakpoints';
import { UserError } from '../../emulator/errors';
import { hexNumber } from '../../emulator/hex';
import type { DebugStatus } from '../../main/protocol/debug';
import { Button } from '../controls/Button';
import { Icon } from '../controls/Icon';
import { type Language, type Message, useLanguage, useText } from '../i18n';
import { shortcutName } from '../shortcuts';
import { send } from '../workstation';
import { Choice, Entry, evaluateRange, Input } from './Entry';
import { keepFocusInPane } from './focus';
import { performAndRefresh } from './polling';
import { RUN_BACK } from './RunControls';

const ANY_FUNCTION = -1;
const LAST_BYTE = 0xff;
const FUNCTIONS = [ANY_FUNCTION, ...Object.keys(BDOS_FUNCTIONS).map(Number)];

const KINDS: Readonly<Record<BreakpointKind, Message>> = {
  address: { en: 'Address', de: 'Adresse' },
  memory: { en: 'Memory', de: 'Speicher' },
  port: { en: 'Port', de: 'Port' },
  bdos: { en: 'BDOS', de: 'BDOS' },
};
const ACCESS_NAMES: Readonly<Record<Access, Message>> = {
  any: { en: 'read or write', de: 'lesen, schreiben' },
  read: { en: 'read', de: 'lesen' },
  write: { en: 'write', de: 'schreiben' },
};
const EXAMPLES = { address: '100, CONIN', memory: '5C..7F', port: '10..18' };
const TEXT = {
  kind: { en: 'Kind of breakpoint', de: 'Art des Haltepunkts' },
  range: { en: 'Where, or from..to', de: 'Wo, oder von..bis' },
  access: { en: 'Access', de: 'Zugriff' },
  function: { en: 'BDOS function', de: 'BDOS-Funktion' },
  anyFunction: { en: 'Any function', de: 'Jede Funktion' },
  condition: { en: 'Condition', de: 'Bedingung' },
  conditionHint: { en: 'Only if, such as A=0D', de: 'Nur wenn, etwa A=0D' },
  example: (text: string) => ({ en: `e.g. ${text}`, de: `z. B. ${text}` }),
  add: { en: 'Add', de: 'Hinzufügen' },
  remove: { en: 'Remove', de: 'Entfernen' },
  if: { en: 'if', de: 'wenn' },
  none: {
    en: 'No breakpoints. A click in the margin of the code sets one too.',
    de: 'Keine Haltepunkte. Auch ein Klick an den Rand des Codes setzt einen.',
  },
  noPort: { en: 'Ports go from 00 to FF.', de: 'Ports reichen von 00 bis FF.' },
};

function functionName(number: number, language: Language): string {
  return number === ANY_FUNCTION ? TEXT.anyFunction[language] : `${number} ${bdosFunction(number).name[language]}`;
}

function describe({ kind, from, to, access, condition }: BreakpointRule, language: Language): string {
  const number = (value: number): string => hexNumber(value, kind === 'port' ? 2 : 4);
  const range = from === to ? number(from) : `${number(from)}..${number(to)}`;
  const where = kind === 'bdos' ? functionName(from === to ? from : ANY_FUNCTION, language) : range;
  const how = access === 'any' ? '' : `, ${ACCESS_NAMES[access][language]}`;
  const test =
    condition && `${condition.register.toUpperCase()} ${condition.comparison} ${hexNumber(condition.value, 2)}`;
  return `${KINDS[kind][language]} ${where}${how}${test ? `, ${TEXT.if[language]} ${test}` : ''}`;
}

function NewBreakpoint({ cpu }: { cpu: 0 | 1 }): ReactElement {
  const text = useText();
  const language = useLanguage();
  const [kind, setKind] = useState<BreakpointKind>('address');
  const [range, setRange] = useState('');
  const [access, setAccess] = useState<Access>('any');
  const [number, setNumber] = useState(ANY_FUNCTION);
  const [condition, setCondition] = useState('');
  const hasAccess = kind === 'memory' || kind === 'port';

  async function add(): Promise<void> {
    const functions = number === ANY_FUNCTION ? { from: 0, to: LAST_BYTE } : { from: number, to: number };
    const { from, to } = kind === 'bdos' ? functions : await evaluateRange(cpu, range);
    if (kind === 'port' && Math.max(from, to) > LAST_BYTE) throw new UserError(TEXT.noPort);
    const rule = { kind, from, to, access: hasAccess ? access : 'any', condition: parseCondition(condition) } as const;
    await send({ type: 'debug.addBreakpoint', ...rule, expression: range });
    setRange('');
    setCondition('');
  }

  return (
    <Entry onSubmit={add}>
      <Choice
        label={text(TEXT.kind)}
        value={kind}
        values={BREAKPOINT_KINDS}
        nameOf={(value) => text(KINDS[value])}
        onChange={setKind}
      />
      {kind === 'bdos' ? (
        <Choice
          label={text(TEXT.function)}
          value={number}
          values={FUNCTIONS}
          nameOf={(value) => functionName(value, language)}
          onChange={setNumber}
        />
      ) : (
        <Input
          label={text(TEXT.range)}
          placeholder={text(TEXT.example(EXAMPLES[kind]))}
          value={range}
          onChange={setRange}
        />
      )}
      {hasAccess && (
        <Choice
          label={text(TEXT.access)}
          value={access}
          values={ACCESSES}
          nameOf={(value) => text(ACCESS_NAMES[value])}
          onChange={setAccess}
        />
      )}
      <span className="break" />
      <Input
        label={text(TEXT.condition)}
        placeholder={text(TEXT.conditionHint)}
        value={condition}
        onChange={setCondition}
      />
      <Button small type="submit">
        {text(TEXT.add)}
      </Button>
    </Entry>
  );
}

export function BreakpointView({ status, cpu }: { status: DebugStatus; cpu: 0 | 1 }): ReactElement {
  const text = useText();
  const language = useLanguage();
  const { breakpoints, stop, on } = status;
  return (
    <div className="monitor-fill">
      <NewBreakpoint cpu={cpu} />
      <ul className="monitor-breakpoints">
        {breakpoints.map(({ id, enabled, place, ...rule }) => (
          <li key={id} className={id === stop?.hit?.id ? 'hit' : undefined}>
            <label>
              <input
                type="checkbox"
                checked={enabled}
                onChange={() => performAndRefresh({ type: 'debug.enableBreakpoint', id, on: !enabled })}
              />
              <span>{describe(rule, language)}</span>
              {place && <span className="mono dim">{place}</span>}
            </label>
            <Button
              small
              variant="quiet"
              aria-label={`${text(TEXT.remove)}: ${describe(rule, language)}`}
              onClick={() => performAndRefresh({ type: 'debug.removeBreakpoint', id }).then(keepFocusInPane)}
            >
              <Icon name="close" />
            </Button>
          </li>
        ))}
        {breakpoints.length === 0 && <li className="monitor-empty dim">{text(TEXT.none)}</li>}
      </ul>
      <div className="monitor-foot">
        <Button
          small
          disabled={!on || !breakpoints.some(({ enabled }) => enabled)}
          title={shortcutName(RUN_BACK.key, language)}
          aria-keyshortcuts={RUN_BACK.key}
          onClick={() => performAndRefresh(RUN_BACK.command)}
        >
          {text(RUN_BACK.name)}
        </Button>
      </div>
    </div>
  );
}
