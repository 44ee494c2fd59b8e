/** The one hub between renderer and workstation. It hears only the top frame of our own page in our own window. */
import { type IpcMainEvent, type IpcMainInvokeEvent, ipcMain, type WebContents } from 'electron';
import { outcomeOfNow } from '../explain';
import type { Exhibit } from '../workstation/exhibit/exhibit';
import type { Workstation } from '../workstation/workstation';
import { CHANNELS } from './channels';
import { PAGE_URL } from './security';

export function connectPage(page: WebContents, workstation: Workstation | Exhibit): void {
  const isOurPage = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    sender === page && senderFrame?.parent === null && senderFrame.url === PAGE_URL;

  function handle(channel: string, work: (payload: unknown) => unknown): void {
    ipcMain.handle(channel, (event, payload) => {
      if (!isOurPage(event)) throw new Error('Refused: not the page of the workstation');
      return work(payload);
    });
  }
  handle(CHANNELS.command, (command) => workstation.execute(command));
  handle(CHANNELS.offer, (paths) => outcomeOfNow(() => workstation.tickets.issue(paths)));

  let disconnect = (): void => {};
  ipcMain.on(CHANNELS.listen, (event) => {
    if (!isOurPage(event)) return;
    disconnect();
    disconnect = workstation.hub.connect((sent) => page.send(CHANNELS.event, sent));
  });
  page.on('destroyed', () => disconnect());
}
