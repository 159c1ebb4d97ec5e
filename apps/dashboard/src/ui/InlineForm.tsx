import type { ReactNode } from 'react';
import { ErrorCallout } from './Callout.tsx';
import { Input } from './Form.tsx';
import { useKeptState } from './useKeptState.ts';

interface Props {
  label: string;
  verb: string;
  initial?: string;
  placeholder?: string;
  optional?: boolean;
  /** A name under which unsent text is kept. */
  keptAs?: string;
  onEdit?(text: string): void;
  action: { error: Error | null; isPending: boolean };
  /** Call `clear` once the text has been taken. */
  onSubmit(text: string, clear: () => void): void;
}

/** One field, with its button beside it. */
export function InlineForm({
  label,
  verb,
  initial = '',
  placeholder,
  optional = false,
  keptAs,
  onEdit,
  action,
  onSubmit,
}: Props): ReactNode {
  const [text, setText] = useKeptState(keptAs, initial);
  return (
    <form
      className="stack tight"
      onSubmit={(event) => {
        event.preventDefault();
        if (!action.isPending) onSubmit(text, () => setText(''));
      }}
    >
      <div className="inline-form">
        <Input
          label={label}
          placeholder={placeholder}
          required={!optional}
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            onEdit?.(target.value);
          }}
        />
        <button type="submit" aria-disabled={action.isPending}>
          {verb}
        </button>
      </div>
      <ErrorCallout error={action.error} />
    </form>
  );
}
