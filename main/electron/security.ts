/** Electron's security checklist, but for the IPC checks in ipc.ts. The page gets its own files and nothing more. */
import { app, protocol, session, type WebPreferences } from 'electron';
import { distPath } from '../dist';
import { readPageFile } from '../page';

const SCHEME = 'a5120';
export const PAGE_URL = `${SCHEME}://workstation/`;

/** Only our own page is ever loaded. It copies from the screen, pastes into it, and shows it alone. */
const PERMISSIONS = ['clipboard-sanitized-write', 'clipboard-read', 'fullscreen'];

export const WEB_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
  preload: distPath('main', 'preload.cjs'),
};

/** Call before the app is ready. */
export function secureApp(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** Call once the app is ready, before a window opens. */
export function secureSession(): void {
  const { defaultSession } = session;
  // The spell checker would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  if (process.platform !== 'darwin') defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setPermissionRequestHandler((_, permission, grant) => grant(PERMISSIONS.includes(permission)));
  defaultSession.setPermissionCheckHandler((_, permission) => PERMISSIONS.includes(permission));
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !url.startsWith(PAGE_URL) && !url.startsWith('devtools:') }),
  );
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) && (await readPageFile(distPath('renderer'), url.slice(PAGE_URL.length)));
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}
