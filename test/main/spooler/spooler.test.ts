import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { DEFAULT_LAYOUT, eachPage, Job, MAX_PAGES, plainText } from '../../../main/spooler/job';
import { Spooler } from '../../../main/spooler/spooler';
import { ESC, hmi, streamOf } from '../../support/printing';
import { scratchFolder } from '../../support/scratch';

beforeEach(() =>
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'], now: new Date(2031, 4, 17, 14, 3, 59) }),
);
afterEach(() => vi.useRealTimers());

const STAMP = '2031-05-17_14-03-59';

function setUp(folder = join(scratchFolder(), 'printouts')) {
  const settings = { layout: DEFAULT_LAYOUT, idle: 10 };
  const [troubles, finished, tornOff] = [[], [], []];
  const spooler = new Spooler({
    folder,
    layout: () => settings.layout,
    idleSeconds: () => settings.idle,
    changed: () => {},
    finished: (job, recovered) => finished.push([job.title, recovered]),
    warn: ({ en }) => troubles.push(en),
  });
  spooler.onTornOff = (port) => tornOff.push(port);
  return {
    ...{ spooler, folder, settings, troubles, finished, tornOff },
    print: (text: string, port = 'v24', model = 'diablo1610') => spooler.print(port, model, streamOf(text)),
    pdfs: () => readdirSync(folder).filter((name) => name.endsWith('.pdf')),
    spooled: () => readdirSync(join(folder, 'spool')),
    textOf: (id: string) => plainText(eachPage(spooler.job(id).pages(settings.layout))),
  };
}

it('has the raw bytes on disk as they arrive', () => {
  const { print, folder, spooler } = setUp();
  print(`${ESC}4fir`);
  print('\xf3t');
  expect(readFileSync(join(folder, 'spool', `${STAMP}.prn`), 'latin1')).toBe(`${ESC}4fir\xf3t`);
  expect(spooler.jobs).toMatchObject([{ id: STAMP, title: 'first', pages: 1, received: 7, port: 'v24' }]);
});

it('ends a job after the idle time, with its unfinished last line', async () => {
  const { print, spooler, pdfs, tornOff, textOf } = setUp();
  print('one\r\n');
  vi.advanceTimersByTime(9000);
  print('two');
  vi.advanceTimersByTime(9000);
  expect(tornOff).toEqual([]);
  vi.advanceTimersByTime(1000);
  expect(tornOff).toEqual(['v24']);
  await spooler.tearOff();
  expect(pdfs()).toEqual([`${STAMP}.pdf`]);
  expect(spooler.jobs).toMatchObject([{ pages: 1, received: null }]);
  expect(textOf(STAMP)).toBe('one\ntwo\n');
});

it('can wait for tear off, and keeps a job for each port and printer', async () => {
  const { print, spooler, settings } = setUp();
  settings.idle = null;
  print('a');
  print('b', 'ifss', 'sd1152');
  vi.advanceTimersByTime(1e7);
  print('c');
  print('d', 'ifss', 'sd1157');
  await spooler.tearOff();
  expect(spooler.jobs.map(({ title }) => title)).toEqual(['d', 'b', 'ac']);
});

it('makes nothing of a job without ink', async () => {
  const { print, spooler, pdfs, spooled, finished } = setUp();
  print(`${ESC}4 \r\n\f`);
  expect(spooler.jobs).toEqual([]);
  await spooler.tearOff();
  expect([pdfs(), spooled(), finished, spooler.jobs]).toEqual([[], [], [], []]);
});

it('overwrites no PDF, even within one second', async () => {
  const { print, spooler, folder, pdfs } = setUp();
  mkdirSync(folder);
  writeFileSync(join(folder, `${STAMP}.pdf`), 'earlier');
  for (const text of ['a', 'b']) {
    print(text);
    await spooler.tearOff();
  }
  expect(pdfs().sort()).toEqual([`${STAMP}.2.pdf`, `${STAMP}.3.pdf`, `${STAMP}.pdf`]);
  expect(readFileSync(join(folder, `${STAMP}.pdf`), 'utf8')).toBe('earlier');
});

it("recovers a job after a crash, with the printer's state", async () => {
  const crashed = setUp();
  crashed.print(`done\r${hmi(24)}`);
  await crashed.spooler.tearOff();
  crashed.print('lost');
  vi.clearAllTimers();

  const { spooler, finished, pdfs } = setUp(crashed.folder);
  await spooler.tearOff();
  expect(finished).toEqual([['l o s t', true]]);
  expect(spooler.jobs.map(({ title }) => title).sort()).toEqual(['done', 'l o s t']);
  expect(pdfs()).toHaveLength(2);
});

it('ends a job when the machine is switched off, and starts the next afresh', async () => {
  const { print, spooler } = setUp();
  print(`before${hmi(24)}`);
  spooler.switchOff();
  print('after');
  await spooler.tearOff();
  expect(spooler.jobs.map(({ title }) => title)).toEqual(['after', 'before']);
});

it('leaves alone the job of another workstation, and files that it cannot read', async () => {
  const other = setUp();
  other.print('theirs');
  const metadata = join(other.folder, 'spool', `${STAMP}.json`);
  const fields = JSON.parse(readFileSync(metadata, 'utf8'));
  expect(fields.version).toBe(2);
  writeFileSync(metadata, JSON.stringify({ ...fields, pid: process.ppid }));
  writeFileSync(join(other.folder, 'spool', 'later.prn'), 'text');
  writeFileSync(join(other.folder, 'spool', 'later.json'), JSON.stringify({ ...fields, version: 3 }));

  const { spooler, spooled } = setUp(other.folder);
  await spooler.tearOff();
  expect(spooler.jobs).toEqual([]);
  expect(spooled()).toHaveLength(4);
});

