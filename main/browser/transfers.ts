/**
 * The host in a browser, which shows no page a path: choosing a file uploads it, and saving one downloads it. Both
 * pass through a scratch folder. Disks that go on being written to are kept among the user's disks.
 */
import { randomUUID } from 'node:crypto';
import { constants, copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, extname, join } from 'node:path';
import { zipSync } from 'fflate';
import { hostName } from '../../emulator/disk/names';
import { type Message, UserError } from '../../emulator/errors';
import { REMOVE_FOLDER, readWholeFile, renameFile, retryWhileBusy } from '../disks/busy-files';
import type { PageFile } from '../page';
import type { FilePick } from '../protocol/socket';
import { unusedPath } from '../unused-path';
import type { Host, OpenRequest, SaveRequest } from '../workstation/host';

const MAX_UPLOAD_MB = 64;

export interface Browser {
  /** Gives the paths of what the user picked, once it is uploaded. */
  pick(pick: FilePick): Promise<string[]>;
  download(url: string, name: string, show: boolean): void;
  tell(text: Message): void;
}

export class Transfers implements Host {
  private readonly scratch = mkdtempSync(join(tmpdir(), 'a5120-'));
  private readonly downloads = new Map<string, string>();

  constructor(
    private readonly browser: Browser,
    private readonly disksFolder: string,
  ) {}

  /** Gives the path of the uploaded file. */
  async receive(name: string, body: AsyncIterable<Uint8Array>): Promise<string> {
    const chunks: Uint8Array[] = [];
    let length = 0;
    // Reads to the end even so, since a browser hears no answer to an upload that was cut off.
    for await (const chunk of body) {
      length += chunk.length;
      if (length <= MAX_UPLOAD_MB << 20) chunks.push(chunk);
    }
    if (length > MAX_UPLOAD_MB << 20) {
      throw new UserError({
        en: `${name} is larger than ${MAX_UPLOAD_MB} MB, far more than any disk holds.`,
        de: `${name} ist größer als ${MAX_UPLOAD_MB} MB, weit mehr als jede Diskette fasst.`,
      });
    }
    const path = join(await this.newFolder(), hostName(name));
    await writeFile(path, chunks);
    return path;
  }

  /** Null unless the page was told to fetch this address. */
  async send(url: string): Promise<PageFile | null> {
    const path = this.downloads.get(url);
    if (!path) return null;
    const type = extname(path) === '.pdf' ? 'application/pdf' : 'application/octet-stream';
    return { body: readWholeFile(path), headers: { 'Content-Type': type, 'X-Content-Type-Options': 'nosniff' } };
  }

  close(): void {
    rmSync(this.scratch, REMOVE_FOLDER);
  }

  chooseFiles({ multiple = false }: OpenRequest): Promise<string[]> {
    return this.browser.pick({ multiple, folder: false });
  }

  async keep(upload: string): Promise<string> {
    const name = basename(upload);
    const path = unusedPath(this.disksFolder, name);
    retryWhileBusy(upload, () => copyFileSync(upload, path, constants.COPYFILE_EXCL));
    this.browser.tell({
      en: `A browser hands over only a copy of ${name}, so your file will not change. The copy is ${path}.`,
      de: `Ein Browser übergibt nur eine Kopie von ${name}; Ihre Datei bleibt daher unverändert. Die Kopie ist ${path}.`,
    });
    return path;
  }

  async chooseFolder(): Promise<string | null> {
    const uploads = await this.browser.pick({ multiple: true, folder: true });
    if (uploads.length === 0) return null;
    const folder = join(await this.newFolder(), 'folder');
    for (const upload of uploads) renameFile(upload, unusedPath(folder, basename(upload)));
    return folder;
  }

  async saveFile({ name, lasting }: SaveRequest, write: (path: string) => Promise<void> | void): Promise<boolean> {
    const path = unusedPath(lasting ? this.disksFolder : await this.newFolder(), hostName(name));
    await write(path);
    if (lasting !== 'new') this.offer(path, false);
    return true;
  }

  async saveInFolder(_: Message, write: (folder: string) => Promise<void> | void): Promise<boolean> {
    const folder = await this.newFolder();
    await write(folder);
    const files = await filesBelow(folder);
    if (files.length === 1) {
      this.offer(join(folder, files[0]), false);
    } else if (files.length > 1) {
      const entries = files.map((name) => [name, readWholeFile(join(folder, name))]);
      const zip = join(await this.newFolder(), 'files.zip');
      await writeFile(zip, zipSync(Object.fromEntries(entries)));
      this.offer(zip, false);
    }
    return true;
  }

  async openFile(path: string): Promise<void> {
    this.offer(path, true);
  }

  /** A page asks its browser for that by itself. */
  setFullScreen(): void {}

  private offer(path: string, show: boolean): void {
    const url = `download/${randomUUID()}/${encodeURIComponent(basename(path))}`;
    this.downloads.set(url, path);
    this.browser.download(url, basename(path), show);
  }

  private async newFolder(): Promise<string> {
    const folder = join(this.scratch, randomUUID());
    await mkdir(folder);
    return folder;
  }
}

/** Names relative to the folder, with slashes. */
async function filesBelow(folder: string): Promise<string[]> {
  const names: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const below = entry.isDirectory() ? await filesBelow(join(folder, entry.name)) : null;
    names.push(...(below?.map((name) => `${entry.name}/${name}`) ?? [entry.name]));
  }
  return names;
}
