/** The browser fallback: the same workstation and the same page, served on loopback. */
import type { Message } from '../../emulator/errors';
import { distPath } from '../dist';
import { dataFolder, disksFolder } from '../settings/folders';
import { SettingsStore } from '../settings/store';
import { Workstation, type WorkstationOptions } from '../workstation/workstation';
import { Pages } from './pages';
import { startServer } from './server';
import { Transfers } from './transfers';

export interface Served {
  /** With the token in it. */
  readonly url: string;
  /** Saves the disks, and gives what the user must still be told. */
  close(): Promise<Message[]>;
}

export interface ServeOptions extends Pick<WorkstationOptions, 'images' | 'spawn' | 'spawnStore'> {
  readonly port: number;
  readonly data?: string;
  readonly pageFolder?: string;
}

export async function serveWorkstation(options: ServeOptions): Promise<Served> {
  const { port, data = dataFolder(), pageFolder = distPath('renderer'), ...rest } = options;
  const pages = new Pages();
  const host: Transfers = new Transfers(
    {
      pick: async (pick) => workstation.tickets.redeem(await pages.pick(pick)),
      download: (url, name, show) => pages.download(url, name, show),
      tell: (text) => workstation.notices.post('info', text),
    },
    disksFolder(data),
  );
  const settings = new SettingsStore(data);
  const { locale } = Intl.DateTimeFormat().resolvedOptions();
  const workstation = await Workstation.open({ frontEnd: 'browser', host, settings, data, locale, ...rest });
  const closeWorkstation = (): Promise<Message[]> => workstation.close().finally(() => host.close());

  try {
    const server = await startServer(
      {
        pageFolder,
        connected: (socket) => pages.attach(socket, workstation),
        upload: async (name, body) => workstation.tickets.issue([await host.receive(name, body)])[0],
        download: (url) => host.send(url),
      },
      port,
    );
    return {
      url: server.url,
      close() {
        server.close();
        return closeWorkstation();
      },
    };
  } catch (error) {
    await closeWorkstation();
    throw error;
  }
}
