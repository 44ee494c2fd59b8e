/** The window's two languages. Every text is a `Message` that holds both, kept beside the component that shows it. */
import { createContext, useCallback, useContext } from 'react';
import { type Message, UserError, verbatim } from '../emulator/errors';

export { type Message, verbatim };
export type Language = keyof Message;

export const LanguageContext = createContext<Language>('en');

/** The current language, also usable as a locale for `Intl` and `toLocaleString`. */
export function useLanguage(): Language {
  return useContext(LanguageContext);
}

/** Gives the function that words a message in the current language. */
export function useText(): (message: Message) => string {
  const language = useLanguage();
  return useCallback((message) => message[language], [language]);
}

/** The words for whatever a command rejected with. */
export function messageOf(error: unknown): Message {
  return error instanceof UserError ? error.text : verbatim(String(error));
}
