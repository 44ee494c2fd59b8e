/**
 * Seeded sequences of all that a user does to disks. Every file that was ever completely saved must be found afterwards,
 * in an image or among its earlier versions. A5120_SEQUENCES sets how many are tried.
 */
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readDirectory, readFile } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { Disk } from '../../../main/disks/disk';
import { assembleProgram } from '../../support/cpa';
import { imageWith } from '../../support/images';
import { scratchFolder } from '../../support/scratch';
import { openWorkstation } from '../../support/workstation';

const SEQUENCES = Number(process.env.A5120_SEQUENCES ?? 4);
const LENGTH = 25;
const B = { drive: 1 };
const FORMAT = FORMATS['5-200k'];
const NAMES = ['ONE.DAT', 'TWO.DAT', 'THREE.DAT'];
const RECORDS = 20;
const IMAGES = ['first.img', 'second.hfe', 'third.imd'];

/** `WRITE FILE STAMP` makes the file anew, with the stamp's eight letters at the start of every record. */
const WRITE = assembleProgram(`
	ld	hl,6dh
	ld	de,record
	ld	bc,8
	ldir
	xor	a
	ld	(7ch),a
	ld	c,19
	call	file
	ld	c,22
	call	file
	ld	de,record
	ld	c,26
	call	5
	ld	b,${RECORDS}
next:	push	bc
	ld	c,21
	call	file
	pop	bc
	djnz	next
	ld	c,16
file:	ld	de,5ch
	jp	5
record:	ds	128,0`).bytes;

const contentsFor = (stamp) => Buffer.from(stamp.padEnd(8).padEnd(128, '\0').repeat(RECORDS), 'latin1');
const keyOf = (bytes) => Buffer.from(bytes).toString('latin1');

class User {
  saved = new Map();
  snapshots = [];
  stamps = 0;

  async start(data) {
    this.rig = await openWorkstation({ data });
  }

  get machine() {
    return this.rig.threads.at(-1).inner.machine;
  }

  newStamp() {
    return `S${++this.stamps}`;
  }

  /** Lets whatever is under way come to its end, and then makes the guest log its disks in anew. */
  async toPrompt() {
    await this.rig.send('machine.power', { on: true });
    await this.rig.send('debug.resume');
    await this.type('');
    await this.type('\x18\x03');
    await this.type('\x03');
    if (!this.rig.disk(1)) await this.insert(0);
  }

  async type(text) {
    await this.rig.send('keyboard.paste', { text });
    await this.rig.until(() => this.machine.keyQueue.pending === 0 && this.machine.keyQueue.guestWaiting);
  }

  insert(index) {
    return this.rig.choosing(this.rig.path(IMAGES[index % IMAGES.length]), 'drive.insert', B);
  }

  /** The file counts as saved once the guest's own disk holds all of it. */
  async write(name, then = '') {
    await this.toPrompt();
    const stamp = this.newStamp();
    await this.type(`B:WRITE B:${name} ${stamp}\r${then}`);
    const now = then ? null : readFile(this.machine.drives[1].medium, FORMAT, { user: 0, name });
    if (now) expect(keyOf(now)).toBe(keyOf(contentsFor(stamp)));
    this.saved.set(stamp, name);
  }
}

const nameFor = (number) => NAMES[number % NAMES.length];

