/** A disk's deleted files, and bringing them back on the disk or to the host. */
import { type ReactElement, useState } from 'react';
import { useAttempt } from '../controls/attempt';
import { Button } from '../controls/Button';
import { CLOSE, Dialog } from '../controls/Dialog';
import { CheckField, SelectField, TextField } from '../controls/Field';
import { fileCount, SAVE_OUT, USERS } from '../files/words';
import { type Message, useText } from '../i18n';
import { send } from '../workstation';
import { DeletedTable, keyOf } from './DeletedTable';
import { Failure, PROTECTED, type SalvageDialogProps } from './parts';
import { useReply } from './use-reply';

const TEXT = {
  title: (label: string): Message => ({ en: `Deleted files on ${label}`, de: `Gelöschte Dateien auf ${label}` }),
  none: { en: 'The directory holds no deleted files.', de: 'Im Verzeichnis stehen keine gelöschten Dateien.' },
  user: { en: 'To user area', de: 'In Nutzerbereich' },
  newName: { en: 'Under a new name', de: 'Unter neuem Namen' },
  salvage: {
    en: 'Take doubtful and partial files too, with zeros for what is gone',
    de: 'Auch zweifelhafte und unvollständige Dateien nehmen, mit Nullen für Verlorenes',
  },
  asText: { en: 'Save out as text', de: 'Als Text exportieren' },
  undelete: { en: 'Undelete', de: 'Wiederherstellen' },
  unchanged: { en: 'Saving out leaves the disk as it is.', de: 'Das Exportieren lässt die Diskette unverändert.' },
  undeleted: ({ en, de }: Message): Message => ({ en: `${en} undeleted.`, de: `${de} wiederhergestellt.` }),
  saved: ({ en, de }: Message): Message => ({ en: `${en} saved.`, de: `${de} gespeichert.` }),
  flawed: (done: Message, names: string): Message => ({
    en: `${done.en} Do not trust unchecked: ${names}`,
    de: `${done.de} Nicht ungeprüft verwenden: ${names}`,
  }),
};

export function DeletedDialog({ drive, disk, onClose }: SalvageDialogProps): ReactElement {
  const text = useText();
  const { busy, failure, attempt } = useAttempt();
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [user, setUser] = useState(0);
  const [newName, setNewName] = useState('');
  const [asText, setAsText] = useState(false);
  const [salvage, setSalvage] = useState(false);
  const [done, setDone] = useState<{ text: Message; isFlawed: boolean } | null>(null);
  const list = useReply(String(disk.revision), () => send({ type: 'deleted.list', drive }));

  const all = list.value ?? [];
  const chosen = all.filter((file) => ticked.has(keyOf(file)));
  const files = chosen.map(({ entry, name }) => ({ entry, name }));
  const flawed = chosen.filter(({ condition }) => condition !== 'whole').map(({ name }) => name);
  const isReady = files.length > 0 && (salvage || flawed.length === 0);

  function run(command: () => Promise<unknown>, words: (count: Message) => Message): Promise<void> {
    return attempt(async () => {
      setDone(null);
      if ((await command()) === false) return;
      const result = words(fileCount(files.length));
      const isFlawed = flawed.length > 0;
      setDone({ text: isFlawed ? TEXT.flawed(result, flawed.join(', ')) : result, isFlawed });
    });
  }

  async function undelete(): Promise<void> {
    const as = (files.length === 1 && newName.trim()) || undefined;
    await send({ type: 'deleted.undelete', drive, files, user, as, salvage });
    setNewName('');
  }

  const save = (): Promise<boolean> => send({ type: 'deleted.get', drive, files, text: asText, salvage });

  const actions = (
    <>
      <span className={`salvage-status ${done ? (done.isFlawed ? 'flawed' : 'done') : 'dim'}`} role="status">
        {done ? text(done.text) : all.length > 0 && text(disk.writeProtected ? PROTECTED : TEXT.unchanged)}
      </span>
      <Button onClick={onClose}>{text(CLOSE)}</Button>
      <Button disabled={!isReady} aria-busy={busy} onClick={() => run(save, TEXT.saved)}>
        {text(SAVE_OUT)}
      </Button>
      <Button type="submit" variant="primary" disabled={!isReady || disk.writeProtected} aria-busy={busy}>
        {text(TEXT.undelete)}
      </Button>
    </>
  );

  return (
    <Dialog
      wide
      title={text(TEXT.title(disk.label))}
      actions={actions}
      onClose={onClose}
      onSubmit={() => run(undelete, TEXT.undeleted)}
    >
      {list.value?.length === 0 && <p>{text(TEXT.none)}</p>}
      {all.length > 0 && (
        <>
          <div className="salvage-list">
            <DeletedTable files={all} ticked={ticked} onTick={setTicked} />
          </div>
          {flawed.length > 0 && <CheckField label={text(TEXT.salvage)} checked={salvage} onChange={setSalvage} />}
          <div className="salvage-options">
            <SelectField label={text(TEXT.user)} value={user} options={USERS} onChange={setUser} />
            <TextField
              className="mono file-name"
              label={text(TEXT.newName)}
              value={files.length === 1 ? newName : ''}
              disabled={files.length !== 1}
              onChange={setNewName}
            />
            <CheckField label={text(TEXT.asText)} checked={asText} onChange={setAsText} />
          </div>
        </>
      )}
      <Failure message={failure ?? list.failure} />
    </Dialog>
  );
}
