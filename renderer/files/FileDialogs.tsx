import { type ReactElement, useState } from 'react';
import { fullName } from '../../emulator/disk/directory';
import type { GuestFile } from '../../main/protocol/drives';
import { CommandDialog } from '../controls/CommandDialog';
import { TextField } from '../controls/Field';
import { type Message, useText } from '../i18n';
import { send } from '../workstation';
import { DELETE, fileCount, RENAME } from './words';

/** Room for a name that is too long, so that it is refused with its reason and not cut short. */
const LONGEST_ENTRY = 32;

const TEXT = {
  rename: (name: string): Message => ({ en: `Rename ${name}`, de: `${name} umbenennen` }),
  newName: { en: 'New name', de: 'Neuer Name' },
  nameHint: {
    en: 'Up to 8 characters, a dot and up to 3 more.',
    de: 'Bis zu 8 Zeichen, ein Punkt und bis zu 3 weitere.',
  },
  delete: (files: Message): Message => ({ en: `Delete ${files.en}?`, de: `${files.de} löschen?` }),
  wayBack: {
    en: 'Deleted files can be brought back until their place is used again.',
    de: 'Gelöschte Dateien lassen sich wiederherstellen, bis ihr Platz neu belegt wird.',
  },
};

interface FileDialogProps {
  drive: number;
  onClose(): void;
}

export function RenameDialog({ drive, file, onClose }: FileDialogProps & { file: GuestFile }): ReactElement {
  const text = useText();
  const [name, setName] = useState(file.name);
  const to = name.trim().toUpperCase();
  const run = async (): Promise<unknown> => to === file.name || send({ type: 'files.rename', drive, file, to });
  return (
    <CommandDialog title={TEXT.rename(fullName(file))} action={RENAME} run={run} onClose={onClose}>
      <TextField
        className="mono file-name"
        label={text(TEXT.newName)}
        hint={text(TEXT.nameHint)}
        value={name}
        required
        maxLength={LONGEST_ENTRY}
        onFocus={(event) => event.target.select()}
        onChange={setName}
      />
    </CommandDialog>
  );
}

export function DeleteDialog({ drive, files, onClose }: FileDialogProps & { files: GuestFile[] }): ReactElement {
  const text = useText();
  const run = (): Promise<unknown> => send({ type: 'files.delete', drive, files });
  return (
    <CommandDialog title={TEXT.delete(fileCount(files.length))} action={DELETE} danger run={run} onClose={onClose}>
      <p className="mono">{files.map(fullName).join(', ')}</p>
      <p className="dim">{text(TEXT.wayBack)}</p>
    </CommandDialog>
  );
}
