/** The words from SP upward. A return address leads to its code, any other word to the memory that it points at. */
import type { ReactElement } from 'react';
import { hex } from '../../emulator/hex';
import { useText } from '../i18n';
import { usePolledReply } from './polling';
import { shortPlace } from './texts';

const MAX_ENTRIES = 48;

const TEXT = {
  stack: { en: 'Stack', de: 'Stapel' },
  returns: { en: 'return address', de: 'Rückkehradresse' },
};

interface StackViewProps {
  cpu: 0 | 1;
  /** The room there is, the heading included. */
  lines: number;
  onCode(address: number): void;
  onMemory(address: number): void;
}

export function StackView({ cpu, lines, onCode, onMemory }: StackViewProps): ReactElement {
  const text = useText();
  const entries =
    usePolledReply({ type: 'debug.stack', cpu, lines: Math.max(1, Math.min(MAX_ENTRIES, lines - 1)) }) ?? [];
  return (
    <section className="monitor-stack monitor-lines mono" aria-label={text(TEXT.stack)}>
      <h3>{text(TEXT.stack)}</h3>
      {entries.map(({ address, value, isReturn, place }, depth) => (
        <button
          key={depth}
          type="button"
          className={isReturn ? 'return' : undefined}
          title={[`(${hex(address, 4)})`, place, isReturn && text(TEXT.returns)].filter(Boolean).join(', ')}
          onClick={() => (isReturn ? onCode : onMemory)(value)}
        >
          <span className="address">+{hex(2 * depth, 2)}</span> <span className="word">{hex(value, 4)}</span>{' '}
          {isReturn && place && shortPlace(place)}
        </button>
      ))}
    </section>
  );
}
