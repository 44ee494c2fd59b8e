/** Everything that the host does to a running machine. Replaying the same inputs at the same clocks repeats a run. */
import type { Connection } from '../../emulator/cards/v24-socket';
import type { PrinterPort } from '../../emulator/config';
import type { Medium } from '../../emulator/disk/medium';
import type { KeyName } from '../../emulator/keyboard/keys';
import type { Machine } from '../../emulator/machine';

export type Input =
  | { readonly kind: 'press'; readonly key: KeyName }
  | { readonly kind: 'type' | 'paste'; readonly text: string }
  | { readonly kind: 'cancelPaste' | 'reset' | 'powerOn' }
  | { readonly kind: 'insert'; readonly drive: number; readonly medium: Medium; readonly writeProtected: boolean }
  | { readonly kind: 'newSheet'; readonly port: PrinterPort }
  | { readonly kind: 'serialConnection'; readonly connection: Connection }
  | { readonly kind: 'serialBytes'; readonly bytes: Uint8Array }
  | { readonly kind: 'eject'; readonly drive: number }
  | { readonly kind: 'protect'; readonly drive: number; readonly on: boolean };

export function applyInput(machine: Machine, input: Input): void {
  switch (input.kind) {
    case 'press':
      machine.keyQueue.press(input.key);
      break;
    case 'type':
      machine.keyQueue.type(input.text);
      break;
    case 'paste':
      machine.keyQueue.paste(input.text);
      break;
    case 'cancelPaste':
      machine.keyQueue.cancel();
      break;
    case 'reset':
      machine.reset();
      break;
    case 'powerOn':
      machine.powerOn();
      break;
    case 'insert':
      machine.drives[input.drive].insert(input.medium, input.writeProtected);
      break;
    case 'newSheet':
      machine.printers.newSheet(input.port);
      break;
    case 'serialConnection':
      machine.v24.connect(input.connection);
      break;
    case 'serialBytes':
      machine.v24.receive(input.bytes);
      break;
    case 'eject':
      machine.drives[input.drive].eject();
      break;
    case 'protect':
      machine.drives[input.drive].writeProtected = input.on;
      break;
  }
}
