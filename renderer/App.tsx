import { type ReactElement, type ReactNode, useEffect } from 'react';
import { Workplace } from './cabinet/Workplace';
import { Dialogs } from './Dialogs';
import { Exhibit } from './exhibit/Exhibit';
import { catchStrayTyping } from './focus';
import { LanguageContext } from './i18n';
import { Notices } from './notices/Notices';
import { SidePanel } from './SidePanel';
import { useScreenOnly } from './screen-only';
import { watchBrowser } from './shortcuts';
import { connectSound } from './sound/connect';
import { Toolbar } from './Toolbar';
import { useWorkstation } from './workstation';
import './app.css';

/** A file that is dropped beside a drive must not replace the page. */
function refuseStrayDrops(event: DragEvent): void {
  if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  event.dataTransfer.dropEffect = 'none';
}

export function App(): ReactElement {
  const language = useWorkstation('language') ?? 'en';
  const about = useWorkstation('about');

  useEffect(() => {
    document.documentElement.lang = language;
  }, [language]);
  useEffect(connectSound, []);

  return (
    <LanguageContext value={language}>
      {about?.exhibit ? <Exhibit /> : <Workstation inBrowser={about?.frontEnd === 'browser'} />}
    </LanguageContext>
  );
}

function Workstation({ inBrowser }: { inBrowser: boolean }): ReactElement {
  useEffect(() => (inBrowser ? watchBrowser() : undefined), [inBrowser]);
  useEffect(() => {
    const stop = new AbortController();
    window.addEventListener('dragover', refuseStrayDrops, { signal: stop.signal });
    window.addEventListener('keydown', catchStrayTyping, { signal: stop.signal });
    return () => stop.abort();
  }, []);

  return (
    <>
      <div className="app">
        <Views />
        <Notices />
      </div>
      <Dialogs />
    </>
  );
}

function Views(): ReactNode {
  const settings = useWorkstation('settings');
  const machine = useWorkstation('machine');
  const screenOnly = useScreenOnly();
  if (!settings || !machine) return null;
  return (
    <>
      {!screenOnly && <Toolbar settings={settings} machine={machine} />}
      <Workplace settings={settings} machine={machine} screenOnly={screenOnly} />
      <SidePanel pane={screenOnly ? null : settings.pane} />
    </>
  );
}
