/** Words for the user, in both languages of the window. The command line shows the English. */
export interface Message {
  readonly en: string;
  readonly de: string;
}

/** The same text in both languages: a file name, a type number, or words that only the command line shows. */
export function verbatim(text: string): Message {
  return { en: text, de: text };
}

/** A failure that the user can mend. Its text names the thing, the cause and the way out, in a line or two. */
export class UserError extends Error {
  constructor(readonly text: Message) {
    super(text.en);
    this.name = 'UserError';
  }
}
