import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { deleteFiles, fullName, readDirectory, readFile, writeFiles } from '../../../emulator/disk/file-system';
import { saveImage } from '../../../main/disks/image-file';
import { earlierReleaseOf, unchangedFiles } from '../../../main/system-update/recognise';
import { digestOf, EARLIER_RELEASES } from '../../../main/system-update/releases';
import { updateSystem } from '../../../main/system-update/update';
import { pattern, powerOn } from '../../support/boot';
import { a5120 } from '../../support/cli';
import { cpaSystem } from '../../support/cpa';
import { generatorOf, lacksCommit } from '../../support/earlier-release';
import { namesIn } from '../../support/images';
import { scratchFolder } from '../../support/scratch';
import { openWorkstation } from '../../support/workstation';

const digests = (medium, format) =>
  Object.fromEntries(
    readDirectory(medium, format).files.map((f) => [fullName(f), digestOf(readFile(medium, format, f))]),
  );

const MINE = [
  { name: 'LETTER.TXT', bytes: pattern(5000) },
  { name: 'PIP.COM', user: 3, bytes: pattern(300) },
  { name: 'STAT.COM', bytes: pattern(700) },
  { name: '@OS.OLD', bytes: pattern(200) },
];

it('takes no disk of this release for an earlier one', () => {
  const { medium, format } = cpaSystem();
  expect(() => updateSystem(medium, format, {})).toThrow('nothing to update');
});

for (const release of EARLIER_RELEASES) {
  describe.skipIf(lacksCommit(release.commit))(`a system disk of ${release.commit}`, () => {
    let generate: typeof cpaSystem;
    beforeAll(async () => {
      generate = await generatorOf(release.commit);
    });

    it('is known by its loader and every one of its files, in each language', () => {
      const languages = release.files['README.TXT'].length > 1 ? [{}, { language: 'de' }] : [{}];
      for (const { medium, format } of languages.map((choices) => generate(choices))) {
        expect(earlierReleaseOf(medium)).toBe(release);
        expect(unchangedFiles(medium, format, release)).toEqual(readDirectory(medium, format).files);
      }
    });

    const isFirst = release === EARLIER_RELEASES[0];
    const formats = isFirst ? ['5-780k', '5-624k', '8-243k'] : ['5-780k'];

    it.each(formats)('on %s becomes a new one, with all that the user did to it', (id) => {
      const { medium, format } = generate({ format: id, startup: 'DIR LETTER.*' });
      const used = deleteFiles(writeFiles(medium, format, MINE, { replace: true }), format, [
        { user: 0, name: 'DUMP.COM' },
      ]);
      const before = digests(used, format);
      const updated = updateSystem(used, format, {});

      const { 'DUMP.COM': _, ...fresh } = digests(cpaSystem({ format: id, startup: 'DIR LETTER.*' }).medium, format);
      const mine = Object.fromEntries(
        MINE.map(({ user = 0, name, bytes }) => [fullName({ user, name }), digestOf(bytes)]),
      );
      expect(digests(updated.medium, format)).toEqual({ ...fresh, ...mine, '@OS2.OLD': before['@OS.COM'] });
      expect(updated.notes.map(({ en }) => en)).toEqual([
        'The earlier @OS.COM is kept as @OS2.OLD.',
        'Your own LETTER.TXT stays.',
        'Your own STAT.COM stays.',
      ]);
      expect(earlierReleaseOf(updated.medium)).toBeUndefined();
      const driver = powerOn([updated.medium]);
      driver.waitForPrompt();
      expect(driver.text()).toMatch(/A: LETTER +TXT\nA>$/);
    });

    // The rest does not depend on the release, but needs one whose system takes much less room.
    if (!isFirst) return;

    it('is updated without TEXT if there is room only for the rest', () => {
      const { medium, format } = generate();
      const room = readDirectory(cpaSystem().medium, format).freeBytes + 8 * 1024;
      const used = writeFiles(medium, format, [{ name: 'FULL.DAT', bytes: pattern(room) }]);
      const updated = updateSystem(used, format, {});
      expect(updated.notes.map(({ en }) => en)).toEqual(['The disk has no room for BRIEF.TXT, LETTER.TXT, TEXT.COM.']);
      expect(digests(updated.medium, format)).toHaveProperty(['@OS.BNK']);
    });

    it('is updated by the command line, or left as it is if it has no room', () => {
      const cwd = scratchFolder();
      const { medium, format } = generate();
      const filling = { name: 'FULL.DAT', bytes: pattern(readDirectory(medium, format).freeBytes) };
      saveImage(join(cwd, 'old.img'), medium);
      saveImage(join(cwd, 'full.img'), writeFiles(generate({ ramK: 48 }).medium, format, [filling]));
      const full = readFileSync(join(cwd, 'full.img'));
      expect(a5120(['sysgen', '--update', 'full.img'], { cwd })).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('no room'),
      });
      expect(readFileSync(join(cwd, 'full.img')).equals(full)).toBe(true);
      expect(a5120(['sysgen', '--update', 'old.img'], { cwd })).toMatchObject({ status: 0, stderr: '' });
      expect(namesIn(join(cwd, 'old.img'))).toEqual(Object.keys(digests(cpaSystem().medium, format)));
    });

    it('is updated in German for a German language and screen', async () => {
      const data = scratchFolder();
      mkdirSync(join(data, 'disks'));
      saveImage(join(data, 'disks', 'system.img'), generate().medium);
      const rig = await openWorkstation({ data, settings: { language: 'de', charset: 'german' } });
      await rig.waitFor(/A>$/);
      await rig.act('Update');
      await rig.command('TYPE README.TXT');
      expect(rig.screen()).toContain('Mehr Hilfe');
    });

    it('is offered the update in the window, until it is taken or declined', async () => {
      const start = (data) => openWorkstation({ data });
      const [taken, declined] = [scratchFolder(), scratchFolder()];
      const { medium, format } = generate();
      for (const data of [taken, declined]) {
        mkdirSync(join(data, 'disks'));
        saveImage(join(data, 'disks', 'system.img'), medium);
      }
      const rig = await start(taken);
      await rig.command('SAVE 1 MINE.COM');
      await rig.act('Update');
      await rig.act('Reset');
      await rig.waitFor(/^CP\/A.*\n+A>$/);
      expect(namesIn(rig.disk(0).path).sort()).toEqual(
        [...Object.keys(digests(cpaSystem().medium, format)), 'MINE.COM'].sort(),
      );
      const other = await start(declined);
      await other.act('Keep it as it is');

      for (const { workstation, data } of [rig, other]) {
        await workstation.close();
        expect((await start(data)).notices()).not.toContainEqual(expect.stringContaining('earlier release'));
      }
    });
  });
}
