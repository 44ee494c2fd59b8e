/** Keys and pastes on their way to the machine. */
import { printable } from '../../emulator/disk/names';
import { untypable } from '../../emulator/keyboard/characters';
import { offerGermanCharset } from './german';
import type { Part } from './part';
import type { Services } from './services';

/** What word processors and web pages put in place of the plain characters. */
const PLAIN_FORMS: readonly [RegExp, string][] = [
  [/\r\n|[\n\u2028\u2029]/g, '\r'],
  [/[‘’‚]/g, "'"],
  [/[“”„«»]/g, '"'],
  [/[‐‑–—−]/g, '-'],
  [/…/g, '...'],
  [/[\u00a0\u202f]/g, ' '],
  [/[\ufeff\u00ad\u200b]/g, ''],
];
const MAX_NAMED_CHARACTERS = 12;

export function keyboardPart(services: Services): Part {
  const { controller, notices } = services;
  const noteTyped = offerGermanCharset(services);
  return {
    handlers: {
      'keyboard.press': ({ key }) => controller.input({ kind: 'press', key }),
      'keyboard.type': ({ text }) => {
        noteTyped(text);
        return controller.input({ kind: 'type', text });
      },
      'keyboard.cancelPaste': () => controller.input({ kind: 'cancelPaste' }),
      'keyboard.paste': (command) => {
        const text = PLAIN_FORMS.reduce((plain, [fancy, form]) => plain.replace(fancy, form), command.text);
        noteTyped(text);
        const missing = untypable(text);
        if (missing.length > 0) {
          const more = missing.length > MAX_NAMED_CHARACTERS ? ' …' : '';
          const list = printable(missing.slice(0, MAX_NAMED_CHARACTERS).join(' ')) + more;
          notices.post('warning', {
            en: `The A5120 has no key for these characters, so the paste leaves them out: ${list}`,
            de: `Für diese Zeichen hat der A5120 keine Taste, sie fehlen im eingefügten Text: ${list}`,
          });
        }
        return controller.input({ kind: 'paste', text });
      },
    },
  };
}
