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

export interface Lifetime {
  /** Information that waits for an answer, instead of going away when it has been read. */
  readonly persistent?: boolean;
  /** Whether the notice's cause is still there. `review` asks. */
  readonly holds?: () => boolean;
  /** The notice is about the machine as it runs now, and goes at `restarted`. */
  readonly untilRestart?: boolean;
}

const MAX_NOTICES = 20;

export class Notices implements Part {
  private lastId = 0;
  private shown: { notice: Notice; actions: readonly NoticeAction[]; lifetime: Lifetime }[] = [];
  /** The words with which each command has failed since it last worked. */
  private readonly failures = new Map<string, Set<string>>();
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
  post(level: NoticeLevel, text: Message, actions: readonly NoticeAction[] = [], lifetime: Lifetime = {}): number {
    const { persistent = false } = lifetime;
    const notice = { id: ++this.lastId, level, persistent, text, actions: actions.map(({ label }) => label) };
    const others = this.shown.filter((other) => other.notice.text.en !== text.en);
    this.shown = [...others.slice(1 - MAX_NOTICES), { notice, actions, lifetime }];
    this.publishNotices();
    return notice.id;
  }

  /** Several remarks as one notice, a line each. None gives no notice. */
  list(level: NoticeLevel, lines: readonly Message[]): void {
    const joined = (language: keyof Message): string => lines.map((line) => line[language]).join('\n');
    if (lines.length > 0) this.post(level, { en: joined('en'), de: joined('de') });
  }

  /** For a failure that no command is waiting to hear of. */
  report(error: unknown, lifetime?: Lifetime): void {
    this.post('error', explain(error), [], lifetime);
  }

  withdraw(id: number): void {
    this.remove((notice) => notice.id === id);
  }

  /** Withdraws the notices whose cause has gone. */
  review(): void {
    this.remove((_, { holds }) => holds?.() === false);
  }

  /** The machine was reset or switched, or a saved state has taken its place. */
  restarted(): void {
    this.remove((_, { untilRestart = false }) => untilRestart);
  }

  /** The front ends post a command's failure. It goes when the command works, for the same drive or item. */
  async follow<Result>(command: object, work: () => Promise<Result> | Result): Promise<Result> {
    const key = JSON.stringify(command, ['type', 'drive', 'id']);
    // Only these: a failure that comes while this command is at work has not been put right by it.
    const earlier = [...(this.failures.get(key) ?? [])];
    try {
      const result = await work();
      // The user has cancelled its dialog.
      if (result === false) return result;
      for (const words of earlier) this.failures.get(key)?.delete(words);
      this.remove(({ text }) => earlier.includes(text.en));
      return result;
    } catch (error) {
      this.failures.set(key, (this.failures.get(key) ?? new Set<string>()).add(explain(error).en));
      throw error;
    }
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

  private remove(isOver: (notice: Notice, lifetime: Lifetime) => boolean): void {
    const left = this.shown.filter(({ notice, lifetime }) => !isOver(notice, lifetime));
    if (left.length === this.shown.length) return;
    this.shown = left;
    this.publishNotices();
  }

  private publishNotices(): void {
    const notices = this.shown.map(({ notice }) => notice);
    this.publish('notices', notices);
  }

  private publishQuestion(): void {
    this.publish('question', this.asked[0]?.question ?? null);
  }
}
