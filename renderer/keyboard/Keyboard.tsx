/** The clickable keyboard. It is one stop for the Tab key; the arrow keys move within it. */
import { type ComponentProps, type KeyboardEvent, memo, type ReactElement, type ReactNode, useState } from 'react';
import type { Charset } from '../../emulator/charset';
import type { KeyboardType } from '../../emulator/config';
import { type KeyName, keyCode } from '../../emulator/keyboard/keys';
import type { Lamps } from '../../main/protocol/machine';
import { Wordmark } from '../cabinet/Wordmark';
import { indexAfterKey } from '../controls/arrows';
import { type Message, useLanguage, useText } from '../i18n';
import { soundKey } from '../sound/connect';
import { perform, useWorkstation } from '../workstation';
import { controlCharacter } from './host-keys';
import { type Action, charactersOn, KEY_CAPS, KEY_ROWS, KEYS_ACROSS, keyBeside, type Modifier } from './key-caps';
import { Legend } from './Legend';
import { chordName, SPECIAL_KEYS, shortChordName } from './special-keys';
import './keyboard.css';

const KEYBOARD: Message = { en: 'Keyboard', de: 'Tastatur' };
const SPACE: Message = { en: 'Space', de: 'Leertaste' };

type Cap = ComponentProps<'button'>;

function lampOf(name: KeyName, lamps: Lamps | undefined): boolean | null {
  if (name === 'INSMODE') return lamps?.hardcopy ?? false;
  return name.startsWith('SEL') ? (lamps?.selectors[Number(name.at(-1))] ?? false) : null;
}

/** The lamp in a key, if it has one. The lamps on the cabinet tell screen readers the same. */
function KeyLamp({ name }: { name: KeyName }): ReactNode {
  const lit = lampOf(name, useWorkstation('lamps'));
  return lit !== null && <i className="lamp amber" data-lit={lit} />;
}

function press(key: KeyName): void {
  void perform({ type: 'keyboard.press', key });
  soundKey(key);
}

function KeyboardView({ type, charset }: { type: KeyboardType; charset: Charset }): ReactElement {
  const text = useText();
  const language = useLanguage();
  const [held, setHeld] = useState<readonly Modifier[]>([]);
  const [stop, setStop] = useState(0);

  function namedKey(name: KeyName): Cap {
    const { legend, chords, meaning } = SPECIAL_KEYS[name];
    const shortcut = chords.length > 0 ? ` (${chordName(chords[0], language)})` : '';
    const fitted = keyCode(type, name) !== null;
    return {
      className: `key ${name === 'CI' || name === 'M' || name === 'CE' ? 'red' : /^\d/.test(name) ? 'light' : 'dark'}`,
      title: text(meaning) + shortcut,
      'aria-label': `${legend}: ${text(meaning)}${shortcut}`,
      'aria-disabled': !fitted,
      onClick: () => fitted && press(name),
      children: (
        <>
          <KeyLamp name={name} />
          <Legend text={legend} />
          {chords.length > 0 && shortChordName(chords[0], language) !== legend && (
            <kbd>{shortChordName(chords[0], language)}</kbd>
          )}
        </>
      ),
    };
  }

  function modifierKey(name: Modifier): Cap {
    const down = held.includes(name);
    return {
      className: 'key dark',
      'aria-pressed': down,
      onClick: () => setHeld(down ? held.filter((other) => other !== name) : [...held, name]),
      children: <Legend text={name} />,
    };
  }

  function characterKey(plain: string, shifted: string): Cap {
    const letter = plain !== shifted && plain.toUpperCase() === shifted;
    const character = held.includes('SHIFT') || (letter && held.includes('LOCK')) ? shifted : plain;
    function onClick(): void {
      const typed = (held.includes('CTRL') && controlCharacter(character)) || character;
      void perform({ type: 'keyboard.type', text: typed });
      soundKey(typed);
      setHeld(held.filter((modifier) => modifier === 'LOCK'));
    }
    if (plain === '\x1b') return { className: 'key dark', onClick, children: <Legend text="ESC" /> };
    return {
      className: 'key light',
      'aria-label': plain === ' ' ? text(SPACE) : character,
      onClick,
      children: (
        <>
          {!letter && shifted !== plain && <small>{shifted}</small>}
          <b>{letter ? shifted : plain}</b>
        </>
      ),
    };
  }

  function capFor(action: Action): Cap {
    if (action.kind === 'character') return characterKey(...charactersOn(action, charset));
    return action.kind === 'named' ? namedKey(action.name) : modifierKey(action.name);
  }

  function move(event: KeyboardEvent<HTMLElement>): void {
    const vertical = event.key === 'ArrowUp' ? -1 : event.key === 'ArrowDown' ? 1 : null;
    const next = vertical ? keyBeside(stop, vertical) : indexAfterKey(event.key, stop, KEY_CAPS.length, 'row');
    if (next === null) return;
    event.preventDefault();
    event.currentTarget.querySelectorAll('button')[next].focus();
  }

  return (
    <div className="keyboard">
      <div className="keyboard-well">
        <div className="keys" role="toolbar" aria-label={`${text(KEYBOARD)} ${type}`} onKeyDown={move}>
          {KEY_CAPS.map(({ x, row, width, action }, index) => (
            <button
              key={`${row} ${x}`}
              type="button"
              tabIndex={index === stop ? 0 : -1}
              onFocus={() => setStop(index)}
              style={{
                left: `${(100 * x) / KEYS_ACROSS}%`,
                width: `${(100 * width) / KEYS_ACROSS}%`,
                top: `${(100 * row) / KEY_ROWS}%`,
                height: `${100 / KEY_ROWS}%`,
              }}
              {...capFor(action)}
            />
          ))}
          <span className="keyboard-type" aria-hidden="true">
            <Wordmark />
            {type}
          </span>
        </div>
      </div>
    </div>
  );
}

/** Its hundred keys are not rendered again with the cabinet. */
export const Keyboard = memo(KeyboardView);
