/** The earlier versions of the disk in a drive, and bringing back one of them or some of its files. */
import { type ReactElement, useEffect, useState } from 'react';
import { fullName } from '../../emulator/disk/directory';
import type { GuestFile, InsertedDisk } from '../../main/protocol/drives';
import type { VersionEntry } from '../../main/protocol/versions';
import { useAttempt } from '../controls/attempt';
import { Button } from '../controls/Button';
import { CLOSE, Dialog } from '../controls/Dialog';
import { FileTable } from '../files/FileTable';
import { fileCount } from '../files/words';
import { type Message, messageOf, useText } from '../i18n';
import { useLatest } from '../use-latest';
import { send, useWorkstation } from '../workstation';
import { VersionList } from './VersionList';
import './versions.css';

const TEXT = {
  title: (label: string): Message => ({ en: `Earlier versions of ${label}`, de: `Frühere Versionen von ${label}` }),
  none: {
    en: 'This disk has no earlier versions yet. From its first change on, one is kept after every write.',
    de: 'Von dieser Diskette gibt es noch keine früheren Versionen. Ab der ersten Änderung wird nach jedem Schreiben eine aufbewahrt.',
  },
  noFiles: { en: 'This version has no files to list.', de: 'In dieser Version sind keine Dateien zu finden.' },
  now: { en: 'Now', de: 'Jetzt' },
  kept: {
    en: 'The present state is kept as a version too.',
    de: 'Auch der jetzige Stand bleibt als Version erhalten.',
  },
  protected: { en: 'The disk is write-protected.', de: 'Die Diskette ist schreibgeschützt.' },
  wholeDisk: { en: 'Bring back the whole disk', de: 'Ganze Diskette zurückholen' },
  tickedFiles: { en: 'Bring back ticked files', de: 'Markierte Dateien zurückholen' },
  diskIsBack: { en: 'The whole disk was brought back.', de: 'Die ganze Diskette wurde zurückgeholt.' },
  filesAreBack: ({ en, de }: Message): Message => ({ en: `${en} brought back.`, de: `${de} zurückgeholt.` }),
};

const NOW: Record<VersionEntry['now'], Message> = {
  same: { en: 'the same', de: 'gleich' },
  different: { en: 'different', de: 'anders' },
  missing: { en: 'missing', de: 'fehlt' },
};

interface Fetched<T> {
  readonly value?: T;
  readonly failure?: Message;
}

function fetched<T>(reply: Promise<T>): Promise<Fetched<T>> {
  return reply.then(
    (value) => ({ value }),
    (error) => ({ failure: messageOf(error) }),
  );
}

interface VersionsDialogProps {
  drive: number;
  onClose(): void;
}

export function VersionsDialog({ drive, onClose }: VersionsDialogProps): ReactElement | null {
  const disk = useWorkstation('drives')?.[drive].disk;
  useEffect(() => void (disk === null && onClose()), [disk, onClose]);
  // The native menu can change the disk meanwhile, and the numbers of one disk's versions mean nothing for another.
  return disk ? <DiskVersions key={disk.path ?? disk.label} drive={drive} disk={disk} onClose={onClose} /> : null;
}

function DiskVersions({ drive, disk, onClose }: VersionsDialogProps & { disk: InsertedDisk }): ReactElement {
  const text = useText();
  const { busy, failure, attempt } = useAttempt();
  const [picked, setPicked] = useState<number | null>(null);
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [done, setDone] = useState<Message | null>(null);

  const list = useLatest(String(disk.revision), () => fetched(send({ type: 'versions.list', drive })));
  const versions = list?.value ?? [];
  // The newest is the disk as it is, so the one before it is the likeliest to be wanted.
  const version = (versions.find(({ id }) => id === picked) ?? versions[1] ?? versions[0])?.id ?? 0;
  const files = useLatest(version ? `${version} ${disk.revision}` : null, async () => ({
    version,
    ...(await fetched(send({ type: 'versions.files', drive, version }))),
  }));
  const entries = files?.value?.entries;
  const wanted =
    entries?.filter((entry) => ticked.has(fullName(entry))).map(({ user, name }) => ({ user, name })) ?? [];
  const canRestore = !disk.writeProtected && files?.version === version;
  // Where doubt about the format is the cause of the protection, the whole disk can come back all the same.
  const canRestoreDisk = canRestore || (disk.lockedBecause !== null && files?.version === version);
  const problem = failure ?? list?.failure ?? files?.failure;

  function choose(id: number): void {
    setPicked(id);
    if (id === version) return;
    setTicked(new Set());
    setDone(null);
  }

  function restore(some?: GuestFile[]): Promise<void> {
    return attempt(async () => {
      setDone(null);
      await send({ type: 'versions.restore', drive, version, files: some });
      setDone(some ? TEXT.filesAreBack(fileCount(some.length)) : TEXT.diskIsBack);
    });
  }

  const actions = (
    <>
      {version > 0 && (
        <span className={done ? 'versions-status done' : 'versions-status dim'} role="status">
          {text(done ?? (disk.writeProtected ? TEXT.protected : TEXT.kept))}
        </span>
      )}
      <Button onClick={onClose}>{text(CLOSE)}</Button>
      {version > 0 && (
        <>
          <Button disabled={!canRestoreDisk} aria-busy={busy} onClick={() => restore()}>
            {text(TEXT.wholeDisk)}
          </Button>
          <Button type="submit" variant="primary" disabled={!canRestore || wanted.length === 0} aria-busy={busy}>
            {text(TEXT.tickedFiles)}
          </Button>
        </>
      )}
    </>
  );
  const nowColumn = {
    heading: text(TEXT.now),
    cell: ({ now }: VersionEntry) => <span className={`version-now ${now}`}>{text(NOW[now])}</span>,
  };

  return (
    <Dialog title={text(TEXT.title(disk.label))} actions={actions} onClose={onClose} onSubmit={() => restore(wanted)}>
      {list?.value?.length === 0 && <p>{text(TEXT.none)}</p>}
      {version > 0 && (
        <div className="versions">
          <VersionList versions={versions} chosen={version} onChoose={choose} />
          <div className="files-list">
            {entries?.length === 0 && <p className="dim">{text(TEXT.noFiles)}</p>}
            {!!entries?.length && <FileTable entries={entries} ticked={ticked} onTick={setTicked} extra={nowColumn} />}
          </div>
        </div>
      )}
      {problem && (
        <p className="field-error" role="alert">
          {text(problem)}
        </p>
      )}
    </Dialog>
  );
}
