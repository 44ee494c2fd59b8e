/** The panel beside the machine. A pane is mounted only while it is shown, so a hidden one costs nothing. */
import { type ReactNode, useEffect, useState } from 'react';
import type { Pane } from '../main/protocol/settings';
import { Button } from './controls/Button';
import { CLOSE } from './controls/Dialog';
import { Icon } from './controls/Icon';
import { FilesPane } from './files/FilesPane';
import { focusScreen } from './focus';
import { type Message, useText } from './i18n';
import { followStops } from './monitor/follow-stops';
import { MonitorPane } from './monitor/MonitorPane';
import { PrinterPane } from './printer/PrinterPane';
import { changeSettings, useRequests } from './requests';

export const PANE_TITLES: Readonly<Record<Pane, Message>> = {
  files: { en: 'Files', de: 'Dateien' },
  printer: { en: 'Printer', de: 'Drucker' },
  monitor: { en: 'Monitor', de: 'Monitor' },
};

export function SidePanel({ pane }: { pane: Pane | null }): ReactNode {
  const text = useText();
  const [filesDrive, setFilesDrive] = useState(0);
  useRequests((request) => {
    if (request.item !== 'files') return;
    setFilesDrive(request.drive);
    changeSettings({ pane: 'files' });
  });
  useEffect(followStops, []);
  if (!pane) return null;

  function close(): void {
    changeSettings({ pane: null });
    focusScreen();
  }

  return (
    <aside className="side-panel" aria-label={text(PANE_TITLES[pane])}>
      <div className="side-panel-head">
        <h2>{text(PANE_TITLES[pane])}</h2>
        <Button variant="quiet" small aria-label={text(CLOSE)} onClick={close}>
          <Icon name="close" />
        </Button>
      </div>
      <div className="side-panel-body">
        {pane === 'files' && <FilesPane drive={filesDrive} onDrive={setFilesDrive} />}
        {pane === 'printer' && <PrinterPane />}
        {pane === 'monitor' && <MonitorPane />}
      </div>
    </aside>
  );
}
