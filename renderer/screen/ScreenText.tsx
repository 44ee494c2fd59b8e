import { type ReactElement, useEffect, useState } from 'react';
import type { Charset } from '../../emulator/charset';
import { screenText } from '../../emulator/screen';
import { type Message, useText } from '../i18n';
import { current, subscribe } from '../workstation';
import { addedText } from './added-text';

const SCREEN_TEXT: Message = { en: 'Screen text', de: 'Bildschirmtext' };
/** Changes are gathered for this long, so that a line is spoken whole. */
const BATCH_MS = 300;

interface Announcement {
  readonly rows: readonly string[];
  readonly added: string;
  /** Counts the changes, so that the same words twice are spoken twice. */
  readonly serial: number;
}

/** The screen for screen readers: all of its text to explore, and a live region that speaks what is new. */
export function ScreenText({ charset }: { charset: Charset }): ReactElement {
  const text = useText();
  const [{ rows, added, serial }, setAnnouncement] = useState<Announcement>({ rows: [], added: '', serial: 0 });

  useEffect(() => {
    let timer: number | undefined;
    function read(): void {
      timer = undefined;
      const screen = current('screen');
      if (!screen) return;
      const now = screenText(screen.cells, screen.columns, charset);
      setAnnouncement((old) => ({ rows: now, added: addedText(old.rows, now), serial: old.serial + 1 }));
    }
    read();
    const unsubscribe = subscribe('screen', () => {
      timer ??= window.setTimeout(read, BATCH_MS);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [charset]);

  return (
    <div className="visually-hidden">
      <article aria-label={text(SCREEN_TEXT)}>
        <pre>{rows.join('\n')}</pre>
      </article>
      <div role="log">
        <p key={serial}>{added}</p>
      </div>
    </div>
  );
}
