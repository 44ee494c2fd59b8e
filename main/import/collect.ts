/** Gathers the files and disk images of folders, zips and libraries, in memory. No name in an archive becomes a host path. */

import * as fs from 'node:fs';
import { basename, posix, resolve, sep } from 'node:path';
import { isLibrary, libraryMembers } from '../../emulator/archive/lbr';
import { expandFile, isPackedFile } from '../../emulator/archive/packed-file';
import { isZip, zipEntries } from '../../emulator/archive/zip';
import { decodeName } from '../../emulator/code-page-437';
import { isKryoFluxStream, kryoFluxError } from '../../emulator/disk/containers/foreign-signatures';
import { MAX_IMAGE_BYTES } from '../../emulator/disk/containers/wrappers';
import type { Attributes } from '../../emulator/disk/entries';
import { printable } from '../../emulator/disk/names';
import { type Message, UserError } from '../../emulator/errors';
import { about, causeOf, withPathInErrors } from '../disks/failures';
import { readHostFile } from '../disks/image-file';
import {
  FOR_THE_HOST,
  hasHostExtension,
  hasImageExtension,
  isClutter,
  isImageAmongFiles,
  whyNotForGuest,
} from './file-types';
import { archiveTooLarge, checkNesting, ImportBudget, LimitError, MAX_ARCHIVE_BYTES, MAX_IMPORT_BYTES } from './limits';
import { headOf, pathIntoZip } from './sources';

export interface Found {
  /** With slashes, from the name of what the user gave: `games.zip/adventure/ADV.COM`. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

export interface FoundFile extends Found {
  /** Files of the same group belong on one disk: those of a folder or of a library. */
  readonly group: string;
  /** It was named, or lies directly in a folder that was. */
  readonly isAtTop: boolean;
  /** Only where it has one already. */
  readonly user?: number;
  readonly attributes?: Attributes;
}

export interface Remark {
  readonly path: string;
  readonly text: Message;
}

export interface Collection {
  readonly files: readonly FoundFile[];
  readonly images: readonly Found[];
  readonly remarks: readonly Remark[];
}

interface Place {
  /** The archives around it. */
  readonly depth: number;
  /** The user named it, so an archive that cannot be read is an error. */
  readonly isNamed?: boolean;
  readonly isAtTop?: boolean;
  readonly inLibrary?: boolean;
  readonly group?: string;
}

const TEXT = {
  link: { en: 'It is a link, which is not followed.', de: 'Das ist eine Verknüpfung, der nicht gefolgt wird.' },
  tooLarge: { en: 'It is larger than any disk.', de: 'Die Datei ist größer als jede Diskette.' },
} satisfies Record<string, Message>;

export function leftOut({ en, de }: Message): Message {
  return { en: `${en} It was left out.`, de: `${de} Es wurde ausgelassen.` };
}

export function notesOf(remarks: readonly Remark[]): Message[] {
  return remarks.map(({ path, text }) => about(path, text));
}

/** The steps of a name in an archive, without those that would lead out of it. */
function stepsOf(name: string): string[] {
  return name.split('/').filter((step, index) => !/^\.{0,2}$/.test(step) && !(index === 0 && /^[a-z]:$/i.test(step)));
}

class Collector implements Collection {
  readonly files: FoundFile[] = [];
  readonly images: Found[] = [];
  readonly remarks: Remark[] = [];
  private readonly budget = new ImportBudget();

  addNamed(hostPath: string): void {
    const path = basename(resolve(hostPath));
    if (fs.statSync(hostPath).isDirectory()) this.addFolder(Buffer.from(resolve(hostPath)), path, true);
    else this.addHostFile(hostPath, path, { depth: 0, isNamed: true, isAtTop: true });
  }

  private leaveOut(path: string, cause: Message): void {
    this.remarks.push({ path, text: leftOut(cause) });
  }

  /** One remark does for all the tracks in a folder. */
  private leaveOutStream(folder: string): void {
    const text = kryoFluxError().text;
    if (!this.remarks.some((remark) => remark.path === folder && remark.text.en === text.en))
      this.remarks.push({ path: folder, text });
  }

