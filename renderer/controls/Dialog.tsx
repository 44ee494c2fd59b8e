import { type FormEvent, type ReactElement, type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { type Message, useText } from '../i18n';
import { Button } from './Button';
import { Icon } from './Icon';

export const CLOSE: Message = { en: 'Close', de: 'Schließen' };
export const CANCEL: Message = { en: 'Cancel', de: 'Abbrechen' };

interface DialogProps {
  title: string;
  /** Called for Escape and the close button. */
  onClose(): void;
  /** Called for Enter in a field and for a button of type `submit`. */
  onSubmit?(): void;
  /** The buttons of the bottom row, the main one last. */
  actions?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

/**
 * A modal dialog, open for as long as it is mounted. Focus starts on the element marked `data-autofocus`, or else on
 * the first control, and returns to where it was.
 */
export function Dialog({ title, onClose, onSubmit, actions, wide = false, children }: DialogProps): ReactElement {
  const text = useText();
  const titleId = useId();
  const dialog = useRef<HTMLDialogElement>(null);

  useLayoutEffect(() => {
    const element = dialog.current;
    const opener = document.activeElement;
    element?.showModal();
    element?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => {
      element?.close();
      if (!(opener instanceof HTMLElement) || opener !== document.activeElement) return;
      // Chromium gives a text field its focus back without a caret, and so without any text typed into it.
      opener.blur();
      opener.focus();
    };
  }, []);

  function answer(event: FormEvent, handler?: () => void): void {
    event.preventDefault();
    event.stopPropagation();
    handler?.();
  }

  return (
    <dialog
      ref={dialog}
      className={wide ? 'dialog wide' : 'dialog'}
      aria-labelledby={titleId}
      onCancel={(event) => answer(event, onClose)}
    >
      <form onSubmit={(event) => answer(event, onSubmit)}>
        <h2 id={titleId}>{title}</h2>
        <div className="dialog-body">{children}</div>
        {actions && <div className="dialog-actions">{actions}</div>}
        <Button variant="quiet" className="dialog-close" aria-label={text(CLOSE)} onClick={onClose}>
          <Icon name="close" />
        </Button>
      </form>
    </dialog>
  );
}
