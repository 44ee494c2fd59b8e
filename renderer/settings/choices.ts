/** The names of what can be chosen in the settings and at system generation. */
import type { Charset } from '../../emulator/charset';
import type {
  DriveSetting,
  KeyboardType,
  MemoryCard,
  PrinterModel,
  PrinterPort,
  ScreenType,
} from '../../emulator/config';
import type { Preferences } from '../../main/protocol/settings';
import type { Option } from '../controls/Field';
import { type Language, type Message, verbatim } from '../i18n';

export type Names<Value extends string> = Readonly<Record<Value, Message>>;

export function optionsOf<Value extends string>(names: Names<Value>, language: Language): Option<Value>[] {
  return (Object.keys(names) as Value[]).map((value) => ({ value, label: names[value][language] }));
}

export const SCREEN_NAMES: Names<ScreenType> = {
  '80x24': verbatim('80 × 24 (K7024)'),
  '64x16': verbatim('64 × 16 (K7023)'),
};

export const MEMORY_CARD_NAMES: Names<MemoryCard> = {
  em256: verbatim('EM256 (256K)'),
  none: { en: 'Not fitted', de: 'Nicht eingebaut' },
};

export const KEYBOARD_NAMES: Names<KeyboardType> = {
  K7604: { en: 'K7604, parallel, capitals', de: 'K7604, parallel, Großschrift' },
  K7606: verbatim('K7606, parallel'),
  K7634: { en: 'K7634, parallel, capitals', de: 'K7634, parallel, Großschrift' },
  K7636: verbatim('K7636, parallel'),
  K7637: { en: 'K7637, serial', de: 'K7637, seriell' },
};

export const DRIVE_NAMES: Names<DriveSetting> = {
  auto: { en: 'Suits the disk inserted', de: 'Passend zur Diskette' },
  'K5600.10': { en: 'K5600.10 (5.25", 40 tracks)', de: 'K5600.10 (5,25", 40 Spuren)' },
  'K5600.20': { en: 'K5600.20 (5.25", 80 tracks)', de: 'K5600.20 (5,25", 80 Spuren)' },
  K5601: { en: 'K5601 (5.25", 2 × 80 tracks)', de: 'K5601 (5,25", 2 × 80 Spuren)' },
  MF3200: verbatim('MF3200 (8", FM)'),
  MF6400: verbatim('MF6400 (8", FM/MFM)'),
  none: { en: 'Not fitted', de: 'Nicht eingebaut' },
};

export const PORT_NAMES: Names<PrinterPort> = {
  ifss: { en: 'IFSS port', de: 'IFSS-Anschluss' },
  v24: { en: 'V.24 port', de: 'V.24-Anschluss' },
  pio: { en: 'PIO port', de: 'PIO-Anschluss' },
};

export const PRINTER_NAMES: Names<PrinterModel | 'none'> = {
  auto: { en: 'Automatic', de: 'Automatisch' },
  sd1152: { en: 'SD1152, daisy wheel', de: 'SD1152, Typenrad' },
  'sd1152-set2': { en: 'SD1152, command set 2', de: 'SD1152, Befehlssatz 2' },
  'sd1152-257': { en: 'SD1152, type 257', de: 'SD1152, Typ 257' },
  sd1157: { en: 'SD1157, dot matrix', de: 'SD1157, Nadeldrucker' },
  '1154': verbatim('1154'),
  k6311: { en: 'K6311, dot matrix', de: 'K6311, Nadeldrucker' },
  k6313: { en: 'K6313 or Epson, dot matrix', de: 'K6313 oder Epson, Nadeldrucker' },
  s6130: { en: 'S6130, typewriter', de: 'S6130, Schreibmaschine' },
  diablo1610: { en: 'Diablo 1610, daisy wheel', de: 'Diablo 1610, Typenrad' },
  diablo630: { en: 'Diablo 630, daisy wheel', de: 'Diablo 630, Typenrad' },
  none: { en: 'No printer', de: 'Kein Drucker' },
};

export const CHARSET_NAMES: Names<Charset> = {
  ascii: verbatim('ASCII:  [ \\ ] { | } ~ @'),
  german: { en: 'German:  Ä Ö Ü ä ö ü ß §', de: 'Deutsch:  Ä Ö Ü ä ö ü ß §' },
};

export const PAPER_NAMES: Names<Preferences['paper']> = {
  a4: verbatim('A4'),
  letter: verbatim('Letter'),
  fanfold: { en: 'Fanfold', de: 'Endlospapier' },
};

export const LANGUAGE_NAMES: Names<Preferences['language']> = {
  system: { en: 'As the system', de: 'Wie das System' },
  en: verbatim('English'),
  de: verbatim('Deutsch'),
};

export const COLOUR_NAMES: Names<Preferences['caseColour']> = {
  brown: { en: 'Brown', de: 'Braun' },
  white: { en: 'White', de: 'Weiß' },
  orange: { en: 'Orange', de: 'Orange' },
};
