import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SettingsStore } from '../../../main/settings/store';
import { Workstation } from '../../../main/workstation/workstation';

/** The built workstation with its real worker thread and no window, on a data folder of its own. */
export async function openWorkstation() {
  const data = mkdtempSync(join(tmpdir(), 'a5120-bench-'));
  const host = { keep: async (path) => path };
  const settings = new SettingsStore(data);
  const workstation = await Workstation.open({ frontEnd: 'electron', host, settings, data, locale: 'en' });
  return {
    workstation,
    async send(command) {
      const outcome = await workstation.execute(command);
      if (!outcome.ok) throw new Error(outcome.error.en);
      return outcome.reply;
    },
    async close() {
      await workstation.close();
      rmSync(data, { recursive: true });
    },
  };
}
