/** The host's end of the V.24 socket: the choice of plug, and the TCP port on 127.0.0.1 with its one client. */
import { EventEmitter, once } from 'node:events';
import { createServer, type Server, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Message, UserError } from '../../emulator/errors';
import type { SerialChoice, SerialStatus } from '../protocol/serial';
import { SharedLine } from './shared-line';

const LOOPBACK = '127.0.0.1';
/** A client that has finished sending may still be listening. It is hung up on after this long a silence. */
const LINGER_MS = 500;
/** How long a client that does not read can keep the port from being closed. */
const LAST_BYTES_MS = 10_000;

function cannotListen(port: number, { code, message }: NodeJS.ErrnoException): Message {
  const causes: Partial<Record<string, Message>> = {
    EADDRINUSE: { en: 'another program is using it', de: 'ein anderes Programm benutzt ihn' },
    EACCES: { en: 'the system does not allow it', de: 'das System erlaubt es nicht' },
  };
  const { en, de } = causes[code ?? ''] ?? { en: message, de: message };
  return {
    en: `The serial line cannot have port ${port} on ${LOOPBACK}: ${en}. Choose another port.`,
    de: `Die serielle Leitung kann Port ${port} auf ${LOOPBACK} nicht belegen: ${de}. Wählen Sie einen anderen Port.`,
  };
}

export class SerialPort extends EventEmitter<{ status: [] }> {
  status: SerialStatus = { state: 'off' };
  readonly line = new SharedLine();
  private server: Server | null = null;
  private client: Socket | null = null;
  private changes: Promise<unknown> = Promise.resolve();

  /** @throws UserError if the port cannot be had. The cable is then in, with nobody at its far end. */
  plugIn(choice: SerialChoice): Promise<void> {
    const change = this.changes.then(async () => {
      await this.stopListening();
      this.line.plug = typeof choice === 'number' ? 'cable' : choice === 'off' ? 'printer' : choice;
      if (typeof choice === 'number') await this.listen(choice);
      else this.setStatus({ state: choice });
    });
    this.changes = change.catch(() => {});
    return change;
  }

  /** The client still gets what the guest has sent. */
  close(): Promise<void> {
    return this.plugIn('off');
  }

  /** Moves bytes both ways, as far as there is room. To be called when the machine has sent or taken any. */
  pump(): void {
    const { client, line } = this;
    if (client?.isPaused() && line.toGuest.length === 0) client.resume();
    if (client?.writableNeedDrain) return;
    const bytes = line.fromGuest.read();
    if (bytes.length > 0 && client?.writable) client.write(bytes);
  }

  private async listen(port: number): Promise<void> {
    const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => this.accept(socket, port));
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
    } catch (cause) {
      const error = cannotListen(port, cause as NodeJS.ErrnoException);
      this.setStatus({ state: 'failed', port, error });
      throw new UserError(error);
    }
    // Such as a client that could not be accepted. The port stays open.
    this.server = server.on('error', () => {});
    this.setStatus({ state: 'listening', port });
  }

  private async stopListening(): Promise<void> {
    const { server, client, line } = this;
    this.server = this.client = null;
    line.connected = false;
    server?.close();
    if (!client) return;
    // Closing a socket with unread bytes would reset the connection, and the client could lose the last of ours.
    client.removeAllListeners('data').resume();
    const sent = new Promise<void>((resolve) => client.on('close', resolve).end(line.fromGuest.read(), resolve));
    await Promise.race([sent, sleep(LAST_BYTES_MS, undefined, { ref: false })]);
    client.destroy();
  }

  private accept(socket: Socket, port: number): void {
    // Any error is followed by `close`.
    socket.on('error', () => {});
    if (this.client && !this.client.readableEnded) {
      socket.destroy();
      return;
    }
    const { line } = this;
    this.client?.destroy();
    line.fromGuest.read();
    this.client = socket;
    line.connected = true;
    socket.on('data', (bytes: Buffer) => {
      const taken = line.toGuest.write(bytes);
      if (taken < bytes.length) socket.pause().unshift(bytes.subarray(taken));
    });
    socket.on('drain', () => this.pump());
    socket.on('end', () => this.hangUpWhenSilent(socket));
    socket.on('close', () => {
      if (this.client !== socket) return;
      this.client = null;
      line.connected = false;
      this.pump();
      this.setStatus({ state: 'listening', port });
    });
    this.setStatus({ state: 'connected', port });
  }

  private hangUpWhenSilent(socket: Socket): void {
    const { line } = this;
    const waiting = (): number => line.toGuest.length + line.unread + line.fromGuest.length;
    let [written, waited] = [socket.bytesWritten, waiting()];
    const timer = setInterval(() => {
      if (socket.bytesWritten === written && waited + waiting() === 0) socket.end();
      [written, waited] = [socket.bytesWritten, waiting()];
    }, LINGER_MS);
    socket.on('close', () => clearInterval(timer));
  }

  private setStatus(status: SerialStatus): void {
    this.status = status;
    this.emit('status');
  }
}
