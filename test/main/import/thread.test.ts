import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, it, onTestFinished } from 'vitest';
import { DEFAULT_CONFIG } from '../../../emulator/config';
import { FORMATS } from '../../../emulator/disk/formats';
import { decodeImage } from '../../../emulator/disk/image';
import { DIST } from '../../../main/build/folders.js';
import { ThreadClient } from '../../../main/threads/client';
import { contents, digests } from '../../emulator/disk/support';
import { HELLO, writeTree } from '../../support/archives';
import { scratchFolder } from '../../support/scratch';

it('the built thread of an import hands over names, then one disk at a time, and the causes of failures', async () => {
  const thread = new ThreadClient({ en: 'stopped', de: 'ausgefallen' });
  thread.start(new Worker(join(DIST, 'main', 'import-worker.cjs')));
  onTestFinished(() => thread.stop());
  const order = { source: 'tools', config: DEFAULT_CONFIG, drive: 1, language: 'en' };
  const gather = (files) => thread.call('gather', [writeTree(join(scratchFolder(), 'tools'), files)]);

  expect(await gather({ 'hello.com': HELLO })).toEqual({ images: [], hasFiles: true, isSoleImage: false });
  const { disks } = await thread.call('makeForDrive', order);
  expect(disks).toEqual([[{ user: 0, name: 'HELLO.COM', path: 'tools/hello.com' }]]);
  const { medium } = decodeImage(await thread.call('rawImage', 0));
  expect(contents(medium, FORMATS['5-800k'])).toEqual(digests({ 'HELLO.COM': HELLO }));

  await gather({ 'Manual.pdf': '%PDF-' });
  await expect(thread.call('makeForDrive', order)).rejects.toThrow('tools: There is nothing in it');
});
