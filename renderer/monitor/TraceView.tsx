/** The BDOS calls in words, the newest at the bottom. */
import { memo, type ReactElement, useLayoutEffect, useRef } from 'react';
import { bdosFunction } from '../../emulator/debug/bdos';
import { TRACE_MODES, type TraceEntry, type TraceMode } from '../../emulator/debug/trace';
import { hex } from '../../emulator/hex';
import { Button } from '../controls/Button';
import { type Language, type Message, useLanguage, useText } from '../i18n';
import { Choice } from './Entry';
import { performAndRefresh, usePolledReply } from './polling';

const REFRESH_MS = 300;
/** Nearer to the end than this, the list goes on following it. */
const AT_END_PIXELS = 8;

const MODES: Readonly<Record<TraceMode, Message>> = {
  off: { en: 'Trace off', de: 'Protokoll aus' },
  files: { en: 'Trace all but the console', de: 'Alles außer der Konsole' },
  all: { en: 'Trace every call', de: 'Jeden Aufruf protokollieren' },
};
const TEXT = {
  mode: { en: 'What to trace', de: 'Umfang des Protokolls' },
  calls: { en: 'BDOS calls', de: 'BDOS-Aufrufe' },
  clear: { en: 'Clear', de: 'Leeren' },
  none: {
    en: 'With the trace on, each BDOS call appears here with its caller, its argument and its result.',
    de: 'Bei eingeschaltetem Protokoll erscheint hier jeder BDOS-Aufruf mit Aufrufer, Argument und Ergebnis.',
  },
};

function inWords(value: Message | string | null, language: Language): string {
  return typeof value === 'string' ? value : (value?.[language] ?? '');
}

const Row = memo((row: { caller: number; number: number; argument: string; result: string; count: number }) => {
  const text = useText();
  return (
    <li>
      <span className="address mono">{hex(row.caller, 4)} </span>
      <span className="number mono">{row.number} </span>
      <span>
        {text(bdosFunction(row.number).name)} <span className="argument mono">{row.argument}</span>
        {row.result && <span className="result mono"> → {row.result}</span>}
        {row.count > 1 && <span className="dim"> ×{row.count}</span>}
      </span>
    </li>
  );
});

export function TraceView({ mode }: { mode: TraceMode }): ReactElement {
  const text = useText();
  const language = useLanguage();
  const entries: readonly TraceEntry[] = usePolledReply({ type: 'debug.trace' }, REFRESH_MS) ?? [];
  const list = useRef<HTMLOListElement>(null);
  const following = useRef(true);

  useLayoutEffect(() => {
    if (entries.length > 0 && following.current) list.current?.scrollTo({ top: list.current.scrollHeight });
  }, [entries]);

  return (
    <div className="monitor-fill">
      <div className="monitor-entry">
        <Choice
          label={text(TEXT.mode)}
          value={mode}
          values={TRACE_MODES}
          nameOf={(value) => text(MODES[value])}
          onChange={(value) => performAndRefresh({ type: 'debug.setTrace', mode: value })}
        />
        <Button small onClick={() => performAndRefresh({ type: 'debug.clearTrace' })}>
          {text(TEXT.clear)}
        </Button>
      </div>
      <ol
        ref={list}
        className="monitor-trace"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        aria-label={text(TEXT.calls)}
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
          following.current = scrollHeight - scrollTop - clientHeight < AT_END_PIXELS;
        }}
      >
        {entries.map((entry) => (
          <Row
            key={entry.id}
            caller={entry.caller}
            number={entry.function}
            argument={inWords(entry.argument, language)}
            result={inWords(entry.result, language)}
            count={entry.count}
          />
        ))}
        {entries.length === 0 && <li className="monitor-empty dim">{text(TEXT.none)}</li>}
      </ol>
    </div>
  );
}
