/** The printer: paper that fills as the guest prints, and the list of jobs. */
import { type ReactElement, useState } from 'react';
import type { PrintJob } from '../../main/protocol/printer';
import type { Preferences } from '../../main/protocol/settings';
import { Button } from '../controls/Button';
import { Icon } from '../controls/Icon';
import { useText } from '../i18n';
import { PRINTER_NAMES } from '../settings/choices';
import { useLatest } from '../use-latest';
import { perform, useWorkstation } from '../workstation';
import { JobList } from './JobList';
import { PaperSettings } from './PaperSettings';
import { PrinterChoice } from './PrinterChoice';
import { SheetList } from './SheetList';
import { HINTS, WORDS } from './texts';
import './printer.css';

export function PrinterPane(): ReactElement | null {
  const text = useText();
  const jobs = useWorkstation('printJobs') ?? [];
  const settings = useWorkstation('settings');
  const [enlarged, setEnlarged] = useState(false);
  // A choice holds until the next job begins.
  const [choice, setChoice] = useState<{ id: string; newest: string } | null>(null);
  if (!settings) return null;

  const newest: PrintJob | undefined = jobs[0];
  const shown = (choice?.newest === newest?.id && jobs.find(({ id }) => id === choice?.id)) || newest;
  const printing = jobs.find(({ received }) => received !== null);

  return (
    <div className="printer">
      <div className="printer-bar">
        <span className={`printer-lamp ${printing ? 'on' : ''}`} />
        <span className="printer-status" role="status">
          {printing ? `${text(WORDS.printing)}: ${text(PRINTER_NAMES[printing.model])}` : text(WORDS.ready)}
        </span>
        <Button small variant="quiet" aria-pressed={enlarged} disabled={!shown} onClick={() => setEnlarged(!enlarged)}>
          {text(WORDS.enlarge)}
        </Button>
        <Button small disabled={!printing} onClick={() => perform({ type: 'printer.tearOff' })}>
          {text(WORDS.tearOff)}
        </Button>
      </div>
      {shown ? <JobView key={shown.id} job={shown} settings={settings} enlarged={enlarged} /> : <BlankSheet />}
      {shown && <JobList jobs={jobs} shown={shown.id} onChoose={(id) => setChoice({ id, newest: jobs[0].id })} />}
      <PaperSettings settings={settings} />
    </div>
  );
}

function JobView(props: { job: PrintJob; settings: Preferences; enlarged: boolean }): ReactElement {
  const { job, settings, enlarged } = props;
  const text = useText();
  const revision = `${job.received} ${job.model} ${job.chosen} ${settings.wheel} ${settings.pageLines}`;
  const details = useLatest(revision, () => perform({ type: 'printer.inspect', job: job.id }));
  return (
    <>
      <SheetList job={job} pages={details?.pages ?? 0} revision={revision} paper={settings.paper} enlarged={enlarged} />
      <PrinterChoice job={job} />
      {details?.warnings.map((warning) => (
        <p key={warning.en} className="printer-warning">
          <Icon name="warning" />
          {text(warning)}
        </p>
      ))}
      <div className="printer-actions">
        <Button small variant="primary" onClick={() => perform({ type: 'printer.open', job: job.id })}>
          {text(WORDS.open)}
        </Button>
        <Button small onClick={() => perform({ type: 'printer.savePdf', job: job.id })}>
          {text(WORDS.savePdf)}
        </Button>
        <Button small onClick={() => perform({ type: 'printer.saveText', job: job.id })}>
          {text(WORDS.saveText)}
        </Button>
        <Button
          small
          variant="quiet"
          title={text(WORDS.removeHint)}
          onClick={() => perform({ type: 'printer.remove', job: job.id })}
        >
          {text(WORDS.remove)}
        </Button>
      </div>
    </>
  );
}

function BlankSheet(): ReactElement {
  const text = useText();
  return (
    <div className="printer-sheets">
      <div className="printer-blank">
        <p>{text(WORDS.nothingYet)}</p>
        <dl>
          {HINTS.map(({ keys, effect }) => (
            <div key={keys}>
              <dt>{keys}</dt>
              <dd>{text(effect)}</dd>
            </div>
          ))}
        </dl>
      </div>
    </div>
  );
}
