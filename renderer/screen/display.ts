/** xterm.js as the display. It draws and selects; it never sees a key, and nothing it says reaches the guest. */
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import type { Charset } from '../../emulator/charset';
import type { ScreenContents } from '../../main/protocol/machine';
import type { Size } from './font';
import { ScreenFonts } from './screen-fonts';
import { allowSpanStyles, withConstructedStyles } from './strict-styles';
import { TERMINAL_SETUP, TerminalEncoder } from './terminal-encoder';

const THEME = {
  foreground: '#52e882',
  brightWhite: '#d8ffe0',
  black: '#050a06',
  background: '#00000000',
  selectionBackground: '#2c7a45',
  selectionInactiveBackground: '#235533',
  selectionForeground: '#e6ffea',
};

/**
 * xterm.js lays the page out once for each character that it has not met in its present font, to learn its width. Ours
 * all have that of the cell.
 */
function answerMeasurements(host: HTMLElement, cellWidth: () => number): void {
  for (const sample of host.querySelectorAll<HTMLElement>('.xterm-width-cache-measure-container > *')) {
    sample.style.display = 'none';
    Object.defineProperty(sample, 'offsetWidth', { get: () => (sample.textContent?.length ?? 0) * cellWidth() });
  }
}

export class Display {
  private readonly terminal = new Terminal({
    theme: THEME,
    allowTransparency: true,
    scrollback: 0,
    cursorInactiveStyle: 'none',
    altClickMovesCursor: false,
    rightClickSelectsWord: false,
  });
  private readonly encoder = new TerminalEncoder();
  private readonly removeStyles: () => void;
  private readonly fonts = new ScreenFonts();
  private wanted: FontFace | null = null;
  private cellWidth = 1;

  constructor(host: HTMLElement) {
    allowSpanStyles();
    this.removeStyles = withConstructedStyles(() => this.terminal.open(host));
    answerMeasurements(host, () => this.cellWidth);
    this.terminal.write(TERMINAL_SETUP);
  }

  /** The text area that holds the focus. */
  get input(): HTMLTextAreaElement | undefined {
    return this.terminal.textarea;
  }

  get selection(): string {
    return this.terminal.getSelection();
  }

  /** Redraws the rows that differ from what is shown. A selection ends when its text changes. */
  show(screen: ScreenContents, charset: Charset): void {
    if (screen.columns !== this.terminal.cols || screen.rows !== this.terminal.rows) {
      this.clearSelection();
      this.terminal.resize(screen.columns, screen.rows);
    }
    const output = this.encoder.update(screen, charset);
    if (!output) return;
    const selected = this.selection;
    this.terminal.write(output, () => {
      if (this.selection !== selected) this.clearSelection();
    });
  }

  clearSelection(): void {
    // After its own `clearSelection`, xterm.js draws the old selection again at the next change of size.
    if (this.terminal.hasSelection()) this.terminal.select(0, 0, 0);
  }

  /** `cell` is in CSS pixels. Of calls that overlap, the last one wins. */
  async setCell(cell: Size, pixelRatio: number, raster: boolean): Promise<void> {
    const width = Math.round(cell.width * pixelRatio);
    const fontSize = Math.floor(cell.height);
    const height = fontSize * pixelRatio;
    const face = this.fonts.get({ width, height }, raster);
    this.wanted = face;
    await face.load();
    if (this.wanted !== face) return;
    this.cellWidth = width / pixelRatio;
    this.terminal.options = { fontFamily: `${face.family}, monospace`, fontSize };
    this.terminal.element?.classList.add('fitted');
  }

  dispose(): void {
    this.wanted = null;
    this.terminal.dispose();
    this.removeStyles();
    this.fonts.dispose();
  }
}
