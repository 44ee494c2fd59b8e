/** The system tracks that make a disk start its @OS.COM. */
import { type Format, placeOf, smallBootTracks, TRACK_26X128, type TrackLayout } from '../../disk/formats';
import { SYSTEM_TRACK_FILLER } from '../../disk/geometry';
import { type Medium, withTrack } from '../../disk/medium';
import { buildTrack } from '../../disk/sectors';
import { sectorLength } from '../../disk/track-layout';
import { UserError } from '../../errors';
import { assembleSource } from '../sources';

/** The new PROM reads cylinder 0 and the old one cylinder 1. */
const LOADER_CYLINDERS = 2;

function loaderTrack({ sectors, sectorSize }: TrackLayout): Uint8Array {
  const track = new Uint8Array(sectors * sectorSize).fill(SYSTEM_TRACK_FILLER);
  track.set(assembleSource('LOADER.MAC').bytes);
  return track;
}

/** SYSTEM.TRK: the 52 sectors of tracks 0 and 1, for PLO to write. */
export function systemTrackFile(): Uint8Array {
  const track = loaderTrack(TRACK_26X128);
  const file = new Uint8Array(LOADER_CYLINDERS * track.length);
  for (let cylinder = 0; cylinder < LOADER_CYLINDERS; cylinder++) file.set(track, cylinder * track.length);
  return file;
}

/** The medium with the loader on side 0 of cylinders 0 and 1. Both PROMs read 26 x 128, and the new one 16 x 256. */
export function withSystemTracks(medium: Medium, format: Format): Medium {
  if (format.systemTracks === 0) {
    throw new UserError({
      en: `Format ${format.id} has no system tracks, so it cannot boot. Choose one that has, such as 5-780k.`,
      de: `Das Format ${format.id} hat keine Systemspuren und kann nicht starten. Wählen Sie etwa 5-780k.`,
    });
  }
  const layout = smallBootTracks(format) > 0 ? TRACK_26X128 : format;
  const { sectorSize } = layout;
  const sizeCode = Math.log2(sectorSize / sectorLength(0));
  const loader = loaderTrack(layout);
  const filler = new Uint8Array(loader.length).fill(SYSTEM_TRACK_FILLER);
  let result = medium;
  for (let track = 0; track <= format.systemTracks - format.sides; track++) {
    const { cylinder, side } = placeOf(format, track);
    const content = side === 0 && cylinder < LOADER_CYLINDERS ? loader : filler;
    const sectors = Array.from({ length: layout.sectors }, (_, index) => {
      const data = content.subarray(index * sectorSize, (index + 1) * sectorSize);
      return { cylinder, side, number: index + 1, sizeCode, data };
    });
    result = withTrack(result, cylinder, side, buildTrack(format.size, format.encoding, sectors));
  }
  return result;
}
