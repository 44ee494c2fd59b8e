import { expect, test } from 'vitest';
import { TRACE_LENGTH } from '../../../emulator/debug/trace';
import { debugProgram } from './support';

const PROGRAM = `
dos	macro	number,value
	ld c,number
	ld de,value
	call 5
	endm

	dos 2,'O'
	dos 2,'K'
	dos 2,27
	dos 9,text
	ld b,50
poll:	push bc
	dos 11,0
	pop bc
	djnz poll
open:	dos 15,file
	dos 22,file
	dos 21,file
	dos 21,file
	dos 20,file
	dos 35,file
	dos 32,255
	dos 99,1234h
done:	jr $
text:	db 'a',13,10,0e5h,'$'
file:	db 1,'NEW     T','X'+80h,'T'
	ds 24,0`;

function traced(mode, source = PROGRAM) {
  const bench = debugProgram(source);
  bench.session.setTraceMode(mode);
  bench.session.runTo(bench.at.DONE);
  bench.run(20);
  const words = (value) => value?.en ?? value;
  const { entries } = bench.session.trace;
  return {
    ...bench,
    entries,
    rows: entries.map((it) => [it.function, words(it.argument), words(it.result), it.count]),
  };
}

test('puts calls into words, and joins characters and polls', () => {
  const { rows, entries, at } = traced('all');
  expect(rows).toEqual([
    [2, '"OK^["', null, 1],
    [9, '"a^M^J\\xE5"', null, 1],
    [11, null, '00H no key', 50],
    [15, 'A:NEW.TXT', 'FFH not found', 1],
    [22, 'A:NEW.TXT', expect.stringMatching(/^0[0-3]H ok$/), 1],
    [21, 'A:NEW.TXT, record 0', '00H ok', 1],
    [21, 'A:NEW.TXT, record 1', '00H ok', 1],
    [20, 'A:NEW.TXT, record 2', '01H end of file', 1],
    [35, 'A:NEW.TXT', expect.stringMatching(/^[02]$/), 1],
    [32, null, '0', 1],
    [99, '1234H', '0000H', 1],
  ]);
  expect(entries[3].caller).toBe(at.OPEN + 5);
});

test('can leave out the console', () => {
  expect(traced('files').rows.map(([number]) => number)).toEqual([15, 22, 21, 21, 20, 35, 32, 99]);
});

test('keeps the latest calls only', () => {
  const { rows } = traced(
    'all',
    'ld de,1200\nloop: push de\n ld c,26\n call 5\n pop de\n dec de\n ld a,d\n or e\n jr nz,loop\ndone: jr $',
  );
  expect([rows.length, rows.at(-1)[1]]).toEqual([TRACE_LENGTH, '0001H']);
});

test('has a call once, although the machine stopped at it, went back and made it again', () => {
  const { at, session, ...bench } = traced('files');
  const before = session.trace.entries.map((entry) => [entry.function, entry.count]);
  bench.breakOn('bdos', 20);
  session.runBack();
  session.runTo(at.DONE);
  bench.run(20);
  expect(session.trace.entries.map((entry) => [entry.function, entry.count])).toEqual(before);
});
