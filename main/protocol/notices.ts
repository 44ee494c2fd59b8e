/** What the workstation tells and asks the user, whichever menu, drop or mishap gave the cause. */
import { z } from 'zod';
import type { Message } from '../../emulator/errors';

const NOTICE_LEVELS = ['info', 'warning', 'error'] as const;
export type NoticeLevel = (typeof NOTICE_LEVELS)[number];

const words = z.string().max(4096);

export const noticeCommands = {
  'notice.post': z.object({ level: z.enum(NOTICE_LEVELS), text: z.object({ en: words, de: words }) }),
  'notice.dismiss': z.object({ id: z.int() }),
  /** `action` is an index into the notice's `actions`. */
  'notice.act': z.object({ id: z.int(), action: z.int().min(0) }),
  /** `choice` is an index into the question's `choices`; null cancels. */
  'question.answer': z.object({ id: z.int(), choice: z.int().min(0).nullable() }),
};

export interface Notice {
  readonly id: number;
  /** An `info` may be dismissed by a timer; the others wait for the user. */
  readonly level: NoticeLevel;
  /** An `info` that waits for the user all the same. */
  readonly persistent: boolean;
  readonly text: Message;
  /** Button labels, such as "Save elsewhere…". */
  readonly actions: readonly Message[];
}

/** Which format an image has, whether a lossy conversion may go ahead, and the like. It can always be cancelled. */
export interface Question {
  readonly id: number;
  readonly title: Message;
  readonly text: Message;
  /** Points to list below the text, such as what would be lost. */
  readonly details: readonly Message[];
  readonly choices: readonly Message[];
}

export interface NoticeStates {
  /** Oldest first. */
  notices: readonly Notice[];
  /** The one to show now; others wait behind it. */
  question: Question | null;
}
