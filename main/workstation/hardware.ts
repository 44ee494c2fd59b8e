/** The hardware and the PROM that the settings ask for. */
import { configOf } from '../controller/setup';
import { explain } from '../explain';
import { readProm } from '../prom-file';
import type { Setup } from '../worker/messages';
import type { Services } from './services';

export class WantedHardware {
  private prom: Uint8Array;
  private failureNotice = 0;

  constructor(private readonly services: Pick<Services, 'bundle' | 'settings' | 'notices'>) {
    this.prom = this.loadProm();
  }

  get setup(): Setup {
    return { config: configOf(this.services.settings.value), prom: this.prom };
  }

  /** Reads the PROM's file anew. */
  reload(): Setup {
    this.prom = this.loadProm();
    return this.setup;
  }

  /** `promFile` is where `prom` can be found again, or null for our own. */
  useProm(prom: Uint8Array, promFile: string | null): void {
    this.prom = prom;
    this.services.notices.withdraw(this.failureNotice);
    this.services.settings.update({ promFile });
  }

  private loadProm(): Uint8Array {
    const { settings, bundle, notices } = this.services;
    const { promFile } = settings.value;
    notices.withdraw(this.failureNotice);
    try {
      return promFile ? readProm(promFile) : bundle.prom;
    } catch (error) {
      const { en, de } = explain(error);
      this.failureNotice = notices.post('warning', {
        en: `${en} The built-in PROM is used instead.`,
        de: `${de} Es gilt der eingebaute PROM.`,
      });
      return bundle.prom;
    }
  }
}
