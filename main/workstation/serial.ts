/** Keeps the V.24 socket as the settings want it, and shows how the connection stands. */
import type { SerialChoice } from '../protocol/serial';
import type { Part } from './part';
import type { Services } from './services';

const TRY_AGAIN = { en: 'Try again', de: 'Erneut versuchen' };

export function serialPart({ controller, settings, notices, publish }: Services): Part {
  const { serial } = controller;
  let current: SerialChoice | null = null;
  let failureNotice = 0;

  async function plugIn(choice: SerialChoice): Promise<void> {
    current = choice;
    // The status tells of a failure.
    if (!controller.closing) await serial.plugIn(choice).catch(() => {});
  }

  async function followSettings(): Promise<void> {
    const { serial: kind, serialPort } = settings.value;
    const choice = kind === 'tcp' ? serialPort : kind;
    if (choice !== current) await plugIn(choice);
  }

  function showStatus(): void {
    const { status } = serial;
    publish('serial', status);
    notices.withdraw(failureNotice);
    if (status.state !== 'failed') return;
    failureNotice = notices.post('error', status.error, [{ label: TRY_AGAIN, run: () => plugIn(status.port) }]);
  }

  showStatus();
  serial.on('status', showStatus);
  settings.onChange(followSettings);
  void followSettings();
  return { handlers: {} };
}
