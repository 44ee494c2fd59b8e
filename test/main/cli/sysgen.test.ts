import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { linkSystem } from '../../../emulator/cpa/link';
import { systemOptions } from '../../../emulator/cpa/sysgen';
import { readFile } from '../../../emulator/disk/file-system';
import { FORMATS, type FormatId } from '../../../emulator/disk/formats';
import { main } from '../../../main/cli/index';
import { readImage } from '../../../main/disks/image-file';
import { a5120 } from '../../support/cli';
import { bootCpa } from '../../support/cpa';
import { scratchFolder } from '../../support/scratch';

let folder: string;
const at = (name: string) => join(folder, name);
const fileOn = (image: string, format: FormatId, name: string) =>
  readFile(readImage(at(image)).medium, FORMATS[format], { user: 0, name });

beforeEach(() => {
  folder = scratchFolder();
});
afterEach(() => {
  vi.restoreAllMocks();
});

async function sysgen(...args: string[]) {
  let output = '';
  const keep = (text: unknown) => {
    output += `${text}\n`;
    return true;
  };
  vi.spyOn(console, 'log').mockImplementation(keep);
  vi.spyOn(console, 'error').mockImplementation(keep);
  vi.spyOn(process.stderr, 'write').mockImplementation(keep);
  return { status: await main(['sysgen', ...args]), output };
}

describe('a5120 sysgen', () => {
  it('builds a boot disk from options, as the built command', () => {
    const args = ['sysgen', '--format', '8-243k', '--ram', '48', '--startup', 'account', '--out', 'boot.imd'];
    const { status, stdout } = a5120(args, { cwd: folder });
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^boot.imd: CP\/A for 48K on 8-243k; BDOS at 8.00H/)]);
    const driver = bootCpa({ config: { ramK: 48 }, drives: { A: readImage(at('boot.imd')).medium } });
    expect(driver.text()).toMatch(/^CP\/A 48K[\s\S]*ACCOUNT\?/);
  });

  it.each([
    ['', {}],
    ['--standard', { monitor: false, protection: false, secondPrinter: false }],
    ['--no-monitor --keyboard-buffer 80 --printer pio2', { monitor: false, keyboardBuffer: 80, printer: 'pio2' }],
    ['--no-protection --silent-keyboard K7604', { protection: false, silentKeyboard: 'K7604' }],
    [
      '--no-second-printer --printer-columns 80 --printer-lines 72',
      { secondPrinter: false, printerColumns: 80, printerLines: 72 },
    ],
    ['--no-printer-breaks', { printerBreaks: false }],
  ] as const)('passes the flags "%s" on', async (flags, choices) => {
    await sysgen(...flags.split(' ').filter(Boolean), '--out', at('boot.img'));
    expect(fileOn('boot.img', '5-780k', '@OS.COM')).toEqual(linkSystem(systemOptions(choices)).osCom);
  });

  it('writes the hand-over disks, numbered from the second on', async () => {
    const { status, output } = await sysgen('--format', '5-190k', '--ram', '40', '--handover', at('sources.img'));
    expect([status, output]).toEqual([0, expect.stringMatching(/sources\.2\.img: hand-over disk 2 of \d on 5-200k/)]);
    expect(Buffer.from(fileOn('sources.img', '5-200k', 'BIOS.MAC')).toString()).toMatch(/^ramk\tequ\t40/m);
  });

  it('writes nothing if one of its files exists, and with --force keeps a backup', async () => {
    writeFileSync(at('sources.img'), 'mine');
    const args = ['--out', at('boot.img'), '--handover', at('sources.img')];
    expect(await sysgen(...args)).toEqual({ status: 1, output: expect.stringMatching(/sources.img: .*--force/) });
    expect(readdirSync(folder)).toEqual(['sources.img']);
    expect((await sysgen(...args, '--force')).status).toBe(0);
    expect(readFileSync(at('sources.img.bak'), 'utf8')).toBe('mine');
  });

  it('names a folder that is missing', async () => {
    expect(await sysgen('--out', at('no/boot.img'))).toEqual({
      status: 1,
      output: expect.stringMatching(/boot.img: No such file or folder/),
    });
  });

  it.each([
    ['--ram 16', 'from 32 to 64'],
    ['--ram 0x30', 'whole number'],
    ['--format 5-200k', '5-190k'],
    ['--startup ä', 'printable ASCII'],
    ['--printer laser', 'pio1'],
  ])('takes %s for wrong usage', async (flags, cause) => {
    const result = await sysgen(...flags.split(' '), '--out', at('boot.img'));
    expect([result, readdirSync(folder)]).toEqual([{ status: 2, output: expect.stringContaining(cause) }, []]);
  });

  it('needs a file to write, and not the same one twice', async () => {
    expect(await sysgen()).toEqual({ status: 2, output: expect.stringContaining('--out FILE') });
    expect((await sysgen('--out', at('a.img'), '--handover', at('a.img'))).status).toBe(2);
  });
});
