/** HI-TECH C 3.09, whose passes have no room under the plain system. */
import { describe, expect, it } from 'vitest';
import { textFile } from '../../emulator/cpa/sysgen';
import { bootCpa } from '../support/cpa';
import { outputOf } from '../support/guest-files';
import { lacks, readSoftware } from '../support/software';

const FOLDER = 'cpm_compilers/hisoft hi-tech c v3.09';
const PASSES = ['C309', '$EXEC', 'CPP', 'P1', 'CGEN', 'OPTIM', 'ZAS'].map((name) => `${name}.COM`);
const LIBRARY = ['STDIO.H', 'STDLIB.H', 'STRING.H', 'CTYPE.H', 'HITECH.H', 'CRTCPM.OBJ', 'LIBC.LIB'];

const STEPS = 11;

/** Each step has its own structure, table and routine, so the compiler's tables grow as with a real program. */
const step = (n) => `struct entry${n} { int key; long weight; char name[8]; };
static struct entry${n} table${n}[${n + 2}];

long step${n}(long seed)
{
    int i;
    for (i = 0; i < ${n + 2}; i++) {
        table${n}[i].key = i * ${n};
        table${n}[i].weight = (seed * 31 + i) % 10007;
        sprintf(table${n}[i].name, "e%d", table${n}[i].key);
    }
    for (i = 0; i < ${n + 2}; i++)
        if (isdigit(table${n}[i].name[1]))
            seed = (seed + table${n}[i].weight + strlen(table${n}[i].name)) % 10007;
    return seed;
}
`;

const steps = Array.from({ length: STEPS }, (_, index) => index + 1);
const SOURCE = `#include <stdio.h>
#include <string.h>
#include <ctype.h>

${steps.map(step).join('\n')}
main()
{
    long seed = 1;
${steps.map((n) => `    seed = step${n}(seed);`).join('\n')}
    printf("result %ld\\n", seed);
}
`;

const expected = steps.reduce((seed, n) => {
  const gains = Array.from({ length: n + 2 }, (_, i) => ((seed * 31 + i) % 10007) + `e${i * n}`.length);
  return gains.reduce((sum, gain) => (sum + gain) % 10007, seed);
}, 1);

describe.skipIf(lacks(FOLDER))('HI-TECH C', () => {
  it('compiles and links a program of 200 lines, which runs', () => {
    const file = (name, as = name) => ({ name: as, bytes: readSoftware(`${FOLDER}/${name}`) });
    const files = [
      ...[...PASSES, ...LIBRARY].map((name) => file(name)),
      file('LINQ.COM'),
      file('LINQ.COM', 'LINK.COM'),
    ];
    expect(SOURCE.split('\n').length).toBeGreaterThan(200);
    const driver = bootCpa({ files: [...files, textFile('STEPS.C', SOURCE)] });
    driver.timeoutSeconds = 3000;
    expect(outputOf(driver, 'C309 -O STEPS.C').join('\n')).not.toMatch(/room|memory|error/i);
    expect(outputOf(driver, 'STEPS')).toEqual([`result ${expected}`]);
  });
});
