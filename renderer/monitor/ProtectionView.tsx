/** The map of the protected blocks, under any system, and the controls of the BIOS monitor's P. */
import { type ReactElement, useState } from 'react';
import { BLOCK_COUNT, BLOCK_SHIFT } from '../../emulator/cpu/memory';
import { hex } from '../../emulator/hex';
import { Button } from '../controls/Button';
import { type Message, useText } from '../i18n';
import { send } from '../workstation';
import { Entry, evaluateRange, Input } from './Entry';
import { performAndRefresh, usePolledReply } from './polling';

const REFRESH_MS = 500;
const COLUMNS = 128;
const ROWS = BLOCK_COUNT / COLUMNS;

const TEXT = {
  map: { en: 'Map of the protected blocks', de: 'Karte der geschützten Blöcke' },
  isOff: { en: 'The protection is off.', de: 'Der Schutz ist aus.' },
  isOn: { en: 'Protected', de: 'Geschützt' },
  range: { en: 'Range to protect', de: 'Zu schützender Bereich' },
  example: { en: 'e.g. 100..1FF', de: 'z. B. 100..1FF' },
  protect: { en: 'Protect', de: 'Schützen' },
  system: { en: 'System only', de: 'Nur System' },
  off: { en: 'Off', de: 'Aus' },
  violations: { en: 'I/O violations', de: 'E/A-Verletzungen' },
  log: { en: 'Log', de: 'Protokollieren' },
  ignore: { en: 'Ignore', de: 'Ignorieren' },
};

/** Each unbroken row of protected blocks, as its first block and the one behind it. */
function runsOf(blocks: readonly number[]): [number, number][] {
  const starts = [...blocks.keys()].filter((block) => blocks[block] === 1 && blocks[block - 1] !== 1);
  return starts.map((start) => [start, [...blocks, 0].indexOf(0, start)]);
}

export function ProtectionView({ usable }: { usable: boolean }): ReactElement {
  const text = useText();
  const blocks = usePolledReply({ type: 'debug.protection' }, REFRESH_MS) ?? null;
  const [typed, setTyped] = useState('');
  const ranges = runsOf(blocks ?? []).map(
    ([first, end]) => `${hex(first << BLOCK_SHIFT, 4)}..${hex((end << BLOCK_SHIFT) - 1, 4)}`,
  );
  const cells = (wanted: (block: number) => boolean): string =>
    Array.from({ length: BLOCK_COUNT }, (_, block) =>
      wanted(block) ? `M${block % COLUMNS} ${Math.floor(block / COLUMNS)}h.75v.85h-.75z` : '',
    ).join('');

  const button = (action: 'system' | 'off' | 'log' | 'ignore', label: Message): ReactElement => (
    <Button small disabled={!usable} onClick={() => performAndRefresh({ type: 'debug.protect', action })}>
      {text(label)}
    </Button>
  );

  return (
    <>
      <div className="monitor-map">
        <div className="address mono" aria-hidden="true">
          {Array.from({ length: ROWS }, (_, row) => hex((row * COLUMNS) << BLOCK_SHIFT, 4)).join('\n')}
        </div>
        <svg viewBox={`0 0 ${COLUMNS} ${ROWS}`} preserveAspectRatio="none" role="img" aria-label={text(TEXT.map)}>
          <path className="free" d={cells((block) => blocks?.[block] !== 1)} />
          <path className="guarded" d={cells((block) => blocks?.[block] === 1)} />
        </svg>
      </div>
      <p className="monitor-ranges dim" aria-live="polite">
        {blocks ? `${text(TEXT.isOn)}: ` : text(TEXT.isOff)}
        <span className="mono">{blocks && (ranges.join(', ') || '–')}</span>
      </p>
      <Entry onSubmit={async () => send({ type: 'debug.protectRange', ...(await evaluateRange(0, typed)) })}>
        <Input
          label={text(TEXT.range)}
          placeholder={text(TEXT.example)}
          value={typed}
          onChange={setTyped}
          disabled={!usable}
        />
        <Button small type="submit" disabled={!usable}>
          {text(TEXT.protect)}
        </Button>
        {button('system', TEXT.system)}
        {button('off', TEXT.off)}
        <span className="break" />
        <span className="group">
          {text(TEXT.violations)}
          {button('log', TEXT.log)}
          {button('ignore', TEXT.ignore)}
        </span>
      </Entry>
    </>
  );
}
