/** The jobs, newest first, as radio buttons: one stop for the Tab key, and arrows within. */
import { type ReactElement, useId } from 'react';
import { type PrintJob, pageCount } from '../../main/protocol/printer';
import { useLanguage, useText } from '../i18n';
import { WORDS } from './texts';

interface JobListProps {
  jobs: readonly PrintJob[];
  shown: string;
  onChoose(id: string): void;
}

export function JobList({ jobs, shown, onChoose }: JobListProps): ReactElement {
  const text = useText();
  const group = useId();
  const language = useLanguage();
  const clock = new Intl.DateTimeFormat(language, { timeStyle: 'short' });
  const calendar = new Intl.DateTimeFormat(language, { dateStyle: 'medium' });
  const when = (time: Date): string => (calendar.format(time) === calendar.format() ? clock : calendar).format(time);

  return (
    <div className="printer-jobs" role="radiogroup" aria-label={text(WORDS.jobs)}>
      {jobs.map(({ id, title, startedAt, pages }) => (
        <label key={id}>
          <input type="radio" name={group} checked={id === shown} onChange={() => onChoose(id)} />
          <span className="printer-title">{title}</span>
          <span className="dim">{text(pageCount(pages))}</span>
          <time className="dim" dateTime={startedAt}>
            {when(new Date(startedAt))}
          </time>
        </label>
      ))}
    </div>
  );
}
