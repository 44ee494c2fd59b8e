/** Pause and the steps, and a line that says where the machine stands and why. */
import type { KeyboardEvent, ReactElement } from 'react';
import { bdosFunction } from '../../emulator/debug/bdos';
import type { Hit } from '../../emulator/debug/breakpoints';
import { hexNumber } from '../../emulator/hex';
import type { Command } from '../../main/protocol';
import type { DebugStatus } from '../../main/protocol/debug';
import { Button } from '../controls/Button';
import { Icon } from '../controls/Icon';
import { type Message, useLanguage, useText } from '../i18n';
import { shortcutName } from '../shortcuts';
import { keepFocusInPane } from './focus';
import { performAndRefresh } from './polling';
import { address, divergedDrivesWarning, timeAgo } from './texts';

interface Control {
  readonly key: string;
  readonly command: Command;
  readonly name: Message;
  readonly short?: Message;
  /** A line drawing on a grid of 24 by 24. */
  readonly icon: string;
}

const PAUSE: Control = {
  key: 'F5',
  command: { type: 'debug.pause' },
  name: { en: 'Pause', de: 'Anhalten' },
  icon: 'M8.5 5v14M15.5 5v14',
};
const RESUME: Control = {
  key: 'F5',
  command: { type: 'debug.resume' },
  name: { en: 'Continue', de: 'Fortsetzen' },
  icon: 'M7 4.5v15l12-7.5z',
};
const STEPS: readonly Control[] = [
  {
    key: 'F7',
    command: { type: 'debug.step', kind: 'into' },
    name: { en: 'Step into', de: 'Schritt hinein' },
    short: { en: 'Into', de: 'Hinein' },
    icon: 'M12 3v12M7 10l5 5 5-5M9 20.5h6',
  },
  {
    key: 'F8',
    command: { type: 'debug.step', kind: 'over' },
    name: { en: 'Step over', de: 'Schritt darüber' },
    short: { en: 'Over', de: 'Darüber' },
    icon: 'M3.5 14a8.5 8.5 0 0 1 16.3-2M20.5 6.5v6h-6M9 19h6',
  },
  {
    key: 'Shift+F8',
    command: { type: 'debug.step', kind: 'out' },
    name: { en: 'Step out', de: 'Schritt heraus' },
    short: { en: 'Out', de: 'Heraus' },
    icon: 'M12 15.5v-12M7 8.5l5-5 5 5M9 20.5h6',
  },
  {
    key: 'Shift+F7',
    command: { type: 'debug.stepBack' },
    name: { en: 'Step back', de: 'Schritt zurück' },
    short: { en: 'Back', de: 'Zurück' },
    icon: 'M20.5 14a8.5 8.5 0 0 0-16.3-2M3.5 6.5v6h6M9 19h6',
  },
];
export const RUN_BACK = {
  key: 'Shift+F5',
  command: { type: 'debug.runBack' },
  name: { en: 'Run back to the last hit', de: 'Zurück zum letzten Treffer' },
} as const;

const REASONS = {
  paused: { en: 'Paused', de: 'Angehalten' },
  step: { en: 'Stepped', de: 'Schritt' },
  breakpoint: { en: 'Breakpoint', de: 'Haltepunkt' },
  returned: { en: 'Returned', de: 'Zurückgekehrt' },
  rewound: { en: 'Rewound', de: 'Zurückgespult' },
};
const TEXT = {
  controls: { en: 'Run controls', de: 'Ablaufsteuerung' },
  off: { en: 'Switched off', de: 'Ausgeschaltet' },
  running: { en: 'Running', de: 'Läuft' },
  abandon: { en: 'Abandon the call', de: 'Aufruf aufgeben' },
  elapsed: { en: 'Clocks since the last stop', de: 'Takte seit dem letzten Halt' },
};

type Key = Pick<KeyboardEvent, 'key' | 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey'>;

export function keyName({ key, shiftKey, ctrlKey, altKey, metaKey }: Key): string {
  return ctrlKey || altKey || metaKey ? '' : `${shiftKey ? 'Shift+' : ''}${key}`;
}

/** A step is one of the CPU that is shown. */
function runCommand(command: Command, cpu: 0 | 1): void {
  void performAndRefresh(command.type === 'debug.step' ? { ...command, cpu } : command);
}

export function commandForKey(event: Key, stopped: boolean): Command | undefined {
  return [stopped ? RESUME : PAUSE, RUN_BACK, ...STEPS].find(({ key }) => key === keyName(event))?.command;
}

export function handleRunKey(event: KeyboardEvent, status: DebugStatus, cpu: 0 | 1): void {
  const command = commandForKey(event, status.stop !== null);
  if (!command) return;
  event.preventDefault();
  runCommand(command, cpu);
}

function describeHit({ kind, at, write, by }: Hit): Message {
  if (kind === 'bdos') {
    const { en, de } = bdosFunction(at).name;
    return { en: `BDOS ${at}: ${en}`, de: `BDOS ${at}: ${de}` };
  }
  const what = kind === 'port' ? hexNumber(at, 2) : address(at);
  const [en, de] = kind === 'port' ? [`port ${what}`, `Port ${what}`] : [what, what];
  return write
    ? { en: `${address(by)} wrote to ${en}`, de: `${address(by)} schrieb nach ${de}` }
    : { en: `${address(by)} read ${en}`, de: `${address(by)} las ${de}` };
}

function describe({ on, stop, registers, activeCpu }: DebugStatus): Message {
  if (!on) return TEXT.off;
  if (!stop) return TEXT.running;
  if (stop.hit && stop.hit.kind !== 'address') return describeHit(stop.hit);
  const { en, de } = REASONS[stop.reason];
  const pc = address(registers[activeCpu].pc);
  return { en: `${en}: ${pc}`, de: `${de}: ${pc}` };
}

export function RunControls({ status, cpu }: { status: DebugStatus; cpu: 0 | 1 }): ReactElement {
  const text = useText();
  const language = useLanguage();
  const { on, stop, clock, latest, calling, divergedDrives } = status;
  const diverged = text(divergedDrivesWarning(divergedDrives));

  return (
    <>
      <div className="monitor-run" role="toolbar" aria-label={text(TEXT.controls)}>
        {[stop ? RESUME : PAUSE, ...STEPS].map(({ key, command, name, short, icon }) => (
          <Button
            key={key}
            small
            variant={!short && stop ? 'primary' : 'plain'}
            disabled={!on}
            title={`${text(name)} (${shortcutName(key, language)})`}
            aria-label={text(name)}
            aria-keyshortcuts={key}
            onClick={() => runCommand(command, cpu)}
          >
            <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
              <path d={icon} />
            </svg>
            {text(short ?? name)}
          </Button>
        ))}
      </div>
      <div className="monitor-state">
        <span className={on && !stop ? 'running' : 'stopped'} role="status">
          {text(describe(status))}
        </span>
        {calling !== null && (
          <Button
            small
            variant="danger"
            onClick={() => performAndRefresh({ type: 'debug.abandonCall' }).then(keepFocusInPane)}
          >
            {text(TEXT.abandon)}
          </Button>
        )}
        {clock < latest && <span className="dim">{timeAgo(latest - clock, language)}</span>}
        {divergedDrives.length > 0 && (
          <span className="monitor-diverged" role="img" title={diverged} aria-label={diverged}>
            <Icon name="warning" />
          </span>
        )}
        {typeof stop?.elapsed === 'number' && (
          <span className="mono dim" title={text(TEXT.elapsed)}>
            {stop.elapsed.toLocaleString(language, { signDisplay: 'always' })} T
          </span>
        )}
      </div>
    </>
  );
}
