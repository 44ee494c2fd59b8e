/** The same calls under our CP/A and under the original, which judges where the CP/M manual is silent. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textFile } from '../../emulator/cpa/sysgen';
import { Bdos, F, NOT_FOUND, SERVER } from '../support/bdos';
import { dataDisk } from '../support/boot';
import { assembleProgram, bootCpa } from '../support/cpa';
import { diskIn, numbered, outputOf } from '../support/guest-files';
import { lacks } from '../support/software';
import { bootOriginal, CPA_DISK } from './originals';

function expectAlike(disk, observe, files = [SERVER]) {
  const ours = observe(bootCpa({ files, drives: { B: disk } }));
  expect(ours.length).toBeGreaterThan(0);
  expect(ours).toEqual(observe(bootOriginal(files, disk)));
}

/** All of an FCB but the block numbers, which each system chooses in its own way. */
const state = (fcb) => `${fcb.bytes.slice(1, 16)} ${fcb.bytes.slice(32)}`;
const sizes = (driver) => diskIn(driver, 'B').files.map(({ user, name, size }) => `${user}:${name} ${size}`);

const NAMES = ['SHORT', 'LONG', 'NEW'];
const record = fc.oneof(fc.nat(400), fc.constantFrom(0, 126, 127, 128, 255, 256, 4095, 4096));
const step = fc.record({
  file: fc.nat(NAMES.length - 1),
  action: fc.constantFrom(
    ...['read', 'write', 'readRandom', 'writeRandom', 'writeZero'].flatMap((name) => [name, name, name]),
    ...['tell', 'size', 'reopen', 'search', 'replace', 'rename'],
  ),
  record,
  count: fc.integer({ min: 1, max: 6 }),
});

/** Does the steps, and notes every answer and every FCB. */
function play(driver, steps) {
  const bdos = new Bdos(driver);
  const log = [];
  const files = NAMES.map((name) => ({ name: `B:${name}`, fcb: null, written: new Set() }));
  const open = (file) => {
    file.fcb = bdos.fcb(file.name);
    log.push(`open ${file.fcb.call(F.open) === NOT_FOUND && file.fcb.call(F.make)}`);
  };
  const reopen = (file) => {
    log.push(`close ${file.fcb.call(F.close)}`);
    open(file);
  };
  const transfer = (file, action, number) => {
    const { fcb, written } = file;
    if (action.startsWith('write')) {
      written.add(number);
      return fcb.write(log.length & 0xff, F[action]);
    }
    const data = fcb.read(F[action]);
    return data.error || written.has(number) ? data : 'whatever the block held';
  };
  files.forEach(open);
  for (const { file: index, action, record, count } of steps) {
    const file = files[index];
    const note = (answer) => log.push(`${file.name} ${action} ${JSON.stringify(answer)} ${state(file.fcb)}`);
    if (action === 'read' || action === 'write') {
      for (let left = count; left > 0; left--) {
        file.fcb.call(F.tell);
        const answer = transfer(file, action, file.fcb.random);
        // A read that fails on its way into another extent leaves the original's FCB in a wrong place; so does error 4.
        if (answer.error && file.fcb.random % 128 === 0) reopen(file);
        note(answer);
      }
    } else if (/Random|Zero/.test(action)) {
      file.fcb.at(record);
      const answer = transfer(file, action, record);
      if (answer.error === 4) reopen(file);
      note(answer);
    } else if (action === 'search') {
      note(bdos.search(bdos.fcb(file.name).set('ex', 0x3f)).map((entry) => entry.slice(0, 16)));
    } else if (action === 'tell' || action === 'size') note(file.fcb.call(F[action]));
    else {
      note(file.fcb.call(F.close));
      if (action === 'replace') {
        note(bdos.fcb(file.name).call(F.delete));
        file.written.clear();
      } else if (action === 'rename') {
        note(bdos.fcb(file.name, `F${log.length}`).call(F.rename));
        file.name = `B:F${log.length - 1}`;
      }
      open(file);
    }
  }
  files.forEach(reopen);
  return [...log, ...sizes(driver), diskIn(driver, 'B').freeBytes, ...diskIn(driver, 'B').damage];
}

