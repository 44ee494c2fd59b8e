/** Images that other people made with other tools, and the original systems at work on ours. */
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { textOf } from '../../emulator/disk/bytes';
import { formatOf } from '../../emulator/disk/detect';
import { readDirectory, readFile } from '../../emulator/disk/file-system';
import { decodeImage, encodeImage } from '../../emulator/disk/image';
import { trackAt } from '../../emulator/disk/medium';
import { readSectors } from '../../emulator/disk/sectors';
import { exportText } from '../../emulator/disk/text';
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
