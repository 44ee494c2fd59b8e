/** UDOS is no CP/M: its driver counts on the U880's carry, and links its sectors by bytes behind their CRCs. */
import { expect, it } from 'vitest';
import { decodeImage, encodeImage, lossesIn } from '../../emulator/disk/image';
import { powerOn } from '../support/boot';
import { lacks, readSoftware } from '../support/software';

const DISK = 'a5120emu/disks/udos_boot_scp.hfe';
const CAPTURED = 'a5120emu/tests/fixtures/disks/udos_ds77_k5601_fremdsync.hfe';
const SHORT_GAPS = 'a5120emu/disks/udos_boot_k5600_20.hfe';
const PROM = 'a5120emu/doc/EPROMS/zre.rom';

function boot(medium, prom, second = null) {
  const driver = powerOn([medium, second], {}, prom);
  const answer = (keys) => {
    driver.type(keys);
    driver.run(1);
    driver.waitFor(/%$/);
    return driver.text();
  };
  driver.waitFor('Neues Datum');
  expect(answer('010287')).toContain('Sonntag, der 1. Februar 1987\nUDOS');
  return { answer, drive: driver.machine.drives[0] };
}

it.skipIf(lacks(DISK, PROM)).each(['our', 'the original'])(
  'UDOS 4.3 boots with %s PROM, and copies a program that runs from the saved image',
  (whose) => {
    const prom = whose === 'our' ? undefined : readSoftware(PROM);
    const image = decodeImage(readSoftware(DISK));
    const first = boot(image.medium, prom);
    // UDOS swaps the letter case.
    expect(first.answer('mine\r')).toContain('NONEXISTENT COMMAND');
    first.answer('copy cat mine\r');
    const saved = encodeImage(first.drive.medium, 'hfe', image);
    expect([image.readOnly, lossesIn(saved, 'hfe', first.drive.medium)]).toEqual([undefined, []]);
    const second = boot(decodeImage(saved).medium, prom);
    expect(second.answer('mine mine p=&\r')).toMatch(/FILENAME +DRIVE\nMINE +\d\n%$/);
  },
);

it.skipIf(lacks(DISK, CAPTURED))('UDOS lists a capture whose ID CRCs leave out the sync bytes', () => {
  const [system, captured] = [DISK, CAPTURED].map((path) => decodeImage(readSoftware(path)).medium);
  expect(boot(system, undefined, captured).answer('cat d=1 p=&\r')).toMatch(/UDOS4.1.DOK +1\nFORMAT +1\n%$/);
});

it.skipIf(lacks(SHORT_GAPS))('UDOS boots from an image with short gaps, whose links behind the CRCs stay', () => {
  expect(boot(decodeImage(readSoftware(SHORT_GAPS)).medium).answer('cat cat p=&\r')).toMatch(/CAT +\d\n%$/);
});

it.skipIf(lacks(CAPTURED))('a capture with unusual sync marks and ID CRCs is kept by HFE, and a loss elsewhere', () => {
  const image = decodeImage(readSoftware(CAPTURED));
  const losses = (container) => lossesIn(encodeImage(image.medium, container, image), container, image.medium);
  expect(losses('hfe')).toEqual([]);
  for (const container of ['anadisk', 'dmk', 'dsk', 'imd', 'raw']) {
    const undecoded = losses(container).find(({ kind }) => kind === 'undecoded');
    expect(undecoded.text.en).toMatch(/153 more$/);
  }
});
