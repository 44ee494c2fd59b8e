import { type ReactElement, useState } from 'react';
import { KEY_NAMES } from '../../emulator/keyboard/keys';
import { driveShortcut, SHORTCUTS } from '../../main/protocol/shortcuts';
import { Wordmark } from '../cabinet/Wordmark';
import { Dialog } from '../controls/Dialog';
import { Tabs } from '../controls/Tabs';
import { type Message, useLanguage, useText } from '../i18n';
import { Legend } from '../keyboard/Legend';
import { chordName, SPECIAL_KEYS } from '../keyboard/special-keys';
import { ON_MAC, shortcutName } from '../shortcuts';
import { useWorkstation } from '../workstation';
import './help.css';

const TEXT = {
  title: { en: 'Help', de: 'Hilfe' },
  start: { en: 'First steps', de: 'Erste Schritte' },
  keys: { en: 'Keys of the A5120', de: 'Tasten des A5120' },
  shortcuts: { en: 'Shortcuts', de: 'Tastenkürzel' },
  about: { en: 'About', de: 'Über' },
  intro: {
    en: 'The machine starts CP/A, a system compatible with CP/M 2.2. When the screen shows A>, it takes commands. This is the way to your first letter:',
    de: 'Der Rechner startet CP/A, ein zu CP/M 2.2 kompatibles System. Sobald A> erscheint, nimmt es Kommandos an. So kommen Sie zu Ihrem ersten Brief:',
  },
  letter: { en: 'Your first letter', de: 'Ihr erster Brief' },
  disks: {
    en: 'Drop a disk image, a zip or a folder on a drive or the screen to insert it, or any other file on a drive to put it on the disk. A drive’s label opens its menu; its latch ejects the disk.',
    de: 'Ziehen Sie ein Diskettenabbild, ein Zip oder einen Ordner zum Einlegen auf ein Laufwerk oder den Bildschirm, oder eine andere Datei auf ein Laufwerk, um sie auf die Diskette zu kopieren. Das Etikett öffnet das Menü des Laufwerks, der Riegel gibt die Diskette frei.',
  },
  control: {
    en: 'Ctrl with a letter goes to the machine, and so do Esc, Backspace and Tab. Shift+Tab leads from the screen to the other controls.',
    de: 'Strg mit einem Buchstaben geht an den Rechner, ebenso Esc, Rücktaste und Tab. Umschalt+Tab führt vom Bildschirm zu den übrigen Bedienelementen.',
  },
  machine: {
    en: 'The A5120 office computer was made from 1982 by VEB Robotron Buchungsmaschinenwerk Karl-Marx-Stadt. It has two U880 processors at 2.4576 MHz and up to 64K of RAM.',
    de: 'Der Bürocomputer A5120 wurde ab 1982 vom VEB Robotron Buchungsmaschinenwerk Karl-Marx-Stadt gebaut. Er hat zwei U880-Prozessoren mit 2,4576 MHz und bis zu 64K RAM.',
  },
  emulator: {
    en: 'This program emulates it card by card. Its boot PROM and its CP/A are newly written. It is free software under the MIT licence.',
    de: 'Dieses Programm bildet ihn Karte für Karte nach. Lade-PROM und CP/A sind neu geschrieben. Es ist freie Software unter der MIT-Lizenz.',
  },
  version: { en: 'Version', de: 'Version' },
  dataFolder: { en: 'Your data', de: 'Ihre Daten' },
} satisfies Record<string, Message>;

/** What stands in braces is typed or pressed. */
const LETTER_STEPS: readonly Message[] = [
  {
    en: 'Type {TEXT MINE.TXT} and press Enter, or {TEXT LETTER.TXT} for a sample. Just write: lines wrap and are justified by themselves. Backspace deletes (without the memory card, only Del does), and {Ctrl+B} forms a paragraph again after a change.',
    de: 'Tippen Sie {TEXT MEIN.TXT} und Enter, oder {TEXT BRIEF.TXT} für ein Muster. Schreiben Sie einfach los: Umbruch und Blocksatz kommen von selbst. Die Rücktaste löscht (ohne Speicherkarte nur Entf), {Strg+B} formt einen geänderten Absatz neu.',
  },
  {
    en: 'Print with {Ctrl+K} and then {P}. Save and leave with {Ctrl+K} and then {X}.',
    de: 'Drucken Sie mit {Strg+K} und dann {P}. Zum Sichern und Beenden drücken Sie {Strg+K} und dann {X}.',
  },
  {
    en: 'Click “Printer” in the bar at the top to see the page. “Save as PDF” keeps it where you like, and “Open” shows the PDF.',
    de: 'Klicken Sie oben auf „Drucker“, um die Seite zu sehen. „Als PDF speichern“ legt sie ab, wo Sie möchten, und „Öffnen“ zeigt das PDF.',
  },
];

