import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Capture } from '../../../main/spooler/capture';
import { DEFAULT_LAYOUT } from '../../../main/spooler/job';
import { a5120 } from '../../support/cli';
import { lacksPoppler, pdfInfo, pdfLines } from '../../support/pdf';
import { bold, ESC, streamOf } from '../../support/printing';
import { scratchFolder } from '../../support/scratch';

function setUp(content: string | Uint8Array) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in.prn'), typeof content === 'string' ? streamOf(content) : content);
  return {
    cwd,
    print: (...args: string[]) => a5120(['print', ...args], { cwd }),
    read: (name: string) => readFileSync(join(cwd, name)),
  };
}

describe.skipIf(lacksPoppler())('a5120 print', () => {
  it.skipIf(process.platform === 'win32')('keeps the old PDF, and fails, when the system cuts a write short', () => {
    const { cwd, print, read } = setUp('one line');
    print('in.prn', '--out', 'out.pdf');
    const before = read('out.pdf');
    const result = a5120(['print', 'in.prn', '--out', 'out.pdf', '--force'], { cwd, maxFileBlocks: 1 });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("out.pdf: The host's disk is full") });
    expect([read('out.pdf').equals(before), readdirSync(cwd)]).toEqual([true, ['in.prn', 'out.pdf']]);
  });

  it('makes a PDF, reports unknown codes, and replaces a file only when told to', () => {
    const { print, read } = setUp(`${ESC}4${bold('Gr}~e')}${ESC}z\fzwei`);
    const first = print('in.prn', '--out', 'out.pdf', '--wheel', 'german', '--paper', 'letter');
    expect(first).toMatchObject({
      status: 0,
      stdout: 'out.pdf: 2 pages\n',
      stderr: expect.stringMatching(/skipped: 1 .*1B 7A.*\n$/),
    });
    const pdf = read('out.pdf');
    expect(pdfLines(pdf)).toEqual([['Grüße'], ['zwei']]);
    expect(pdfInfo(pdf)).toContain('(letter)');

    expect(print('in.prn', '--out', 'out.pdf')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(read('out.pdf')).toEqual(pdf);
    expect(print('in.prn', '--out', 'out.pdf', '--force').status).toBe(0);
    expect(pdfLines(read('out.pdf'))[0]).toEqual(['Gr}~e']);
  });

  it.each([
    ['UTF-8 with line feeds', Buffer.from('Grüße\naus Sömmerda\n')],
    ['Windows-1252 with line feeds', Buffer.from('Grüße\naus Sömmerda\n', 'latin1')],
    ['Windows-1252 with CR LF', Buffer.from('Grüße\r\naus Sömmerda\r\n', 'latin1')],
    ['UTF-16 without a mark', Buffer.from('Grüße\r\naus Sömmerda', 'utf16le')],
    ['UTF-16', Buffer.from('\ufeffGrüße\r\naus Sömmerda', 'utf16le')],
  ])('takes a text file in %s', (_, content) => {
    const { print, read } = setUp(content);
    expect(print('in.prn', '--out', 'out.txt').status).toBe(0);
    expect(read('out.txt').toString()).toBe('Grüße\naus Sömmerda\n');
  });

  it('takes bit 7 at the end of each word for a flag, not for an umlaut', () => {
    const { print, read } = setUp(Buffer.from('Sen\xe4 th\xe5 lette\xf2 today\r\n', 'latin1'));
    expect(print('in.prn', '--out', 'out.txt').status).toBe(0);
    expect(read('out.txt').toString()).toBe('Send the letter today\n');
  });

  it.each([
    ['text', ['none.prn', '--out', 'out.pdf'], 1, 'none.prn: No such file'],
    ['text', ['in.prn', '--out', 'none/out.pdf'], 1, 'out.pdf: No such file or folder'],
    ['text', ['in.prn', '--out', 'in.prn', '--force'], 1, 'would replace it'],
    ['text', ['in.prn', '--out', 'out.pdf', '--page-lines', '0'], 2, 'from 1 to 255'],
    ['\r\n\f', ['in.prn', '--out', 'out.pdf'], 1, 'holds nothing to print'],
    ['%PDF-1.3', ['in.prn', '--out', 'out.pdf'], 1, 'It is a PDF'],
  ])('refuses %j with %j', (content, args, status, cause) => {
    const { print, cwd, read } = setUp(content);
    expect(print(...args)).toMatchObject({ status, stderr: expect.stringContaining(cause) });
    expect([readdirSync(cwd), read('in.prn').toString()]).toEqual([['in.prn'], content]);
  });

  it('recovers what a run had printed before it crashed', async () => {
    const { print, cwd, read } = setUp('');
    const layout = { ...DEFAULT_LAYOUT, wheel: 'german' };
    const capture = new Capture({ path: join(cwd, 'run.pdf'), force: false }, layout, expect.unreachable);
    capture.print('ifss', 'sd1152', streamOf('[pfel\r\n'));
    expect(print('run.pdf.ifss.prn', '--out', 'saved.pdf').status).toBe(0);
    expect(pdfLines(read('saved.pdf'))).toEqual([['Äpfel']]);

    // Without a crash, both printers' pages come in one file, and nothing else stays.
    capture.print('v24', 'diablo1610', streamOf('second'));
    await capture.finish();
    expect(pdfLines(read('run.pdf'))).toEqual([['Äpfel'], ['second']]);
    expect(readdirSync(cwd).sort()).toEqual(['in.prn', 'run.pdf', 'saved.pdf']);
  });
});
