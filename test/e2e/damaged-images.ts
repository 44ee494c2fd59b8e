/** Images that no command makes. Import this within a test: Playwright takes seconds to load the disk code. */
import { FORMATS } from '../../emulator/disk/formats';
import { encodeImage } from '../../emulator/disk/image';
import { withTrack } from '../../emulator/disk/medium';
import { emptyDisk } from '../../emulator/disk/new-disk';
import { diskOf, entry, GONE } from '../emulator/disk/damage';

/** One track is missing. */
export const wornHfe = () => encodeImage(withTrack(emptyDisk(FORMATS['5-190k']), 30, 0, null), 'hfe');

/** A.DAT and B.DAT share a block, and A.DAT has taken one of the erased OLD.DAT. */
export const crossLinkedRaw = () =>
  encodeImage(diskOf([entry(0, 'A.DAT', [2, 3]), entry(0, 'B.DAT', [3]), entry(GONE, 'OLD.DAT', [2, 4])]), 'raw');
