/** The link of the browser fallback: a WebSocket, with uploads and downloads in place of native file dialogs. */
import type { Message } from '../emulator/errors';
import type { Event } from '../main/protocol';
import { fromJson, toJson } from '../main/protocol/json';
import type { Link, Outcome } from '../main/protocol/link';
import { type FilePick, SOCKET_PATH, type ToPage, type ToServer, UPLOAD_PATH } from '../main/protocol/socket';
import { zipOf } from './drives/folder-zip';
import { messageOf } from './i18n';

const DISCONNECTED: Message = {
  en: 'The connection to the workstation is lost. Start a5120 again and open the address that it prints.',
  de: 'Die Verbindung zum Arbeitsplatz ist getrennt. Starten Sie a5120 erneut und öffnen Sie die angezeigte Adresse.',
};

function pickFiles({ multiple, folder }: FilePick): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple, webkitdirectory: folder });
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

async function offer(files: readonly File[]): Promise<Outcome<string[]>> {
  const tickets: string[] = [];
  for (const file of files) {
    const outcome = await fetch(`${UPLOAD_PATH}?name=${encodeURIComponent(file.name)}`, { method: 'POST', body: file })
      .then((response): Promise<Outcome<string>> => response.json())
      .catch((): Outcome<string> => {
        const en = `${file.name} could not be handed to the workstation. It may be a folder, or a5120 has ended.`;
        const de = `${file.name} ließ sich nicht übergeben. Vielleicht ist es ein Ordner, oder a5120 wurde beendet.`;
        return { ok: false, error: { en, de } };
      });
    if (!outcome.ok) return outcome;
    tickets.push(outcome.reply);
  }
  return { ok: true, reply: tickets };
}

export function socketLink(): Link {
  const address = new URL(SOCKET_PATH, location.href);
  address.protocol = 'ws:';
  const socket = new WebSocket(address);
  const settled = new Promise((resolve) => {
    socket.addEventListener('open', resolve);
    socket.addEventListener('close', resolve);
  });
  const waiting = new Map<number, (outcome: Outcome) => void>();
  let nextId = 0;
  let listener: (event: Event) => void = () => {};
  const post = (frame: ToServer): void => socket.send(toJson(frame));

  async function send(command: unknown): Promise<Outcome> {
    await settled;
    if (socket.readyState !== WebSocket.OPEN) return { ok: false, error: DISCONNECTED };
    const id = nextId++;
    post({ kind: 'command', id, command });
    return new Promise((resolve) => waiting.set(id, resolve));
  }

  async function answerPick(id: number, pick: FilePick): Promise<void> {
    const files = await pickFiles(pick);
    const members = files.map((file) => [file.webkitRelativePath, file] as const);
    const outcome =
      pick.folder && files.length > 0
        ? await zipOf(members[0][0].split('/')[0], members).then(
            (zip) => offer([zip]),
            (error): Outcome<string[]> => ({ ok: false, error: messageOf(error) }),
          )
        : await offer(files);
    post({ kind: 'picked', id, tickets: outcome.ok ? outcome.reply : [] });
    if (!outcome.ok) await send({ type: 'notice.post', level: 'error', text: outcome.error });
  }

  socket.addEventListener('message', ({ data }) => {
    const frame = fromJson(data) as ToPage;
    switch (frame.kind) {
      case 'event':
        return listener(frame.event);
      case 'outcome':
        waiting.get(frame.id)?.(frame.outcome);
        return waiting.delete(frame.id);
      case 'pick':
        return answerPick(frame.id, frame);
      case 'download': {
        const anchor = Object.assign(document.createElement('a'), { href: frame.url, rel: 'noopener' });
        if (frame.show) anchor.target = '_blank';
        else anchor.download = frame.name;
        return anchor.click();
      }
    }
  });
  socket.addEventListener('close', () => {
    for (const resolve of waiting.values()) resolve({ ok: false, error: DISCONNECTED });
    listener({ type: 'sound', value: { audible: false, spindles: [] } });
    listener({
      type: 'notices',
      value: [{ id: -1, level: 'error', persistent: true, text: DISCONNECTED, actions: [] }],
    });
  });

  return {
    send,
    offer,
    listen(newListener) {
      listener = newListener;
    },
  };
}