  /** Runs `work`. If that fails, all that it added is taken back, and the cause is given. */
  private attempt(work: () => void): Message | null {
    const lists = [this.files, this.images, this.remarks];
    const lengths = lists.map(({ length }) => length);
    try {
      work();
      return null;
    } catch (error) {
      if (error instanceof LimitError) throw error;
      for (const [index, list] of lists.entries()) list.length = lengths[index];
      return causeOf(error);
    }
  }

  private addOrLeaveOut(path: string, add: () => void): void {
    const failure = this.attempt(add);
    if (failure) this.leaveOut(path, failure);
  }

  private addFolder(folder: Buffer, folderPath: string, isAtTop: boolean): void {
    // An old zip that was unpacked on Linux leaves names that are no UTF-8, and so no string can stand for.
    for (const rawName of fs.readdirSync(folder, 'buffer').sort(Buffer.compare)) {
      const name = decodeName(rawName);
      const [hostPath, path] = [Buffer.concat([folder, Buffer.from(sep), rawName]), `${folderPath}/${name}`];
      this.budget.countFile();
      this.addOrLeaveOut(path, () => {
        if (isClutter(name)) this.leaveOut(path, FOR_THE_HOST);
        else if (!fs.statSync(hostPath).isDirectory()) this.addHostFile(hostPath, path, { depth: 0, isAtTop });
        else if (fs.lstatSync(hostPath).isSymbolicLink()) this.leaveOut(path, TEXT.link);
        else this.addFolder(hostPath, path, false);
      });
    }
  }

  private addHostFile(hostPath: fs.PathLike, path: string, place: Place): void {
    if (hasHostExtension(path)) {
      this.leaveOut(path, FOR_THE_HOST);
    } else if (isZip(headOf(hostPath))) {
      this.add(path, readHostFile(hostPath, MAX_ARCHIVE_BYTES, archiveTooLarge), place);
    } else {
      const limit = hasImageExtension(path) ? MAX_IMPORT_BYTES : MAX_IMAGE_BYTES;
      const bytes = readHostFile(hostPath, limit, () => new UserError(TEXT.tooLarge));
      this.budget.spend(bytes.length);
      this.add(path, bytes, place);
    }
  }

  private add(path: string, bytes: Uint8Array, place: Place): void {
    const name = posix.basename(path);
    const objection = whyNotForGuest(name, bytes);
    if (isZip(bytes) && !objection) this.addZip(path, bytes, place);
    else if (isKryoFluxStream(bytes)) this.leaveOutStream(posix.dirname(path));
    else if (isImageAmongFiles(name, bytes)) this.images.push({ path, bytes });
    else if (objection) this.leaveOut(path, objection);
    else if (isLibrary(bytes)) this.addPacked(path, bytes, place, () => this.addLibrary(path, bytes, place));
    else if (isPackedFile(bytes)) this.addPacked(path, bytes, place, () => this.addExpanded(path, bytes, place));
    else this.keep(path, bytes, place);
  }

  private keep(path: string, bytes: Uint8Array, { group = posix.dirname(path), isAtTop = false }: Place): void {
    this.files.push({ path, bytes, group, isAtTop });
  }

  /**
   * A library or a squeezed file stays beside what comes out of it, since programs such as FTL Modula-2 read them as they
   * are. Only a library that was named, and a packed member of one, are there for their contents alone.
   */
  private addPacked(path: string, bytes: Uint8Array, place: Place, unpack: () => void): void {
    const isWanted = place.isNamed && (isLibrary(bytes) || /\.l.r$/i.test(path));
    const failure = this.attempt(unpack);
    if (failure && isWanted) throw new UserError(failure);
    if (failure || !(isWanted || (place.inLibrary && !isLibrary(bytes)))) this.keep(path, bytes, place);
    if (!failure) return;
    const text = { en: `${failure.en} It was copied as it is.`, de: `${failure.de} Sie wurde unverändert kopiert.` };
    this.remarks.push({ path, text });
  }

