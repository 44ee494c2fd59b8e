import type { Message } from '../i18n';

export const WORDS = {
  ready: { en: 'Ready', de: 'Bereit' },
  printing: { en: 'Printing', de: 'Druckt' },
  enlarge: { en: 'Enlarge', de: 'Vergrößern' },
  tearOff: { en: 'Tear off', de: 'Abreißen' },
  paper: { en: 'Printed pages', de: 'Gedruckte Seiten' },
  jobs: { en: 'Print jobs', de: 'Druckaufträge' },
  printedOn: { en: 'Printed on', de: 'Gedruckt auf' },
  open: { en: 'Open', de: 'Öffnen' },
  savePdf: { en: 'Save as PDF', de: 'Als PDF speichern' },
  saveText: { en: 'Save as text', de: 'Als Text speichern' },
  remove: { en: 'Remove', de: 'Entfernen' },
  removeHint: {
    en: 'Takes the job off the list. Its PDF stays in the folder of printouts.',
    de: 'Nimmt den Auftrag aus der Liste. Sein PDF bleibt im Ordner der Ausdrucke.',
  },
  nothingYet: {
    en: 'Nothing has been printed yet. At the prompt, try:',
    de: 'Noch ist nichts gedruckt. Probieren Sie:',
  },
  settings: { en: 'Paper and print wheel', de: 'Papier und Typenrad' },
  paperSize: { en: 'Paper', de: 'Papier' },
  wheel: { en: 'Print wheel', de: 'Typenrad' },
  pageLength: { en: 'Page length', de: 'Seitenlänge' },
  automatic: { en: 'Automatic', de: 'Automatisch' },
  jobEnds: { en: 'A job ends', de: 'Ein Auftrag endet' },
  onlyTornOff: { en: 'Only when torn off', de: 'Nur beim Abreißen' },
} as const;

export const HINTS: readonly { keys: string; effect: Message }[] = [
  { keys: 'PRTDEMO', effect: { en: 'a page with every effect', de: 'eine Seite mit allen Effekten' } },
  { keys: 'PIP LST:=README.TXT', effect: { en: 'prints a file', de: 'druckt eine Datei' } },
  {
    keys: 'INS MODE',
    effect: { en: 'this key prints all that the screen shows', de: 'diese Taste druckt die Bildschirmausgabe mit' },
  },
];

export function pageOf(page: number, pages: number): Message {
  return { en: `Page ${page} of ${pages}`, de: `Seite ${page} von ${pages}` };
}

export function lineCount(lines: number): Message {
  return { en: `${lines} lines`, de: `${lines} Zeilen` };
}

export function afterSeconds(seconds: number): Message {
  return { en: `After ${seconds} s of silence`, de: `Nach ${seconds} s Pause` };
}
