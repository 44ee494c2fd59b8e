import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AssemblyError } from '../../emulator/assembler/assembler';
import { assembleSource, PROGRAM_ORIGIN, SOURCES } from '../../emulator/cpa/sources';
import { textFile } from '../../emulator/cpa/sysgen';
import { ACCEPTED } from '../emulator/assembler/accepted';
import { bytesOf, everyInstruction } from '../emulator/assembler/support';
import { dataDisk } from '../support/boot';
import { bootCpa } from '../support/cpa';
import { diskIn, outputOf } from '../support/guest-files';
import { loadRelocatable } from '../support/relocatable';
import { lacks } from '../support/software';
import { CPA_DISK, originalFiles } from './originals';

/** Gives a function that runs M80 on one of the files, and returns the bytes of the module at 100H. */
function m80With(files) {
  const driver = bootCpa({ files: originalFiles('M80.COM'), drives: { B: dataDisk('5-800k', files) } });
  driver.timeoutSeconds = 1000;
  driver.command('B:');
  return (name) => {
    expect(outputOf(driver, `A:M80 OUT.REL=${name}`), name).toEqual(['No Fatal error(s)']);
    return [...loadRelocatable(diskIn(driver, 'B').bytes('OUT.REL'), PROGRAM_ORIGIN).bytes];
  };
}

const module = (name, text) => textFile(`${name}.MAC`, `\t.z80\n${text}\n\tend\n`);

function accepted(line) {
  try {
    return bytesOf(line).length > 0;
  } catch (error) {
    if (error instanceof AssemblyError) return false;
    throw error;
  }
}

describe.skipIf(lacks(CPA_DISK))('the real M80, under our CP/A, makes the same bytes as our assembler', () => {
  test('of every instruction', () => {
    const text = everyInstruction().join('\n');
    expect(m80With([module('ALL', text)])('ALL')).toEqual(bytesOf(text));
  });

  test('of every case in the tests of the assembler', () => {
    const m80 = m80With(ACCEPTED.map(([, text], index) => module(`T${index}`, text)));
    for (const [index, [title, , bytes]] of ACCEPTED.entries()) expect(m80(`T${index}`), title).toEqual(bytes);
  });

  test('of random expressions', () => {
    const unary = fc.constantFrom('-', '+', 'not ', 'low ', 'high ');
    const binary = fc.constantFrom(...'+ - * / mod shl shr and or xor eq ne lt le gt ge'.split(' '));
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(fc.nat(17), fc.nat(0xffff)).map(String),
        fc.tuple(unary, tie('expression')).map((parts) => parts.join('')),
        fc.tuple(tie('expression'), binary, tie('expression')).map((parts) => parts.join(' ')),
        tie('expression').map((inner) => `(${inner})`),
      ),
    }));
    const samples = fc.sample(expression, { seed: 80, numRuns: 3000 });
    const lines = samples.map((text) => `\tdw ${text}`).filter(accepted);
    const theirs = m80With([module('EXPR', lines.join('\n'))])('EXPR');
    expect(lines.length).toBeGreaterThan(2000);
    expect(lines.filter((line, index) => `${bytesOf(line)}` !== `${theirs.slice(2 * index, 2 * index + 2)}`)).toEqual(
      [],
    );
  });

  test('of every utility', () => {
    const sources = SOURCES.filter(
      ({ folder, name }) => folder.startsWith('utilities') || name.endsWith('.INC') || folder === 'bios',
    );
    const m80 = m80With(sources.map(({ name, text }) => textFile(name, text)));
    for (const { name } of sources.filter(({ folder, name }) => folder !== 'bios' && name.endsWith('.MAC'))) {
      expect(m80(name), name).toEqual([...assembleSource(name, { origin: PROGRAM_ORIGIN }).bytes]);
    }
  });
});
