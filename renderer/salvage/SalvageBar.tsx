/** The buttons below a disk's listing. They stay when there is no listing, since that is when they are needed. */
import { type ReactElement, useState } from 'react';
import type { InsertedDisk } from '../../main/protocol/drives';
import { Button } from '../controls/Button';
import { useText } from '../i18n';
import { CheckDialog } from './CheckDialog';
import { DeletedDialog } from './DeletedDialog';
import { MapDialog } from './MapDialog';
import './salvage.css';

const TOOLS = [
  { label: { en: 'Deleted files…', de: 'Gelöschte Dateien…' }, Dialog: DeletedDialog },
  { label: { en: 'Check…', de: 'Prüfen…' }, Dialog: CheckDialog },
  { label: { en: 'Sector map…', de: 'Sektorkarte…' }, Dialog: MapDialog },
];

export function SalvageBar({ drive, disk }: { drive: number; disk: InsertedDisk }): ReactElement {
  const text = useText();
  const [open, setOpen] = useState<(typeof TOOLS)[number] | null>(null);
  return (
    <>
      <div className="files-buttons salvage-bar">
        {TOOLS.map((tool) => (
          <Button key={tool.label.en} small onClick={() => setOpen(tool)}>
            {text(tool.label)}
          </Button>
        ))}
      </div>
      {open && <open.Dialog drive={drive} disk={disk} onClose={() => setOpen(null)} />}
    </>
  );
}
