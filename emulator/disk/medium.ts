/**
 * A floppy disk as the head sees it: rings of bytes, gaps and CRCs included. It knows nothing of sectors or files.
 *
 * Media and tracks are values. A write makes a new track and a new medium that shares the rest, so snapshots and the
 * disk store can keep them without copying and tell what changed by identity.
 */

export type DiskSize = '5.25' | '8';
export type Encoding = 'fm' | 'mfm';

export interface Track {
  readonly encoding: Encoding;
  /** One revolution, starting at the index hole. Any length passes the head in the same time. */
  readonly bytes: Uint8Array;
  /** As long as `bytes`: 1 where the byte has missing clocks (A1 and C2 in MFM; FC, FE, FB and F8 in FM). Tracks may share it. */
  readonly marks: Uint8Array;
  /**
   * The image file's own record of the track, where that holds more than `bytes` can: cells in an unknown code, a second
   * encoding, weak sectors. The machine ignores it; a copy that lacks it has lost something.
   */
  readonly undecoded?: Uint8Array;
}

export interface Medium {
  readonly size: DiskSize;
  /** 48 for 8" disks and 40-track 5.25" disks, 96 for 80-track ones. */
  readonly tpi: 48 | 96;
  readonly cylinders: number;
  readonly sides: 1 | 2;
  /** Indexed by 2 x cylinder + side, on one-sided disks too. Null or absent where unformatted. */
  readonly tracks: readonly (Track | null)[];
}

/** Bytes in one revolution at the nominal data rate. */
export function nominalTrackLength(size: DiskSize, encoding: Encoding): number {
  const fmLength = size === '8' ? 5208 : 3125;
  return encoding === 'fm' ? fmLength : 2 * fmLength;
}

export function tpiOf(size: DiskSize, cylinders: number): Medium['tpi'] {
  return size === '5.25' && cylinders > 45 ? 96 : 48;
}

export function blankMedium(size: DiskSize, cylinders: number, sides: 1 | 2): Medium {
  return {
    size,
    tpi: tpiOf(size, cylinders),
    cylinders,
    sides,
    tracks: new Array<Track | null>(2 * cylinders).fill(null),
  };
}

export function trackAt(medium: Medium, cylinder: number, side: number): Track | null {
  return medium.tracks[2 * cylinder + side] ?? null;
}

/** The medium with one track replaced. It grows if the track lies beyond its last cylinder or side. */
export function withTrack(medium: Medium, cylinder: number, side: number, track: Track | null): Medium {
  const cylinders = Math.max(medium.cylinders, cylinder + 1);
  const tracks: (Track | null)[] = [];
  for (let index = 0; index < 2 * cylinders; index++) tracks.push(medium.tracks[index] ?? null);
  tracks[2 * cylinder + side] = track;
  return { size: medium.size, tpi: medium.tpi, cylinders, sides: side === 1 ? 2 : medium.sides, tracks };
}
