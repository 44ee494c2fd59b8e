/** The settings that decide how a job looks. They apply to earlier jobs too, since their bytes are kept. */
import type { ReactElement } from 'react';
import type { Preferences } from '../../main/protocol/settings';
import { type Option, SelectField } from '../controls/Field';
import { type Message, useLanguage, useText } from '../i18n';
import { changeSettings } from '../requests';
import { CHARSET_NAMES, optionsOf, PAPER_NAMES } from '../settings/choices';
import { afterSeconds, lineCount, WORDS } from './texts';

const PAGE_LINES = [48, 60, 64, 65, 66, 67, 68, 70, 72];
const IDLE_SECONDS = [3, 10, 30, 120];
/** Stands for null in a list of numbers. */
const NONE = 0;

export function PaperSettings({ settings }: { settings: Preferences }): ReactElement {
  const text = useText();
  const language = useLanguage();

  /** The usual values, and the present one if the settings file has another. */
  function choices(usual: number[], now: number | null, name: (n: number) => Message, none: Message): Option<number>[] {
    const values = [...new Set([NONE, ...usual, now ?? NONE])].sort((a, b) => a - b);
    return values.map((value) => ({ value, label: text(value === NONE ? none : name(value)) }));
  }

  return (
    <details className="printer-settings">
      <summary>{text(WORDS.settings)}</summary>
      <div>
        <SelectField
          label={text(WORDS.paperSize)}
          value={settings.paper}
          options={optionsOf(PAPER_NAMES, language)}
          onChange={(paper) => changeSettings({ paper })}
        />
        <SelectField
          label={text(WORDS.wheel)}
          value={settings.wheel}
          options={optionsOf(CHARSET_NAMES, language)}
          onChange={(wheel) => changeSettings({ wheel })}
        />
        <SelectField
          label={text(WORDS.pageLength)}
          value={settings.pageLines ?? NONE}
          options={choices(PAGE_LINES, settings.pageLines, lineCount, WORDS.automatic)}
          onChange={(lines) => changeSettings({ pageLines: lines || null })}
        />
        <SelectField
          label={text(WORDS.jobEnds)}
          value={settings.printIdleSeconds ?? NONE}
          options={choices(IDLE_SECONDS, settings.printIdleSeconds, afterSeconds, WORDS.onlyTornOff)}
          onChange={(seconds) => changeSettings({ printIdleSeconds: seconds || null })}
        />
      </div>
    </details>
  );
}
