import { type ReactElement, useState } from 'react';
import type { Preferences } from '../../main/protocol/settings';
import { MAX_VOLUME } from '../../main/protocol/sound';
import { CheckField, Field } from '../controls/Field';
import { useText } from '../i18n';
import { changeSettings } from '../requests';
import { soundKey } from '../sound/connect';
import { perform } from '../workstation';

const VOLUME_STEP = 5;

const TEXT = {
  sound: { en: 'Play sounds', de: 'Geräusche abspielen' },
  soundHint: {
    en: 'Drives, printers and keys. At unlimited speed all is silent.',
    de: 'Laufwerke, Drucker und Tasten. Bei unbegrenztem Tempo bleibt alles still.',
  },
  volume: { en: 'Volume', de: 'Lautstärke' },
};

export function SoundPage({ settings }: { settings: Preferences }): ReactElement {
  const text = useText();
  // The slider does not wait for the setting to come back, or it would jump under the pointer.
  const [volume, setVolume] = useState(settings.volume);

  async function changeVolume(value: number): Promise<void> {
    setVolume(value);
    await perform({ type: 'settings.change', changes: { volume: value } });
    soundKey();
  }

  return (
    <>
      <CheckField
        label={text(TEXT.sound)}
        hint={text(TEXT.soundHint)}
        checked={!settings.muted}
        onChange={(on) => changeSettings({ muted: !on })}
      />
      <Field label={text(TEXT.volume)}>
        {(control) => (
          <input
            {...control}
            type="range"
            min={VOLUME_STEP}
            max={MAX_VOLUME}
            step={VOLUME_STEP}
            value={volume}
            disabled={settings.muted}
            onChange={(event) => changeVolume(event.target.valueAsNumber)}
          />
        )}
      </Field>
    </>
  );
}
