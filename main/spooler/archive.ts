/** The folder of printouts: PDFs at its top, and each job's raw bytes and metadata in `spool`. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { hasRunSince } from '../processes';
import { readUpTo, writeNew } from './files';
import { eachPage, Job, type Layout, MAX_BYTES } from './job';
import type { JobMetadata } from './metadata';
import { renderPdf } from './pdf';
import { RAW_EXTENSION, readMetadata, removeSpoolFiles, SpoolFile, writeMetadata } from './spool-file';

export const idOf = (rawPath: string): string => basename(rawPath, RAW_EXTENSION);

export class Archive {
  private readonly spool: string;

  constructor(private readonly folder: string) {
    this.spool = join(folder, 'spool');
  }

  private rawPath(id: string): string {
    return join(this.spool, id + RAW_EXTENSION);
  }

  /** The jobs on disk, oldest first. Files that this release cannot read are passed over, and left alone. */
  list(): { id: string; metadata: JobMetadata }[] {
    let names: string[];
    try {
      names = readdirSync(this.spool).filter((name) => name.endsWith(RAW_EXTENSION));
    } catch {
      return [];
    }
    return names
      .flatMap((name) => {
        const metadata = readMetadata(join(this.spool, name));
        return metadata ? [{ id: idOf(name), metadata }] : [];
      })
      .sort((a, b) => a.metadata.startedAt.localeCompare(b.metadata.startedAt));
  }

  create(metadata: JobMetadata): SpoolFile {
    return new SpoolFile(this.rawPath(localStamp(metadata.startedAt)), metadata);
  }

  read(id: string, metadata: JobMetadata): Job {
    return Job.of(readUpTo(this.rawPath(id), MAX_BYTES), metadata.model, metadata);
  }

  remove(id: string): void {
    if (existsSync(this.rawPath(id))) removeSpoolFiles(this.rawPath(id));
  }

  update(id: string, metadata: JobMetadata): void {
    writeMetadata(this.rawPath(id), metadata);
  }

  /** The job's PDF, if it is still there and was made with this printer and layout. */
  pdfOf({ result, layout: made }: JobMetadata, layout: Layout): string | null {
    const path = result?.pdf && join(this.folder, result.pdf);
    return path && isDeepStrictEqual(made, layout) && existsSync(path) ? path : null;
  }

  /** Makes a PDF under a name of its own, and gives the metadata that records it. */
  async addPdf(job: Job, metadata: JobMetadata, layout: Layout): Promise<{ path: string; metadata: JobMetadata }> {
    const pages = job.pages(layout);
    const title = job.title(layout);
    const { bytes } = await renderPdf(eachPage(pages), layout.paper, title);
    const path = writeNew(join(this.folder, `${localStamp(metadata.startedAt)}.pdf`), bytes);
    const result = { pdf: basename(path), pages: pages.count, title };
    return { path, metadata: { ...metadata, dialect: job.printer.dialect, layout, result } };
  }
}

/** `2031-05-17_14-03-59` in the host's time zone: it sorts, and every file system takes it. */
export function localStamp(isoTime: string): string {
  const MINUTE = 60_000;
  const time = new Date(isoTime);
  const local = new Date(time.getTime() - time.getTimezoneOffset() * MINUTE).toISOString();
  return local.slice(0, local.indexOf('.')).replace('T', '_').replaceAll(':', '-');
}

/** Whether a workstation other than this one is still receiving the job. */
export function isPrintingElsewhere({ pid, result, startedAt }: JobMetadata): boolean {
  return !result && pid !== process.pid && hasRunSince(pid, Date.parse(startedAt));
}
