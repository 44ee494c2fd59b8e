import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { screenText } from '../../../emulator/screen';
import { serveWorkstation } from '../../../main/browser';
import { fromJson, toJson } from '../../../main/protocol/json';
import { imageWith, namesIn } from '../../support/images';
import { scratchFolder } from '../../support/scratch';
import { eventually, localStore, localThread } from '../../support/workstation';

async function serve(port = 0) {
  const data = scratchFolder();
  const pageFolder = join(data, 'page');
  mkdirSync(pageFolder);
  writeFileSync(join(pageFolder, 'index.html'), '<p>page');
  writeFileSync(join(data, 'beside.html'), 'private');
  const served = await serveWorkstation({ port, data, pageFolder, spawn: localThread, spawnStore: localStore });
  onTestFinished(() => served.close());
  const url = new URL(served.url);
  /** Goes to our own server whatever the headers say, and sends the path as it is. */
  const ask = async (path, { headers = {}, method = 'GET', body = '' } = {}) => {
    const [response] = await once(
      request({ host: url.hostname, port: url.port, path, method, headers }).end(body),
      'response',
    );
    return { status: response.statusCode, headers: response.headers, body: Buffer.concat(await response.toArray()) };
  };
  const connect = (origin = url.origin, path = url.pathname) =>
    new WebSocket(`ws://${url.host}${path}socket`, { origin });
  return { data, served, url, ask, connect };
}

/** Does what the page's end of the link does. */
async function openPage({ url, ask, connect }) {
  const socket = connect();
  const frames = [];
  socket.on('message', (text) => frames.push(fromJson(String(text))));
  await once(socket, 'open');
  const next = (kind) =>
    eventually(() => {
      const index = frames.findIndex((frame) => frame.kind === kind);
      return index < 0 ? expect.unreachable(`no ${kind}`) : frames.splice(index, 1)[0];
    });
  const state = (type) => frames.findLast(({ event }) => event?.type === type)?.event.value;
  const upload = async (name, body) => {
    const options = { method: 'POST', headers: { origin: url.origin }, body };
    return JSON.parse((await ask(`${url.pathname}upload?name=${encodeURIComponent(name)}`, options)).body);
  };
  await eventually(() => expect(screenText(state('screen').cells, 80)).toContain('A>'));
  return {
    socket,
    next,
    state,
    upload,
    send: async (command) => {
      socket.send(toJson({ kind: 'command', id: 1, command }));
      return (await next('outcome')).outcome;
    },
    async pick(files) {
      const { id } = await next('pick');
      const tickets = [];
      for (const [name, body] of Object.entries(files)) tickets.push((await upload(name, body)).reply);
      socket.send(toJson({ kind: 'picked', id, tickets }));
    },
    downloaded: async () => (await ask(url.pathname + (await next('download')).url)).body,
  };
}

describe('the server', () => {
  it('gives the page, under a strict policy, only for the token and its own Host and Origin', async () => {
    const { url, ask } = await serve();
    expect([url.hostname, url.pathname.length]).toEqual(['127.0.0.1', 34]);
    const page = await ask(url.pathname);
    expect([page.status, String(page.body), page.headers['referrer-policy']]).toEqual([200, '<p>page', 'no-referrer']);
    expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'.*script-src 'self';/);
    expect(page.headers['content-security-policy']).not.toContain('unsafe');

    const refused = await Promise.all([
      ask('/'),
      ask(`/${'A'.repeat(32)}/`),
      ask(url.pathname, { headers: { host: `rebound.invalid:${url.port}` } }),
      ask(url.pathname, { headers: { origin: 'http://other.invalid' } }),
      ask(`${url.pathname}upload?name=x`, { method: 'POST' }),
    ]);
    expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
    for (const path of [
      '../beside.html',
      '%2e%2e/beside.html',
      'assets/../../beside.html',
      'download/x/settings.json',
    ]) {
      expect((await ask(url.pathname + path)).status).toBe(404);
    }
  });

  it('opens the socket only to its own page, and closes it on nonsense', async () => {
    const site = await serve();
    const refusal = async (socket) => (await once(socket, 'error'))[0].message;
    expect(await refusal(site.connect('http://other.invalid'))).toContain('403');
    expect(await refusal(site.connect(''))).toContain('403');
    expect(await refusal(site.connect(undefined, '/'))).toContain('403');

    const { socket } = await openPage(site);
    socket.send('{"kind":');
    expect((await once(socket, 'close'))[0]).toBe(1008);
    expect((await openPage(site)).state('about').frontEnd).toBe('browser');
  });

  it('names a port that is taken', async () => {
    const { url } = await serve();
    await expect(serve(Number(url.port))).rejects.toThrow(`Port ${url.port} cannot be used (EADDRINUSE)`);
  });
});

describe('files in a browser', () => {
  it('are uploaded to be inserted, kept among the disks, and downloaded to be saved', async () => {
    const site = await serve();
    const page = await openPage(site);
    const image = readFileSync(imageWith(join(site.data, 'x.img'), { 'A.TXT': 'a', 'B.TXT': 'b' }));
    const [outcome] = await Promise.all([
      page.send({ type: 'drive.insert', drive: 1 }),
      page.pick({ '../up.img': image }),
    ]);
    expect(outcome).toEqual({ ok: true, reply: true });
    const { path } = page.state('drives')[1].disk;
    expect(path).toBe(join(site.data, 'disks', '_._up.img'));

    const files = ['A.TXT', 'B.TXT'].map((name) => ({ user: 0, name }));
    await page.send({ type: 'files.get', drive: 1, files });
    expect(Object.keys(unzipSync(await page.downloaded()))).toEqual(['A.TXT', 'B.TXT']);
    await page.send({ type: 'files.get', drive: 1, files: [files[1]] });
    expect(String(await page.downloaded())).toBe('b');
    await page.send({ type: 'drive.saveAs', drive: 1 });
    expect((await page.downloaded()).equals(image)).toBe(true);

    await site.served.close();
    expect(existsSync(path)).toBe(true);
  });

  it('make a disk from a folder, and are refused when too large', async () => {
    const page = await openPage(await serve());
    const command = { type: 'drive.newFromFolder', drive: 1, format: '5-200k' };
    await Promise.all([page.send(command), page.pick({ 'one.txt': '1', 'two.txt': '2' })]);
    expect(namesIn(page.state('drives')[1].disk.path)).toEqual(['ONE.TXT', 'TWO.TXT']);
    expect((await page.upload('film.mp4', Buffer.alloc(65 << 20))).error.en).toContain('larger than 64 MB');
  });
});