describe.skipIf(lacks(CPA_DISK))('our CP/A does as the original', () => {
  describe.each(['5-200k', '5-148k', '5-800k'])('on %s', (format) => {
    test.each([1, 2, 3, 4])('in random file calls with seed %i', (seed) => {
      const steps = fc.sample(step, { seed, numRuns: 150, unbiased: true });
      expectAlike(dataDisk(format, [numbered('SHORT', 3), numbered('LONG', 256)]), (driver) => play(driver, steps));
    });
  });

  test('on a full disk and in a full directory', () => {
    const small = Array.from({ length: 50 }, (_, number) => numbered(`F${number}`, 0));
    expectAlike(dataDisk('5-200k', [numbered('BIG', 181 * 8), ...small]), (driver) => {
      const bdos = new Bdos(driver);
      const [fcb, filler] = [bdos.fcb('B:X'), bdos.fcb('B:Y')];
      const log = [fcb.call(F.make), filler.call(F.make), bdos.fcb('B:Z').call(F.make)];
      for (let count = 0; count < 130; count++) log.push(fcb.write(count));
      for (let count = 0; count < 10; count++) log.push(filler.write(count));
      log.push(filler.at(50).write(0, F.writeRandom), filler.at(500).write(0, F.writeRandom));
      return [...log, ...sizes(driver)];
    });
  });

  test('in searches, user areas and the functions that only answer', () => {
    const files = [numbered('A.TXT', 300), numbered('B.TXT', 1, { user: 3 }), numbered('C.COM', 1, { system: true })];
    expectAlike(dataDisk('5-200k', files), (driver) => {
      const bdos = new Bdos(driver);
      const answer = (fn, argument?) => [bdos.call(fn, argument), bdos.registers];
      const searches = () => ['*.*', '?.TXT', '?:X', 'NONE'].map((name) => bdos.search(bdos.fcb(name)));
      const plain = [F.version, F.status, F.drive, F.logins, F.readOnly, 38, 39, 41, 255].map((fn) => answer(fn));
      const [select, before, user] = [answer(F.select, 1), searches(), answer(F.user, 32 + 3)];
      return [plain, select, before, user, answer(F.user, 0xff), searches(), answer(F.logout, 1), answer(F.reset)];
    });
  });

  test('in the line editor', () => {
    const lines = ['ab\x7fc\r', 'ab\bc\n', 'a\tb\b\bc\r', 'ab\x18c\r', 'a\x05b\r', 'a\x01\bb\x03\r', '12345678'];
    expectAlike(dataDisk('5-200k'), (driver) => {
      const bdos = new Bdos(driver);
      return lines.map((keys) => {
        bdos.call(F.print, bdos.place(Buffer.from('\f\r\n>$')));
        return [bdos.readLine(keys, 8), driver.text()];
      });
    });
  });

  test('in what it hands to a program', () => {
    const spy = { name: 'SPY.COM', bytes: assembleProgram('ld hl,5ch\nld de,4000h\nld bc,0a4h\nldir\nret').bytes };
    const tails = [
      '',
      ' x',
      '  b:one.txt   Two  ',
      ' *.c* a:',
      ' toolongname.type a*b.?',
      ' a=b,c',
      ' a,b /c',
      ' .x ;y',
      ' 1:2',
    ];
    const observe = (driver) =>
      tails.map((tail) => {
        driver.command(`SPY${tail}`);
        const byte = (offset) => driver.machine.peek(0x4000 + offset);
        const range = (from, count) => Array.from({ length: count }, (_, offset) => byte(from + offset));
        // The original leaves its own record count in byte 15.
        return [tail, range(0, 15), range(16, 15), byte(32), String.fromCharCode(...range(0x25, byte(0x24) + 1))];
      });
    expectAlike(dataDisk('5-200k'), observe, [spy]);
  });

  test('in its built-in commands', () => {
    const commands = [
      'TYPE T',
      'SAVE 3 X',
      'REN Y=X',
      'REN Y=T',
      'REN Z=X',
      'ERA X',
      'SAVE 64 X',
      'ERA Y',
      'NONE',
      'X.COM',
    ];
    expectAlike(dataDisk('5-200k', [textFile('T', 'a\tb\nc')]), (driver) => {
      driver.command('B:');
      return [...commands.map((line) => outputOf(driver, line).join('\n').toUpperCase()), ...sizes(driver)];
    });
  });
});
