/** The exhibit in a web browser. Its server takes no uploads and has no downloads. */
import { distPath } from '../dist';
import { dataFolder } from '../settings/folders';
import { Exhibit, refuse } from '../workstation/exhibit/exhibit';
import type { ExhibitPlan } from '../workstation/exhibit/plan';
import type { Served } from './index';
import { Pages } from './pages';
import { type Site, startServer } from './server';

export async function serveExhibit(plan: ExhibitPlan, port: number): Promise<Served> {
  const { locale } = Intl.DateTimeFormat().resolvedOptions();
  const exhibit = await Exhibit.open({ ...plan, frontEnd: 'browser', data: dataFolder(), locale });
  const pages = new Pages();
  const site: Site = {
    pageFolder: distPath('renderer'),
    connected: (socket) => pages.attach(socket, exhibit),
    upload: refuse,
    download: async () => null,
  };
  const server = await startServer(site, port).catch(async (error) => {
    await exhibit.close();
    throw error;
  });
  return {
    url: server.url,
    async close() {
      server.close();
      await exhibit.close();
      return [];
    },
  };
}