const COMMANDS: Readonly<Record<string, Message>> = {
  DIR: { en: 'Lists the files on the disk', de: 'Zeigt die Dateien der Diskette' },
  'TYPE README.TXT': { en: 'Shows more things to try', de: 'Zeigt, was man noch ausprobieren kann' },
  'B:': { en: 'Changes to the disk in drive B', de: 'Wechselt zur Diskette in Laufwerk B' },
};

const SHORTCUT_NAMES: Readonly<Record<Exclude<keyof typeof SHORTCUTS, 'quit'>, Message>> = {
  copy: { en: 'Copy', de: 'Kopieren' },
  paste: { en: 'Paste', de: 'Einfügen' },
  reset: { en: 'Reset', de: 'Reset' },
  newDisk: { en: 'New disk', de: 'Neue Diskette' },
  files: { en: 'Files', de: 'Dateien' },
  printer: { en: 'Printer', de: 'Drucker' },
  monitor: { en: 'Monitor', de: 'Monitor' },
  keyboard: { en: 'Keyboard', de: 'Tastatur' },
  screenOnly: { en: 'Screen only', de: 'Nur Bildschirm' },
  sysgen: { en: 'Generate a system', de: 'System generieren' },
  settings: { en: 'Settings', de: 'Einstellungen' },
  help: { en: 'Help', de: 'Hilfe' },
};
const DRIVE_ACTIONS = {
  insert: { en: 'Insert into drive A to D', de: 'In Laufwerk A bis D einlegen' },
  eject: { en: 'Eject from drive A to D', de: 'Aus Laufwerk A bis D entnehmen' },
} satisfies Record<string, Message>;

function Step({ words }: { words: string }): ReactElement {
  return (
    <li>{words.split(/[{}]/).map((part, index) => (index % 2 ? <kbd key={`${index}${part}`}>{part}</kbd> : part))}</li>
  );
}

function StartPage(): ReactElement {
  const text = useText();
  return (
    <>
      <p>{text(TEXT.intro)}</p>
      <ol className="help-steps" aria-label={text(TEXT.letter)}>
        {LETTER_STEPS.map((step) => (
          <Step key={step.en} words={text(step)} />
        ))}
      </ol>
      <dl className="help-commands">
        {Object.entries(COMMANDS).map(([command, meaning]) => (
          <div key={command}>
            <dt className="mono">{command}</dt>
            <dd>{text(meaning)}</dd>
          </div>
        ))}
      </dl>
      <p>{text(TEXT.disks)}</p>
      <p>{text(TEXT.control)}</p>
    </>
  );
}

function KeysPage(): ReactElement {
  const language = useLanguage();
  const keys = KEY_NAMES.map((name) => SPECIAL_KEYS[name]).filter(({ chords }) => chords.length > 0);
  return (
    <dl className="help-keys">
      {keys.map(({ legend, chords, meaning }) => (
        <div key={legend}>
          <dt>
            <Legend text={legend} />
          </dt>
          <dd>{meaning[language]}</dd>
          <dd>
            <kbd>{chordName(chords[0], language)}</kbd>
          </dd>
        </div>
      ))}
    </dl>
  );
}

function ShortcutsPage(): ReactElement {
  const language = useLanguage();
  const rows = [
    ...(['insert', 'eject'] as const).map(
      (action) => [DRIVE_ACTIONS[action], `${driveShortcut(action, 0, ON_MAC)}…4`] as const,
    ),
    ...Object.entries(SHORTCUT_NAMES).map(([id, name]) => [name, SHORTCUTS[id as keyof typeof SHORTCUTS]] as const),
  ];
  return (
    <dl className="help-keys help-shortcuts">
      {rows.map(([name, shortcut]) => (
        <div key={shortcut}>
          <dt>{name[language]}</dt>
          <dd>
            <kbd>{shortcutName(shortcut, language)}</kbd>
          </dd>
        </div>
      ))}
    </dl>
  );
}

function AboutPage(): ReactElement {
  const text = useText();
  const about = useWorkstation('about');
  return (
    <>
      <p className="help-name">
        <Wordmark /> A 5120
      </p>
      <p>{text(TEXT.machine)}</p>
      <p>{text(TEXT.emulator)}</p>
      <p className="dim">
        {text(TEXT.version)} {about?.version}
        <br />
        {text(TEXT.dataFolder)}: <span className="mono">{about?.dataFolder}</span>
      </p>
    </>
  );
}

const PAGES = { start: StartPage, keys: KeysPage, shortcuts: ShortcutsPage, about: AboutPage };
type PageId = keyof typeof PAGES;

export function HelpDialog({ firstPage, onClose }: { firstPage: PageId; onClose(): void }): ReactElement {
  const text = useText();
  const [page, setPage] = useState(firstPage);
  const Page = PAGES[page];
  const tabs = (Object.keys(PAGES) as PageId[]).map((id) => ({ id, label: text(TEXT[id]) }));
  return (
    <Dialog title={text(TEXT.title)} wide onClose={onClose}>
      <Tabs label={text(TEXT.title)} tabs={tabs} selected={page} onSelect={setPage}>
        <div className="help-page">
          <Page />
        </div>
      </Tabs>
    </Dialog>
  );
}
