/** Connects the spooler to the front ends. The controller feeds it. */
import { join } from 'node:path';
import { type PrintJob, pageCount } from '../protocol/printer';
import { replace } from '../spooler/files';
import { eachPage, type Layout, plainText } from '../spooler/job';
import { renderPdf } from '../spooler/pdf';
import { Spooler } from '../spooler/spooler';
import type { Part } from './part';
import type { Services } from './services';

/** While the guest prints, the front ends hear of it this often. */
const REFRESH_MS = 100;

const TEXT = {
  open: { en: 'Open', de: 'Öffnen' },
  savePdf: { en: 'Save as PDF', de: 'Als PDF speichern' },
  saveText: { en: 'Save as text', de: 'Als Text speichern' },
};
const PDF_FILES = { name: { en: 'PDF documents', de: 'PDF-Dokumente' }, extensions: ['pdf'] };
const TEXT_FILES = { name: { en: 'Text files', de: 'Textdateien' }, extensions: ['txt'] };

export function printerPart(services: Omit<Services, 'controller'>): Part & { readonly spooler: Spooler } {
  const { settings, notices, host, data, publish } = services;
  let refresh: NodeJS.Timeout | undefined;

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
    finished: announce,
    warn: (message) => notices.post('warning', message),
  });
  publishJobs();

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
      'printer.choose': async ({ job, model }) => {
        await spooler.choose(job, model);
        publishJobs();
      },
      'printer.remove': async ({ job }) => {
        await spooler.remove(job);
        publishJobs();
      },
    },
    close: tearOff,
    spooler,
  };
}
