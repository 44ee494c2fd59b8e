import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { systemDiskFiles, withLanguage } from '../../../emulator/cpa/shipped-files';
import { readDirectory, readFile } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { loadBundle } from '../../../main/bundle';
import { scratchFolder } from '../../support/scratch';
import { openWorkstation } from '../../support/workstation';

const setsOf = (rig) => [rig.state('settings').charset, rig.state('settings').wheel];

function withSettings(values: object): string {
  const data = scratchFolder();
  writeFileSync(join(data, 'settings.json'), JSON.stringify({ version: 1, ...values }));
  return data;
}

describe('a German locale', () => {
  it('makes screen, wheel and system disk German at the first start, and only then', async () => {
    const rig = await openWorkstation({ locale: 'de-CH' });
    expect(setsOf(rig)).toEqual(['german', 'german']);
    await rig.command('TYPE README.TXT');
    expect(rig.screen()).toContain('Mehr Hilfe');
    await rig.send('keyboard.type', { text: 'ä' });
    expect(rig.notices()).toEqual([]);

    await rig.send('settings.change', { changes: { charset: 'ascii' } });
    await rig.workstation.close();
    expect(setsOf(await openWorkstation({ data: rig.data, locale: 'de-CH' }))).toEqual(['ascii', 'german']);
  });

  it('keeps the ASCII screen of existing settings, and puts no German on it', async () => {
    const rig = await openWorkstation({ data: withSettings({}), locale: 'de' });
    expect(setsOf(rig)).toEqual(['ascii', 'ascii']);
    await rig.command('TYPE README.TXT');
    expect(rig.screen()).toContain('More help');
  });

  it('gets the files of a German generation from the bundled disk', async () => {
    const format = FORMATS['5-780k'];
    const medium = withLanguage((await loadBundle()).systemDisk, format, 'de');
    const { files } = readDirectory(medium, format);
    for (const { name, bytes } of systemDiskFiles('de')) {
      const file = files.find((other) => other.name === name);
      expect(Buffer.from(readFile(medium, format, file).subarray(0, bytes.length)).equals(bytes), name).toBe(true);
    }
  });
});

describe('an umlaut on an ASCII screen', () => {
  it('offers the German set for screen and wheel', async () => {
    const rig = await openWorkstation();
    await rig.send('keyboard.paste', { text: '[{~' });
    expect(rig.notices()).toEqual([]);
    await rig.send('keyboard.paste', { text: 'Gru\u0308n' });
    expect(setsOf(rig)).toEqual(['ascii', 'ascii']);
    await rig.act('Switch screen and print wheel');
    expect(setsOf(rig)).toEqual(['german', 'german']);
    expect(rig.notices()).toEqual([]);
  });

  it('offers it only once', async () => {
    const rig = await openWorkstation();
    await rig.send('keyboard.type', { text: 'ü' });
    expect(rig.notices()).toEqual([expect.stringContaining('brackets for umlauts')]);
    await rig.send('notice.dismiss', { id: rig.state('notices')[0].id });
    await rig.send('keyboard.type', { text: 'ß' });
    expect(rig.notices()).toEqual([]);
  });
});
