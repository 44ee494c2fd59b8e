import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sameBytes } from '../../../../emulator/disk/bytes';
import { encodeImage } from '../../../../emulator/disk/image';
import { dataDisk, pattern } from '../../../support/boot';
import { bootCpa } from '../../../support/cpa';
import { scratchFolder } from '../../../support/scratch';
import { toolOutput } from '../../../support/shell';
import { lacksTools } from '../../../support/tools';

// The scp624 that comes with cpmtools has two system tracks, where this format has four.
const SCPX624 =
  'diskdef scpx624\nseclen 256\ntracks 160\nsectrk 16\nblocksize 2048\nmaxdir 128\nboottrk 4\nos 2.2\nend\n';

const missing = lacksTools('cpmls', 'cpmcp', 'fsck.cpm');

test.skipIf(missing).each([
  ['8-243k', 'ibm-3740'],
  ['5-624k', 'scpx624'],
])('cpmtools reads what CP/A wrote on %s, and finds no fault', (format, diskdef) => {
  const driver = bootCpa({ drives: { B: dataDisk(format) } });
  driver.poke(0x100, pattern(130 * 256));
  const commands = ['SAVE 9 B:GONE', 'SAVE 64 B:OLD', 'ERA B:GONE', 'SAVE 130 B:LARGE.DAT', 'REN B:EXTENT=OLD'];
  for (const line of [...commands, 'SAVE 0 B:EMPTY', 'PIP B:[G3]=B:EXTENT']) driver.command(line);
  const folder = scratchFolder();
  writeFileSync(join(folder, 'b.img'), encodeImage(driver.machine.drives[1].medium, 'raw'));
  if (diskdef === 'scpx624') writeFileSync(join(folder, 'diskdefs'), SCPX624);
  const tool = (name, ...rest) => String(toolOutput(name, ['-f', diskdef, ...rest], { cwd: folder }));

  expect(tool('cpmls', 'b.img').split(/\s+/).filter(Boolean)).toEqual([
    '0:',
    'empty',
    'extent',
    'large.dat',
    '3:',
    'extent',
  ]);
  expect(tool('fsck.cpm', '-n', 'b.img')).not.toMatch(/error|warning/i);
  for (const [name, pages] of Object.entries({ '0:empty': 0, '0:extent': 64, '0:large.dat': 130, '3:extent': 64 })) {
    tool('cpmcp', 'b.img', name, 'copy');
    expect(sameBytes(readFileSync(join(folder, 'copy')), pattern(pages * 256)), name).toBe(true);
  }
});
