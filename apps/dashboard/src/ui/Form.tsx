import { type ComponentProps, type ReactNode, useId } from 'react';
import { ErrorCallout } from './Callout.tsx';

export type FormValues = Record<string, string | undefined>;

interface FormProps {
  submitLabel: string;
  action: { error: Error | null; isPending: boolean };
  onSubmit(values: FormValues): void;
  onCancel?(): void;
  children?: ReactNode;
}

/** Keeps what was typed when the server refuses it, and shows why. A `disabled` button would lose the focus. */
export function Form({ submitLabel, action, onSubmit, onCancel, children }: FormProps): ReactNode {
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (!action.isPending) onSubmit(Object.fromEntries(new FormData(event.currentTarget)) as FormValues);
      }}
    >
      {children}
      <ErrorCallout error={action.error} />
      <div className="dialog-actions">
        {onCancel && (
          <button type="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        <button type="submit" className="primary" aria-disabled={action.isPending}>
          {submitLabel}
        </button>
      </div>
    </form>
  );
}

interface Labelled {
  label: string;
  hint?: ReactNode;
}

function Field({ label, hint, control }: Labelled & { control(id: string): ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control(id)}
      {hint && <span className="muted small">{hint}</span>}
    </div>
  );
}

export function Input({ label, hint, ...rest }: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <Field
      label={label}
      hint={hint}
      control={(id) => <input id={id} autoComplete="off" spellCheck={false} {...rest} />}
    />
  );
}

export function TextArea({ label, hint, ...rest }: Labelled & ComponentProps<'textarea'>): ReactNode {
  return (
    <Field label={label} hint={hint} control={(id) => <textarea id={id} spellCheck={false} {...rest} />} />
  );
}

export type Choice = readonly [value: string | number, label: string];

export function Select({
  label,
  hint,
  choices,
  ...rest
}: Labelled & ComponentProps<'select'> & { choices: readonly Choice[] }): ReactNode {
  const options = choices.map(([value, text]) => (
    <option key={value} value={value}>
      {text}
    </option>
  ));
  return (
    <Field
      label={label}
      hint={hint}
      control={(id) => (
        <select id={id} {...rest}>
          {options}
        </select>
      )}
    />
  );
}

export function Checkbox({ label, ...rest }: { label: string } & ComponentProps<'input'>): ReactNode {
  return (
    <label className="row">
      <input type="checkbox" {...rest} />
      {label}
    </label>
  );
}
