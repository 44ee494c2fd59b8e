/** What a check can find, and the words for it and for its repair. */
import type { Message } from '../../errors';

export type FindingKind =
  | 'unreadable directory'
  | 'damaged entry'
  | 'doubled entry'
  | 'block out of range'
  | 'shared block'
  | 'wrong length'
  | 'missing entry'
  | 'bad sectors';

export interface Finding {
  readonly kind: FindingKind;
  /** The full names of the files that it concerns. */
  readonly files: readonly string[];
  readonly text: Message;
  /** What a repair changes; null if it cannot mend this. */
  readonly repair: Message | null;
}

const blockList = (blocks: readonly number[]): Message => {
  const list = blocks.join(', ');
  return blocks.length === 1
    ? { en: `block ${list}`, de: `Block ${list}` }
    : { en: `blocks ${list}`, de: `die Blöcke ${list}` };
};

export const FAULTS = {
  unreadable: (count: number): Message => ({
    en: `${count} directory entries lie in unreadable sectors.`,
    de: `${count} Verzeichniseinträge liegen in unlesbaren Sektoren.`,
  }),
  damaged: (slot: number, name: string): Message => ({
    en: `Directory entry ${slot} ("${name}") is damaged.`,
    de: `Verzeichniseintrag ${slot} („${name}“) ist beschädigt.`,
  }),
  noEntries: (slots: readonly number[]): Message => ({
    en: `The directory holds something other than a file in ${slots.length === 1 ? 'entry' : 'entries'} ${slots.join(', ')}.`,
    de: `Im Verzeichnis steht in Eintrag ${slots.join(', ')} etwas anderes als eine Datei.`,
  }),
  doubled: (name: string, slots: readonly number[]): Message => ({
    en: `${name} stands twice in the directory (doubled ${slots.length === 1 ? 'entry' : 'entries'} ${slots.join(', ')}).`,
    de: `${name} steht doppelt im Verzeichnis (Eintrag ${slots.join(', ')}).`,
  }),
  outOfRange: (name: string, block: number): Message => ({
    en: `${name} names block ${block}, which is out of range.`,
    de: `${name} nennt Block ${block}, der außerhalb des Datenbereichs liegt.`,
  }),
  shared: (name: string, other: string, blocks: readonly number[]): Message => {
    const { en, de } = blockList(blocks);
    return name === other
      ? { en: `${name} names ${en} twice.`, de: `${name} nennt ${de} zweimal.` }
      : { en: `${name} shares ${en} with ${other}.`, de: `${name} teilt ${de} mit ${other}.` };
  },
  noRoom: ({ en, de }: Message): Message => ({
    en: `${en} No sound copy can be made: the disk is full, or the data is unreadable.`,
    de: `${de} Eine Kopie ist nicht möglich: Die Diskette ist voll, oder die Daten sind unlesbar.`,
  }),
  length: (name: string, slot: number, records: number, blocks: number): Message => ({
    en: `${name} has a length in entry ${slot} that does not fit its blocks (records: ${records}, blocks: ${blocks}).`,
    de: `${name} hat in Eintrag ${slot} eine Länge, die nicht zu den Blöcken passt (Sätze: ${records}, Blöcke: ${blocks}).`,
  }),
  missing: (name: string): Message => ({
    en: `${name} lacks one of its directory entries.`,
    de: `Von ${name} fehlt ein Verzeichniseintrag.`,
  }),
  sectors: (name: string, bytes: number): Message => ({
    en: `${name} has ${bytes} bytes in bad or missing sectors.`,
    de: `Von ${name} liegen ${bytes} Bytes in defekten oder fehlenden Sektoren.`,
  }),
};

export const REPAIRS = {
  freed: { en: 'Marked as free.', de: 'Wird als frei markiert.' },
  mended: (name: string): Message => ({
    en: `Becomes an entry of ${name}; check that file.`,
    de: `Wird ein Eintrag von ${name}; prüfen Sie diese Datei.`,
  }),
  dropped: {
    en: 'The double is removed; it names no data of its own.',
    de: 'Das Doppel wird entfernt; es nennt keine eigenen Daten.',
  },
  split: (name: string): Message => ({
    en: `The double has other data and becomes the file ${name}.`,
    de: `Das Doppel hat andere Daten und wird zur Datei ${name}.`,
  }),
  unlisted: {
    en: 'The number is removed; it lies beyond the end of the file.',
    de: 'Die Nummer wird entfernt; sie liegt hinter dem Ende der Datei.',
  },
  adopted: (block: number): Message => ({
    en: `Block ${block}, which continues the file's run and has no owner, takes its place; check the file.`,
    de: `An seine Stelle tritt Block ${block}, der in die Folge passt und zu keiner Datei gehört; prüfen Sie die Datei.`,
  }),
  moved: (block: number): Message => ({
    en: `It is reserved but holds no entries, so its data is copied to block ${block}.`,
    de: `Er ist reserviert, enthält aber keine Einträge; seine Daten werden in Block ${block} kopiert.`,
  }),
  zeros: (offset: number): Message => ({
    en: `A block of zeros takes its place, from byte ${offset} of the file.`,
    de: `An seine Stelle tritt ein Block aus Nullen, ab Byte ${offset} der Datei.`,
  }),
  hole: (offset: number): Message => ({
    en: `The disk has no spare block, so a gap is left at byte ${offset}, where CP/M stops reading.`,
    de: `Da kein Block übrig ist, bleibt bei Byte ${offset} eine Lücke, an der CP/M zu lesen aufhört.`,
  }),
  copied: (name: string, blocks: readonly number[]): Message => ({
    en: `${name} gets a copy in ${blockList(blocks).en}. The data is right in one of the two places at most; check them.`,
    de: `${name} erhält eine Kopie (Block ${blocks.join(', ')}). Die Daten stimmen höchstens an einer der beiden Stellen; prüfen Sie sie.`,
  }),
  overDeleted: ({ en, de }: Message): Message => ({
    en: `${en} For lack of room, this overwrites data of a deleted file.`,
    de: `${de} Aus Platzmangel überschreibt das Daten einer gelöschten Datei.`,
  }),
  counted: (records: number): Message => ({
    en: `The number of records becomes ${records}, which covers all its blocks.`,
    de: `Die Zahl der Sätze wird ${records}, was alle Blöcke umfasst.`,
  }),
};
