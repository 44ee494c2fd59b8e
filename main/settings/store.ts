/** The settings file: read once, written whole and atomically at each change. No fault in it stops the start. */
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { printable } from '../../emulator/disk/names';
import { decodeText } from '../../emulator/disk/text';
import type { Message } from '../../emulator/errors';
import { readWholeFile, retryWhileBusy } from '../disks/busy-files';
import { errorCode } from '../disks/failures';
import { writeAtomically } from '../disks/safe-write';
import { unusedPath } from '../unused-path';
import { DEFAULT_SETTINGS, OLDER_FILE_DEFAULTS, SETTINGS_VERSION, type Settings, settingsSchema } from './schema';

const FILE_NAME = 'settings.json';

/** Editors on Windows like to add a byte-order mark, or to save in another encoding. */
function parseVersioned(bytes: Uint8Array): Record<string, unknown> {
  const parsed = JSON.parse(decodeText(bytes).text);
  if (Number.isInteger(parsed?.version) && parsed.version > 0) return parsed;
  throw new SyntaxError('"version" is missing or no number');
}

const codeOf = (error: unknown): string => errorCode(error) ?? String(error);

/** `holds` comes with a trouble that may pass, and tells whether it is still there. */
type TroubleListener = (trouble: Message, holds?: () => boolean) => void;

export class SettingsStore {
  value: Settings = DEFAULT_SETTINGS;
  /** True if no values were read from a file, as at the first start. */
  isNew = true;
  private readonly path: string;
  /** False while the file holds something that saving would destroy. */
  private writable: boolean;
  /** What a later release of the same format version has stored. */
  private unknown: Record<string, unknown> = {};
  private readonly listeners: (() => void)[] = [];
  private readonly heldTroubles: Message[] = [];
  private saveFailed = false;
  private complain: TroubleListener = (trouble) => void this.heldTroubles.push(trouble);

  /** With `readOnly`, changes hold in memory alone, and a damaged file stays as it is. */
  constructor(
    private readonly folder: string,
    { readOnly = false } = {},
  ) {
    this.writable = !readOnly;
    this.path = join(folder, FILE_NAME);
    try {
      if (!readOnly) mkdirSync(folder, { recursive: true });
      this.load(readWholeFile(this.path));
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return;
      this.writable = false;
      this.complain({
        en: `${this.path} cannot be used (${codeOf(error)}), so settings are not saved. Check the file and its folder.`,
        de: `${this.path} ist nicht nutzbar (${codeOf(error)}), Einstellungen werden daher nicht gespeichert. Prüfen Sie Datei und Ordner.`,
      });
    }
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** The listener first hears of all that went wrong before it came. */
  onTrouble(listener: TroubleListener): void {
    this.complain = listener;
    for (const trouble of this.heldTroubles.splice(0)) listener(trouble);
  }

  update(changes: Partial<Settings>): void {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    const next = { ...this.value, ...Object.fromEntries(given) };
    if (JSON.stringify(next) === JSON.stringify(this.value)) return;
    this.value = next;
    this.save();
    for (const listener of this.listeners) listener();
  }

  private load(bytes: Uint8Array): void {
    let stored: Record<string, unknown>;
    try {
      stored = parseVersioned(bytes);
    } catch (error) {
      const cause = printable((error as SyntaxError).message);
      this.setAside({ en: `is damaged (${cause})`, de: `ist beschädigt (${cause})` });
      return;
    }
    const { version, ...values } = stored;
    if (version !== SETTINGS_VERSION) {
      this.writable = false;
      this.complain({
        en: `${this.path} is from a newer release and is left alone. The defaults apply, and changes are not saved.`,
        de: `${this.path} stammt von einer neueren Version und bleibt unberührt. Es gelten die Vorgaben; Änderungen werden nicht gespeichert.`,
      });
      return;
    }
    this.isNew = false;
    const bad: string[] = [];
    for (const [key, value] of Object.entries({ ...OLDER_FILE_DEFAULTS, ...values })) {
      if (!Object.hasOwn(settingsSchema.shape, key)) {
        this.unknown = { ...this.unknown, [key]: value };
        continue;
      }
      const { success, data } = settingsSchema.shape[key as keyof Settings].safeParse(value);
      if (success) this.value = { ...this.value, [key]: data };
      else bad.push(`"${key}"`);
    }
    const keys = bad.join(', ');
    if (keys) this.setAside({ en: `has no valid value for ${keys}`, de: `hat keinen gültigen Wert für ${keys}` });
  }

  private setAside(fault: Message): void {
    if (!this.writable) return;
    const copy = unusedPath(this.folder, 'settings-damaged.json');
    retryWhileBusy(this.path, () => copyFileSync(this.path, copy));
    this.save();
    this.complain({
      en: `The settings file ${fault.en}. It was set aside as ${copy}, and defaults take the place of what could not be read.`,
      de: `Die Einstellungsdatei ${fault.de}. Sie liegt jetzt unter ${copy}; für Unlesbares gelten die Vorgaben.`,
    });
  }

  private save(): void {
    if (!this.writable) return;
    try {
      const contents = { version: SETTINGS_VERSION, ...this.unknown, ...this.value };
      writeAtomically(this.path, Buffer.from(`${JSON.stringify(contents, null, 2)}\n`));
      this.saveFailed = false;
    } catch (error) {
      this.saveFailed = true;
      const trouble = {
        en: `The settings could not be saved to ${this.path} (${codeOf(error)}). They hold until you quit.`,
        de: `Die Einstellungen ließen sich nicht in ${this.path} speichern (${codeOf(error)}). Sie gelten bis zum Beenden.`,
      };
      this.complain(trouble, () => this.saveFailed);
    }
  }
}