it('gives the PDF that is there, and a new one beside it for another wheel or when it is gone', async () => {
  const { print, spooler, settings, pdfs } = setUp();
  print('{');
  const first = await spooler.pdf(STAMP);
  expect(await spooler.pdf(STAMP)).toBe(first);
  settings.layout = { ...DEFAULT_LAYOUT, wheel: 'german' };
  const second = await spooler.pdf(STAMP);
  expect(pdfs()).toHaveLength(2);
  rmSync(second);
  expect(readFileSync(await spooler.pdf(STAMP), 'latin1')).toMatch(/^%PDF/);
});

it('removes a job but not its PDF, and knows no job by a path', async () => {
  const { print, spooler, pdfs, spooled } = setUp();
  print('text');
  await spooler.remove(STAMP);
  expect([spooler.jobs, spooled(), pdfs()]).toEqual([[], [], [`${STAMP}.pdf`]]);
  expect(() => spooler.job(`../spool/${STAMP}`)).toThrow('That print job is gone.');
});

it('keeps a job in memory when the folder cannot be written, and says so', async () => {
  const blocked = join(scratchFolder(), 'file');
  writeFileSync(blocked, '');
  const { print, spooler, troubles, textOf } = setUp(blocked);
  print('precious');
  await spooler.tearOff();
  expect(troubles[0]).toMatch(/A file stands where a folder is needed.*kept in memory only/);
  expect(textOf(spooler.jobs[0].id)).toBe('precious\n');
});

it('stops a guest that prints without end, and says so once', () => {
  const { print, spooler, troubles, folder } = setUp();
  for (let round = 0; round < 100; round++) print('x\r\f'.repeat(500));
  expect(troubles).toEqual([expect.stringContaining('limit of 2000 pages or 48 MB')]);
  expect(spooler.jobs[0].pages).toBe(MAX_PAGES);
  expect(readFileSync(join(folder, 'spool', `${STAMP}.prn`)).length).toBeLessThan(10_000);
});

it('has limits on the bytes of a job and on the strikes in a line', () => {
  const job = Job.of(streamOf('x\b'.repeat(3000)), 'sd1152');
  const megabyte = new Uint8Array(1 << 20);
  for (let count = 0; count < 49; count++) job.write(megabyte);
  expect(job.bytes).toBe(48 << 20);
  expect(job.warnings(DEFAULT_LAYOUT).map(({ en }) => en)).toEqual([
    expect.stringContaining('has reached the limit'),
    expect.stringContaining('2048 strikes; 952 more were left out'),
  ]);
});

it('names the printer of each job, and prints it on another that is chosen afterwards', async () => {
  const { print, spooler, folder, pdfs, textOf } = setUp();
  print(`${ESC}Ebold${ESC}F ${ESC}W1wide`, 'ifss', 'auto');
  await spooler.tearOff();
  expect(spooler.jobs).toMatchObject([{ model: 'k6313', chosen: 'auto', title: 'bold wide' }]);
  await spooler.choose(STAMP, 'diablo1610');
  expect(textOf(STAMP)).toBe('bold 1wide\n');

  const { spooler: restarted, finished } = setUp(folder);
  expect(restarted.jobs).toMatchObject([{ model: 'diablo1610', chosen: 'diablo1610', title: 'bold 1wide' }]);
  expect(await restarted.pdf(STAMP)).toBe(join(folder, `${STAMP}.2.pdf`));
  await restarted.choose(STAMP, 'auto');
  expect([restarted.jobs[0].model, pdfs().length, finished]).toEqual(['k6313', 2, []]);
});

it.each(['sd1152', 'sd1157'])('prints a job with a ticket of version 1 as its %s did', async (model) => {
  const folder = join(scratchFolder(), 'printouts');
  mkdirSync(join(folder, 'spool'), { recursive: true });
  const motion = { x: 24, leftMargin: 0, hmi: 12, vmi: 6, style: 0, backward: false, graphics: false };
  const state = { ...motion, tabStops: [], form: null, sequence: [27, 91] };
  const ticket = { version: 1, port: 'ifss', model, state, startedAt: '2031-01-01T00:00:00.000Z', pid: process.pid };
  writeFileSync(join(folder, 'spool', 'old.json'), JSON.stringify({ ...ticket, layout: DEFAULT_LAYOUT, result: null }));
  writeFileSync(join(folder, 'spool', 'old.prn'), `3va\n${ESC}[2\`b`);
  const { spooler } = setUp(folder);
  await spooler.tearOff();
  const strikes = [
    { character: 'a', x: 24, y: 3, style: 0 },
    { character: 'b', x: 12, y: 9, style: 0 },
  ];
  expect(spooler.jobs).toMatchObject([{ model, chosen: model }]);
  expect(setUp(folder).spooler.job('old').pages(DEFAULT_LAYOUT).page(0)).toEqual(strikes);
  await spooler.choose('old', 'auto');
  expect(spooler.job('old').pages(DEFAULT_LAYOUT).page(0)).toEqual(strikes);
});
