import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { type Message, useText } from '../i18n';
import { useAttempt } from './attempt';
import { Button } from './Button';
import { CANCEL, Dialog } from './Dialog';

interface CommandDialogProps {
  title: Message;
  /** What the main button says. */
  action: Message;
  /** Replies false if the user backed out of a later question. */
  run(): Promise<unknown>;
  onClose(): void;
  /** The command destroys something: the focus starts on Cancel. */
  danger?: boolean;
  wide?: boolean;
  children: ReactNode;
}

/** A dialog that ends in one command. If that fails, it says why and stays open with all its entries. */
export function CommandDialog({
  title,
  action,
  run,
  onClose,
  danger,
  wide,
  children,
}: CommandDialogProps): ReactElement {
  const text = useText();
  const { busy, failure, attempt } = useAttempt();
  const alert = useRef<HTMLParagraphElement>(null);
  useEffect(() => void (failure && alert.current?.scrollIntoView({ block: 'nearest' })), [failure]);

  const submit = (): Promise<void> => attempt(async () => (await run()) !== false && onClose());

  const actions = (
    <>
      <Button data-autofocus={danger} onClick={onClose}>
        {text(CANCEL)}
      </Button>
      <Button type="submit" variant={danger ? 'danger' : 'primary'} aria-busy={busy}>
        {text(action)}
      </Button>
    </>
  );
  return (
    <Dialog title={text(title)} wide={wide} actions={actions} onClose={onClose} onSubmit={submit}>
      {children}
      {failure && (
        <p ref={alert} className="field-error" role="alert">
          {text(failure)}
        </p>
      )}
    </Dialog>
  );
}
