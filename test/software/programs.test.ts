/** Programs of the time, at work under our CP/A. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { textFile } from '../../emulator/cpa/sysgen';
import { sameBytes } from '../../emulator/disk/bytes';
import { dataDisk, pattern } from '../support/boot';
import { a5120 } from '../support/cli';
import { bootCpa } from '../support/cpa';
import { diskIn, outputOf } from '../support/guest-files';
import { lacksPoppler, pdfLines } from '../support/pdf';
import { scratchFolder } from '../support/scratch';
import { lacks, readSoftware, softwarePath } from '../support/software';
import { CPA_DISK, DRI_DISK, originalFiles, softwareDisk } from './originals';
import { PRIMES_SOURCES, SUM_ASM } from './own-sources';

const MBASIC = 'cpm_compilers/Microsoft BASIC-80 v521/MBASIC.COM';
const PASCAL = 'cpm-dist/P';

/** Gives each answer when the program waits for one. */
function converse(driver, ...answers) {
  for (const keys of answers) {
    driver.type(keys);
    driver.waitForInput();
  }
}

describe.skipIf(lacks(MBASIC))('MBASIC', () => {
  function runBasic(...lines) {
    const driver = bootCpa({
      files: [{ name: 'MBASIC.COM', bytes: readSoftware(MBASIC) }],
      drives: { B: dataDisk('5-148k') },
    });
    driver.timeoutSeconds = 600;
    converse(driver, 'MBASIC\r');
    for (const line of lines) {
      driver.type(`${line}\r`);
      if (!/^\d/.test(line)) driver.waitFor(/Ok$/);
    }
    return driver;
  }

  test('saves, loads and prints', () => {
    const driver = runBasic(
      '10 LPRINT "SIX TIMES SEVEN IS";6*7',
      'SAVE "B:P"',
      'SAVE "B:Q",A',
      'NEW',
      'LOAD "B:P"',
      'RUN',
    );
    driver.run(1);
    expect(String.fromCharCode(...driver.printed.ifss)).toContain('SIX TIMES SEVEN IS 42 \r\n');
    expect(diskIn(driver, 'B').text('Q.BAS')).toBe('10 LPRINT "SIX TIMES SEVEN IS";6*7\n');
  });

  test.skipIf(lacksPoppler())('reaches the PDF with LPRINT', () => {
    const cwd = scratchFolder();
    a5120(['disk', 'new', 'basic.img', '--format', '5-190k'], { cwd });
    a5120(['disk', 'put', 'basic.img', softwarePath(MBASIC)], { cwd });
    const steps = ['--type', 'B:MBASIC\\r', '--wait', 'Ok', '--type', 'LPRINT "Zeile";6*7\\r'];
    expect(a5120(['run', '--b', 'basic.img', '--pdf', 'out.pdf', ...steps], { cwd }).status).toBe(0);
    expect(pdfLines(readFileSync(join(cwd, 'out.pdf')))).toEqual([['Zeile 42']]);
  });

  test('keeps a random-access file of several extents', () => {
    const driver = runBasic(
      '10 OPEN "R",1,"B:R.DAT",100:FIELD 1,2 AS N$',
      '20 FOR I=0 TO 59:R=(I*173) MOD 600+1:LSET N$=MKI$(R):PUT 1,R:NEXT:CLOSE',
      '30 OPEN "R",1,"B:R.DAT",100:FIELD 1,2 AS N$',
      '40 FOR I=59 TO 0 STEP -1:R=(I*173) MOD 600+1:GET 1,R:N=N-(CVI(N$)=R):NEXT',
      '50 PRINT N;"RECORDS ARE RIGHT"',
      'RUN',
    );
    expect(driver.text()).toContain(' 60 RECORDS ARE RIGHT');
    expect(Buffer.from(diskIn(driver, 'B').bytes('R.DAT')).readUInt16LE(519 * 100)).toBe(520);
  });
});

