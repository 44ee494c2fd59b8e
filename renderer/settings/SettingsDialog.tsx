/** Every change is stored as it is made. New hardware is fitted at the next reset, so that no work in the guest is lost. */
import { type ReactElement, useState } from 'react';
import { DRIVE_LETTERS, MAX_RAM_K, MIN_RAM_K, PRINTER_PORTS } from '../../emulator/config';
import type { States } from '../../main/protocol';
import { charsetChanges, type Preferences } from '../../main/protocol/settings';
import { useAttempt } from '../controls/attempt';
import { Button } from '../controls/Button';
import { CLOSE, Dialog } from '../controls/Dialog';
import { CheckField, Field, SelectField } from '../controls/Field';
import { Tabs } from '../controls/Tabs';
import { driveName } from '../drives/names';
import { type Message, useLanguage, useText } from '../i18n';
import { changeSettings, request } from '../requests';
import { perform, send, useWorkstation } from '../workstation';
import * as names from './choices';
import { SerialPage } from './SerialPage';
import { SoundPage } from './SoundPage';
import './settings.css';

const RAM_STEP_K = 4;
const RAM_SIZES = Array.from(
  { length: (MAX_RAM_K - MIN_RAM_K) / RAM_STEP_K + 1 },
  (_, i) => MAX_RAM_K - i * RAM_STEP_K,
);

const TEXT = {
  title: { en: 'Settings', de: 'Einstellungen' },
  language: { en: 'Language', de: 'Sprache' },
  caseColour: { en: 'Colour of the case', de: 'Gehäusefarbe' },
  charset: { en: 'Character set', de: 'Zeichensatz' },
  charsetHint: {
    en: 'For screen and print wheel. Umlauts and brackets share the same codes.',
    de: 'Für Bildschirm und Typenrad. Umlaute und Klammern teilen sich dieselben Codes.',
  },
  otherWheelHint: {
    en: 'The print wheel has the other set at present: see Printers.',
    de: 'Das Typenrad hat zurzeit den anderen Zeichensatz: siehe Drucker.',
  },
  phosphor: { en: 'Phosphor look', de: 'Leuchtschirm-Effekt' },
  phosphorHint: { en: 'Glow, scan lines and curved glass.', de: 'Leuchten, Rasterzeilen und gewölbtes Glas.' },
  showKeyboard: { en: 'Show the keyboard', de: 'Tastatur zeigen' },
  ram: { en: 'RAM', de: 'RAM' },
  ramHint: {
    en: 'The system disk is exchanged for one that fits.',
    de: 'Die Systemdiskette wird gegen eine passende getauscht.',
  },
  memoryCard: { en: 'Memory card', de: 'Speicherkarte' },
  memoryCardHint: {
    en: 'With 64K of RAM, it gives programs more room and adds the RAM disk M:.',
    de: 'Mit 64K RAM schafft sie mehr Platz für Programme und die RAM-Disk M:.',
  },
  screen: { en: 'Screen', de: 'Bildschirm' },
  keyboard: { en: 'Keyboard', de: 'Tastatur' },
  prom: { en: 'Boot PROM', de: 'Lade-PROM' },
  ownProm: { en: 'Built in', de: 'Eingebaut' },
  chooseProm: { en: 'Choose…', de: 'Wählen…' },
  useOwnProm: { en: 'Remove', de: 'Entfernen' },
  paper: { en: 'Paper', de: 'Papier' },
  wheel: { en: 'Print wheel', de: 'Typenrad' },
  sysgen: { en: 'Generate a system…', de: 'System generieren…' },
  resetNeeded: { en: 'Takes effect at the next reset.', de: 'Wirkt ab dem nächsten Reset.' },
  reset: { en: 'Reset now', de: 'Jetzt Reset' },
} satisfies Record<string, Message>;

interface PageProps {
  settings: States['settings'];
}

type ChoiceKey = 'language' | 'caseColour' | 'memoryCard' | 'screen' | 'keyboard' | 'paper' | 'wheel';

interface ChoiceProps<Key extends ChoiceKey> extends PageProps {
  setting: Key;
  names: names.Names<Preferences[Key]>;
  hint?: Message;
}

function Choice<Key extends ChoiceKey>({ settings, setting, names: choices, hint }: ChoiceProps<Key>): ReactElement {
  const language = useLanguage();
  const preferences: Preferences = settings;
  return (
    <SelectField
      label={TEXT[setting][language]}
      hint={hint?.[language]}
      value={preferences[setting]}
      options={names.optionsOf(choices, language)}
      onChange={(value) => changeSettings({ [setting]: value })}
    />
  );
}

function AppearancePage({ settings }: PageProps): ReactElement {
  const language = useLanguage();
  const text = useText();
  return (
    <>
      <Choice settings={settings} setting="language" names={names.LANGUAGE_NAMES} />
      <Choice settings={settings} setting="caseColour" names={names.COLOUR_NAMES} />
      <SelectField
        label={text(TEXT.charset)}
        hint={text(settings.wheel === settings.charset ? TEXT.charsetHint : TEXT.otherWheelHint)}
        value={settings.charset}
        options={names.optionsOf(names.CHARSET_NAMES, language)}
        onChange={(charset) => changeSettings(charsetChanges(charset))}
      />
      <div />
      <CheckField
        label={text(TEXT.phosphor)}
        hint={text(TEXT.phosphorHint)}
        checked={settings.phosphor}
        onChange={(phosphor) => changeSettings({ phosphor })}
      />
      <CheckField
        label={text(TEXT.showKeyboard)}
        checked={settings.showKeyboard}
        onChange={(showKeyboard) => changeSettings({ showKeyboard })}
      />
    </>
  );
}

