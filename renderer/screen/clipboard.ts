import { UserError } from '../../emulator/errors';
import { SHORTCUTS } from '../../main/protocol/shortcuts';
import { paste } from '../keyboard/capture';
import { shortcutName } from '../shortcuts';
import { report } from '../workstation';

function reportRefusal(shortcut: string): void {
  report(
    new UserError({
      en: `The page was refused the clipboard. Press ${shortcutName(shortcut, 'en')} instead.`,
      de: `Die Seite darf die Zwischenablage nicht benutzen. Drücken Sie stattdessen ${shortcutName(shortcut, 'de')}.`,
    }),
  );
}

export function copyText(text: string): void {
  navigator.clipboard.writeText(text).catch(() => reportRefusal(SHORTCUTS.copy));
}

export function pasteClipboard(): void {
  navigator.clipboard.readText().then(paste, () => reportRefusal(SHORTCUTS.paste));
}
