/** The directories of the disks in the drives. A listing follows the guest's writes as they happen. */
import { type ReactElement, useEffect, useState } from 'react';
import { DRIVE_LETTERS } from '../../emulator/config';
import type { Directory, InsertedDisk } from '../../main/protocol/drives';
import { Button } from '../controls/Button';
import { Icon } from '../controls/Icon';
import { Tabs } from '../controls/Tabs';
import { useDiskDrop } from '../drives/drop';
import { driveName } from '../drives/names';
import { type Message, messageOf, useText } from '../i18n';
import { request } from '../requests';
import { SalvageBar } from '../salvage/SalvageBar';
import { perform, send, useWorkstation } from '../workstation';
import { DiskFiles } from './DiskFiles';
import { DefinitionsOffer } from './ForeignDisk';
import './files.css';

const TEXT = {
  drives: { en: 'Drives', de: 'Laufwerke' },
  empty: {
    en: 'The drive is empty. Drop a disk image, a zip or a folder here.',
    de: 'Das Laufwerk ist leer. Ziehen Sie ein Diskettenabbild, ein Zip oder einen Ordner hierher.',
  },
  insert: { en: 'Insert…', de: 'Einlegen…' },
  newDisk: { en: 'New disk…', de: 'Neue Diskette…' },
} satisfies Record<string, Message>;

export function FilesPane({ drive: wanted, onDrive }: { drive: number; onDrive(drive: number): void }): ReactElement {
  const text = useText();
  const slots = useWorkstation('drives') ?? [];
  const fitted = [...DRIVE_LETTERS.keys()].filter((index) => slots[index]?.fitted);
  const drive = fitted.includes(wanted) ? wanted : (fitted[0] ?? 0);
  const disk = slots[drive]?.disk;
  return (
    <Tabs
      label={text(TEXT.drives)}
      tabs={fitted.map((index) => ({ id: String(index), label: text(driveName(index)) }))}
      selected={String(drive)}
      onSelect={(id) => onDrive(Number(id))}
    >
      {disk ? (
        <div key={`${drive} ${disk.path}`} className="files-disk">
          <Listing drive={drive} disk={disk} />
          <SalvageBar drive={drive} disk={disk} />
        </div>
      ) : (
        <EmptyDrive drive={drive} />
      )}
    </Tabs>
  );
}

function EmptyDrive({ drive }: { drive: number }): ReactElement {
  const text = useText();
  const drop = useDiskDrop(drive);
  return (
    <div className="files vacant" {...drop}>
      <Icon name="disk" />
      <p>{text(TEXT.empty)}</p>
      <div className="files-buttons">
        <Button onClick={() => perform({ type: 'drive.insert', drive })}>{text(TEXT.insert)}</Button>
        <Button onClick={() => request({ item: 'newDisk', drive })}>{text(TEXT.newDisk)}</Button>
      </div>
    </div>
  );
}

function Listing({ drive, disk }: { drive: number; disk: InsertedDisk }): ReactElement | null {
  const text = useText();
  const [listing, setListing] = useState<{ directory: Directory } | { failure: Message } | null>(null);

  useEffect(() => {
    let wanted = true;
    send({ type: 'files.list', drive }).then(
      (directory) => wanted && setListing({ directory }),
      (error) => wanted && setListing({ failure: messageOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [drive, disk.revision]);

  if (!listing) return null;
  if ('directory' in listing) return <DiskFiles drive={drive} disk={disk} directory={listing.directory} />;
  return (
    <div className="files vacant">
      <Icon name="warning" />
      <p role="status">{text(listing.failure)}</p>
      {disk.path && <DefinitionsOffer drive={drive} />}
    </div>
  );
}
