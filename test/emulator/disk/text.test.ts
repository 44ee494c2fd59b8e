import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { textOf } from '../../../emulator/disk/bytes';
import { checkName, guestName, hostName, matchesPattern } from '../../../emulator/disk/names';
import { exportText, importText } from '../../../emulator/disk/text';
import { ascii, noise } from './support';

const utf8 = (text: string) => new TextEncoder().encode(text);
const imported = (bytes: Uint8Array) => textOf(importText(bytes).bytes);
const notes = (bytes: Uint8Array) => importText(bytes).notes.map(({ en }) => en);
const exported = (text: string) => exportText(ascii(text)).text;

describe('import', () => {
  const letter = 'Grüße aus Köln\n\t§ 3 ÄÖÜ ändern\n';
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');

  it.each([
    ['UTF-8', utf8(letter)],
    ['UTF-8 with a BOM', utf8(`\ufeff${letter}`)],
    ['decomposed UTF-8', utf8(letter.normalize('NFD'))],
    ['UTF-16 LE', utf16(`\ufeff${letter}`)],
    ['UTF-16 BE', utf16(`\ufeff${letter}`).swap16()],
    ['UTF-16 LE without a BOM', utf16(letter)],
    ['UTF-16 BE without a BOM', utf16(letter).swap16()],
    ['Windows-1252', ascii(letter)],
    ['CR LF', utf8(letter.replaceAll('\n', '\r\n'))],
    ['CR', utf8(letter.replaceAll('\n', '\r'))],
    ['a ^Z of its own', utf8(`${letter}\x1a\x1a`)],
  ])('takes %s', (_, bytes) => {
    expect(imported(bytes)).toBe('Gr}~e aus K|ln\r\n\t@ 3 [\\] {ndern\r\n\x1a');
  });

  it('reports each character that it replaces, with its line', () => {
    const bytes = utf8('„Café“\n5 € – 日\x1a日');
    expect(imported(bytes)).toBe('"Cafe"\r\n5 EUR - ???\x1a');
    expect(notes(bytes)[0]).toContain(
      '€ (U+20AC, line 2, 1x) -> EUR, – (U+2013, line 2, 1x) -> -, 日 (U+65E5, line 2, 2x) -> ?, ^Z',
    );
    expect(notes(utf8(letter))).toEqual([]);
  });

  it('says when it falls back on Windows-1252, and when umlauts and brackets meet', () => {
    expect(imported(ascii('\x80 \x84a\x93\x85'))).toBe('EUR "a"...\x1a');
    expect(notes(ascii(letter))).toEqual(['It is not UTF-8 and was read as Windows-1252.']);
    expect(notes(utf8('a[i] für alle'))[0]).toMatch(/both umlauts/);
  });

  it('keeps the umlauts of a UTF-8 text with a stray byte, and reports that', () => {
    const bytes = Uint8Array.from([...utf8('Grüße '), 0xe9]);
    expect([imported(bytes), notes(bytes)]).toEqual(['Gr}~e ?\x1a', [expect.stringContaining('U+FFFD, line 1')]]);
  });

  it('refuses a binary file', () => {
    expect(() => importText(noise(5000))).toThrow('It is not text');
  });
});

describe('export', () => {
  it('reverses import', () => {
    const text = fc.string({ unit: fc.constantFrom(...'abcXYZ 019.,!?\t\n\f§ÄÖÜäöüß'), maxLength: 80 });
    const property = fc.property(text, (text) => exportText(importText(utf8(text)).bytes, 'german').text === text);
    fc.assert(property, { seed: 5120, examples: [['.pa\nline  \n'], ['..\n']] });
  });

  it.each([
    'äöüÄÖÜß§',
    'Ärger und Übel, Käse im Menü, ÄRGER IM MENÜ',
    'Müller, § 12, Straße',
    'a[i] := b[j + 1]; { a comment }',
    'int main() { return x; }',
    'write to name@example.org',
  ])('tells umlauts from brackets in %s', (text) => {
    expect(exportText(importText(utf8(text)).bytes).text).toBe(text);
  });

  it('says how it decided, and can be told', () => {
    expect(exportText(ascii('f}r')).notes[0].en).toMatch(/read as §ÄÖÜäöüß; --charset ascii/);
    expect(exportText(ascii('f}r'), 'ascii')).toEqual({ text: 'f}r', notes: [] });
  });

  it('stops at ^Z and passes no control code on', () => {
    expect(exported('one\x1b[2J\x07\r\n\x1aleft over')).toBe('oneÄ2J\n');
  });

  it('makes paragraphs of a WordStar document', () => {
    const document = [
      '.pl72\r\n..a remark\r\n',
      '\xa0\xa0\x13\x02Title\x02\x13\r\n',
      'Th\xe5\xa0 firs\xf4\xa0 lin\xe5 i\xf3 jus\x1eti\x1f\x8d\n',
      '\xa0\xa0fie\xe4 an\xe4 \x8d\x8agoes\x0fon.  X\b_\r\x8a',
      '.pa\r\nEnd\r\n\x1a\x1a',
    ].join('');
    expect(exported(document)).toBe('  Title\nThe first line is justified and goes on.  X\nEnd\n');
  });
});

