/** The machine's screen and keyboard on a terminal, at authentic speed with fast disks. */
import { emitKeypressEvents, type Key } from 'node:readline';
import type { KeyName } from '../../../emulator/keyboard/keys';
import { type Cell, cursorPosition, decodeScreen } from '../../../emulator/screen';
import type { Controller, KeyInput } from '../../controller/controller';
import type { Event } from '../../protocol';
import type { ScreenContents } from '../../protocol/machine';
import { QUIT_SIGNALS } from '../launch';

const QUIT = '\x1d';
const HELP = 'Ctrl+] quits   F1-F9 S1-S9   F10 Stop   F12 Monitor   Insert Hardcopy';

const CSI = '\x1b[';
/** The alternate screen, without wrapping at the right edge. */
const ENTER = `${CSI}?1049h${CSI}?7l${CSI}2J`;
const LEAVE = `${CSI}0m${CSI}?7h${CSI}?25h${CSI}?1049l`;

/** By the names that readline gives. */
const KEYS: Readonly<Record<string, KeyName>> = {
  up: 'UP',
  down: 'DOWN',
  left: 'LEFT',
  right: 'RIGHT',
  pageup: 'HOME',
  pagedown: 'NEWLINE',
  delete: 'DEL',
  insert: 'INSMODE',
  f10: 'CI',
  f12: 'M',
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8, 9].map((number) => [`f${number}`, `S${number}` as KeyName])),
};

function drawRow(cells: Cell[]): string {
  let current = '';
  const pieces = cells.map(({ character, bright, inverse }) => {
    const style = `${CSI}0${bright ? ';1' : ''}${inverse ? ';7' : ''}m`;
    const piece = style === current ? character : style + character;
    current = style;
    return piece;
  });
  return pieces.join('');
}

function picture(screen: ScreenContents): string {
  const rows = decodeScreen(screen.cells, screen.columns, 'ascii', screen.note).map(drawRow);
  if ((process.stdout.rows ?? 0) > rows.length) rows.push(`${CSI}0;2m${HELP}`);
  const cursor = cursorPosition(screen.cells, screen.columns, screen.note);
  const placed = rows.map((row, index) => `${CSI}${index + 1};1H${row}`).join('');
  return `${CSI}?25l${placed}${cursor ? `${CSI}${cursor.row + 1};${cursor.column + 1}H${CSI}?25h` : ''}`;
}

function inputsFor(text: string | undefined, { name = '' }: Key): KeyInput[] {
  if (name in KEYS) return [{ kind: 'press', key: KEYS[name] }];
  if (name === 'backspace') return [{ kind: 'type', text: '\b' }];
  if (name === 'escape') return [{ kind: 'type', text: '\x1b' }];
  // A terminal cannot tell typing from pasting. A lone ^C goes in at once, and drops what still waits.
  if (text === '\x03') return [{ kind: 'cancelPaste' }, { kind: 'type', text }];
  return text === undefined ? [] : [{ kind: 'paste', text }];
}

/** Resolves when the user quits, or the terminal goes away. */
export async function runConsole(controller: Controller): Promise<void> {
  const { stdin, stdout } = process;
  const draw = (event: Event): void => void (event.type === 'screen' && stdout.write(picture(event.value)));
  const ended = new Promise((quit) => {
    emitKeypressEvents(stdin);
    stdin.setRawMode(true).on('keypress', (text: string | undefined, key: Key) => {
      if (key.sequence === QUIT) quit(null);
      else for (const input of inputsFor(text, key)) controller.input(input).catch(quit);
    });
    for (const signal of QUIT_SIGNALS) process.once(signal, quit);
    stdin.on('error', quit);
    controller.once('died', quit);
  });
  stdout.write(ENTER);
  try {
    stdout.write(picture((await controller.inspect()).screen));
    controller.on('state', draw);
    await controller.setPace('fastDisks');
    await ended;
    await controller.setPace('stepped');
  } finally {
    controller.off('state', draw);
    stdin.setRawMode(false).pause();
    stdout.write(LEAVE);
  }
}