describe.skipIf(lacks(DRI_DISK))("Digital Research's utilities, from their own 8-inch disk", () => {
  function start(files = []) {
    const driver = bootCpa({ files, drives: { B: softwareDisk(DRI_DISK), C: dataDisk('5-200k') } });
    driver.command('B:');
    return driver;
  }

  test('ASM and LOAD build a program, which runs', () => {
    const driver = start([textFile('SUM.ASM', SUM_ASM), textFile('T', 'ABC'.repeat(100))]);
    expect(outputOf(driver, 'ASM SUM.ABZ')).toEqual([
      expect.stringContaining('ASSEMBLER'),
      expect.stringMatching(/^01\w\w$/),
      expect.stringContaining('USE FACTOR'),
      'END OF ASSEMBLY',
    ]);
    expect(outputOf(driver, 'LOAD SUM')).toContain('FIRST ADDRESS 0100');
    expect(outputOf(driver, 'SUM A:T')).toEqual([(100 * (0x41 + 0x42 + 0x43)).toString(16).toUpperCase()]);
    expect(outputOf(driver, 'SUM A:NONE')).toEqual(['NO FILE']);
  });

  test('PIP copies, and STAT tells what ours does', () => {
    const driver = start([{ name: 'BIG.COM', bytes: pattern(70 * 1024) }]);
    for (const line of ['PIP C:=A:BIG.COM[V]', 'PIP C:=B:D*.ASM', 'STAT C:DUMP.ASM $R/O']) driver.command(line);
    expect(sameBytes(diskIn(driver, 'C').bytes('BIG.COM'), pattern(70 * 1024))).toBe(true);
    expect(outputOf(driver, 'STAT C:*.*')).toContain('   33     5k    1 R/O C:DUMP.ASM');
    const words = (line) => outputOf(driver, line).join(' ').split(/ +/);
    for (const tail of ['C:*.*', 'C:', 'B:DSK:', 'DEV:', ''])
      expect(words(`A:STAT ${tail}`)).toEqual(words(`STAT ${tail}`));
  });

  test('ED makes a file, and DDT traces a program', () => {
    const driver = start();
    converse(driver, 'ED N.TXT\r', 'i\r', 'one\r\x1a', 'e\r');
    expect(diskIn(driver, 'B').text('N.TXT')).toBe('one\n');
    converse(driver, 'DDT DUMP.COM\r', 'T2\r');
    expect(driver.text()).toContain('P=0103 DAD  SP*0104');
  });

  test.each([
    ['B:', 'B:'],
    ['B:', 'A:'],
    ['A:', 'B:'],
  ])('a batch runs with %sSUBMIT and %sXSUB', (submit, xsub) => {
    const job = `${xsub}XSUB\nB:DDT\nF100,1FF,$1\nG0\nSAVE 1 C:FILLED\nB:PIP\nC:ONE=C:FILLED[O]\nC:TWO=C:FILLED[O]\n`;
    const driver = start([textFile('JOB.SUB', job)]);
    driver.command('A:');
    converse(driver, `${submit}SUBMIT JOB 5A\r`);
    driver.waitFor(/C:TWO=C:FILLED\[O\]\s+\*$/);
    converse(driver, '\r');
    expect([driver.atPrompt, diskIn(driver, 'A').names.includes('$$$.SUB')]).toEqual([true, false]);
    expect(diskIn(driver, 'C').bytes('TWO')).toEqual(new Uint8Array(256).fill(0x5a));
  });
});

test.skipIf(lacks(PASCAL))('Turbo Pascal compiles a program with include files, which runs', () => {
  const compiler = ['TURBO.COM', 'TURBO.MSG'].map((name) => ({ name, bytes: readSoftware(`${PASCAL}/${name}`) }));
  const sources = Object.entries(PRIMES_SOURCES).map(([name, text]) => textFile(name, text));
  const driver = bootCpa({ files: [...compiler, ...sources] });
  converse(driver, 'TURBO\r', 'Y', 'O', 'C', 'Q', 'M', 'PRIMES\r', 'C');
  driver.waitFor(/Code: +\d+ bytes/);
  converse(driver, 'Q');
  expect(outputOf(driver, 'PRIMES')).toEqual(['168 primes up to 997, mean 453.137']);
  expect(diskIn(driver, 'A').text('PRIMES.TXT')).toMatch(/^2\n3\n5\n7\n11\n.*\n991\n997\n$/s);
});

describe.skipIf(lacks(CPA_DISK))('the tools of the original disk', () => {
  const start = (name) => {
    const B = dataDisk('5-200k', [
      textFile('T.TXT', 'hello\n'),
      { name: 'P.COM', bytes: Uint8Array.of(0x3e, 0x42, 0x00) },
    ]);
    return bootCpa({ files: originalFiles(name), drives: { B } });
  };

  test('ZSID traces and patches a program, which SAVE keeps', () => {
    const driver = start('ZSID.COM');
    converse(driver, 'ZSID B:P.COM\r', 'T2\r');
    expect(driver.text()).toMatch(/A=42 .* P=0102/);
    converse(driver, 'S101\r', '55\r', '.\r', '\x03');
    driver.command('SAVE 1 B:Q.COM');
    expect([...diskIn(driver, 'B').bytes('Q.COM').subarray(0, 3)]).toEqual([0x3e, 0x55, 0x00]);
  });

  test('POWER tests a disk through the BIOS, and reclaims an erased file', () => {
    const driver = start('POWER.COM');
    driver.command('ERA B:T.TXT');
    converse(driver, 'POWER\r', 'TEST B:\r');
    driver.waitFor('disk checksum');
    expect(driver.text()).not.toMatch(/error/i);
    converse(driver, 'RECLAIM B:\r', 'Y', 'EXIT\r');
    expect(outputOf(driver, 'TYPE B:T.TXT')).toEqual(['hello']);
  });

  test('WM edits a text and keeps the old one', () => {
    const driver = start('WM.COM');
    driver.type('WM B:T.TXT\r');
    driver.waitFor('hello');
    converse(driver, 'J', '\x1b', 'E\r');
    driver.waitForPrompt();
    expect(['T.TXT', 'T.BAK'].map(diskIn(driver, 'B').text)).toEqual(['Jello\n', 'hello\n']);
  });
});
