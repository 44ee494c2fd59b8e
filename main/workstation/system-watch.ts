/** Says why the machine misbehaves after a program has overwritten CP/A, for as long as that lasts. */
import type { Services } from './services';

const TEXT = {
  overwritten: {
    en: 'A program has overwritten CP/A in memory. It probably needs more room, or was made for another computer.',
    de: 'Ein Programm hat CP/A im Speicher überschrieben. Vermutlich braucht es mehr Platz oder ist für einen anderen Rechner gemacht.',
  },
  fitCard: {
    en: ' With 64K and the memory card in the settings, programs have more.',
    de: ' Mit 64K und der Speicherkarte in den Einstellungen haben Programme mehr Platz.',
  },
  reset: { en: 'Reset', de: 'Reset' },
};

export function tellOfOverwrittenSystem({ controller, notices }: Services, reset: () => Promise<void>): void {
  let notice: number | null = null;
  controller.on('status', () => {
    const { systemOverwritten, setup } = controller.status;
    if (systemOverwritten === (notice !== null)) return;
    if (notice !== null) notices.withdraw(notice);
    const advice = setup.config.memoryCard === 'none' ? TEXT.fitCard : { en: '', de: '' };
    const text = { en: TEXT.overwritten.en + advice.en, de: TEXT.overwritten.de + advice.de };
    notice = systemOverwritten ? notices.post('warning', text, [{ label: TEXT.reset, run: reset }]) : null;
  });
}
