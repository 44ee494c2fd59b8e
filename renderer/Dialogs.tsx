/** Opens the dialog that was asked for last. A question of the workstation lies on top of it. */
import { type ReactElement, type ReactNode, useState } from 'react';
import type { MenuRequest } from '../main/protocol/window';
import { NewDiskDialog } from './drives/NewDiskDialog';
import { HelpDialog } from './help/HelpDialog';
import { QuestionDialog } from './notices/QuestionDialog';
import { useRequests } from './requests';
import { SettingsDialog } from './settings/SettingsDialog';
import { SysgenDialog } from './settings/SysgenDialog';
import { VersionsDialog } from './versions/VersionsDialog';
import { useWorkstation } from './workstation';

function dialogFor(request: MenuRequest, onClose: () => void): ReactElement | null {
  switch (request.item) {
    case 'settings':
      return <SettingsDialog onClose={onClose} />;
    case 'sysgen':
      return <SysgenDialog onClose={onClose} />;
    case 'help':
    case 'about':
      return (
        <HelpDialog key={request.item} firstPage={request.item === 'help' ? 'start' : 'about'} onClose={onClose} />
      );
    case 'newDisk':
    case 'newDiskFromFolder':
      return (
        <NewDiskDialog
          key={request.drive}
          drive={request.drive}
          fromFolder={request.item !== 'newDisk'}
          onClose={onClose}
        />
      );
    case 'versions':
      return <VersionsDialog key={request.drive} drive={request.drive} onClose={onClose} />;
    default:
      return null;
  }
}

export function Dialogs(): ReactElement {
  const question = useWorkstation('question');
  const [dialog, setDialog] = useState<ReactNode>(null);
  useRequests((request) => {
    const wanted = dialogFor(request, () => setDialog(null));
    if (wanted) setDialog(wanted);
  });
  return (
    <>
      {dialog}
      {question && <QuestionDialog key={question.id} question={question} />}
    </>
  );
}
