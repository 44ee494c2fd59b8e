/** The page of an exhibit: the cabinet, and beside it the paper once something has been printed. */
import { type ReactNode, useEffect } from 'react';
import { Workplace } from '../cabinet/Workplace';
import { SheetList } from '../printer/SheetList';
import { useWorkstation } from '../workstation';
import { guardPage } from './guard';
import '../printer/printer.css';
import './exhibit.css';

export function Exhibit(): ReactNode {
  const settings = useWorkstation('settings');
  const machine = useWorkstation('machine');
  const job = useWorkstation('printJobs')?.[0];
  useEffect(guardPage, []);
  if (!settings || !machine) return null;
  return (
    <div className="app exhibit">
      <Workplace settings={settings} machine={machine} screenOnly={false} />
      {job && (
        <div className="exhibit-paper">
          <SheetList
            key={job.id}
            job={job}
            pages={job.pages}
            revision={`${job.received}`}
            paper={settings.paper}
            enlarged={false}
          />
        </div>
      )}
    </div>
  );
}
