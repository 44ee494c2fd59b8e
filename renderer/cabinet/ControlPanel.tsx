/** The lamps and the two switches below the drives. */
import type { ReactElement } from 'react';
import { SHORTCUTS } from '../../main/protocol/shortcuts';
import { useLanguage, useText } from '../i18n';
import { shortcutName } from '../shortcuts';
import { perform, useWorkstation } from '../workstation';
import { Lamp } from './Lamp';
import './control-panel.css';

const SELECTORS = [0, 1, 2, 3];

const TEXT = {
  power: { en: 'Power', de: 'Netz' },
  reset: { en: 'Reset', de: 'Reset' },
  error: { en: 'Error', de: 'Fehler' },
  hardcopy: { en: 'Hardcopy', de: 'Hardcopy' },
  selector: { en: 'Selector', de: 'Selektor' },
};

export function ControlPanel({ on }: { on: boolean }): ReactElement {
  const text = useText();
  const language = useLanguage();
  const lamps = useWorkstation('lamps');
  return (
    <div className="control-panel">
      <div className="lamps">
        <div className="signal">
          <Lamp name={text(TEXT.error)} colour="red" lit={lamps?.error ?? false} />
          <span aria-hidden="true">{text(TEXT.error)}</span>
        </div>
        <div className="signal">
          <Lamp name={text(TEXT.hardcopy)} colour="amber" lit={lamps?.hardcopy ?? false} />
          <span aria-hidden="true">{text(TEXT.hardcopy)}</span>
        </div>
        <div className="signal">
          <div className="selectors">
            {SELECTORS.map((index) => (
              <Lamp
                key={index}
                name={`${text(TEXT.selector)} ${index}`}
                colour="amber"
                lit={lamps?.selectors[index] ?? false}
              />
            ))}
          </div>
          <span aria-hidden="true">Sel 0–3</span>
        </div>
      </div>
      <div className="switches">
        <button
          type="button"
          className="push-button"
          title={shortcutName(SHORTCUTS.reset, language)}
          disabled={!on}
          onClick={() => perform({ type: 'machine.reset' })}
        >
          {text(TEXT.reset)}
        </button>
        <button
          type="button"
          className="push-button"
          role="switch"
          aria-checked={on}
          onClick={() => perform({ type: 'machine.power', on: !on })}
        >
          <i className="lamp green" data-lit={on} />
          {text(TEXT.power)}
        </button>
      </div>
    </div>
  );
}
