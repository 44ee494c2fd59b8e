/** Images that other people made with other tools, and the original systems at work on ours. */
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { concatBytes, textOf } from '../../emulator/disk/bytes';
import { formatOf } from '../../emulator/disk/detect';
import { fullName, readDirectory, readFile } from '../../emulator/disk/file-system';
import { bytesBefore, FORMATS } from '../../emulator/disk/formats';
import { decodeImage, encodeImage } from '../../emulator/disk/image';
import { trackAt } from '../../emulator/disk/medium';
import { readSectors } from '../../emulator/disk/sectors';
import { exportText } from '../../emulator/disk/text';
import { UserError } from '../../emulator/errors';
import { judges } from '../emulator/disk/judges';
import { loggedInScenarios } from '../emulator/disk/logged-in';
import { contents, digest, sectorsOf } from '../emulator/disk/support';
import { powerOn } from '../support/boot';
import { lacks, readSoftware, softwarePath } from '../support/software';
import { lacksTools } from '../support/tools';

const CPA = 'a5120emu/disks/cpa_cpa780_k5601_noclock';
const SCPX = 'a5120emu/disks/scpx17_cpa780_k5601.hfe';
const SECTOR_TEST = 'fluxfox/tests/images/sector_test/sector_test_360k';
const RC700 = 'rc700/rccpm22.imd';
const A5105 = 'jkcemu/src/disks/a5105/a5105scpxsys.dump.gz';
const MANUALS = 'kcsystems/docs/osys/cpa';

const open = (path: string) => decodeImage(readSoftware(path)).medium;

describe.skipIf(lacks(`${CPA}.hfe`, `${CPA}.img`, SCPX))('the system disks of CP/A and SCPX', () => {
  it('list, and HFE and raw agree', () => {
    const [cpa, scpx] = [open(`${CPA}.hfe`), open(SCPX)];
    expect([formatOf(cpa).id, formatOf(scpx).id]).toEqual(['5-780k', '5-624k']);
    expect(digest(encodeImage(cpa, 'raw'))).toBe(digest(readSoftware(`${CPA}.img`)));
    expect(Object.keys(contents(cpa, formatOf(cpa)))).toContain('@OS.COM');
    expect(Object.keys(contents(scpx, formatOf(scpx)))).toContain('PIP.COM');
  });

  describe.each([
    ['CP/A', `${CPA}.hfe`, '5-800k'],
    ['SCPX', SCPX, '5-624k'],
  ] as const)('a disk that the original %s has logged in', (_, system, format) => {
    loggedInScenarios(format, (disk) => {
      const driver = powerOn([open(system), disk]);
      driver.waitForPrompt();
      return driver;
    });
  });
});

const REPOSITORIES = ['a5120emu', 'z80pack', 'jkcemu', 'rc700', 'fluxfox'];
/** What each machine's disks are. The first pattern that fits counts; all others hold no file system of ours. */
const TRUE_FORMATS = [
  [/ucsd|FLP-80|fig80scr|empty|intelmds|mits-|hd-|cromix|micah|itc-/, null],
  [/^z80pack/, '8-243k'],
  [/scpx17_cpa780|scp1700|pcm/, '5-624k'],
  [/z9001/, '5-800k'],
  [/cpa_cpa780|scpx17_5x1024|^jkcemu/, '5-780k'],
] as const;
/** Its system track begins like a DMK header. */
const REFUSED_IN_ERROR = ['z80pack/imsaisim/disks/library/imdos205r0-2.dsk'];

/** The digests of the files that cpmtools finds, which wants the system tracks laid out like the rest. */
function filesByCpmtools(raw: Uint8Array, id: keyof typeof FORMATS) {
  const { run, write } = judges();
  const uniform = { ...FORMATS[id], leadingTracks: [] };
  const system = bytesBefore(uniform, uniform.systemTracks);
  const bytes = concatBytes([new Uint8Array(system).fill(0xe5), raw.subarray(system - bytesBefore(uniform))]);
  // cpmtools 2.23 crashes on a long name at the very start of an image, so that entry moves to the last place.
  if (system === 0) bytes.copyWithin(32 * (uniform.directoryEntries - 1), 0, 32).fill(0xe5, 0, 32);
  write('a.img', bytes);
  const image = ['-f', id, '-T', 'raw', 'a.img'];
  for (const user of run('cpmls', ...image).match(/^\d+(?=:$)/gm) ?? []) {
    run('mkdir', '-p', `out/${user}`);
    run('cpmcp', ...image, `${user}:*`, `out/${user}`);
  }
  const listing = run('find', 'out', '-type', 'f', '-printf', '%s:', '-exec', 'sh', '-c', 'md5sum < "$0"', '{}', ';');
  return listing.match(/\d+:\w+/g) ?? [];
}

