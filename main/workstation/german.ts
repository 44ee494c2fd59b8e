/** German on the machine itself: the character set of screen and print wheel, and the language of new system disks. */
import { codeOf } from '../../emulator/charset';
import type { Message } from '../../emulator/errors';
import { charsetChanges, type Language, systemLanguageOf } from '../protocol/settings';
import { languageOf } from './preferences';
import type { Services } from './services';

const TEXT = {
  offer: {
    en: 'The screen has the ASCII character set, so it shows brackets for umlauts. The German set has Ä Ö Ü ä ö ü ß § in place of [ \\ ] { | } ~ @.',
    de: 'Der Bildschirm hat den ASCII-Zeichensatz und zeigt daher Klammern statt Umlauten. Der deutsche hat Ä Ö Ü ä ö ü ß § anstelle von [ \\ ] { | } ~ @.',
  },
  accept: { en: 'Switch screen and print wheel', de: 'Bildschirm und Typenrad umstellen' },
} satisfies Record<string, Message>;

/** Whoever has settings already keeps them. */
export function chooseFirstCharset({ settings, locale }: Pick<Services, 'settings' | 'locale'>): void {
  if (settings.isNew && languageOf(settings.value, locale) === 'de') settings.update(charsetChanges('german'));
}

/** Of README.TXT and TEXT, on a system disk that is made or updated now. */
export function systemLanguage({ settings, locale }: Pick<Services, 'settings' | 'locale'>): Language {
  return systemLanguageOf(languageOf(settings.value, locale), settings.value.charset);
}

const hasUmlaut = (text: string): boolean =>
  (text.normalize().match(/\P{ASCII}/gu) ?? []).some((character) => codeOf(character) !== null);

/** Gives the function that must see all that is typed or pasted. The offer comes once in a run. */
export function offerGermanCharset({ settings, notices }: Services): (typed: string) => void {
  let offer: number | undefined;
  settings.onChange(() => {
    if (offer !== undefined && settings.value.charset === 'german') notices.withdraw(offer);
  });
  return (typed) => {
    if (offer !== undefined || settings.value.charset === 'german' || !hasUmlaut(typed)) return;
    const accept = { label: TEXT.accept, run: () => settings.update(charsetChanges('german')) };
    offer = notices.post('info', TEXT.offer, [accept], { persistent: true });
  };
}
