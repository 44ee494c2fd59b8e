/** Gathers the tracks of a container that stores sectors only, and lays them out as a formatter would have. */
import { bytesOf } from '../bytes';
import { blankMedium, type DiskSize, type Encoding, type Medium, nominalTrackLength } from '../medium';
import { buildTrack, type Sector } from '../sectors';
import { tightLength } from '../track-layout';
import { mostly, type Reader, TruncatedError } from './container';

/** A slow drive gets a little more than the nominal length onto a track, but not this much more. */
const OVERFULL = 1.1;
/** 77, give or take the spare tracks. */
const EIGHT_INCH_CYLINDERS = { min: 74, max: 78 };

const USUAL_CYLINDERS = { '5.25': [40, 80], '8': [77], unknown: [40, 77, 80] };
/** Empty tracks take so few bytes that a small cut costs several. Spare cylinders may follow the last usual one. */
const NEAR_END = 3;

interface Gathered {
  /** Null if the container does not say. */
  readonly encoding: Encoding | null;
  readonly sectors: Sector[];
  /** What they take with the shortest gaps. */
  length: number;
  undecoded?: Uint8Array;
}

export class SectorTracks {
  /** Whether one place was given in both encodings, of which a track can have only the first. */
  hasMixedTrack = false;
  private readonly tracks = new Map<number, Gathered>();
  private current: Gathered = { encoding: null, sectors: [], length: 0 };

  constructor(private readonly reader: Reader) {}

  /** Names the place of the sectors that follow. Without any, it is an unformatted track. */
  begin(cylinder: number, side: number, encoding: Encoding | null): void {
    this.reader.checkPlace(cylinder, side);
    const earlier = this.tracks.get(2 * cylinder + side);
    this.current = earlier?.sectors.length ? earlier : { encoding, sectors: [], length: 0 };
    if (this.current.encoding !== encoding) {
      this.hasMixedTrack = true;
      this.addUndecoded(bytesOf(encoding ?? ''));
    }
    this.tracks.set(2 * cylinder + side, this.current);
  }

  add(sector: Sector): void {
    const { encoding, sectors } = this.current;
    this.reader.checkSectorCount(sectors.push(sector));
    this.current.length += tightLength(encoding ?? 'mfm', [sector]);
    this.reader.checkTrackLength(this.current.length);
  }

  /**
   * For a container that does not say how many tracks it has: runs `read`, and gives whether the file was cut short.
   * That is an error unless it ends where a disk is as good as complete. `statedSize` is asked only then.
   */
  readUntilCut(read: () => void, statedSize: () => DiskSize | null = () => null): boolean {
    try {
      read();
      return false;
    } catch (error) {
      const reached = (Math.max(...this.tracks.keys()) >> 1) + 1;
      const cylinders = USUAL_CYLINDERS[statedSize() ?? 'unknown'].find(
        (usual) => reached > usual - NEAR_END && reached <= usual + NEAR_END,
      );
      if (!(error instanceof TruncatedError) || cylinders === undefined) throw error;
      if (reached < cylinders) this.begin(cylinders - 1, 0, null);
      return true;
    }
  }

  /** Notes that the file holds something of the current track that its sectors do not. */
  addUndecoded(bytes: Uint8Array): void {
    this.current.undecoded ??= Uint8Array.from(bytes);
  }

  /**
   * Tracks too full for a 5.25" disk make it an 8" one, whatever the container says. Where it says nothing, 77
   * cylinders mean 8", and there a track is FM if it can be.
   */
  medium(statedSize: DiskSize | null): Medium {
    const places = [...this.tracks.keys()];
    const cylinders = (Math.max(-2, ...places) >> 1) + 1;
    this.reader.checkShape(cylinders, 1);
    const fits = (size: DiskSize, encoding: Encoding, sectors: readonly Sector[]): boolean =>
      tightLength(encoding, sectors) <= OVERFULL * nominalTrackLength(size, encoding);
    const formatted = [...this.tracks.values()].filter(({ sectors }) => sectors.length > 0);
    const isFull = mostly(formatted, ({ encoding, sectors }) => !fits('5.25', encoding ?? 'mfm', sectors));
    const hasEightInchCount = cylinders >= EIGHT_INCH_CYLINDERS.min && cylinders <= EIGHT_INCH_CYLINDERS.max;
    const size = isFull ? '8' : (statedSize ?? (hasEightInchCount ? '8' : '5.25'));
    const blank = blankMedium(size, cylinders, places.some((place) => place & 1) ? 2 : 1);
    const tracks = blank.tracks.map((_, place) => {
      const { encoding = null, sectors = [], undecoded } = this.tracks.get(place) ?? {};
      if (sectors.length === 0 && !undecoded) return null;
      const track = buildTrack(size, encoding ?? (size === '8' && fits(size, 'fm', sectors) ? 'fm' : 'mfm'), sectors);
      return undecoded ? { ...track, undecoded } : track;
    });
    return { ...blank, tracks };
  }
}
