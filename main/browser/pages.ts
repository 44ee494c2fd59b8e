/** The open tabs. All see the same machine; the one that spoke last gets file pickers and downloads. */
import type { WebSocket } from 'ws';
import { z } from 'zod';
import { fromJson, toJson } from '../protocol/json';
import type { FilePick, ToPage, ToServer } from '../protocol/socket';
import type { Workstation } from '../workstation/workstation';

const frameSchema: z.ZodType<ToServer> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('command'), id: z.int(), command: z.unknown() }),
  z.object({ kind: z.literal('picked'), id: z.int(), tickets: z.array(z.string()) }),
]);

const POLICY_VIOLATION = 1008;
/** A tab that has fallen this far behind has stopped reading. */
const MAX_BACKLOG_BYTES = 64 << 20;

function post(socket: WebSocket, frame: ToPage): void {
  if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate();
  else socket.send(toJson(frame));
}

function parse(text: string): ToServer | null {
  try {
    return frameSchema.parse(fromJson(text));
  } catch {
    return null;
  }
}

export class Pages {
  private active: WebSocket | null = null;
  private lastPick = 0;
  private readonly picks = new Map<number, { socket: WebSocket; resolve(tickets: readonly string[]): void }>();

  attach(socket: WebSocket, workstation: Pick<Workstation, 'hub' | 'execute'>): void {
    const disconnect = workstation.hub.connect((event) => post(socket, { kind: 'event', event }));
    socket.on('error', () => socket.terminate());
    socket.on('close', () => {
      disconnect();
      if (this.active === socket) this.active = null;
      for (const [id, pick] of this.picks) if (pick.socket === socket) this.picked(id, []);
    });
    socket.on('message', async (data) => {
      const frame = parse(String(data));
      if (!frame) return socket.close(POLICY_VIOLATION);
      if (frame.kind === 'picked') return this.picked(frame.id, frame.tickets);
      this.active = socket;
      post(socket, { kind: 'outcome', id: frame.id, outcome: await workstation.execute(frame.command) });
    });
  }

  /** Opens the browser's file picker, and gives the tickets of what it uploaded. */
  pick(pick: FilePick): Promise<readonly string[]> {
    const socket = this.active;
    if (!socket) return Promise.resolve([]);
    const id = ++this.lastPick;
    post(socket, { kind: 'pick', id, ...pick });
    return new Promise((resolve) => this.picks.set(id, { socket, resolve }));
  }

  download(url: string, name: string, show: boolean): void {
    if (this.active) post(this.active, { kind: 'download', url, name, show });
  }

  private picked(id: number, tickets: readonly string[]): void {
    this.picks.get(id)?.resolve(tickets);
    this.picks.delete(id);
  }
}
