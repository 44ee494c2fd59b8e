import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { readDirectory } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { decodeImage, encodeImage } from '../../../emulator/disk/image';
import { dataDisk, z80 } from '../../support/boot';
import { A5120, a5120, a5120Process } from '../../support/cli';
import { namesIn } from '../../support/images';
import { launch } from '../../support/launch';
import { lacksPoppler, pdfLines } from '../../support/pdf';
import { scratchFolder } from '../../support/scratch';
import { runTool } from '../../support/shell';
import { lacksTools } from '../../support/tools';
import { eventually } from '../../support/workstation';

let cwd: string;
beforeEach(() => {
  cwd = scratchFolder();
});

const run = (...args: string[]) => a5120(['run', ...args], { cwd });
const read = (name: string) => readFileSync(join(cwd, name));

function makeImage(name: string, file = 'FIRST.TXT') {
  const bytes = new TextEncoder().encode(`This is ${file}\r\n\x1a`);
  writeFileSync(join(cwd, name), encodeImage(dataDisk('8-243k', [{ name: file, bytes }]), 'raw'));
}

it('prints the screen at the prompt when it has no steps and no terminal', () => {
  expect(a5120Process(['run'], { cwd })).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/^CP\/A.*A>\n$/s),
  });
});

it('does its steps in order, and gives JSON', () => {
  makeImage('one.img');
  makeImage('two.img', 'SECOND.TXT');
  const { stdout } = run(
    ...['--b', 'one.img', '--command', 'TYPE B:FIRST.TXT', '--insert', 'B=two.img', '--type', '\\x03', '--key', 'sel1'],
    ...['--type', 'TYPE B:SECOND.TXT\\r', '--wait', 'is SECOND', '--run', '1', '--json'],
  );
  const { screen, registers, cycles, lamps } = JSON.parse(stdout);
  expect(screen).toHaveLength(24);
  expect(screen.join('\n')).toMatch(/This is FIRST.TXT.*This is SECOND.TXT/s);
  expect([registers.im, lamps.selectors[1], cycles > 2_457_600]).toEqual([2, true, true]);
});

it('stores what the guest wrote, through a reset and an eject', () => {
  makeImage('b.img');
  const steps = ['--command', 'SAVE 1 B:X.COM', '--reset', '--command', 'SAVE 1 B:Y.COM', '--eject', 'b:'];
  expect(run('--b', 'b.img', ...steps).status).toBe(0);
  const { files } = readDirectory(decodeImage(read('b.img')).medium, FORMATS['8-243k']);
  expect(files.map(({ name }) => name).sort()).toEqual(['FIRST.TXT', 'X.COM', 'Y.COM']);
});

it('leaves a protected disk, and its folder, as they were', () => {
  makeImage('b.img');
  const before = read('b.img');
  const { stdout } = run('--b', 'b.img', '--protect', 'B', '--type', 'SAVE 1 B:X.COM\\r');
  expect(stdout).toMatch(/Disk error W.* B:/);
  expect([read('b.img').equals(before), readdirSync(cwd)]).toEqual([true, ['b.img']]);
});

it('generates a system for other hardware', () => {
  const { stdout } = run('--ram', '32', '--screen', '64x16', '--keyboard', 'k7634', '--command', 'dir pip.*', '--json');
  const { screen } = JSON.parse(stdout);
  expect(screen).toHaveLength(16);
  expect(screen.join('\n')).toMatch(/32K.*64x16.*K7634.*A>dir pip.\*\nA: PIP/s);
});

it('allows for the cold start, so that a short time limit does for either system', () => {
  for (const card of ['em256', 'none']) {
    const steps = ['--wait', 'A>', '--reset', '--command', ''];
    expect(run('--memory-card', card, '--timeout', '7', ...steps)).toMatchObject({ status: 0, stderr: '' });
  }
});

it('shows the prompt to a script that waits out the cold start with --run, and keeps other times exact', () => {
  const after = (seconds) => JSON.parse(run('--run', seconds, '--json').stdout);
  expect(after('7').screen).toContain('A>');
  expect(after('6').seconds).toBeCloseTo(6);
  expect(after('30').seconds).toBeCloseTo(30);
});

it.skipIf(lacksPoppler())('lets a program finish printing that the last key has started', () => {
  expect(run('--pdf', 'note.pdf', '--type', 'TEXT NOTE\\rDear reader, this is the end\\x0bP').status).toBe(0);
  expect(pdfLines(readFileSync(join(cwd, 'note.pdf')))[0].join('\n')).toContain('this is the end');
});

it('starts another PROM', () => {
  writeFileSync(join(cwd, 'my.rom'), z80(0, "ld hl,'IH'\n ld (0f800h),hl\n halt"));
  expect(run('--prom', 'my.rom', '--run', '0.1').stdout).toBe('HI\n');
});

it.skipIf(lacksPoppler()).each([[[]], [['--pio', '1154']]])('prints to a PDF with %j', (options) => {
  makeImage('b.img');
  expect(run(...options, '--b', 'b.img', '--pdf', 'out.pdf', '--command', 'PIP LST:=B:FIRST.TXT').status).toBe(0);
  expect(pdfLines(read('out.pdf'))).toEqual([['This is FIRST.TXT']]);
});

