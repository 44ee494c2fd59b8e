/** A line of controls that is sent with Enter, and says in place what was wrong with it. */
import type { FormEvent, ReactElement, ReactNode } from 'react';
import { useAttempt } from '../controls/attempt';
import { useText } from '../i18n';
import { send } from '../workstation';
import { refresh } from './polling';

export function Entry({ onSubmit, children }: { onSubmit(): Promise<unknown>; children: ReactNode }): ReactElement {
  const text = useText();
  const { failure, attempt } = useAttempt();

  function submit(event: FormEvent): void {
    event.preventDefault();
    void attempt(onSubmit).then(refresh);
  }

  return (
    <form className="monitor-entry" onSubmit={submit}>
      {children}
      {failure && (
        <small className="field-error" role="alert">
          {text(failure)}
        </small>
      )}
    </form>
  );
}

interface InputProps {
  label: string;
  placeholder?: string;
  value: string;
  onChange(value: string): void;
  disabled?: boolean;
}

export function Input({ label, placeholder = label, onChange, ...rest }: InputProps): ReactElement {
  return (
    <input
      className="mono"
      aria-label={label}
      placeholder={placeholder}
      maxLength={200}
      spellCheck={false}
      autoComplete="off"
      onChange={(event) => onChange(event.target.value)}
      {...rest}
    />
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  values: readonly Value[];
  nameOf(value: Value): string;
  onChange: (value: NoInfer<Value>) => void;
}

export function Choice<Value extends string | number>(props: ChoiceProps<Value>): ReactElement {
  const { label, value, values, nameOf, onChange } = props;
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(values[event.target.selectedIndex])}>
      {values.map((choice) => (
        <option key={choice} value={choice}>
          {nameOf(choice)}
        </option>
      ))}
    </select>
  );
}

export function evaluate(cpu: 0 | 1, text: string): Promise<number> {
  return send({ type: 'debug.evaluate', cpu, text });
}

/** Takes one address, or two with `..` between them. */
export async function evaluateRange(cpu: 0 | 1, text: string): Promise<{ from: number; to: number }> {
  const dots = text.indexOf('..');
  const from = await evaluate(cpu, dots < 0 ? text : text.slice(0, dots));
  return { from, to: dots < 0 ? from : await evaluate(cpu, text.slice(dots + 2)) };
}
