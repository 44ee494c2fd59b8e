/**
 * Works a machine without a window, for `a5120 run`, tests and benchmarks. Like a person it has only the keyboard and
 * the screen, so it drives any guest system.
 */
import { CLOCK_HZ } from './config';
import { UserError, verbatim } from './errors';
import { untypable } from './keyboard/characters';
import { type KeyName, keyCode } from './keyboard/keys';
import type { Machine } from './machine';
import { cursorPosition, screenText } from './screen';

export const DEFAULT_TIMEOUT_SECONDS = 600;

/** How often it looks at the machine. Text that is on the screen for less time may be missed. */
const SLICE_CLOCKS = CLOCK_HZ / 100;
/** How long a guest gets to react to the last key, if it does not come back for another. */
const REACTION_SECONDS = 0.25;
const PROMPT = /^[A-P]\d{0,2}>$/;

export class StepTimeout extends UserError {
  constructor(awaited: string, seconds: number, screen: string[]) {
    const text = `Gave up waiting for ${awaited} after ${seconds} s of machine time. --timeout allows more.`;
    super(verbatim(text));
    // The user sees the screen anyway; a failing test needs it here.
    this.message = `${text}\n${screen.join('\n').trimEnd()}`;
  }
}

export class Driver {
  /** Machine time that one step may take. */
  timeoutSeconds = DEFAULT_TIMEOUT_SECONDS;
  /** Allowed on top of that. */
  extraSeconds = 0;
  /** Called between short runs of the machine. */
  afterSlice: (() => void) | null = null;

  constructor(readonly machine: Machine) {}

  /** The rows without their trailing blanks. */
  screen(): string[] {
    const { screen } = this.machine;
    return screenText(screen.cells(), screen.columns);
  }

  /** Null while the cursor is off. */
  cursor(): { row: number; column: number } | null {
    const { screen } = this.machine;
    return cursorPosition(screen.cells(), screen.columns, screen.cursorNote());
  }

  /** The screen as one string. */
  text(): string {
    return this.screen().join('\n').trimEnd();
  }

  run(seconds: number): void {
    this.runUntil(() => false, seconds);
  }

  /** Runs until `done`, for `seconds` at most. False if the time ran out. */
  runUntil(done: () => boolean, seconds: number): boolean {
    const { machine } = this;
    const end = machine.clock + seconds * CLOCK_HZ;
    while (!done()) {
      if (machine.clock >= end) return false;
      machine.run(Math.min(SLICE_CLOCKS, end - machine.clock));
      this.afterSlice?.();
    }
    return true;
  }

  /** Runs until `done`, or throws a StepTimeout that names what was `awaited`. */
  waitUntil(done: () => boolean, awaited: string): void {
    if (this.runUntil(done, this.timeoutSeconds + this.extraSeconds)) return;
    throw new StepTimeout(awaited, this.timeoutSeconds, this.screen());
  }

  waitFor(text: string | RegExp): void {
    const { screen } = this.machine;
    const seen = new Uint8Array(screen.cells().length).fill(0xff);
    this.waitUntil(() => {
      const cells = screen.cells();
      let same = 0;
      while (same < cells.length && cells[same] === seen[same]) same++;
      if (same === cells.length) return false;
      seen.set(cells);
      const rows = this.screen().map((row) => row.padEnd(screen.columns));
      if (typeof text !== 'string') return text.test(this.text());
      return rows.join('').includes(text) || this.text().includes(text);
    }, `"${text}" on the screen`);
  }

  /** Runs until the guest has used up all keys and asks for another. */
  waitForInput(): void {
    this.waitUntil(() => this.wantsInput, 'the guest to ask for a key');
  }

  waitForPrompt(): void {
    this.waitUntil(() => this.atPrompt, 'the prompt');
  }

  /** Waits for the prompt, types the line and ET1, and runs until the prompt is back. */
  command(line: string): void {
    this.waitForPrompt();
    this.paste(`${line}\r`);
    this.waitForPrompt();
  }

  /** Types at the guest's pace, and runs until it has reacted. */
  type(text: string): void {
    this.paste(text);
    this.finishTyping();
  }

  /** Presses a key whatever the guest is doing, once it has started to look at the keyboard. */
  key(key: KeyName, seconds = 0): void {
    const { config, keyQueue } = this.machine;
    if (keyCode(config.keyboard, key) === null) {
      const text = `The ${config.keyboard} keyboard has no key ${key}.`;
      throw new UserError(verbatim(text));
    }
    this.waitUntil(() => keyQueue.guestListening, 'the guest to look at the keyboard');
    keyQueue.press(key, seconds);
    this.finishTyping();
  }

  get wantsInput(): boolean {
    const { keyQueue } = this.machine;
    return keyQueue.pending === 0 && keyQueue.guestWaiting;
  }

  /** True if the guest waits for a key behind a prompt such as `A>` or `B3>`. */
  get atPrompt(): boolean {
    if (!this.wantsInput) return false;
    const rows = this.screen();
    const cursor = this.cursor();
    const row = cursor ? rows[cursor.row].slice(0, cursor.column) : rows.filter((text) => text !== '').at(-1);
    return PROMPT.test(row?.trim() ?? '');
  }

  private paste(text: string): void {
    const missing = untypable(text);
    if (missing.length > 0) {
      const message = `The A5120 has no key for ${missing.join(' ')}.`;
      throw new UserError(verbatim(message));
    }
    this.machine.keyQueue.paste(text);
  }

  private finishTyping(): void {
    const { keyQueue, keyboard } = this.machine;
    this.waitUntil(() => keyQueue.pending === 0 && keyboard.free, 'the guest to take the keys');
    this.runUntil(() => this.wantsInput, REACTION_SECONDS);
  }
}
