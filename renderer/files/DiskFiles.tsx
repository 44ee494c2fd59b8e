/** One disk's directory, and what can be done with the files that are ticked. */
import { type ReactElement, useState } from 'react';
import { fullName } from '../../emulator/disk/directory';
import type { Directory, GuestFile, InsertedDisk } from '../../main/protocol/drives';
import { Button } from '../controls/Button';
import { CheckField, SelectField } from '../controls/Field';
import { useFileDrop } from '../drives/drop';
import { type Message, useLanguage, useText } from '../i18n';
import { perform, send } from '../workstation';
import { DeleteDialog, RenameDialog } from './FileDialogs';
import { FileTable } from './FileTable';
import { TransferOffer } from './ForeignDisk';
import { AS_TEXT, DELETE, fileCount, kilobytes, RENAME, SAVE_OUT, USERS } from './words';

const TEXT = {
  add: { en: 'Add…', de: 'Hinzufügen…' },
  user: { en: 'Add to user area', de: 'In Nutzerbereich' },
  used: { en: 'Space in use', de: 'Belegter Platz' },
  noFiles: { en: 'No files yet. Drop some here.', de: 'Noch keine Dateien. Ziehen Sie welche hierher.' },
  protected: { en: 'write-protected', de: 'schreibgeschützt' },
  damaged: { en: 'This disk has faults:', de: 'Diese Diskette hat Fehler:' },
  textHint: {
    en: 'Converts line ends, umlauts and WordStar documents. Not for programs.',
    de: 'Wandelt Zeilenenden, Umlaute und WordStar-Texte um. Nicht für Programme.',
  },
  free: (free: string, all: string): Message => ({ en: `${free} free of ${all}`, de: `${free} von ${all} frei` }),
};

interface DiskFilesProps {
  drive: number;
  disk: InsertedDisk;
  directory: Directory;
}

export function DiskFiles({ drive, disk, directory }: DiskFilesProps): ReactElement {
  const text = useText();
  const language = useLanguage();
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [user, setUser] = useState(0);
  const [asText, setAsText] = useState(false);
  // A dialog keeps the files it was opened for, whatever the guest does to the directory meanwhile.
  const [dialog, setDialog] = useState<{ kind: 'rename' | 'delete'; files: GuestFile[] } | null>(null);
  const drop = useFileDrop((tickets) => send({ type: 'files.put', drive, user, text: asText, tickets }));

  const { entries, freeBytes, capacityBytes, problems } = directory;
  const files = entries.filter((entry) => ticked.has(fullName(entry))).map(({ user, name }) => ({ user, name }));
  const locked = disk.writeProtected;
  const facts = [directory.format, text(fileCount(entries.length)), ...(locked ? [text(TEXT.protected)] : [])];

  return (
    <div className="files" {...drop}>
      <div className="files-head">
        <h3 title={disk.path ?? undefined}>{disk.label}</h3>
        <meter aria-label={text(TEXT.used)} max={capacityBytes} value={capacityBytes - freeBytes} />
        <span className="dim">{facts.join(' · ')}</span>
        <span>{text(TEXT.free(kilobytes(freeBytes, language), kilobytes(capacityBytes, language)))}</span>
      </div>
      <div className="files-list">
        {directory.foreign && entries.length > 0 && <TransferOffer drive={drive} title={directory.foreign} />}
        {problems.length > 0 && (
          <div className="files-problems">
            {text(TEXT.damaged)}
            <ul>
              {problems.map((problem) => (
                <li key={problem.en}>{text(problem)}</li>
              ))}
            </ul>
          </div>
        )}
        {entries.length > 0 ? (
          <FileTable entries={entries} ticked={ticked} onTick={setTicked} />
        ) : (
          <p className="dim">{text(TEXT.noFiles)}</p>
        )}
      </div>
      <div className="files-foot">
        <div className="files-buttons">
          <Button small disabled={locked} onClick={() => perform({ type: 'files.put', drive, user, text: asText })}>
            {text(TEXT.add)}
          </Button>
          <Button
            small
            disabled={files.length === 0}
            onClick={() => perform({ type: 'files.get', drive, files, text: asText })}
          >
            {text(SAVE_OUT)}
          </Button>
          <Button small disabled={locked || files.length !== 1} onClick={() => setDialog({ kind: 'rename', files })}>
            {text(RENAME)}…
          </Button>
          <Button
            small
            variant="danger"
            disabled={locked || files.length === 0}
            onClick={() => setDialog({ kind: 'delete', files })}
          >
            {text(DELETE)}…
          </Button>
        </div>
        <CheckField label={text(AS_TEXT)} hint={text(TEXT.textHint)} checked={asText} onChange={setAsText} />
        <SelectField label={text(TEXT.user)} value={user} options={USERS} onChange={setUser} />
      </div>
      {dialog?.kind === 'rename' && (
        <RenameDialog drive={drive} file={dialog.files[0]} onClose={() => setDialog(null)} />
      )}
      {dialog?.kind === 'delete' && <DeleteDialog drive={drive} files={dialog.files} onClose={() => setDialog(null)} />}
    </div>
  );
}
