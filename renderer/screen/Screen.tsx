/** The screen: shows video RAM, takes the keys, and copies. New contents go straight to the display, past React. */
import { type MouseEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react';
import type { Charset } from '../../emulator/charset';
import { screenText } from '../../emulator/screen';
import type { ScreenContents } from '../../main/protocol/machine';
import { SHORTCUTS } from '../../main/protocol/shortcuts';
import { type Anchor, Menu } from '../controls/Menu';
import { type Message, useLanguage } from '../i18n';
import { captureInput } from '../keyboard/capture';
import { useRequests } from '../requests';
import { shortcutName } from '../shortcuts';
import { current, report, subscribe } from '../workstation';
import { copyText, pasteClipboard } from './clipboard';
import { Display } from './display';
import { CELL_LINES, type Size } from './font';
import { ScreenText } from './ScreenText';
import './screen.css';

const TEXT = {
  screen: { en: 'Screen', de: 'Bildschirm' },
  input: { en: 'Keys for the A5120', de: 'Tasten für den A5120' },
  hint: {
    en: 'Every key goes to the machine, Tab too. Shift+Tab leaves.',
    de: 'Jede Taste geht an den Rechner, auch Tab. Umschalt+Tab führt hinaus.',
  },
  copy: { en: 'Copy', de: 'Kopieren' },
  copyScreen: { en: 'Copy the whole screen', de: 'Ganzen Bildschirm kopieren' },
  paste: { en: 'Paste', de: 'Einfügen' },
} satisfies Record<string, Message>;

interface ScreenProps {
  cell: Size;
  pixelRatio: number;
  charset: Charset;
  phosphor: boolean;
}

export function Screen({ cell: { width, height }, pixelRatio, charset, phosphor }: ScreenProps): ReactElement {
  const language = useLanguage();
  const hintId = useId();
  const host = useRef<HTMLDivElement>(null);
  const [display, setDisplay] = useState<Display | null>(null);
  const [anchor, setAnchor] = useState<Anchor | null>(null);

  useEffect(() => {
    if (!host.current) return;
    const opened = new Display(host.current);
    const stop = new AbortController();
    captureInput(host.current, stop.signal, () => opened.clearSelection());
    opened.input?.focus();
    setDisplay(opened);
    return () => {
      stop.abort();
      opened.dispose();
    };
  }, []);

  useEffect(() => {
    const show = (screen: ScreenContents | undefined): void => screen && display?.show(screen, charset);
    show(current('screen'));
    return subscribe('screen', show);
  }, [display, charset]);

  useEffect(() => {
    host.current?.style.setProperty('--scan-line', `${Math.max(2, Math.round(height / CELL_LINES))}px`);
    display?.setCell({ width, height }, pixelRatio, phosphor).catch(report);
  }, [display, width, height, pixelRatio, phosphor]);

  useEffect(() => {
    display?.input?.setAttribute('aria-label', TEXT.input[language]);
    display?.input?.setAttribute('aria-describedby', hintId);
  }, [display, language, hintId]);

  function copyScreen(): void {
    const screen = current('screen');
    if (screen) copyText(`${screenText(screen.cells, screen.columns, charset).join('\n').trimEnd()}\n`);
  }

  /** Text selected elsewhere in the window comes first; with no selection at all, the whole screen is meant. */
  function copy(): void {
    const selection = getSelection()?.toString() || display?.selection;
    if (selection) copyText(selection);
    else copyScreen();
  }

  useRequests(({ item }) => {
    if (item === 'copy') copy();
    if (item === 'copyScreen') copyScreen();
  });

  function openMenu(event: MouseEvent): void {
    event.preventDefault();
    setAnchor({ x: event.clientX, y: event.clientY });
  }

  const items = [
    {
      label: TEXT.copy[language],
      note: shortcutName(SHORTCUTS.copy, language),
      disabled: !display?.selection,
      run: copy,
    },
    { label: TEXT.copyScreen[language], run: copyScreen },
    { label: TEXT.paste[language], note: shortcutName(SHORTCUTS.paste, language), run: pasteClipboard },
  ];

  return (
    <section className="screen" aria-label={TEXT.screen[language]} onContextMenu={openMenu}>
      <div ref={host} className="picture" />
      <p id={hintId} className="screen-hint">
        {TEXT.hint[language]}
      </p>
      <ScreenText charset={charset} />
      {anchor && (
        <Menu label={TEXT.screen[language]} anchor={anchor} groups={[{ items }]} onClose={() => setAnchor(null)} />
      )}
    </section>
  );
}