it.skipIf(lacks(...REPOSITORIES) || lacksTools('cpmcp'))('every image gives what cpmtools gives, or is refused', () => {
  const paths = REPOSITORIES.flatMap((folder) =>
    readdirSync(softwarePath(folder), { recursive: true }).map((path) => `${folder}/${path}`),
  ).filter((path) => /\.(dsk|img|imd|td0|hfe|dmk|dump\.gz)$/.test(path));
  const counts = { right: 0, refused: 0 };
  for (const path of paths) {
    const id = TRUE_FORMATS.find(([pattern]) => pattern.test(path))?.[1];
    const listed = () => {
      const image = decodeImage(readSoftware(path));
      return { image, format: formatOf(image.medium, image.formats[0]) };
    };
    if (!id || REFUSED_IN_ERROR.includes(path)) {
      expect(listed, path).toThrow(UserError);
      counts.refused++;
      continue;
    }
    const { image, format } = listed();
    const { medium } = image;
    expect([path, format.id, image.wrapper ? undefined : image.readOnly]).toEqual([path, id, undefined]);
    const { files } = readDirectory(medium, format);
    const ours = files.map((file) => digest(readFile(medium, format, file)));
    const theirs = filesByCpmtools(image.container === 'raw' ? image.bytes : encodeImage(medium, 'raw'), id);
    // cpmtools ends a name at its first blank, and so saves BIO #3.BAS and BIO.BAS as one file.
    const names = new Set(files.map((file) => fullName(file).replace(/ [^.]*/, '')));
    expect([path, theirs.length, ours]).toEqual([path, names.size, expect.arrayContaining(theirs)]);
    counts.right++;
  }
  console.info(counts);
  expect(counts.right).toBeGreaterThan(0);
});

it.skipIf(lacks(`${SECTOR_TEST}.td0`))('one disk as IMG, IMD, TD0 and HFE gives the same sectors', () => {
  const expected = sectorsOf(open(`${SECTOR_TEST}.img`));
  expect(expected).toHaveLength(80);
  for (const type of ['imd', 'td0', 'hfe']) expect(sectorsOf(open(`${SECTOR_TEST}.${type}`))).toEqual(expected);
});

it.skipIf(lacks(RC700) || lacksTools('dskdump'))('an ImageDisk file with three layouts agrees with libdsk', () => {
  const { run, read } = judges();
  run('dskdump', '-itype', 'imd', softwarePath(RC700), '-otype', 'edsk', 'a.dsk');
  const medium = open(RC700);
  expect([0, 1, 2].map((place) => readSectors(trackAt(medium, place >> 1, place & 1)).length)).toEqual([16, 16, 9]);
  expect(sectorsOf(medium)).toEqual(sectorsOf(decodeImage(read('a.dsk')).medium));
});

it.skipIf(lacks(A5105))('a gzipped AnaDisk dump of the A5105 lists and reads', () => {
  const medium = open(A5105);
  const format = formatOf(medium);
  const { files, problems } = readDirectory(medium, format);
  expect([format.id, files.length, problems]).toEqual(['5-780k', 15, []]);
  expect(files.map((file) => textOf(readFile(medium, format, file))).join()).toMatch(/robotron/i);
});

it.skipIf(lacks(MANUALS))('the WordStar manuals of CP/A export as readable text', () => {
  const documents = readdirSync(softwarePath(MANUALS)).filter((name) => /^CPA[3-6].*DOK$/.test(name));
  expect(documents).toHaveLength(4);
  for (const name of documents) {
    const { text } = exportText(readSoftware(`${MANUALS}/${name}/${name}`));
    expect(text).toContain(
      'Das Betriebssystem CP/A wurde am Institut fuer Informatik und Rechentechnik der AdW der DDR',
    );
    expect(text).toMatch(/^[\t\n\f -~]+$/);
    expect(text).not.toMatch(/^\.(cp|pa|pl)/im);
  }
});
