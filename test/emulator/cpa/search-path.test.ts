import { describe, expect, it } from 'vitest';
import { waitsInCommandProcessor } from '../../../emulator/debug/command-processor';
import { dataDisk } from '../../support/boot';
import { assembleProgram, bootCpa } from '../../support/cpa';

/** Shows the text, then the drive and the user number that it finds current. */
const program = (name: string, user: number, text: string) => ({
  name: `${name}.COM`,
  user,
  bytes: assembleProgram(`
	ld c,25
	call 5
	add a,'A'
	ld (place),a
	ld c,32
	ld e,0ffh
	call 5
	add a,'0'
	ld (place+1),a
	ld de,text
	ld c,9
	jp 5
text:	db '${text} in '
place:	db '..$'`).bytes,
});

function boot() {
  const files = ['P', 'Q', 'R'].map((name) => program(name, 3, 'A3'));
  files.push(...['P', 'Q', 'R', 'S'].map((name) => program(name, 0, 'A0')));
  const B = dataDisk('5-200k', [program('P', 3, 'B3'), program('P', 0, 'B0'), program('Q', 0, 'B0')]);
  const driver = bootCpa({ files, drives: { B } });
  driver.command('B:');
  const run = (line: string) => {
    driver.command(line);
    const rows = driver.text().split('\n');
    return rows.slice(rows.findLastIndex((row) => row.endsWith(`>${line}`)) + 1).filter((row) => row !== '');
  };
  return { driver, run };
}

describe('the search for a program', () => {
  it('goes through the current user, user 0 and the boot drive, and leaves drive and user as they were', () => {
    const { run } = boot();
    run('USER 3');
    expect(['P', 'Q', 'R', 'S', 'A:S', 'B:R', 'T'].map((name) => run(name).join(' '))).toEqual([
      'B3 in B3 B3>',
      'B0 in B3 B3>',
      'A3 in B3 B3>',
      'A0 in B3 B3>',
      'A0 in B3 B3>',
      'B:R? B3>',
      'T? B3>',
    ]);
  });

  it('makes no disk error of a boot disk that is gone or changed', () => {
    const { driver, run } = boot();
    const [drive] = driver.machine.drives;
    drive.eject();
    expect(run('S')).toEqual(['S?', 'B>']);
    drive.insert(dataDisk('5-148k', [program('S', 0, 'other')]), false);
    expect(run('S')).toEqual(['other in B0', 'B>']);
  });

  it('leaves the boot drive read-only if it was', () => {
    const { driver, run } = boot();
    run('STAT A:=R/O');
    run('S');
    driver.type('ERA A:S.COM\r');
    driver.waitFor('Bdos Err On A: R/O');
  });

  it('works while the system is protected', () => {
    const { driver, run } = boot();
    driver.key('M');
    driver.type('P.\r');
    expect(run('S')).toEqual(['A0 in B0', 'B>']);
  });

  it('serves a batch and its commands', () => {
    const B = dataDisk('5-200k', [{ name: 'J.SUB', bytes: Buffer.from('STAT\r\n\x1a') }]);
    const driver = bootCpa({ drives: { B } });
    driver.command('B:');
    driver.command('SUBMIT J');
    expect(driver.text()).toMatch(/B>STAT\n[^?]*Space/);
  });
});

it('shows the user number in the prompt, which is still known for one', () => {
  const driver = bootCpa();
  for (const user of [3, 10, 15, 0]) {
    driver.command(`USER ${user}`);
    expect(driver.text().split('\n').at(-1)).toBe(`A${user || ''}>`);
    expect(waitsInCommandProcessor(driver.machine)).toBe(true);
  }
});
