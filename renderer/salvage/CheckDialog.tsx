/** What is wrong with a disk's directory, its repair, and undoing that. */
import { type ReactElement, useState } from 'react';
import { ALL_FORMATS, type FormatId } from '../../emulator/disk/formats';
import type { Reply } from '../../main/protocol';
import { useAttempt } from '../controls/attempt';
import { Button } from '../controls/Button';
import { CLOSE, Dialog } from '../controls/Dialog';
import { SelectField } from '../controls/Field';
import { type Message, useText } from '../i18n';
import { send } from '../workstation';
import { Failure, PROTECTED, type SalvageDialogProps } from './parts';
import { useReply } from './use-reply';

const TEXT = {
  title: (label: string): Message => ({ en: `Check of ${label}`, de: `Prüfung von ${label}` }),
  format: { en: 'Format', de: 'Format' },
  formatHint: {
    en: 'The disk does not tell its format for certain. Choose it only if you know it.',
    de: 'Die Diskette verrät ihr Format nicht sicher. Wählen Sie es nur, wenn Sie es kennen.',
  },
  sound: {
    en: 'No faults in the directory or the files.',
    de: 'Verzeichnis und Dateien haben keine Fehler.',
  },
  planned: { en: 'Repair:', de: 'Reparatur:' },
  made: { en: 'Repaired:', de: 'Repariert:' },
  beyondRepair: { en: 'This cannot be repaired.', de: 'Das lässt sich nicht reparieren.' },
  repair: { en: 'Repair', de: 'Reparieren' },
  undo: { en: 'Undo', de: 'Rückgängig' },
  undoable: { en: 'A repair can be undone.', de: 'Eine Reparatur lässt sich rückgängig machen.' },
  repaired: {
    en: 'Repaired. The state before is kept under Earlier versions.',
    de: 'Repariert. Der Stand davor steht unter „Frühere Versionen“.',
  },
} satisfies Record<string, Message | ((label: string) => Message)>;

export function CheckDialog({ drive, disk, onClose }: SalvageDialogProps): ReactElement {
  const text = useText();
  const { busy, failure, attempt } = useAttempt();
  const [stated, setStated] = useState<FormatId | ''>('');
  const [repaired, setRepaired] = useState<Reply<'disk.repair'> | null>(null);
  const format = stated || undefined;
  const check = useReply(`${disk.revision} ${stated}`, async () => ({
    stated,
    ...(await send({ type: 'disk.check', drive, format })),
  }));

  const undo = repaired?.undo;
  const result = undo ? repaired : check.value?.stated === stated ? check.value : undefined;
  const isMendable = !!result?.findings.some(({ repair }) => repair);
  // Where doubt about the format is the cause of the protection, stating it lifts that.
  const isProtected = disk.writeProtected && !(format && disk.lockedBecause);
  const mayState = !undo && (stated !== '' || !!check.failure || (disk.format !== null && disk.lockedBecause !== null));
  const formats = ALL_FORMATS.filter(({ size }) => size === disk.size).map(({ id }) => ({ value: id, label: id }));

  const act = (): Promise<void> =>
    attempt(async () => {
      if (undo) await send({ type: 'versions.restore', drive, version: undo });
      setRepaired(undo ? null : await send({ type: 'disk.repair', drive, format }));
    });

  const actions = (
    <>
      <span className={`salvage-status ${undo ? 'done' : 'dim'}`} role="status">
        {isMendable && text(undo ? TEXT.repaired : isProtected ? PROTECTED : TEXT.undoable)}
      </span>
      <Button data-autofocus onClick={onClose}>
        {text(CLOSE)}
      </Button>
      {isMendable && (
        <Button variant={undo ? 'plain' : 'primary'} disabled={isProtected} aria-busy={busy} onClick={act}>
          {text(undo ? TEXT.undo : TEXT.repair)}
        </Button>
      )}
    </>
  );

  return (
    <Dialog wide title={text(TEXT.title(disk.label))} actions={actions} onClose={onClose}>
      {mayState && (
        <SelectField<FormatId | ''>
          label={text(TEXT.format)}
          hint={text(TEXT.formatHint)}
          value={stated}
          options={[{ value: '', label: '–' }, ...formats]}
          onChange={setStated}
        />
      )}
      {result?.findings.length === 0 && <p>{text(TEXT.sound)}</p>}
      {result?.refusal && <p className="salvage-refusal">{text(result.refusal)}</p>}
      {!!result?.findings.length && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <ul className="salvage-list findings" tabIndex={0}>
          {result.findings.map((finding, index) => (
            <li key={index}>
              {text(finding.text)}
              <div className="dim">
                {finding.repair
                  ? `${text(undo ? TEXT.made : TEXT.planned)} ${text(finding.repair)}`
                  : !result.refusal && text(TEXT.beyondRepair)}
              </div>
            </li>
          ))}
        </ul>
      )}
      <Failure message={failure ?? check.failure} />
    </Dialog>
  );
}
