/** Rewinding, and snapshot files. */
import { type ReactElement, useRef, useState } from 'react';
import { CLOCK_HZ } from '../../emulator/config';
import type { DebugStatus } from '../../main/protocol/debug';
import { Button } from '../controls/Button';
import { useLanguage, useText } from '../i18n';
import { useWorkstation } from '../workstation';
import { keepFocusInPane } from './focus';
import { performAndRefresh } from './polling';
import { divergedDrivesWarning, timeAgo } from './texts';

/** The slider has at most this many notches, none finer than a tenth of a second. */
const NOTCHES = 600;
const FINEST_NOTCH = CLOCK_HZ / 10;

const TEXT = {
  rewind: { en: 'Rewind', de: 'Zurückspulen' },
  now: { en: 'now', de: 'jetzt' },
  present: { en: 'Back to the present', de: 'Zurück zur Gegenwart' },
  goOn: { en: 'Continue from here', de: 'Von hier fortsetzen' },
  about: {
    en: 'Looking at the past changes nothing. Once you continue, type or edit there, what came after is forgotten.',
    de: 'Ein Blick in die Vergangenheit ändert nichts. Sobald Sie dort fortsetzen, tippen oder ändern, ist das Spätere vergessen.',
  },
  undo: { en: 'Undo power-off or reset', de: 'Ausschalten oder Reset zurücknehmen' },
  lastSession: { en: 'Continue where I left off', de: 'Letzten Stand fortsetzen' },
  snapshots: { en: 'Snapshots', de: 'Schnappschüsse' },
  save: { en: 'Save snapshot…', de: 'Schnappschuss sichern…' },
  open: { en: 'Open snapshot…', de: 'Schnappschuss öffnen…' },
  aboutSnapshots: {
    en: 'A snapshot holds the whole machine with its disks. Opening one replaces what is in memory, and never writes over an image file.',
    de: 'Ein Schnappschuss enthält die ganze Maschine samt Disketten. Das Öffnen ersetzt den Speicherinhalt und überschreibt nie eine Abbilddatei.',
  },
};

/** Follows the pointer at once, and asks the machine for the newest position whenever it is ready for one. */
function useScrubbing(): [number | null, (clock: number) => Promise<void>] {
  const [held, setHeld] = useState<number | null>(null);
  const wanted = useRef<number | null>(null);

  async function scrub(clock: number): Promise<void> {
    const busy = wanted.current !== null;
    wanted.current = clock;
    setHeld(clock);
    if (busy) return;
    for (let reached = -1; reached !== wanted.current; ) {
      reached = wanted.current;
      await performAndRefresh({ type: 'debug.rewind', clock: reached });
    }
    wanted.current = null;
    setHeld(null);
  }

  return [held, scrub];
}

export function HistoryView({ status }: { status: DebugStatus }): ReactElement {
  const text = useText();
  const language = useLanguage();
  const canUndo = useWorkstation('machine')?.canUndo;
  const lastSession = useWorkstation('lastSession');
  const [held, scrub] = useScrubbing();
  const { on, earliest, latest, divergedDrives } = status;
  const back = Math.max(0, latest - (held ?? status.clock));
  const notch = Math.max(FINEST_NOTCH, (latest - earliest) / NOTCHES);
  const position = back === 0 ? text(TEXT.now) : timeAgo(back, language);
  const clockAt = (notches: number): number => (notches === 0 ? Number.MAX_SAFE_INTEGER : latest + notches * notch);

  return (
    <div className="monitor-page">
      <h3>{text(TEXT.rewind)}</h3>
      <input
        type="range"
        min={-Math.ceil((latest - earliest) / notch)}
        max={0}
        value={-Math.round(back / notch)}
        disabled={latest === earliest}
        aria-label={text(TEXT.rewind)}
        aria-valuetext={position}
        onChange={(event) => scrub(Math.max(0, clockAt(event.target.valueAsNumber)))}
      />
      <div className="monitor-scale" aria-hidden="true">
        <span className="dim">{timeAgo(latest - earliest, language)}</span>
        <span>{back > 0 && position}</span>
        <span className="dim">{text(TEXT.now)}</span>
      </div>
      <div className="monitor-entry">
        <Button small disabled={back === 0} onClick={() => scrub(clockAt(0)).then(keepFocusInPane)}>
          {text(TEXT.present)}
        </Button>
        <Button
          small
          disabled={back === 0}
          onClick={() => performAndRefresh({ type: 'debug.resume' }).then(keepFocusInPane)}
        >
          {text(TEXT.goOn)}
        </Button>
      </div>
      <p className="dim">{text(TEXT.about)}</p>
      <p className="monitor-warning" aria-live="polite">
        {divergedDrives.length > 0 && text(divergedDrivesWarning(divergedDrives))}
      </p>

      <div className="monitor-entry">
        {canUndo && (
          <Button small onClick={() => performAndRefresh({ type: 'machine.undo' }).then(keepFocusInPane)}>
            {text(TEXT.undo)}
          </Button>
        )}
        {lastSession && (
          <Button
            small
            title={new Date(lastSession.savedAt).toLocaleString(language)}
            onClick={() => performAndRefresh({ type: 'machine.continue' }).then(keepFocusInPane)}
          >
            {text(TEXT.lastSession)}
          </Button>
        )}
      </div>

      <h3>{text(TEXT.snapshots)}</h3>
      <div className="monitor-entry">
        <Button small disabled={!on} onClick={() => performAndRefresh({ type: 'snapshot.save' })}>
          {text(TEXT.save)}
        </Button>
        <Button small onClick={() => performAndRefresh({ type: 'snapshot.open' })}>
          {text(TEXT.open)}
        </Button>
      </div>
      <p className="dim">{text(TEXT.aboutSnapshots)}</p>
    </div>
  );
}
