/** What the workstation's parts work with. */
import type { Bundle } from '../bundle';
import type { Controller } from '../controller/controller';
import type { SettingsStore } from '../settings/store';
import type { Host } from './host';
import type { Notices } from './notices';
import type { Publish } from './part';

export interface Services {
  readonly bundle: Bundle;
  readonly host: Host;
  readonly settings: SettingsStore;
  readonly notices: Notices;
  readonly controller: Controller;
  /** The folder of the settings and all else that the workstation keeps for this user. It exists. */
  readonly data: string;
  /** The system's language, such as `de-AT`. */
  readonly locale: string;
  readonly publish: Publish;
}
