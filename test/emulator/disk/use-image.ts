import assert from 'node:assert';
import { MAX_CYLINDERS, MAX_TRACK_BYTES } from '../../../emulator/disk/containers/container';
import { detectFormats } from '../../../emulator/disk/detect';
import { readDirectory, readFile } from '../../../emulator/disk/file-system';
import { CONTAINERS, type ContainerId, decodeImage, encodeImage, lossesIn } from '../../../emulator/disk/image';
import { survey } from '../../../emulator/disk/survey';

/** Opens, detects, lists, reads and converts an image; without `target`, into its own container if that is written. */
export function useImage(bytes: Uint8Array, target?: ContainerId) {
  const image = decodeImage(bytes);
  const { medium } = image;
  assert(medium.cylinders <= MAX_CYLINDERS);
  assert(medium.tracks.every((track) => !track || track.bytes.length <= MAX_TRACK_BYTES + 50));
  survey(medium);
  for (const format of detectFormats(medium)) {
    for (const file of readDirectory(medium, format).files) {
      assert.match(file.name, /^[ -~]*$/);
      readFile(medium, format, file, { salvage: true });
    }
  }
  const container = target ?? image.container;
  if ('write' in CONTAINERS[container]) lossesIn(encodeImage(medium, container, image), container, medium, image);
}
