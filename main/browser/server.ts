/** The HTTP side of the browser fallback: the page's files, uploads, downloads, and the door to the WebSocket. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { UserError } from '../../emulator/errors';
import { outcomeOf } from '../explain';
import { type PageFile, readPageFile } from '../page';
import { SOCKET_PATH, UPLOAD_PATH } from '../protocol/socket';
import { Gate, LOOPBACK } from './gate';

/** Room for the longest paste, at six bytes a character. */
const MAX_FRAME_BYTES = 8 << 20;

export interface Site {
  readonly pageFolder: string;
  connected(socket: WebSocket): void;
  /** Gives the file's ticket. */
  upload(name: string, body: AsyncIterable<Uint8Array>): Promise<string>;
  download(path: string): Promise<PageFile | null>;
}

export interface Server {
  readonly url: string;
  close(): void;
}

/** Port 0 takes any that is free. */
export async function startServer(site: Site, port: number): Promise<Server> {
  const server = createServer().listen(port, LOOPBACK);
  await once(server, 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new UserError({
      en: `Port ${port} cannot be used (${code}). Choose another, or leave out --port.`,
      de: `Port ${port} ist nicht nutzbar (${code}). Wählen Sie einen anderen oder lassen Sie --port weg.`,
    });
  });
  const gate = new Gate((server.address() as AddressInfo).port);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES });

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const wanted = gate.admit(request);
    response.setHeader('Cache-Control', 'no-store');
    if (!wanted) {
      return response.writeHead(403, { 'Content-Type': 'text/plain' }).end('Open the address that a5120 printed.\n');
    }
    if (request.method === 'POST' && wanted.path === UPLOAD_PATH) {
      const outcome = await outcomeOf(() => site.upload(wanted.query.get('name') ?? '', request));
      return response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(outcome));
    }
    if (request.method !== 'GET') return response.writeHead(405).end();
    const file =
      (await site.download(wanted.path)) ??
      (await readPageFile(site.pageFolder, wanted.path, `'self' ws://${request.headers.host}`));
    return file ? response.writeHead(200, file.headers).end(file.body) : response.writeHead(404).end();
  }

  server.on('request', (request, response) => void answer(request, response).catch(() => response.destroy()));
  server.on('upgrade', (request, socket, head) => {
    if (gate.admit(request)?.path === SOCKET_PATH) {
      sockets.handleUpgrade(request, socket, head, (webSocket) => site.connected(webSocket));
    } else {
      socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\n\r\n');
    }
  });

  return {
    url: gate.url,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