it.skipIf(lacksTools('script', 'timeout'))('is a console on a terminal', () => {
  const seen = (text) => `for try in $(seq 600); do grep -qs '${text}' log && break; sleep 0.1; done`;
  const keys = `(${seen('A>')}; printf 'DIR PIP.*\\r'; ${seen('A: PIP')}; printf '\\035')`;
  const command = `${keys} | script -qefc "${[process.execPath, ...A5120].join(' ')} run" log`;
  expect(runTool('timeout', ['300', 'sh', '-c', command], { cwd }).status).toBe(0);
  expect(read('log').toString().split('\x1b[?1049l')[1]).toMatch(/A>DIR PIP.\*\r\nA: PIP/);
});

it.skipIf(lacksPoppler()).each(['SIGTERM', 'SIGINT', 'SIGHUP'])(
  'stores its disks, writes its PDF and frees its locks at %s',
  async (signal) => {
    makeImage('b.img');
    const steps = ['--command', 'SAVE 1 B:X.COM', '--command', 'PIP LST:=B:FIRST.TXT', '--wait', 'never'];
    const args = ['run', '--b', 'b.img', '--pdf', 'out.pdf', '--timeout', '99999999', ...steps];
    const temporary = scratchFolder();
    const child = await launch(process.execPath, [...A5120, ...args], { cwd, env: { TMPDIR: temporary } });
    let screen = '';
    child.stdout.on('data', (text) => (screen += text));
    await eventually(() => expect(read('out.pdf.ifss.prn').toString()).toContain('FIRST.TXT'));
    expect(readdirSync(temporary).filter((name) => name.endsWith('.lock'))).toHaveLength(1);
    child.kill(signal);

    expect(await child.ended).toEqual([null, signal]);
    expect(screen).toContain('A>PIP LST:');
    expect(pdfLines(read('out.pdf'))).toEqual([['This is FIRST.TXT']]);
    expect([namesIn(join(cwd, 'b.img')), readdirSync(temporary)]).toEqual([['FIRST.TXT', 'X.COM'], []]);
  },
);

it('keeps a restore point between two commands, however fast they run', () => {
  makeImage('b.img');
  expect(run('--b', 'b.img', '--command', 'SAVE 1 B:X.COM', '--command', 'ERA B:X.COM').status).toBe(0);
  expect(a5120(['disk', 'restore', 'b.img', 'X.COM'], { cwd }).status).toBe(0);
  expect(namesIn(join(cwd, 'b.img'))).toEqual(['FIRST.TXT', 'X.COM']);
});

it('saves a disk of a snapshot that was written to, and says where', () => {
  run('--save-snapshot', 'one.a5s');
  expect(run('--snapshot', 'one.a5s', '--command', 'DIR')).toMatchObject({ status: 0, stderr: '' });
  const { status, stderr } = run('--snapshot', 'one.a5s', '--command', 'SAVE 1 X.COM');
  expect([status, namesIn(/saved as (.*\.hfe)/.exec(stderr)[1])]).toEqual([0, expect.arrayContaining(['X.COM'])]);
});

describe('failing', () => {
  it('prints the screen when a step times out, and still stores the disks', () => {
    makeImage('b.img');
    const before = read('b.img');
    const result = run('--b', 'b.img', '--timeout', '20', '--command', 'SAVE 1 B:X.COM', '--wait', 'never');
    expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining('A>SAVE') });
    expect(result.stderr).toMatch(/^a5120: .*"never".* 20 s[^\n]*\n$/);
    expect(read('b.img').equals(before)).toBe(false);
  });

  it('names a missing or unreadable image, and leaves it untouched', () => {
    writeFileSync(join(cwd, 'junk.img'), 'no disk');
    for (const name of ['missing.img', 'junk.img']) {
      const result = run('--b', name, '--command', 'DIR');
      expect(result).toMatchObject({ status: 1, stdout: '' });
      expect(result.stderr).toMatch(new RegExp(`^a5120: ${name}: [^\\n]+\\n$`));
    }
    expect([existsSync(join(cwd, 'missing.img')), read('junk.img').toString()]).toEqual([false, 'no disk']);
  });

  it('replaces a snapshot with a newer one, but never a disk image', () => {
    makeImage('b.img');
    const before = read('b.img');
    expect(run('--save-snapshot', 'b.img')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('b.img: It exists and is not a snapshot'),
    });
    expect(read('b.img').equals(before)).toBe(true);

    run('--run', '0.1', '--save-snapshot', 'one.a5s');
    const earlier = read('one.a5s');
    expect([run('--save-snapshot', 'one.a5s').status, read('one.a5s').equals(earlier)]).toEqual([0, false]);
  });

  it('refuses a disk that does not fit its drive', () => {
    makeImage('b.img');
    expect(run('--b', 'b.img', '--drive', 'B=K5601')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('8"'),
    });
  });

  it.each([
    ['--key', 'F13'],
    ['--type', 'a\\q'],
    ['--command', 'DIR €'],
    ['--run', 'soon'],
    ['--insert', 'E=x.img'],
    ['--ram', '16'],
    ['stray', 'words'],
  ])('takes %s %s for wrong usage', (...args) => {
    expect(run(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/^a5120: [^\n]+\n$/) });
  });
});
