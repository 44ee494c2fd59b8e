/** What the workstation needs of its front end: the user's choice of which files it may touch. */
import type { Message } from '../../emulator/errors';

export interface FileKind {
  readonly name: Message;
  /** Without the dot. */
  readonly extensions: readonly string[];
}

export interface OpenRequest {
  readonly title: Message;
  /** Suggestions only: any file can be chosen. */
  readonly kinds?: readonly FileKind[];
  readonly multiple?: boolean;
}

export interface SaveRequest {
  readonly title: Message;
  /** The file name to suggest. */
  readonly name: string;
  readonly kinds?: readonly FileKind[];
  /**
   * For a disk that goes on being written to. A browser can only download copies, so there the file is made among
   * the user's disks, and downloaded too if it is a `copy` of something.
   */
  readonly lasting?: 'new' | 'copy';
}

export interface Host {
  /** Empty if the user backed out. */
  chooseFiles(request: OpenRequest): Promise<string[]>;
  /** The path under which a chosen or dropped file can be found again. In a browser, that of a copy. */
  keep(path: string): Promise<string>;
  /** A folder to read from, or null. */
  chooseFolder(title: Message): Promise<string | null>;
  /** Lets `write` fill the file that the user names, and agreed to replace if it exists. False if the user backed out. */
  saveFile(request: SaveRequest, write: (path: string) => Promise<void> | void): Promise<boolean>;
  /** The same for a folder, which `write` adds files to. */
  saveInFolder(title: Message, write: (folder: string) => Promise<void> | void): Promise<boolean>;
  /** Shows a document in the user's viewer. */
  openFile(path: string): Promise<void>;
  setFullScreen(on: boolean): void;
}
