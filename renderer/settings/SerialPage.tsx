/** What is in the V.24 socket. A change takes effect at once, as when a plug is moved. */
import { type ReactElement, useState } from 'react';
import { HIGHEST_PORT, type SerialStatus } from '../../main/protocol/serial';
import type { Preferences } from '../../main/protocol/settings';
import { SelectField, TextField } from '../controls/Field';
import { type Message, useLanguage } from '../i18n';
import { changeSettings } from '../requests';
import { useWorkstation } from '../workstation';
import { type Names, optionsOf } from './choices';

const PLUG_NAMES: Names<Preferences['serial']> = {
  off: { en: 'The printer (serial line off)', de: 'Der Drucker (Leitung aus)' },
  loop: { en: 'Loop plug', de: 'Prüfstecker (Schleife)' },
  tcp: { en: 'TCP port on 127.0.0.1', de: 'TCP-Port auf 127.0.0.1' },
};

const TEXT = {
  plug: { en: 'In the V.24 socket', de: 'Am V.24-Anschluss' },
  port: { en: 'TCP port', de: 'TCP-Port' },
  portHint: {
    en: 'Any program on this computer can connect.',
    de: 'Jedes Programm auf diesem Rechner kann sich verbinden.',
  },
  badPort: { en: `Give a number from 1 to ${HIGHEST_PORT}.`, de: `Geben Sie eine Zahl von 1 bis ${HIGHEST_PORT} an.` },
} satisfies Record<string, Message>;

function describe(status: SerialStatus): Message {
  switch (status.state) {
    case 'off':
      return { en: 'No port is open.', de: 'Es ist kein Port geöffnet.' };
    case 'loop':
      return { en: 'What the machine sends comes back to it.', de: 'Was die Maschine sendet, kommt zu ihr zurück.' };
    case 'listening':
      return {
        en: `Waiting for a connection on 127.0.0.1:${status.port}.`,
        de: `Wartet auf eine Verbindung an 127.0.0.1:${status.port}.`,
      };
    case 'connected':
      return { en: `Connected on 127.0.0.1:${status.port}.`, de: `Verbunden an 127.0.0.1:${status.port}.` };
    case 'failed':
      return status.error;
  }
}

/** The number counts only when it is complete, lest a port be opened for each digit. */
function PortField({ port }: { port: number }): ReactElement {
  const language = useLanguage();
  const [typed, setTyped] = useState(String(port));
  const valid = /^\d+$/.test(typed) && Number(typed) >= 1 && Number(typed) <= HIGHEST_PORT;

  function commit(): void {
    if (valid && Number(typed) !== port) changeSettings({ serialPort: Number(typed) });
  }

  return (
    <TextField
      inputMode="numeric"
      label={TEXT.port[language]}
      hint={TEXT.portHint[language]}
      error={valid ? undefined : TEXT.badPort[language]}
      value={typed}
      onChange={setTyped}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}

export function SerialPage({ settings }: { settings: Preferences }): ReactElement {
  const language = useLanguage();
  const status = useWorkstation('serial');
  return (
    <>
      <SelectField
        label={TEXT.plug[language]}
        value={settings.serial}
        options={optionsOf(PLUG_NAMES, language)}
        onChange={(serial) => changeSettings({ serial })}
      />
      <PortField port={settings.serialPort} />
      <p role="status" className={`serial-status ${status?.state === 'failed' ? 'field-error' : ''}`}>
        {status && describe(status)[language]}
      </p>
    </>
  );
}
