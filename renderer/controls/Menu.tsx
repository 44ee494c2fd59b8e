import { type KeyboardEvent, type ReactElement, useLayoutEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import { indexAfterKey } from './arrows';
import { Icon } from './Icon';
import './menu.css';

export interface MenuItem {
  readonly label: string;
  /** Shown dimmed at the right, such as a shortcut. */
  readonly note?: string;
  readonly title?: string;
  /** Makes the item one of several choices. */
  readonly checked?: boolean;
  readonly disabled?: boolean;
  run(): void;
}

export interface MenuGroup {
  readonly heading?: string;
  readonly items: readonly MenuItem[];
}

/** The point in the window from which a menu hangs. */
export interface Anchor {
  readonly x: number;
  readonly y: number;
}

export function below(element: Element): Anchor {
  const { left, bottom } = element.getBoundingClientRect();
  return { x: left, y: bottom };
}

interface MenuProps {
  label: string;
  anchor: Anchor;
  groups: readonly MenuGroup[];
  onClose(): void;
}

const WINDOW_MARGIN = 6;

/** A pop-up menu, open for as long as it is mounted. It hands the focus back before an item runs. */
export function Menu({ label, anchor, groups, onClose }: MenuProps): ReactElement {
  const menu = useRef<HTMLDivElement>(null);
  const opener = useRef(document.activeElement);
  const enabledItems = (): HTMLElement[] => [...(menu.current?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];

  useLayoutEffect(() => {
    const element = menu.current;
    if (!element) return;
    const fit = (place: number, room: number): string => `${Math.max(0, Math.min(place, room - WINDOW_MARGIN))}px`;
    element.style.left = fit(anchor.x, innerWidth - element.offsetWidth);
    element.style.top = fit(anchor.y, innerHeight - element.offsetHeight);
    element.querySelector<HTMLElement>('button:enabled')?.focus();
  }, [anchor]);

  function close(): void {
    if (opener.current instanceof HTMLElement) opener.current.focus();
    onClose();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const items = enabledItems();
    const next = indexAfterKey(event.key, items.indexOf(event.target as HTMLElement), items.length, 'column');
    if (next !== null) items[next].focus();
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    else return;
    event.preventDefault();
  }

  function button(item: MenuItem): ReactElement {
    return (
      <button
        key={item.title ?? item.label}
        type="button"
        {...(item.checked === undefined
          ? { role: 'menuitem' }
          : { role: 'menuitemradio', 'aria-checked': item.checked })}
        title={item.title}
        disabled={item.disabled}
        onPointerMove={(event) => event.currentTarget.focus()}
        onClick={() => {
          close();
          item.run();
        }}
      >
        {item.checked && <Icon name="check" />}
        <span>{item.label}</span>
        {item.note && <small className="dim">{item.note}</small>}
      </button>
    );
  }

  return createPortal(
    <>
      <div
        className="menu-backdrop"
        onPointerDown={(event) => {
          event.preventDefault();
          close();
        }}
      />
      <div ref={menu} className="menu" role="menu" aria-label={label} onKeyDown={onKeyDown}>
        {groups
          .filter(({ items }) => items.length > 0)
          .map(({ heading, items }) => (
            <fieldset key={heading ?? items[0].label}>
              {heading && <legend className="dim">{heading}</legend>}
              {items.map(button)}
            </fieldset>
          ))}
      </div>
    </>,
    document.body,
  );
}
