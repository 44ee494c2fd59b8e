/** What the dialogs for deleted files, the check and the map share. */
import type { ReactNode } from 'react';
import type { InsertedDisk } from '../../main/protocol/drives';
import { type Message, useText } from '../i18n';

export interface SalvageDialogProps {
  drive: number;
  disk: InsertedDisk;
  onClose(): void;
}

export const PROTECTED: Message = { en: 'The disk is write-protected.', de: 'Die Diskette ist schreibgeschützt.' };

export function Failure({ message }: { message: Message | null | undefined }): ReactNode {
  const text = useText();
  if (!message) return null;
  return (
    <p className="field-error" role="alert">
      {text(message)}
    </p>
  );
}