function PromField({ file }: { file: string | null }): ReactElement {
  const text = useText();
  const { failure, attempt } = useAttempt();
  return (
    <Field label={text(TEXT.prom)} error={failure ? text(failure) : undefined}>
      {(control) => (
        <div className="prom-field">
          <input
            {...control}
            readOnly
            title={file ?? undefined}
            value={file?.replace(/^.*[\\/]/, '') ?? text(TEXT.ownProm)}
          />
          <Button onClick={() => attempt(() => send({ type: 'settings.chooseProm' }))}>{text(TEXT.chooseProm)}</Button>
          {file && (
            <Button onClick={() => attempt(() => send({ type: 'settings.useOwnProm' }))}>
              {text(TEXT.useOwnProm)}
            </Button>
          )}
        </div>
      )}
    </Field>
  );
}

function ComputerPage({ settings }: PageProps): ReactElement {
  const text = useText();
  const sizes = [...new Set([...RAM_SIZES, settings.ramK])];
  return (
    <>
      <Choice settings={settings} setting="screen" names={names.SCREEN_NAMES} />
      <Choice settings={settings} setting="keyboard" names={names.KEYBOARD_NAMES} />
      <SelectField
        label={text(TEXT.ram)}
        hint={text(TEXT.ramHint)}
        value={settings.ramK}
        options={sizes.map((value) => ({ value, label: `${value}K` }))}
        onChange={(ramK) => changeSettings({ ramK })}
      />
      <Choice settings={settings} setting="memoryCard" names={names.MEMORY_CARD_NAMES} hint={TEXT.memoryCardHint} />
      <PromField file={settings.promFile} />
    </>
  );
}

function DrivesPage({ settings: { drives } }: PageProps): ReactElement {
  const language = useLanguage();
  return (
    <>
      {DRIVE_LETTERS.map((letter, drive) => (
        <SelectField
          key={letter}
          label={driveName(drive)[language]}
          value={drives[drive]}
          options={names.optionsOf(names.DRIVE_NAMES, language)}
          onChange={(type) => changeSettings({ drives: drives.map((old, index) => (index === drive ? type : old)) })}
        />
      ))}
    </>
  );
}

function PrintersPage({ settings }: PageProps): ReactElement {
  const language = useLanguage();
  return (
    <>
      {PRINTER_PORTS.map((port) => (
        <SelectField
          key={port}
          label={names.PORT_NAMES[port][language]}
          value={settings.printers[port]}
          options={names.optionsOf(names.PRINTER_NAMES, language)}
          onChange={(model) => changeSettings({ printers: { ...settings.printers, [port]: model } })}
        />
      ))}
      <div />
      <Choice settings={settings} setting="paper" names={names.PAPER_NAMES} />
      <Choice settings={settings} setting="wheel" names={names.CHARSET_NAMES} />
    </>
  );
}

const PAGES = {
  appearance: AppearancePage,
  computer: ComputerPage,
  drives: DrivesPage,
  printers: PrintersPage,
  serial: SerialPage,
  sound: SoundPage,
};
const PAGE_NAMES: names.Names<keyof typeof PAGES> = {
  appearance: { en: 'Appearance', de: 'Darstellung' },
  computer: { en: 'Computer', de: 'Rechner' },
  drives: { en: 'Drives', de: 'Laufwerke' },
  printers: { en: 'Printers', de: 'Drucker' },
  serial: { en: 'Serial line', de: 'Serielle Leitung' },
  sound: { en: 'Sound', de: 'Ton' },
};

export function SettingsDialog({ onClose }: { onClose(): void }): ReactElement {
  const language = useLanguage();
  const settings = useWorkstation('settings');
  const resetNeeded = useWorkstation('machine')?.resetNeeded;
  const [page, setPage] = useState<keyof typeof PAGES>('appearance');
  const Page = PAGES[page];

  function reset(): void {
    onClose();
    void perform({ type: 'machine.reset' });
  }

  const actions = (
    <>
      <Button className="aside" onClick={() => request({ item: 'sysgen' })}>
        {TEXT.sysgen[language]}
      </Button>
      <span className="reset-needed" role="status">
        {resetNeeded && TEXT.resetNeeded[language]}
      </span>
      {resetNeeded && <Button onClick={reset}>{TEXT.reset[language]}</Button>}
      <Button variant="primary" onClick={onClose}>
        {CLOSE[language]}
      </Button>
    </>
  );
  const tabs = names.optionsOf(PAGE_NAMES, language).map(({ value, label }) => ({ id: value, label }));

  return (
    <Dialog title={TEXT.title[language]} wide actions={actions} onClose={onClose}>
      <Tabs label={TEXT.title[language]} tabs={tabs} selected={page} onSelect={setPage}>
        <div className="field-grid settings-page">{settings && <Page settings={settings} />}</div>
      </Tabs>
    </Dialog>
  );
}