  private addExpanded(path: string, bytes: Uint8Array, { depth, isNamed, inLibrary }: Place): void {
    checkNesting(depth);
    const folder = posix.dirname(path);
    const expanded = expandFile(bytes, this.budget);
    const name = expanded.name.replaceAll('/', '-') || posix.basename(path);
    const group = inLibrary ? folder : `${folder}/`;
    // A squeezed library is one archive, not two.
    const inner = isLibrary(expanded.bytes) ? depth : depth + 1;
    this.add(posix.join(folder, name), expanded.bytes, { depth: inner, isNamed, inLibrary, group });
  }

  private addLibrary(library: string, bytes: Uint8Array, place: Place): void {
    const depth = place.depth + 1;
    checkNesting(depth);
    for (const member of libraryMembers(bytes)) {
      const path = `${library}/${member.name.replaceAll('/', '-') || '-'}`;
      this.budget.countFile();
      this.budget.spend(Math.min(member.size, bytes.length));
      this.addOrLeaveOut(path, () => this.add(path, member.read(), { depth, inLibrary: true }));
    }
  }

  private addZip(zip: string, bytes: Uint8Array, place: Place): void {
    const depth = place.depth + 1;
    checkNesting(depth);
    const clutter = new Set<string>();
    for (const entry of zipEntries(bytes)) {
      this.budget.countFile();
      const steps = stepsOf(entry.name);
      const hidden = steps.findIndex(isClutter);
      const path = [zip, ...(steps.length > 0 ? steps : ['-'])].join('/');
      if (hidden >= 0) clutter.add([zip, ...steps.slice(0, hidden + 1)].join('/'));
      else if (entry.name.endsWith('/')) continue;
      else if (entry.isLink) this.leaveOut(path, TEXT.link);
      else if (hasHostExtension(path)) this.leaveOut(path, FOR_THE_HOST);
      else {
        // Entries may share their packed data, and make next to nothing of it.
        this.budget.spend(Math.max(0, Math.min(entry.packedSize, bytes.length) - entry.size));
        const content = withPathInErrors(steps.join('/'), () => entry.unpack(this.budget));
        this.addOrLeaveOut(path, () => this.add(path, content, { depth }));
      }
    }
    for (const path of clutter) this.leaveOut(path, FOR_THE_HOST);
  }
}

/** The part of a zip's contents that a name stands for: a file or a folder, by its whole path or by the end of it. */
function partOf({ files, images, remarks }: Collection, zip: string, inside: string): Collection {
  const whole = ({ path }: { path: string }): boolean => `${path}/`.startsWith(`${zip}/${inside}/`);
  const end = ({ path }: { path: string }): boolean => `${path}/`.toLowerCase().includes(`/${inside.toLowerCase()}/`);
  const isMeant = [whole, end].find((test) => [...files, ...images, ...remarks].some(test));
  if (isMeant)
    return { files: files.filter(isMeant), images: images.filter(isMeant), remarks: remarks.filter(isMeant) };
  throw new UserError({
    en: `There is no ${printable(inside)} in it. Check the name.`,
    de: `${printable(inside)} ist darin nicht enthalten. Prüfen Sie den Namen.`,
  });
}

/** `paths` are folders, archives, files, or names in a zip such as `games.zip/adventure`. */
export function collect(paths: readonly string[]): Collection {
  const collector = new Collector();
  const parts = paths.map((path) => {
    const { zip = path, inside = null } = pathIntoZip(path) ?? {};
    return withPathInErrors(zip, () => {
      collector.addNamed(zip);
      const { files, images, remarks } = collector;
      const found = { files: files.splice(0), images: images.splice(0), remarks: remarks.splice(0) };
      return inside === null ? found : partOf(found, basename(zip), inside);
    });
  });
  return {
    files: parts.flatMap(({ files }) => files),
    images: parts.flatMap(({ images }) => images),
    remarks: parts.flatMap(({ remarks }) => remarks),
  };
}
