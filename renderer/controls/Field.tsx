/** Labelled inputs. Bare `input` and `select` elements get the same look from the theme. */
import { type ComponentProps, type ReactElement, type ReactNode, useId } from 'react';

interface Labelled {
  label: string;
  /** A line of explanation below the control. */
  hint?: string;
  /** Replaces the hint and marks the control as invalid. */
  error?: string;
}

interface ControlProps {
  id: string;
  'aria-describedby': string | undefined;
  'aria-invalid': boolean;
}

/** A label above any control; `children` spreads the given properties onto that control. */
export function Field(props: Labelled & { children(control: ControlProps): ReactNode }): ReactElement {
  const { label, hint, error, children } = props;
  const id = useId();
  const note = error ?? hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': note && `${id}note`, 'aria-invalid': error !== undefined })}
      {note && (
        <small id={`${id}note`} className={error ? 'field-error' : 'dim'} role={error ? 'alert' : undefined}>
          {note}
        </small>
      )}
    </div>
  );
}

interface TextFieldProps extends Labelled, Omit<ComponentProps<'input'>, 'onChange' | 'children'> {
  onChange(value: string): void;
}

export function TextField({ label, hint, error, onChange, ...rest }: TextFieldProps): ReactElement {
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => <input spellCheck={false} {...control} {...rest} onChange={(e) => onChange(e.target.value)} />}
    </Field>
  );
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
  /** A heading. Options that have one must all have one, and follow each other by it. */
  readonly group?: string;
}

interface SelectFieldProps<Value> extends Labelled {
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
  disabled?: boolean;
}

export function SelectField<Value extends string | number>(props: SelectFieldProps<Value>): ReactElement {
  const { value, options, onChange, disabled, ...labelled } = props;
  const groups = [...new Set(options.flatMap(({ group }) => group ?? []))];
  const optionsIn = (heading: string | undefined): ReactElement[] =>
    options
      .filter(({ group }) => group === heading)
      .map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ));
  return (
    <Field {...labelled}>
      {(control) => (
        <select
          {...control}
          value={value}
          disabled={disabled}
          onChange={(event) => onChange(options[event.target.selectedIndex].value)}
        >
          {groups.length === 0 && optionsIn(undefined)}
          {groups.map((group) => (
            <optgroup key={group} label={group}>
              {optionsIn(group)}
            </optgroup>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckFieldProps extends Omit<Labelled, 'error'> {
  checked: boolean;
  onChange(checked: boolean): void;
  disabled?: boolean;
  /** Makes it one of the radio buttons that share this name. */
  group?: string;
}

export function CheckField({ label, hint, checked, onChange, disabled, group }: CheckFieldProps): ReactElement {
  const id = useId();
  return (
    <div className="check-field">
      <input
        id={id}
        type={group ? 'radio' : 'checkbox'}
        name={group}
        checked={checked}
        disabled={disabled}
        aria-describedby={hint && `${id}note`}
        onChange={(event) => onChange(event.target.checked)}
      />
      <label htmlFor={id}>{label}</label>
      {hint && (
        <small id={`${id}note`} className="dim">
          {hint}
        </small>
      )}
    </div>
  );
}
