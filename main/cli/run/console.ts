/** The machine's screen and keyboard on a terminal, at authentic speed with fast disks. */
import { emitKeypressEvents, type Key } from 'node:readline';
import type { KeyName } from '../../../emulator/keyboard/keys';
import type { Machine } from '../../../emulator/machine';
import { type Cell, cursorPosition, decodeScreen } from '../../../emulator/screen';
import { type Paced, Pacer } from '../../worker/pacer';
import { QUIT_SIGNALS } from '../launch';

const FRAME_MS = 15;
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
  backspace: 'LEFT',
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

function picture({ screen }: Machine): string {
  const rows = decodeScreen(screen.cells(), screen.columns).map(drawRow);
  if ((process.stdout.rows ?? 0) > rows.length) rows.push(`${CSI}0;2m${HELP}`);
  const cursor = cursorPosition(screen.cells(), screen.columns);
  const placed = rows.map((row, index) => `${CSI}${index + 1};1H${row}`).join('');
  return `${CSI}?25l${placed}${cursor ? `${CSI}${cursor.row + 1};${cursor.column + 1}H${CSI}?25h` : ''}`;
}

function strike({ keyQueue }: Machine, text: string | undefined, { name = '' }: Key): void {
  if (name in KEYS) keyQueue.press(KEYS[name]);
  else if (name === 'escape') keyQueue.type('\x1b');
  // A terminal cannot tell typing from pasting. A lone ^C goes in at once, and drops what still waits.
  else if (text === '\x03') {
    keyQueue.cancel();
    keyQueue.type(text);
  } else if (text !== undefined) keyQueue.paste(text);
}

/** Resolves when the user quits, or the terminal goes away. */
export async function runConsole(machine: Machine): Promise<void> {
  const { stdin, stdout } = process;
  const pacer = new Pacer(() => performance.now());
  const paced: Paced = {
    running: true,
    get diskBusy() {
      return machine.diskBusy;
    },
    advance(clocks) {
      const start = machine.clock;
      machine.run(clocks);
      return machine.clock - start;
    },
  };
  let running = true;
  const quit = (): void => {
    running = false;
  };

  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on('keypress', (text: string | undefined, key: Key) => {
    if (key.sequence === QUIT) quit();
    else strike(machine, text, key);
  });
  for (const signal of QUIT_SIGNALS) process.once(signal, quit);
  stdin.on('error', quit);
  stdout.write(ENTER);
  try {
    const shown = Buffer.alloc(machine.screen.cells().length, 0xff);
    while (running) {
      const more = pacer.turn(paced);
      if (!shown.equals(machine.screen.cells())) stdout.write(picture(machine));
      shown.set(machine.screen.cells());
      await new Promise((resume) => (more ? setImmediate(resume) : setTimeout(resume, FRAME_MS)));
    }
  } finally {
    stdin.setRawMode(false).pause();
    stdout.write(LEAVE);
  }
}
