/** The machine on its desk, as large as the window allows; or the screen alone. */
import { type CSSProperties, type ReactElement, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { MachineStatus } from '../../main/protocol/machine';
import type { Preferences } from '../../main/protocol/settings';
import { SHORTCUTS } from '../../main/protocol/shortcuts';
import { Button } from '../controls/Button';
import { Drives } from '../drives/Drives';
import { useDiskDrop } from '../drives/drop';
import { focusScreen, leaveFocusOnScreen } from '../focus';
import { type Message, useText } from '../i18n';
import { Keyboard } from '../keyboard/Keyboard';
import { Screen } from '../screen/Screen';
import { showScreenOnly } from '../screen-only';
import { ControlPanel } from './ControlPanel';
import { fitCabinet, fitCell, type Stage } from './layout';
import { Wordmark } from './Wordmark';
import './cabinet.css';

const SHOW_CABINET: Message = { en: 'Show the cabinet', de: 'Gehäuse zeigen' };
/** The share of the display that the picture may take when it is alone. */
const SCREEN_ONLY_SHARE = 0.985;

interface WorkplaceProps {
  settings: Preferences;
  machine: MachineStatus;
  screenOnly: boolean;
}

export function Workplace({ settings, machine, screenOnly }: WorkplaceProps): ReactElement {
  const element = useRef<HTMLElement>(null);
  const [stage, setStage] = useState<Stage | null>(null);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setStage({ width: contentRect.width, height: contentRect.height, pixelRatio: devicePixelRatio }),
    );
    // Counting device pixels also reports a move to a display of another density.
    const box = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype ? 'device-pixel-content-box' : undefined;
    if (element.current) observer.observe(element.current, { box });
    return () => observer.disconnect();
  }, []);

  return (
    <main ref={element} className="workplace" onMouseDown={leaveFocusOnScreen}>
      {stage && <Scene stage={stage} settings={settings} machine={machine} screenOnly={screenOnly} />}
    </main>
  );
}

function Scene({ stage, settings, machine, screenOnly }: WorkplaceProps & { stage: Stage }): ReactElement {
  const text = useText();
  const drop = useDiskDrop();
  const [columns, rows] = machine.config.screen.split('x').map(Number);
  const layout = fitCabinet(stage, { columns, rows }, settings.showKeyboard);
  const display = { ...stage, width: stage.width * SCREEN_ONLY_SHARE, height: stage.height * SCREEN_ONLY_SHARE };
  const cell = screenOnly ? fitCell(display, { columns, rows }) : layout.cell;
  // The control that changed the view has gone with it.
  useEffect(focusScreen, [screenOnly]);
  // The notices are centred like the case. Up to this width they end before the drives and switches.
  const clearOfBay = cell.width * columns + (screenOnly ? 0 : layout.frame - layout.bay);
  useLayoutEffect(() => document.documentElement.style.setProperty('--clear-of-bay', `${clearOfBay}px`), [clearOfBay]);
  const measures = {
    '--unit': `${layout.unit}px`,
    '--frame': `${layout.frame}px`,
    '--bay': `${layout.bay}px`,
    '--cheek': `${layout.cheek}px`,
    '--lid': `${layout.lid}px`,
    '--picture-width': `${cell.width * columns}px`,
    '--picture-height': `${cell.height * rows}px`,
    '--keyboard-width': `${layout.keyboard.width}px`,
    '--keyboard-height': `${layout.keyboard.height}px`,
  } as CSSProperties;

  return (
    <div className={screenOnly ? 'scene screen-only' : 'scene'} data-colour={settings.caseColour} style={measures}>
      <div className="cabinet">
        <div className="lid" />
        <div className="case">
          <div className="front">
            <div className="bezel" {...drop}>
              <div className={settings.phosphor ? 'tube phosphor' : 'tube'} data-on={machine.on}>
                <Screen
                  cell={cell}
                  pixelRatio={stage.pixelRatio}
                  charset={settings.charset}
                  phosphor={settings.phosphor}
                />
              </div>
            </div>
            {!screenOnly && (
              <div className="bay">
                <h1 className="name-plate">
                  <Wordmark /> <span>A 5120</span>
                </h1>
                <Drives />
                <ControlPanel on={machine.on} />
              </div>
            )}
          </div>
        </div>
        <div className="feet" />
      </div>
      {screenOnly ? (
        <Button className="show-cabinet" onClick={() => showScreenOnly(false)}>
          {text(SHOW_CABINET)} ({SHORTCUTS.screenOnly})
        </Button>
      ) : (
        settings.showKeyboard && <Keyboard type={machine.config.keyboard} charset={settings.charset} />
      )}
    </div>
  );
}
