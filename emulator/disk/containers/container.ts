/** What every kind of image file has in common, and the checks that all their readers share. */
import { type Message, UserError } from '../../errors';
import { wordAt } from '../bytes';
import { blankMedium, type DiskSize, type Encoding, type Medium, nominalTrackLength, type Track } from '../medium';
import { MAX_SECTORS } from '../sectors';
import { MAX_SIZE_CODE } from '../track-layout';

/** No drive steps further. */
export const MAX_CYLINDERS = 86;
/** Half as much again as the longest track that the machine can read. */
export const MAX_TRACK_BYTES = 16_384;

export interface Contents {
  readonly medium: Medium;
  /** The imager's remarks, one character for each byte. */
  readonly comment?: string;
  /** Why this file must not be written. */
  readonly readOnly?: Message;
  /** What the user should know about how it was read. */
  readonly notes?: readonly Message[];
}

/** The file that a medium came from. A writer keeps what it can of it, such as headers and unchanged tracks. */
export interface Original extends Contents {
  readonly bytes: Uint8Array;
}

export interface Container {
  readonly name: string;
  /** In lower case, without the dot. They choose the container for a new file; reading goes by content. */
  readonly extensions: readonly string[];
  recognises(bytes: Uint8Array): boolean;
  /** Throws a UserError for every fault in the bytes. */
  read(bytes: Uint8Array): Contents;
  /** Stores as much as the container can hold. `original` may be of any container. */
  write?(medium: Medium, original?: Original): Uint8Array;
}

export function damaged(container: string, cause: Message): UserError {
  return new UserError({
    en: `This ${container} image is damaged: ${cause.en}. Try another copy of the file.`,
    de: `Dieses ${container}-Abbild ist beschädigt: ${cause.de}. Versuchen Sie eine andere Kopie der Datei.`,
  });
}

/** The file ends before its contents do. */
export class TruncatedError extends UserError {}

/** For a file that ends in its last track. Writing it would hide that something is missing. */
export const CUT_SHORT = {
  readOnly: { en: 'the image is cut short', de: 'das Abbild ist abgeschnitten' },
  notes: [
    {
      en: 'It is truncated near the end of the disk. The sectors that are cut off count as missing.',
      de: 'Das Abbild bricht kurz vor dem Ende der Diskette ab. Die abgeschnittenen Sektoren gelten als fehlend.',
    },
  ],
} satisfies Partial<Contents>;

export const WRITE_PROTECT_FLAG: Message = {
  en: 'the image has its write-protect flag set',
  de: 'im Abbild ist der Schreibschutz gesetzt',
};

export const UNUSUAL_TRACKS: Message = {
  en: 'it has tracks that could not be written back as they are (mixed densities, weak or short sectors)',
  de: 'sie hat Spuren, die sich nicht unverändert zurückschreiben ließen (gemischte Dichten, schwache oder kurze Sektoren)',
};

/** Reads a file from front to back and refuses to go past its end. */
export class Reader {
  /** Whether `takeRest` has met the end. */
  isCut = false;

  constructor(
    private readonly container: string,
    private readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  take(length: number): Uint8Array {
    if (this.position + length > this.bytes.length) {
      const { text } = damaged(this.container, {
        en: `it is truncated after ${this.bytes.length} bytes`,
        de: `es bricht nach ${this.bytes.length} Bytes ab`,
      });
      throw new TruncatedError(text);
    }
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }

  /** Like `take`, but in the disk's last track it gives as much as there is. */
  takeRest(length: number, isLastTrack: boolean): Uint8Array {
    if (!isLastTrack || this.position + length <= this.bytes.length) return this.take(length);
    this.isCut = true;
    this.position += length;
    return this.bytes.subarray(this.position - length);
  }

  byte(): number {
    return this.take(1)[0];
  }

  word(): number {
    return wordAt(this.take(2), 0);
  }

  /** Refuses the file unless one of its own checksums is right. */
  checkSum(stored: number, computed: number): void {
    if (stored !== computed)
      throw damaged(this.container, { en: 'a checksum is wrong', de: 'eine Prüfsumme stimmt nicht' });
  }

  /** Refuses the file unless the value lies in the range. */
  check(what: Message, value: number, min: number, max: number): number {
    if (value >= min && value <= max) return value;
    throw damaged(this.container, {
      en: `${what.en} is ${value}, outside ${min} to ${max}`,
      de: `${what.de} ist ${value}, außerhalb von ${min} bis ${max}`,
    });
  }

  checkPlace(cylinder: number, side: number): void {
    this.check({ en: 'a cylinder number', de: 'eine Zylindernummer' }, cylinder, 0, MAX_CYLINDERS - 1);
    this.check({ en: 'a side number', de: 'eine Seitennummer' }, side, 0, 1);
  }

  checkShape(cylinders: number, sides: number): void {
    this.check({ en: 'the number of cylinders', de: 'die Zahl der Zylinder' }, cylinders, 1, MAX_CYLINDERS);
    this.check({ en: 'the number of sides', de: 'die Zahl der Seiten' }, sides, 1, 2);
  }

  checkSectorCount(count: number): number {
    return this.check(
      { en: 'the number of sectors on a track', de: 'die Sektorzahl einer Spur' },
      count,
      0,
      MAX_SECTORS,
    );
  }

  checkSizeCode(sizeCode: number): number {
    return this.check(
      { en: 'the size code of a sector', de: 'der Längencode eines Sektors' },
      sizeCode,
      0,
      MAX_SIZE_CODE,
    );
  }

  checkTrackLength(length: number): void {
    this.check({ en: 'the length of a track', de: 'die Länge einer Spur' }, length, 0, MAX_TRACK_BYTES);
  }
}

/** The disk that a track of so many bytes belongs to, even if it turned slowly. */
export function sizeForLength(encoding: Encoding, length: number): DiskSize {
  return length > (nominalTrackLength('5.25', encoding) + nominalTrackLength('8', encoding)) / 2 ? '8' : '5.25';
}

export function mostly<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return 2 * items.filter(test).length > items.length;
}

/** A medium from whole tracks, indexed as in `Medium`. Their length tells the size, or else `fallback` does. */
export function mediumOfTracks(tracks: readonly (Track | null)[], sides: 1 | 2, fallback: DiskSize): Medium {
  const formatted = tracks.filter((track) => track !== null);
  const isEightInch = mostly(formatted, ({ encoding, bytes }) => sizeForLength(encoding, bytes.length) === '8');
  const size = formatted.length === 0 ? fallback : isEightInch ? '8' : '5.25';
  return { ...blankMedium(size, tracks.length / 2, sides), tracks };
}

/** Every place of a medium, cylinder by cylinder. */
export function placesOf(medium: Medium): { cylinder: number; side: number; track: Track | null }[] {
  return Array.from({ length: medium.cylinders * medium.sides }, (_, index) => {
    const [cylinder, side] = [Math.floor(index / medium.sides), index % medium.sides];
    return { cylinder, side, track: medium.tracks[2 * cylinder + side] ?? null };
  });
}

/** That of most tracks; for an unformatted disk, the one that CP/A would give it. */
export function mainEncoding(medium: Medium): Encoding {
  const formatted = medium.tracks.filter((track) => track !== null);
  if (formatted.length === 0) return medium.size === '8' ? 'fm' : 'mfm';
  return mostly(formatted, (track) => track?.encoding === 'fm') ? 'fm' : 'mfm';
}
