/** Who may talk to the server: only a page that knows the token and was loaded from the server's own address. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export const LOOPBACK = '127.0.0.1';
const TOKEN_BYTES = 24;

export class Gate {
  private readonly prefix = Buffer.from(`/${randomBytes(TOKEN_BYTES).toString('base64url')}/`);
  private readonly hosts: readonly string[];

  constructor(port: number) {
    this.hosts = [LOOPBACK, 'localhost'].map((name) => `${name}:${port}`);
  }

  get url(): string {
    return `http://${this.hosts[0]}${this.prefix}`;
  }

  /**
   * What the request asks for behind the token, or null if it is refused. The Host check stops DNS rebinding, and the
   * Origin check other sites. A browser names the origin in every request that can change something.
   */
  admit({ url = '', method, headers }: IncomingMessage): { path: string; query: URLSearchParams } | null {
    if (!this.hosts.includes(headers.host ?? '')) return null;
    const onlyReads = method === 'GET' && !headers.upgrade;
    if (headers.origin !== `http://${headers.host}` && !(onlyReads && headers.origin === undefined)) return null;

    const start = Buffer.from(url).subarray(0, this.prefix.length);
    if (start.length !== this.prefix.length || !timingSafeEqual(start, this.prefix)) return null;
    const [path, query] = url.slice(this.prefix.length).split('?');
    return { path, query: new URLSearchParams(query) };
  }
}
