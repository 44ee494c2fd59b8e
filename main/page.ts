/** The built page, as Electron's own protocol and the browser fallback both serve it. */
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
  '.ttf': 'font/ttf',
};

/** The build makes no other names, and none of these can lead out of the folder. */
const PAGE_FILE = /^(assets\/)?\w[\w.-]*$/;

function contentSecurityPolicy(connectTo: string): string {
  const fromPage = ['script-src', 'style-src', 'font-src', 'img-src'].map((directive) => `${directive} 'self'`);
  const never = ['default-src', 'base-uri', 'form-action', 'frame-ancestors'].map((directive) => `${directive} 'none'`);
  return [...never, ...fromPage, `connect-src ${connectTo}`].join('; ');
}

export interface PageFile {
  readonly body: Uint8Array<ArrayBuffer>;
  readonly headers: Readonly<Record<string, string>>;
}

/** Null if the page has no such file. `connectTo` lists the sources that its scripts may talk to. */
export async function readPageFile(folder: string, name: string, connectTo = "'none'"): Promise<PageFile | null> {
  const file = name || 'index.html';
  const type = CONTENT_TYPES[extname(file)];
  const body = type && PAGE_FILE.test(file) && (await readFile(join(folder, file)).catch(() => null));
  if (!body) return null;
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': contentSecurityPolicy(connectTo),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
  };
  return { body, headers };
}
