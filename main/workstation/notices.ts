/** Tells the user things and asks questions, through the `notices` and `question` states. */
import type { Message } from '../../emulator/errors';
import { explain } from '../explain';
import type { Notice, NoticeLevel, Question } from '../protocol/notices';
import type { Part, Publish } from './part';

export interface NoticeAction {
  readonly label: Message;
  /** The notice goes away unless this throws or gives false. */
  run(): Promise<unknown> | unknown;
}

const MAX_NOTICES = 20;

export class Notices implements Part {
  private lastId = 0;
  private shown: { notice: Notice; actions: readonly NoticeAction[] }[] = [];
  private asked: { question: Question; answer(choice: number | null): void }[] = [];
  private closed = false;

  constructor(private readonly publish: Publish) {
    this.publishNotices();
    this.publishQuestion();
  }

  readonly handlers: Part['handlers'] = {
    'notice.post': ({ level, text }) => void this.post(level, text),
    'notice.dismiss': ({ id }) => this.withdraw(id),
    'notice.act': async ({ id, action }) => {
      const chosen = this.shown.find(({ notice }) => notice.id === id)?.actions[action];
      if (chosen && (await chosen.run()) !== false) this.withdraw(id);
    },
    'question.answer': ({ id, choice }) => {
      const open = this.asked.find(({ question }) => question.id === id);
      this.asked = this.asked.filter((other) => other !== open);
      this.publishQuestion();
      open?.answer(choice !== null && choice < open.question.choices.length ? choice : null);
    },
  };

  /** A notice with the same words as an earlier one takes its place. Gives the ID to withdraw it by. */
  post(level: NoticeLevel, text: Message, actions: readonly NoticeAction[] = [], { persistent = false } = {}): number {
    const notice = { id: ++this.lastId, level, persistent, text, actions: actions.map(({ label }) => label) };
    const others = this.shown.filter((other) => other.notice.text.en !== text.en);
    this.shown = [...others.slice(1 - MAX_NOTICES), { notice, actions }];
    this.publishNotices();
    return notice.id;
  }

  /** Several remarks as one notice, a line each. None gives no notice. */
  list(level: NoticeLevel, lines: readonly Message[]): void {
    const joined = (language: keyof Message): string => lines.map((line) => line[language]).join('\n');
    if (lines.length > 0) this.post(level, { en: joined('en'), de: joined('de') });
  }

  /** For a failure that no command is waiting to hear of. */
  report(error: unknown): void {
    this.post('error', explain(error));
  }

  withdraw(id: number): void {
    if (!this.shown.some(({ notice }) => notice.id === id)) return;
    this.shown = this.shown.filter(({ notice }) => notice.id !== id);
    this.publishNotices();
  }

  /** Gives the index of the user's choice, or null if the user cancels or the workstation closes. */
  ask(question: Omit<Question, 'id'>): Promise<number | null> {
    if (this.closed) return Promise.resolve(null);
    return new Promise((answer) => {
      this.asked.push({ question: { ...question, id: ++this.lastId }, answer });
      this.publishQuestion();
    });
  }

  close(): void {
    this.closed = true;
    for (const { answer } of this.asked.splice(0)) answer(null);
    this.publishQuestion();
  }

  private publishNotices(): void {
    const notices = this.shown.map(({ notice }) => notice);
    this.publish('notices', notices);
  }

  private publishQuestion(): void {
    this.publish('question', this.asked[0]?.question ?? null);
  }
}
