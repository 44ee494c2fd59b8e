/** The pane asks the machine again and again for what it shows, and draws only what has changed. */
import { type RefObject, useEffect, useLayoutEffect, useState } from 'react';
import type { Command, CommandType, Reply } from '../../main/protocol';
import { perform, send } from '../workstation';

const LIVE_MS = 100;
const MAX_LINES = 200;

const refreshers = new Set<() => void>();

/** Has every view ask at once. */
export function refresh(): void {
  for (const refresher of refreshers) refresher();
}

/** Gives a command, with any failure as a notice, and shows what came of it. */
export async function act<T extends CommandType>(command: { type: T } & Command<T>): Promise<void> {
  await perform<T>(command);
  refresh();
}

/** The latest reply to a query, which is the same object for as long as it reads the same. */
export function useLive<T extends CommandType>(
  query: { type: T } & Command<T>,
  intervalMs = LIVE_MS,
): Reply<T> | undefined {
  const [latest, setLatest] = useState<Reply<T>>();
  const key = JSON.stringify(query);

  useEffect(() => {
    let timer: number | undefined;
    let round = 0;
    let shown: string | undefined;

    async function ask(): Promise<void> {
      const mine = ++round;
      clearTimeout(timer);
      // A worker that has died is announced by the workstation. Its successor will answer.
      const reply = document.hidden ? undefined : await send<T>(JSON.parse(key)).catch(() => undefined);
      if (mine !== round) return;
      const text = JSON.stringify(reply);
      if (reply !== undefined && text !== shown) setLatest(reply);
      shown = text ?? shown;
      timer = window.setTimeout(ask, intervalMs);
    }

    void ask();
    refreshers.add(ask);
    return () => {
      round++;
      clearTimeout(timer);
      refreshers.delete(ask);
    };
  }, [key, intervalMs]);

  return latest;
}

/** How many lines of its own font fit into an element, and how many of its font size across. */
export function useRoom(element: RefObject<HTMLElement | null>): { lines: number; ems: number } {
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
