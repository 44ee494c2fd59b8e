/**
 * AnaDisk dumps: each sector behind eight bytes that give its place, its ID and its length. There is no file header,
 * and nothing records the encoding, CRC errors or deleted marks.
 */
import { UserError } from '../../errors';
import { concatBytes, wordAt } from '../bytes';
import type { Medium } from '../medium';
import { MAX_SECTORS, readSectors } from '../sectors';
import { MAX_SIZE_CODE, sectorLength } from '../track-layout';
import { type Container, type Contents, CUT_SHORT, damaged, MAX_CYLINDERS, placesOf, Reader } from './container';
import { SectorTracks } from './sector-tracks';

const NAME = 'AnaDisk';
const HEADER = 8;
const LENGTH = 6;

function isHeader(header: Uint8Array): boolean {
  const [cylinder, side, , , , sizeCode] = header;
  const length = wordAt(header, LENGTH);
  const fitsId = length === 0 || (sizeCode <= MAX_SIZE_CODE && length === sectorLength(sizeCode));
  return header.length === HEADER && cylinder < MAX_CYLINDERS && side <= 1 && fitsId;
}

/** Two sectors in a row whose lengths agree with their IDs are no accident; nor is one that ends the file. */
function recognises(bytes: Uint8Array): boolean {
  let withData = 0;
  let position = 0;
  for (let count = 0; count < MAX_SECTORS && isHeader(bytes.subarray(position, position + HEADER)); count++) {
    const length = wordAt(bytes, position + LENGTH);
    position += HEADER + length;
    if (length > 0) withData++;
    if (withData === 2 || (withData === 1 && position === bytes.length)) return true;
  }
  return false;
}

function read(bytes: Uint8Array): Contents {
  const reader = new Reader(NAME, bytes);
  const tracks = new SectorTracks(reader);
  const isCut = tracks.readUntilCut(() => {
    while (!reader.atEnd) {
      const header = reader.take(HEADER);
      if (!isHeader(header)) {
        const at = reader.position - HEADER;
        throw damaged(NAME, {
          en: `there is no sector header at byte ${at}`,
          de: `bei Byte ${at} steht kein Sektorkopf`,
        });
      }
      const [atCylinder, atSide, cylinder, side, number, sizeCode] = header;
      const data = reader.take(wordAt(header, LENGTH));
      tracks.begin(atCylinder, atSide, null);
      tracks.add({ cylinder, side, number, sizeCode, data: data.length > 0 ? data : null });
    }
  });
  return { medium: tracks.medium(null), ...(isCut && CUT_SHORT) };
}

function write(medium: Medium): Uint8Array {
  const bytes = concatBytes(
    placesOf(medium).flatMap((place) =>
      readSectors(place.track).flatMap(({ cylinder, side, number, sizeCode, data }) => {
        const stored = data && sizeCode <= MAX_SIZE_CODE ? data : [];
        const { length } = stored;
        return [[place.cylinder, place.side, cylinder, side, number, sizeCode, length, length >> 8], stored];
      }),
    ),
  );
  if (recognises(bytes)) return bytes;
  throw new UserError({
    en: 'An AnaDisk dump cannot hold an unformatted disk. Save it as .hfe or .imd.',
    de: 'Ein AnaDisk-Abbild kann keine unformatierte Diskette aufnehmen. Speichern Sie sie als .hfe oder .imd.',
  });
}

export const anadisk = { name: NAME, extensions: ['dump', 'ana'], recognises, read, write } satisfies Container;
