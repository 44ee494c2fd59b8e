/** The pane polls the machine for what it shows, and draws only what has changed. */
import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Command, CommandType, Reply } from '../../main/protocol';
import { perform, send } from '../workstation';

const POLL_MS = 100;
const MAX_LINES = 200;

const refreshers = new Set<() => void>();

/** Has every view ask at once. */
export function refresh(): void {
  for (const refresher of refreshers) refresher();
}

/** Gives a command, with any failure as a notice, and shows what came of it. */
export async function performAndRefresh<T extends CommandType>(command: { type: T } & Command<T>): Promise<void> {
  await perform<T>(command);
  refresh();
}

/** The views ask at the same moments, so that one frame draws all their replies. */
const untilNextTick = (intervalMs: number): number => Math.ceil(intervalMs - (performance.now() % intervalMs));

interface Answer<T extends CommandType> {
  readonly query: Command<T>;
  readonly reply: Reply<T>;
}

/**
 * The latest reply with the query that it answers: the same object for as long as both read the same. One query is
 * under way at a time, so a slow host shows fewer updates instead of none.
 */
export function usePolledQuery<T extends CommandType>(
  query: { type: T } & Command<T>,
  intervalMs = POLL_MS,
): Answer<T> | undefined {
  const [answer, setAnswer] = useState<Answer<T>>();
  const key = JSON.stringify(query);
  const wanted = useRef({ key, ask: () => {} });

  useEffect(() => {
    let timer: number | undefined;
    let state: 'idle' | 'asking' | 'outdated' | 'gone' = 'idle';
    let shown = '';

    function settle(fresh: Answer<T> | null): void {
      if (state === 'gone') return;
      const text = fresh ? JSON.stringify(fresh) : shown;
      if (fresh && text !== shown) setAnswer(fresh);
      shown = text;
      timer = window.setTimeout(ask, state === 'outdated' ? 0 : untilNextTick(intervalMs));
      state = 'idle';
    }

    function ask(): void {
      clearTimeout(timer);
      state = state === 'idle' ? 'asking' : 'outdated';
      if (state === 'outdated') return;
      const asked = JSON.parse(wanted.current.key);
      if (document.hidden) settle(null);
      // The workstation reports a worker that has crashed, and starts another.
      else
        send<T>(asked).then(
          (reply) => settle({ query: asked, reply }),
          () => settle(null),
        );
    }

    wanted.current.ask = ask;
    refreshers.add(ask);
    return () => {
      state = 'gone';
      clearTimeout(timer);
      refreshers.delete(ask);
    };
  }, [intervalMs]);

  useEffect(() => {
    wanted.current.key = key;
    wanted.current.ask();
  }, [key]);

  return answer;
}

export function usePolledReply<T extends CommandType>(
  query: { type: T } & Command<T>,
  intervalMs = POLL_MS,
): Reply<T> | undefined {
  return usePolledQuery<T>(query, intervalMs)?.reply;
}

/** How many lines of its own font fit into an element, and how many of its font size across. */
export function useTextCapacity(element: RefObject<HTMLElement | null>): { lines: number; ems: number } {
  const [room, setRoom] = useState({ lines: 1, ems: 1 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const observer = new ResizeObserver(() => {
      const { lineHeight, fontSize } = getComputedStyle(target);
      setRoom({
        lines: Math.min(MAX_LINES, Math.max(1, Math.floor(target.clientHeight / Number.parseFloat(lineHeight)))),
        ems: target.clientWidth / Number.parseFloat(fontSize),
      });
    });
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return room;
}