describe('names', () => {
  it('are shortened to 8.3', () => {
    const names = [
      'pip.com',
      'my_file.c',
      'A long name.text',
      'Grüße.txt',
      'a.tar.gz',
      '.profile',
      'é;=?.x',
      '日本',
      '...',
    ];
    expect(names.map(guestName)).toEqual([
      'PIP.COM',
      'MY_FILE.C',
      'ALONGNAM.TEX',
      'GRUESSE.TXT',
      'A-TAR.GZ',
      'PROFILE',
      'E---.X',
      '--',
      '-',
    ]);
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (name) => checkName({ user: 0, name: guestName(name) })),
      { seed: 5120 },
    );
  });

  it('are made harmless for the host', () => {
    const names = ['A/B.TXT', '..', '.', '../../X', 'A\\B', 'C:X', 'CON', 'nul.txt', 'COM1.X', 'CONF', 'X.', ''];
    expect(names.map(hostName)).toEqual([
      'A_B.TXT',
      '__',
      '_',
      '_._.._X',
      'A_B',
      'C_X',
      '_CON',
      '_nul.txt',
      '_COM1.X',
      'CONF',
      'X_',
      '_',
    ]);
  });

  it('match patterns as in CP/M', () => {
    const fitting = (pattern: string) => ['A', 'AB.COM', 'A$.TXT'].filter((name) => matchesPattern(name, pattern));
    expect(['*', '*.*', '*.com', 'a?.???', '*.', 'A$.TXT', 'A.COM'].map(fitting).map(String)).toEqual([
      ...['A,AB.COM,A$.TXT', 'A,AB.COM,A$.TXT', 'AB.COM', 'A,AB.COM,A$.TXT', 'A', 'A$.TXT', ''],
    ]);
  });
});

it('text from DOS is told from that of Windows by its umlauts', () => {
  expect(imported(ascii('Gr\x81\xe1e aus K\x94ln'))).toBe('Gr}~e aus K|ln\x1a');
  expect(notes(ascii('K\x94ln'))).toEqual([expect.stringContaining('CP437')]);
  expect(imported(ascii('\x84K\xf6ln\x94'))).toBe('"K|ln"\x1a');
});

describe('bit 7 as parity', () => {
  const program = '10 PRINT "Hello,   world"\r\n.5 is a half\r\n20 END\r\n';
  const ones = (byte: number) => byte.toString(2).replaceAll('0', '').length;

  it.each([
    ['even', (byte: number) => ones(byte) % 2],
    ['odd', (byte: number) => 1 - (ones(byte) % 2)],
    ['mark', () => 1],
  ])('is dropped in both directions if it is %s', (_, bit) => {
    const sent = ascii(`${program}\x1aleft over`).map((byte) => byte | (bit(byte) << 7));
    expect(exportText(sent)).toMatchObject({
      text: program.replaceAll('\r', ''),
      notes: [{ en: expect.stringContaining('parity') }],
    });
    expect(imported(sent)).toBe(`${program}\x1a`);
  });
});

describe("WordStar's extended characters", () => {
  it('are code page 437, also where the code is that of a line end, a soft space or ^Z', () => {
    const codes = ['\x81', '\xe1', '\x8d', '\xa0', '\x9a', '\x1a', '\r', '\xc4', '\xfe'];
    expect(exported(`${codes.map((code) => `\x1b${code}\x1c`).join('')} a[i]b\r\n\x1a`)).toBe('üßìáÜ→♪─■ a[i]b\n');
  });

  it('go onto a disk as they are, like the rest of a document', () => {
    for (const document of ['Gr\x1b\x81\x1cn\r\n', 'On\xe5 lin\xe5 \x8d\nmore\r\n'])
      expect(imported(ascii(document))).toBe(document);
  });
});
