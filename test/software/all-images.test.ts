/** Every image of the public collections through the host, judged by cpmtools. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { concatBytes } from '../../emulator/disk/bytes';
import { formatOf } from '../../emulator/disk/detect';
import { fullName, readDirectory, readFile } from '../../emulator/disk/file-system';
import { parseDiskdefs } from '../../emulator/disk/foreign/parse-diskdefs';
import { bytesBefore, FORMATS } from '../../emulator/disk/formats';
import { decodeImage, encodeImage } from '../../emulator/disk/image';
import { UserError } from '../../emulator/errors';
import { definition } from '../emulator/disk/foreign-disks';
import { judges } from '../emulator/disk/judges';
import { ascii, digest } from '../emulator/disk/support';
import { lacks, readSoftware, softwarePath } from '../support/software';
import { lacksTools } from '../support/tools';

const REPOSITORIES = ['a5120emu', 'z80pack', 'jkcemu', 'rc700', 'fluxfox', 'chips-test'];
const STOCK_DISKDEFS = '/etc/cpmtools/diskdefs';

/** What each machine's disks are. The first pattern that fits counts; null and all others hold no CP/M file system. */
const TRUE_FORMATS = [
  [/ucsd|FLP-80|fig80scr|empty|isis|mits-basic|cromix/, null],
  // Tracks of their own, or a block that is allocated twice.
  [/batman|crtc|demoizart|dtc_cpc|phortem|phx|silkworm/, null],
  [/6128sp_[14]|prince_of/, 'cpcsys'],
  [/^chips-test/, 'cpcdata'],
  [/^rc700/, 'rc702'],
  [/burcon|mits-cpm-tools/, 'altair-burcon'],
  [/mits-/, 'altair'],
  [/hd-tool/, 'z80pack-hd'],
  [/micah/, 'cromemco-micah'],
  [/itc-/, 'cromemco-itc'],
  [/intelmds/, '8-487k'],
  [/^z80pack/, '8-243k'],
  [/scpx17_cpa780|scp1700|pcm/, '5-624k'],
  [/z9001/, '5-800k'],
  [/cpa_cpa780|scpx17_5x1024|^jkcemu/, '5-780k'],
] as const;

const ALTAIR_SKEW = '0,8,16,24,2,10,18,26,4,12,20,28,6,14,22,30,1,9,17,25,3,11,19,27,5,13,21,29,7,15,23,31';
const ALTAIR = `seclen 128, tracks 77, sectrk 32, blocksize 2048, maxdir 64, boottrk 2, skewtab ${ALTAIR_SKEW}`;
const CROMEMCO = 'seclen 512, sectrk 16, blocksize 2048, boottrk 1';
const CPC = 'seclen 512, sectrk 9, blocksize 1024, maxdir 64';
/**
 * Definitions, and the bytes of the raw image before their track 0. A blank track put in front keeps cpmtools 2.23 from
 * crashing on a name at the very start.
 */
const OTHER_DEFINITIONS = {
  cpcsys: [`${CPC}, tracks 40, boottrk 2`, 0],
  cpcdata: [`${CPC}, tracks 41, boottrk 1`, -4608],
  'z80pack-hd': ['seclen 128, tracks 256, sectrk 128, blocksize 2048, maxdir 1024, boottrk 1', -16_384],
  altair: [ALTAIR, 0],
  'altair-burcon': [`${ALTAIR}, logicalextents 1`, 0],
  'cromemco-micah': [`${CROMEMCO}, tracks 65, maxdir 128, skew 11, logicalextents 1`, 3328],
  'cromemco-itc': [`${CROMEMCO}, tracks 153, maxdir 256, skew 4`, 3328],
  rc702: ['seclen 512, tracks 62, sectrk 9, blocksize 2048, maxdir 128, boottrk 2, skew 2', 6144],
};

