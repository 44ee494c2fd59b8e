/** What the Files pane offers for another machine's disk. */
import type { ReactElement } from 'react';
import { Button } from '../controls/Button';
import { type Message, useText } from '../i18n';
import { perform } from '../workstation';

const TEXT = {
  foreign: (title: string): Message => ({
    en: `CP/A does not read this format: ${title}.`,
    de: `Dieses Format liest CP/A nicht: ${title}.`,
  }),
  transfer: { en: 'Copy all to an A5120 disk', de: 'Alles auf eine A5120-Diskette kopieren' },
  define: { en: 'Use format definitions…', de: 'Formatdefinitionen verwenden…' },
};

export function TransferOffer({ drive, title }: { drive: number; title: string }): ReactElement {
  const text = useText();
  return (
    <div className="files-foreign">
      <span>{text(TEXT.foreign(title))}</span>
      <Button small variant="primary" onClick={() => perform({ type: 'drive.transfer', drive })}>
        {text(TEXT.transfer)}
      </Button>
    </div>
  );
}

export function DefinitionsOffer({ drive }: { drive: number }): ReactElement {
  const text = useText();
  return (
    <Button onClick={() => perform({ type: 'drive.insertDefined', drive, again: true })}>{text(TEXT.define)}</Button>
  );
}