const ACTIONS = {
  write: (user, number) => user.write(nameFor(number)),
  writeAndErase: (user, number) => user.write(nameFor(number), `ERA B:${nameFor(number)}\r`),
  /** The next action comes in the middle of it. */
  async startWriting(user, number) {
    await user.toPrompt();
    const { rig } = user;
    await rig.send('debug.pause');
    await rig.send('keyboard.paste', { text: `B:WRITE B:${nameFor(number)} ${user.newStamp()}\r` });
    await rig.send('debug.resume');
    rig.threads.at(-1).inner.advance(number * 40_000);
    await rig.send('debug.pause');
  },
  erase: (user) => user.toPrompt().then(() => user.type('ERA B:*.DAT\r')),
  swap: (user, number) => user.insert(number),
  eject: ({ rig }) => rig.send('drive.eject', B),
  async put(user, number) {
    await user.toPrompt();
    const { rig } = user;
    const [stamp, name] = [user.newStamp(), nameFor(number)];
    const exists = (await rig.send('files.list', B)).entries.some((entry) => entry.name === name);
    writeFileSync(rig.path(name), contentsFor(stamp));
    await Promise.all([rig.choosing(rig.path(name), 'files.put', B), exists && rig.answer('Replace')]);
    user.saved.set(stamp, name);
  },
  async remove(user) {
    await user.toPrompt();
    const files = (await user.rig.send('files.list', B)).entries.filter(({ name }) => NAMES.includes(name));
    if (files.length > 0) await user.rig.send('files.delete', { ...B, files });
  },
  async restore(user, number) {
    await user.toPrompt();
    const versions = await user.rig.send('versions.list', B);
    if (versions.length > 0)
      await user.rig.send('versions.restore', { ...B, version: versions[number % versions.length].id });
  },
  /** The next action decides whether the machine goes on from there. */
  async rewind({ rig }, number) {
    const { earliest, latest } = await rig.send('debug.status');
    await rig.send('debug.rewind', { clock: earliest + ((latest - earliest) * number) / 256 });
  },
  async saveSnapshot({ rig, snapshots }) {
    if (!rig.state('machine').on) return;
    snapshots.push(rig.path(`${snapshots.length}.a5s`));
    await rig.choosing(snapshots.at(-1), 'snapshot.save');
  },
  openSnapshot: ({ rig, snapshots }, number) =>
    snapshots.length > 0 && rig.choosing(snapshots[number % snapshots.length], 'snapshot.open'),
  powerOff: ({ rig }) => rig.send('machine.power', { on: false }),
  reset: ({ rig }) => rig.send('machine.reset'),
  undo: ({ rig }) => rig.state('machine').canUndo && rig.send('machine.undo'),
  async quit(user, number) {
    await user.rig.workstation.close();
    await user.start(user.rig.data);
    if (number % 2 && user.rig.state('lastSession')) await user.rig.send('machine.continue');
  },
};

/** The contents of every sound file in an image, now or in an earlier version. */
function recoverableIn(path, data) {
  const disk = Disk.open(path, { readOnly: true, data });
  if (disk.format().id !== FORMAT.id) return [];
  expect(readDirectory(disk.medium, FORMAT).files.filter(({ damage }) => damage)).toEqual([]);
  return [disk.medium, ...disk.versions().map(({ id }) => disk.restoredMedium(id))].flatMap((medium) =>
    readDirectory(medium, FORMAT).files.map((file) => `${file.name} ${keyOf(readFile(medium, FORMAT, file))}`),
  );
}

const action = fc.tuple(fc.constantFrom('write', 'write', 'rewind', ...Object.keys(ACTIONS)), fc.noBias(fc.nat(255)));
const sequences = fc.sample(fc.noBias(fc.array(action, { minLength: LENGTH, maxLength: LENGTH })), {
  seed: 5120,
  numRuns: SEQUENCES,
});

it.each(sequences.map((actions, index) => [index, actions]))('sequence %i loses no saved file', async (_, actions) => {
  const data = scratchFolder();
  for (const name of IMAGES) imageWith(join(data, name), { 'WRITE.COM': WRITE });
  const user = new User();
  await user.start(data);
  await user.write(NAMES[0]);
  for (const [name, number] of actions) await ACTIONS[name](user, number);
  await user.rig.workstation.close();

  const rescued = readdirSync(join(data, 'disks')).filter((name) => name.endsWith('.hfe'));
  const images = [...IMAGES, ...rescued.map((name) => join('disks', name))];
  const found = new Set(images.flatMap((name) => recoverableIn(join(data, name), data)));
  const lost = [...user.saved].filter(([stamp, name]) => !found.has(`${name} ${keyOf(contentsFor(stamp))}`));
  expect(lost, actions.join(' ')).toEqual([]);
});
