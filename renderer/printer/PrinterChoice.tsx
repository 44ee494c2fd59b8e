/** Names the printer of a job, and lets the user have it printed on another. */
import type { ReactElement } from 'react';
import { PRINTER_MODELS, type PrinterModel } from '../../emulator/config';
import type { PrintJob } from '../../main/protocol/printer';
import { SelectField } from '../controls/Field';
import { useText } from '../i18n';
import { PRINTER_NAMES } from '../settings/choices';
import { perform } from '../workstation';
import { WORDS } from './texts';

export function PrinterChoice({ job }: { job: PrintJob }): ReactElement {
  const text = useText();
  const isAutomatic = job.chosen === 'auto';
  const label = (model: PrinterModel): string =>
    text(PRINTER_NAMES[model]) + (model === 'auto' && isAutomatic ? `: ${text(PRINTER_NAMES[job.model])}` : '');
  return (
    <div className="printer-choice">
      <SelectField<PrinterModel>
        label={text(WORDS.printedOn)}
        value={isAutomatic ? 'auto' : job.model}
        options={PRINTER_MODELS.map((value) => ({ value, label: label(value) }))}
        onChange={(model) => perform({ type: 'printer.choose', job: job.id, model })}
      />
    </div>
  );
}
