/** Connects the spooler to the machine and to the front ends. */
import { join } from 'node:path';
import { DEFAULT_CONFIG } from '../../emulator/config';
import { type PrintJob, pageCount } from '../protocol/printer';
import { replace } from '../spooler/files';
import { eachPage, type Layout, plainText } from '../spooler/job';
import { renderPdf } from '../spooler/pdf';
import { Spooler } from '../spooler/spooler';
import type { Part, Services } from './services';

/** While the guest prints, the front ends hear of it this often. */
const REFRESH_MS = 100;

const TEXT = {
  open: { en: 'Open', de: 'Öffnen' },
  savePdf: { en: 'Save as PDF', de: 'Als PDF speichern' },
  saveText: { en: 'Save as text', de: 'Als Text speichern' },
};
const PDF_FILES = { name: { en: 'PDF documents', de: 'PDF-Dokumente' }, extensions: ['pdf'] };
const TEXT_FILES = { name: { en: 'Text files', de: 'Textdateien' }, extensions: ['txt'] };

export function printerPart({ settings, notices, worker, host, data, publish }: Services): Part {
  let printers = DEFAULT_CONFIG.printers;
  let refresh: NodeJS.Timeout | undefined;
  let closing = false;

  function layout(): Layout {
    const { paper, wheel, pageLines } = settings.value;
    return { paper, wheel, pageLines };
  }

  function publishJobs(): void {
    clearTimeout(refresh);
    refresh = undefined;
    publish('printJobs', spooler.jobs);
  }

  const open = async (id: string): Promise<void> => host.openFile(await spooler.pdf(id));

  function announce({ id, pages }: PrintJob, recovered: boolean): void {
    // The pane shows a job's end itself.
    if (!recovered && settings.value.pane === 'printer') return;
    const { en, de } = pageCount(pages);
    const text = recovered
      ? { en: `An unfinished print job was recovered: ${en}.`, de: `Ein offener Druckauftrag wurde gerettet: ${de}.` }
      : { en: `Printed ${en}.`, de: `${de} gedruckt.` };
    notices.post('info', text, [{ label: TEXT.open, run: () => open(id) }]);
  }

  const spooler: Spooler = new Spooler({
    folder: join(data, 'printouts'),
    layout,
    idleSeconds: () => settings.value.printIdleSeconds,
    changed: () => {
      refresh ??= setTimeout(publishJobs, REFRESH_MS);
    },
    tornOff: (port) => {
      // If the worker has died, there is no printer left to tell.
      if (!closing) worker.call('input', { kind: 'newSheet', port }).catch(() => {});
    },
    finished: announce,
    warn: (message) => notices.post('warning', message),
  });
  publishJobs();

  worker.on('status', ({ setup, on }) => {
    printers = setup.config.printers;
    if (!on) spooler.switchOff();
  });
  worker.on('printed', ({ port, bytes }) => {
    const model = printers[port];
    if (model !== 'none') spooler.print(port, model, bytes);
  });

  async function tearOff(): Promise<void> {
    await spooler.tearOff();
    publishJobs();
  }

  return {
    handlers: {
      'printer.tearOff': tearOff,
      'printer.inspect': ({ job: id }) => {
        const job = spooler.job(id);
        return { pages: job.pages(layout()).count, warnings: job.warnings(layout()) };
      },
      'printer.page': ({ job, index }) => spooler.job(job).pages(layout()).page(index),
      'printer.open': ({ job }) => open(job),
      'printer.savePdf': ({ job: id }) => {
        const job = spooler.job(id);
        return host.saveFile({ title: TEXT.savePdf, name: `${id}.pdf`, kinds: [PDF_FILES] }, async (path) => {
          const { bytes } = await renderPdf(eachPage(job.pages(layout())), layout().paper, job.title(layout()));
          replace(path, bytes);
        });
      },
      'printer.saveText': ({ job: id }) => {
        const job = spooler.job(id);
        return host.saveFile({ title: TEXT.saveText, name: `${id}.txt`, kinds: [TEXT_FILES] }, (path) =>
          replace(path, plainText(eachPage(job.pages(layout())))),
        );
      },
      'printer.remove': async ({ job }) => {
        await spooler.remove(job);
        publishJobs();
      },
    },
    close: () => {
      closing = true;
      return tearOff();
    },
  };
}
