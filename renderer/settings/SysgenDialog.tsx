/** Builds a boot disk whose CP/A has the chosen options: the window's form of `a5120 sysgen`. */
import { type ReactElement, useState } from 'react';
import {
  BOOT_FORMATS,
  choicesFor,
  MAX_STARTUP_LENGTH,
  SILENT_KEYBOARDS,
  type SystemOptions,
  systemOptionsSchema,
} from '../../emulator/cpa/options';
import { UserError } from '../../emulator/errors';
import { DEFAULT_PREFERENCES, systemLanguageOf } from '../../main/protocol/settings';
import { CommandDialog } from '../controls/CommandDialog';
import { CheckField, SelectField, TextField } from '../controls/Field';
import { DriveField, NO_DRIVE } from '../drives/DriveField';
import { formatName } from '../drives/names';
import { type Message, useLanguage, useText, verbatim } from '../i18n';
import { current, send } from '../workstation';
import { type Names, optionsOf } from './choices';

type OptionOfType<T> = { [K in keyof SystemOptions]: SystemOptions[K] extends T ? K : never }[keyof SystemOptions];

const LABELS: Names<keyof SystemOptions> = {
  format: { en: 'Disk format', de: 'Diskettenformat' },
  ramK: { en: 'RAM in K', de: 'RAM in K' },
  startup: { en: 'Start-up command', de: 'Kaltstartkommando' },
  monitor: { en: 'BIOS monitor', de: 'BIOS-Monitor' },
  protection: { en: 'Memory and I/O protection', de: 'Speicher- und E/A-Schutz' },
  keyboardBuffer: { en: 'Keys typed ahead', de: 'Länge des Tastaturpuffers' },
  silentKeyboard: { en: 'Keyboard, if none answers', de: 'Tastatur, wenn keine antwortet' },
  printer: { en: 'Printer', de: 'Drucker' },
  secondPrinter: { en: 'Second printer on V.24', de: 'Zweiter Drucker an V.24' },
  printerBreaks: { en: 'Break printed lines and pages', de: 'Zeilen und Seiten umbrechen' },
  printerColumns: { en: 'Characters a line', de: 'Zeichen je Zeile' },
  printerLines: { en: 'Lines a page', de: 'Zeilen je Seite' },
  language: { en: 'Language of TEXT and README', de: 'Sprache von TEXT und README' },
};

const PRINTERS: Names<SystemOptions['printer']> = {
  ifss: verbatim('SD1152/1157, IFSS'),
  pio1: verbatim('SD1152/1157, PIO1'),
  pio2: verbatim('SD1152/1157, PIO2'),
  '1154': verbatim('1154, PIO'),
  v24: verbatim('Diablo 1610, V.24'),
};

const LANGUAGES: Names<SystemOptions['language']> = { en: verbatim('English'), de: verbatim('Deutsch') };

const TEXT = {
  title: { en: 'Generate a system', de: 'System generieren' },
  action: { en: 'Generate…', de: 'Generieren…' },
  intro: {
    en: 'Makes a new boot disk with a CP/A of your choice. Each option left out gives programs more memory. To start the new system, insert it into drive A and press Reset.',
    de: 'Erzeugt eine neue Kaltstartdiskette mit einem CP/A nach Wahl. Jede weggelassene Option lässt Programmen mehr Speicher. Zum Starten legen Sie die Diskette in Laufwerk A und drücken Reset.',
  },
  none: { en: 'None', de: 'Keines' },
  badStartup: {
    en: 'The start-up command can have only ASCII characters.',
    de: 'Das Kaltstartkommando darf nur ASCII-Zeichen enthalten.',
  },
} satisfies Record<string, Message>;

export function SysgenDialog({ onClose }: { onClose(): void }): ReactElement {
  const text = useText();
  const language = useLanguage();
  const [options, setOptions] = useState<SystemOptions>(() => {
    const settings = current('settings') ?? DEFAULT_PREFERENCES;
    return systemOptionsSchema.parse({
      ...choicesFor(settings),
      language: systemLanguageOf(language, settings.charset),
    });
  });
  const [drive, setDrive] = useState(NO_DRIVE);

  function bind<K extends keyof SystemOptions>(name: K): { label: string; onChange(value: SystemOptions[K]): void } {
    return { label: text(LABELS[name]), onChange: (value) => setOptions({ ...options, [name]: value }) };
  }

  /** The browser holds the entry to the schema's range before the form is submitted. */
  function number(name: OptionOfType<number>): ReactElement {
    const { label, onChange } = bind(name);
    const { minValue, maxValue } = systemOptionsSchema.shape[name].unwrap();
    return (
      <TextField
        type="number"
        required
        label={`${label} (${minValue}–${maxValue})`}
        min={minValue ?? undefined}
        max={maxValue ?? undefined}
        defaultValue={options[name]}
        onChange={(value) => onChange(Number(value))}
      />
    );
  }

  const flag = (name: OptionOfType<boolean>): ReactElement => <CheckField {...bind(name)} checked={options[name]} />;

  async function run(): Promise<boolean> {
    if (!systemOptionsSchema.shape.startup.safeParse(options.startup).success) throw new UserError(TEXT.badStartup);
    return send({ type: 'system.generate', options, drive: drive === NO_DRIVE ? null : drive });
  }

  const formats = BOOT_FORMATS.map((id) => ({ value: id, label: text(formatName(id)) }));
  const keyboards = SILENT_KEYBOARDS.map((value) => ({ value, label: value }));

  return (
    <CommandDialog title={TEXT.title} action={TEXT.action} wide run={run} onClose={onClose}>
      <p className="dim">{text(TEXT.intro)}</p>
      <div className="field-grid sysgen">
        <div className="two-columns">
          <SelectField {...bind('format')} value={options.format} options={formats} />
        </div>
        <DriveField value={drive} optional onChange={setDrive} />
        {number('ramK')}
        {number('keyboardBuffer')}
        <SelectField {...bind('silentKeyboard')} value={options.silentKeyboard} options={keyboards} />
        <SelectField {...bind('printer')} value={options.printer} options={optionsOf(PRINTERS, language)} />
        {number('printerColumns')}
        {number('printerLines')}
        <SelectField {...bind('language')} value={options.language} options={optionsOf(LANGUAGES, language)} />
        <div className="two-columns">
          <TextField
            {...bind('startup')}
            value={options.startup}
            maxLength={MAX_STARTUP_LENGTH}
            placeholder={text(TEXT.none)}
          />
        </div>
        {flag('monitor')}
        {flag('protection')}
        {flag('secondPrinter')}
        {flag('printerBreaks')}
      </div>
    </CommandDialog>
  );
}
