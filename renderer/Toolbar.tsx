/** The strip above the machine: speed and what is going on at the left, views and dialogs at the right. */
import { type ReactElement, type ReactNode, useState } from 'react';
import { CLOCK_HZ } from '../emulator/config';
import type { MachineStatus } from '../main/protocol/machine';
import { PANES, type Preferences, SPEEDS, type Speed } from '../main/protocol/settings';
import { SHORTCUTS } from '../main/protocol/shortcuts';
import { Button } from './controls/Button';
import { CANCEL } from './controls/Dialog';
import { Icon, type IconName } from './controls/Icon';
import { type Anchor, below, Menu } from './controls/Menu';
import { leaveFocusOnScreen } from './focus';
import { type Message, useLanguage, useText } from './i18n';
import { changeSettings, request, togglePane } from './requests';
import { PANE_TITLES } from './SidePanel';
import { showScreenOnly } from './screen-only';
import { shortcutName } from './shortcuts';
import { perform, useWorkstation } from './workstation';

const SPEED_NAMES: Readonly<Record<Speed, Message>> = {
  authentic: { en: 'Authentic', de: 'Originaltempo' },
  fastDisks: { en: 'Authentic, fast disks', de: 'Originaltempo, schnelle Disketten' },
  unlimited: { en: 'Unlimited', de: 'Unbegrenzt' },
};
const PANE_ICONS = { files: 'disk', printer: 'printer', monitor: 'monitor' } as const;

const TEXT = {
  speed: { en: 'Speed', de: 'Tempo' },
  rate: { en: 'Measured clock rate', de: 'Gemessene Taktrate' },
  off: { en: 'Switched off', de: 'Ausgeschaltet' },
  paused: { en: 'Paused', de: 'Angehalten' },
  resetNeeded: { en: 'Reset to fit the new hardware', de: 'Reset für die neue Hardware' },
  keyboard: { en: 'Keyboard', de: 'Tastatur' },
  screenOnly: { en: 'Screen only', de: 'Nur Bildschirm' },
  sound: { en: 'Sound', de: 'Ton' },
  mute: { en: 'Switch the sound off', de: 'Ton ausschalten' },
  unmute: { en: 'Switch the sound on', de: 'Ton einschalten' },
  tooFast: { en: 'Silent at unlimited speed', de: 'Bei unbegrenztem Tempo ohne Ton' },
  settings: { en: 'Settings', de: 'Einstellungen' },
  help: { en: 'Help', de: 'Hilfe' },
  pasting: (keys: number) => ({ en: `Pasting, ${keys} to go`, de: `Einfügen, noch ${keys}` }),
};

/** Below this many times the real clock, the factor says nothing that the rate does not. */
const NOTABLE_FACTOR = 1.5;

function Rate({ machine }: { machine: MachineStatus }): ReactElement {
  const text = useText();
  const language = useLanguage();
  const hz = useWorkstation('rate')?.hz ?? 0;
  if (!machine.on || machine.paused)
    return <span className="rate halted">{text(machine.on ? TEXT.paused : TEXT.off)}</span>;
  const figure = (value: number, digits: number): string =>
    value.toLocaleString(language, { maximumSignificantDigits: digits });
  return (
    <span className="rate" title={text(TEXT.rate)}>
      {figure(hz / 1e6, 3)} MHz{hz >= NOTABLE_FACTOR * CLOCK_HZ && ` · ${figure(hz / CLOCK_HZ, 2)}×`}
    </span>
  );
}

function PasteProgress(): ReactNode {
  const text = useText();
  const pending = useWorkstation('paste')?.pending ?? 0;
  return (
    pending > 0 && (
      <span className="pasting">
        {text(TEXT.pasting(pending))}
        <Button small onClick={() => perform({ type: 'keyboard.cancelPaste' })}>
          {text(CANCEL)}
        </Button>
      </span>
    )
  );
}

interface ToolProps {
  icon: IconName;
  label: Message;
  shortcut: string;
  pressed?: boolean;
  onClick(): void;
}

function Tool({ icon, label, shortcut, pressed, onClick }: ToolProps): ReactElement {
  const language = useLanguage();
  const title = `${label[language]} (${shortcutName(shortcut, language)})`;
  return (
    <Button variant="quiet" small title={title} aria-label={label[language]} aria-pressed={pressed} onClick={onClick}>
      <Icon name={icon} />
      <span className="tool-label">{label[language]}</span>
    </Button>
  );
}

function SoundSwitch({ settings: { muted, speed } }: { settings: Preferences }): ReactElement {
  const text = useText();
  const tooFast = speed === 'unlimited';
  return (
    <Button
      variant="quiet"
      small
      title={text(muted ? TEXT.unmute : tooFast ? TEXT.tooFast : TEXT.mute)}
      aria-label={text(TEXT.sound)}
      aria-pressed={!muted}
      onClick={() => changeSettings({ muted: !muted })}
    >
      <Icon name={muted || tooFast ? 'muted' : 'sound'} />
    </Button>
  );
}

export function Toolbar({ settings, machine }: { settings: Preferences; machine: MachineStatus }): ReactElement {
  const text = useText();
  const [anchor, setAnchor] = useState<Anchor | null>(null);
  const speeds = SPEEDS.map((speed) => ({
    label: text(SPEED_NAMES[speed]),
    checked: speed === settings.speed,
    run: () => changeSettings({ speed }),
  }));

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only keeps the mouse from taking the focus
    <header className="toolbar" onMouseDown={leaveFocusOnScreen}>
      <Button
        variant="quiet"
        small
        aria-haspopup="menu"
        aria-expanded={anchor !== null}
        onClick={(event) => setAnchor(below(event.currentTarget))}
      >
        <span className="dim">{text(TEXT.speed)}</span>
        {text(SPEED_NAMES[settings.speed])}
        <Icon name="more" />
      </Button>
      {anchor && (
        <Menu label={text(TEXT.speed)} anchor={anchor} groups={[{ items: speeds }]} onClose={() => setAnchor(null)} />
      )}
      <Rate machine={machine} />
      <PasteProgress />
      {machine.resetNeeded && (
        <Button variant="primary" small onClick={() => perform({ type: 'machine.reset' })}>
          {text(TEXT.resetNeeded)}
        </Button>
      )}
      <nav>
        {PANES.map((pane) => (
          <Tool
            key={pane}
            icon={PANE_ICONS[pane]}
            label={PANE_TITLES[pane]}
            shortcut={SHORTCUTS[pane]}
            pressed={settings.pane === pane}
            onClick={() => togglePane(pane)}
          />
        ))}
        <hr />
        <Tool
          icon="keyboard"
          label={TEXT.keyboard}
          shortcut={SHORTCUTS.keyboard}
          pressed={settings.showKeyboard}
          onClick={() => changeSettings({ showKeyboard: !settings.showKeyboard })}
        />
        <Tool
          icon="screen"
          label={TEXT.screenOnly}
          shortcut={SHORTCUTS.screenOnly}
          onClick={() => showScreenOnly(true)}
        />
        <SoundSwitch settings={settings} />
        <hr />
        <Tool
          icon="settings"
          label={TEXT.settings}
          shortcut={SHORTCUTS.settings}
          onClick={() => request({ item: 'settings' })}
        />
        <Tool icon="help" label={TEXT.help} shortcut={SHORTCUTS.help} onClick={() => request({ item: 'help' })} />
      </nav>
    </header>
  );
}
