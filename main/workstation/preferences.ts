/** The settings as the front ends see and change them. */
import { type Language, type Preferences, preferencesSchema } from '../protocol/settings';
import type { Part } from './part';
import type { Services } from './services';

/** `locale` is the system's, such as `de-AT`. */
export function languageOf({ language }: Pick<Preferences, 'language'>, locale: string): Language {
  if (language !== 'system') return language;
  return /^de\b/i.test(locale) ? 'de' : 'en';
}

export function publishPreferences({
  settings,
  locale,
  publish,
}: Pick<Services, 'settings' | 'locale' | 'publish'>): void {
  publish('settings', { ...preferencesSchema.parse(settings.value), promFile: settings.value.promFile });
  publish('language', languageOf(settings.value, locale));
}

export function preferencesPart({ settings, notices, host, locale, publish }: Services): Part {
  const publishSettings = (): void => publishPreferences({ settings, locale, publish });
  publishSettings();
  settings.onChange(publishSettings);
  settings.onTrouble((trouble, holds) => notices.post('warning', trouble, [], { holds }));

  return {
    handlers: {
      'settings.change': ({ changes }) => settings.update(changes),
      'window.fullScreen': ({ on }) => host.setFullScreen(on),
      'window.activity': () => {},
    },
  };
}
