/** What the workstation has to tell. Information goes away by itself; warnings and errors wait to be read. */
import { type ReactElement, useEffect, useState } from 'react';
import type { Notice } from '../../main/protocol/notices';
import { Button } from '../controls/Button';
import { CLOSE } from '../controls/Dialog';
import { Icon } from '../controls/Icon';
import { focusScreen } from '../focus';
import { type Message, useText } from '../i18n';
import { perform, useWorkstation } from '../workstation';
import './notices.css';

const NOTICES: Message = { en: 'Notices', de: 'Meldungen' };
const SHORTEST_DISPLAY_MS = 5000;
const READING_MS_PER_CHARACTER = 60;

/** With more notices than fit, the newest must be the one that shows. */
function bringIntoView(card: HTMLElement | null): void {
  card?.parentElement?.scrollTo({ top: card.parentElement.scrollHeight });
}

export function Notices(): ReactElement {
  const text = useText();
  const notices = useWorkstation('notices') ?? [];
  return (
    <section className="notices" aria-label={text(NOTICES)} aria-live="polite">
      {notices.map((notice) => (
        <NoticeCard key={notice.id} notice={notice} />
      ))}
    </section>
  );
}

function NoticeCard({ notice: { id, level, persistent, text: message, actions } }: { notice: Notice }): ReactElement {
  const text = useText();
  const [attended, setAttended] = useState(false);
  const words = text(message);

  useEffect(() => {
    if (level !== 'info' || persistent || attended) return;
    const dismiss = (): void => void perform({ type: 'notice.dismiss', id });
    const timer = setTimeout(dismiss, SHORTEST_DISPLAY_MS + words.length * READING_MS_PER_CHARACTER);
    return () => clearTimeout(timer);
  }, [id, level, persistent, attended, words]);

  function answer(action: number | null): void {
    focusScreen();
    void perform(action === null ? { type: 'notice.dismiss', id } : { type: 'notice.act', id, action });
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the handlers only hold the timer
    <div
      ref={bringIntoView}
      className={`notice ${level}`}
      role={level === 'info' ? 'status' : 'alert'}
      onPointerEnter={() => setAttended(true)}
      onPointerLeave={() => setAttended(false)}
      onFocus={() => setAttended(true)}
    >
      <Icon name={level === 'info' ? 'info' : 'warning'} />
      <div>
        <p>{words}</p>
        {actions.map((label, action) => (
          <Button key={label.en} small onClick={() => answer(action)}>
            {text(label)}
          </Button>
        ))}
      </div>
      <Button variant="quiet" small aria-label={text(CLOSE)} onClick={() => answer(null)}>
        <Icon name="close" />
      </Button>
    </div>
  );
}