/** Gives cpmtools the image, and returns the options that name it. */
function offer({ write }, image, id: string): string[] {
  const raw = () => (image.container === 'raw' ? image.bytes : encodeImage(image.medium, 'raw', image));
  if (id in OTHER_DEFINITIONS) {
    const [body, start] = OTHER_DEFINITIONS[id];
    write('diskdefs', ascii(definition(id, body)));
    write('a.img', start < 0 ? concatBytes([new Uint8Array(-start).fill(0xe5), raw()]) : raw().subarray(start));
    return ['-f', id, '-T', 'raw', 'a.img'];
  }
  if (id === '8-487k') {
    write('diskdefs', readFileSync(STOCK_DISKDEFS));
    write('a.img', image.bytes);
    return ['-f', 'mds-dd', '-T', 'raw', 'a.img'];
  }
  // It wants the system tracks laid out like the rest.
  const uniform = { ...FORMATS[id], leadingTracks: [] };
  const system = bytesBefore(uniform, uniform.systemTracks);
  const bytes = concatBytes([new Uint8Array(system).fill(0xe5), raw().subarray(system - bytesBefore(uniform))]);
  // cpmtools 2.23 crashes on a long name at the very start of an image, so that entry moves to the last place.
  if (system === 0) bytes.copyWithin(32 * (uniform.directoryEntries - 1), 0, 32).fill(0xe5, 0, 32);
  write('a.img', bytes);
  return ['-f', id, '-T', 'raw', 'a.img'];
}

/** The digests of the files that cpmtools finds. */
function filesByCpmtools(image, id: string) {
  const tools = judges();
  const { run } = tools;
  const options = offer(tools, image, id);
  for (const user of run('cpmls', ...options).match(/^\d+(?=:$)/gm) ?? []) {
    run('mkdir', '-p', `out/${user}`);
    run('cpmcp', ...options, `${user}:*`, `out/${user}`);
  }
  const listing = run('find', 'out', '-type', 'f', '-printf', '%s:', '-exec', 'sh', '-c', 'md5sum < "$0"', '{}', ';');
  return listing.match(/\d+:\w+/g) ?? [];
}

function read(path: string, choice?) {
  try {
    const image = decodeImage(readSoftware(path), choice);
    const format = image.foreign ?? formatOf(image.medium, image.formats[0] ?? choice);
    const { files } = readDirectory(image.medium, format);
    return { image, format, files, digests: files.map((file) => digest(readFile(image.medium, format, file))) };
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

const cannotRun = lacks(...REPOSITORIES) || lacksTools('cpmcp') || !existsSync(STOCK_DISKDEFS);

it.skipIf(cannotRun).each(REPOSITORIES)(
  'every image of %s gives what cpmtools gives, or is refused',
  { timeout: 900_000 },
  (folder) => {
    const paths = readdirSync(softwarePath(folder), { recursive: true })
      .map((path) => `${folder}/${path}`)
      .filter((path) => /\.(dsk|img|imd|td0|hfe|dmk|dump\.gz)$/.test(path));
    const diskdefs = parseDiskdefs(readFileSync(STOCK_DISKDEFS, 'utf8'));
    const counts = { images: paths.length, right: 0, rightWithDiskdefs: 0 };
    for (const path of paths) {
      const id = TRUE_FORMATS.find(([pattern]) => pattern.test(path))?.[1];
      const [plain, defined] = [read(path), read(path, { diskdefs })];
      expect
        .soft([path, plain?.format.id, (defined ?? plain)?.digests])
        .toEqual([path, id ?? undefined, plain?.digests]);
      if (!plain || !id) continue;
      const { image, format, files, digests } = plain;
      if (!image.wrapper) expect.soft([path, !!image.readOnly]).toEqual([path, !!format.foreign]);
      const theirs = filesByCpmtools(image, id);
      // cpmtools ends a name at its first blank, and so saves BIO #3.BAS and BIO.BAS as one file.
      const names = new Set(files.map((file) => fullName(file).replace(/ [^.]*/, '')));
      expect.soft([path, theirs.length, digests]).toEqual([path, names.size, expect.arrayContaining(theirs)]);
      counts.right++;
      counts.rightWithDiskdefs += Number(!!defined);
    }
    console.info(folder, counts);
    expect(counts.images).toBeGreaterThan(0);
  },
);
