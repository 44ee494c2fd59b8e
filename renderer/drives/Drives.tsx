/** The drive fronts. The latch inserts and ejects, the label opens the menu, and the whole front takes dropped files. */
import { type MouseEvent, type ReactElement, useState } from 'react';
import { DRIVE_LETTERS } from '../../emulator/config';
import type { DriveSlot, InsertedDisk } from '../../main/protocol/drives';
import { Lamp } from '../cabinet/Lamp';
import { Icon } from '../controls/Icon';
import { type Anchor, below } from '../controls/Menu';
import { type Message, useText } from '../i18n';
import { perform, useWorkstation } from '../workstation';
import { DriveMenu } from './DriveMenu';
import { useDiskDrop } from './drop';
import { driveName, sizeName } from './names';
import './drives.css';

const TEXT = {
  empty: { en: 'No disk', de: 'Keine Diskette' },
  unknownFormat: { en: 'format unknown', de: 'Format unbekannt' },
  protect: { en: 'Write-protect', de: 'Schreibschutz' },
  unsaved: { en: 'Changes are not saved', de: 'Änderungen sind nicht gespeichert' },
  noFile: { en: 'Not saved: this disk has no file', de: 'Nicht gespeichert: Diese Diskette hat keine Datei' },
  insert: { en: 'Insert a disk', de: 'Diskette einlegen' },
  eject: { en: 'Eject the disk', de: 'Diskette entnehmen' },
  activity: { en: 'Activity', de: 'Zugriff' },
} satisfies Record<string, Message>;

export function Drives(): ReactElement {
  const slots = useWorkstation('drives') ?? [];
  return (
    <div className="drives">
      {DRIVE_LETTERS.map(
        (letter, drive) => slots[drive]?.fitted && <Drive key={letter} drive={drive} slot={slots[drive]} />,
      )}
    </div>
  );
}

function ActivityLamp({ drive }: { drive: number }): ReactElement {
  const text = useText();
  return <Lamp name={text(TEXT.activity)} colour="red" lit={useWorkstation('lamps')?.drives[drive] ?? false} />;
}

function ProtectSwitch({ drive, disk }: { drive: number; disk: InsertedDisk | null }): ReactElement {
  const text = useText();
  function toggle(): void {
    if (disk?.lockedBecause) void perform({ type: 'notice.post', level: 'info', text: disk.lockedBecause });
    else void perform({ type: 'drive.protect', drive, on: !disk?.writeProtected });
  }
  return (
    <button
      type="button"
      className="protect"
      role="switch"
      aria-checked={disk?.writeProtected ?? false}
      title={disk?.lockedBecause ? text(disk.lockedBecause) : undefined}
      disabled={!disk}
      onClick={toggle}
    >
      {text(TEXT.protect)}
      <i />
    </button>
  );
}

function Drive({ drive, slot: { disk, type } }: { drive: number; slot: DriveSlot }): ReactElement {
  const text = useText();
  const [anchor, setAnchor] = useState<Anchor | null>(null);
  const drop = useDiskDrop(drive);
  const unsaved = text(disk?.path ? TEXT.unsaved : TEXT.noFile);
  const latch = text(disk ? TEXT.eject : TEXT.insert);

  function openMenuHere(event: MouseEvent): void {
    event.preventDefault();
    setAnchor({ x: event.clientX, y: event.clientY });
  }

  return (
    <section
      className="drive"
      aria-label={text(driveName(drive))}
      data-loaded={disk !== null}
      onContextMenu={openMenuHere}
      {...drop}
    >
      <div className="drive-mouth">
        <b className="drive-letter" aria-hidden="true">
          {DRIVE_LETTERS[drive]}
        </b>
        <ActivityLamp drive={drive} />
        <div className="drive-slot" />
        <button
          type="button"
          className="latch"
          title={latch}
          aria-label={latch}
          onClick={() => perform({ type: disk ? 'drive.eject' : 'drive.insert', drive })}
        />
      </div>
      <button
        type="button"
        className="disk-label"
        title={disk?.path ?? undefined}
        aria-haspopup="menu"
        aria-expanded={anchor !== null}
        onClick={(event) => setAnchor(below(event.currentTarget))}
      >
        {disk?.unsaved && (
          <span className="unsaved" role="img" title={unsaved} aria-label={unsaved}>
            <Icon name="warning" />
          </span>
        )}
        <span className="disk-name">{disk ? disk.label : text(TEXT.empty)}</span>
        <Icon name="more" />
      </button>
      <div className="drive-foot">
        <span className="disk-format" title={disk ? text(sizeName(disk.size)) : undefined}>
          {disk ? (disk.format ?? text(TEXT.unknownFormat)) : type}
        </span>
        <ProtectSwitch drive={drive} disk={disk} />
      </div>
      {anchor && <DriveMenu drive={drive} loaded={disk !== null} anchor={anchor} onClose={() => setAnchor(null)} />}
    </section>
  );
}
