import type { Side } from '@wstap/protocol';
import type { ChangeEvent, ReactNode } from 'react';
import { CloseFields } from '../frames/CloseFields.tsx';
import { Input, Select } from '../ui/Form.tsx';
import { TOWARD } from '../workbench/fields.ts';
import type { ActionForm } from './action-form.ts';
import { ReplyFields } from './ReplyFields.tsx';

interface Props {
  form: ActionForm;
  onChange(patch: Partial<ActionForm>): void;
  onSubmit(): void;
}

/** The fields that the chosen kind of action needs. */
export function ActionFields({ form, onChange, onSubmit }: Props): ReactNode {
  const bound = (field: 'duration' | 'find' | 'with' | 'path' | 'value'): object => ({
    value: form[field],
    onChange: ({ target }: ChangeEvent<HTMLInputElement>) => onChange({ [field]: target.value }),
  });
  switch (form.kind) {
    case 'delay':
    case 'latency':
      return <Input label="Duration" required {...bound('duration')} />;
    case 'hold':
      return <p className="muted">Release, edit or drop it on its connection's Workbench tab.</p>;
    case 'replace':
      return (
        <>
          <Input
            label="Find"
            className="mono"
            hint="Text, or a /regular expression/"
            required
            {...bound('find')}
          />
          <Input
            label="Replace with"
            className="mono"
            hint="$1 is an expression's first group"
            {...bound('with')}
          />
        </>
      );
    case 'set':
      return (
        <>
          <Input
            label="Field"
            className="mono"
            placeholder="params.items[0].price"
            required
            {...bound('path')}
          />
          <Input label="Value" className="mono" hint="JSON. Bare words are a string." {...bound('value')} />
        </>
      );
    case 'reply':
      return (
        <ReplyFields
          replies={form.replies}
          onChange={(replies) => onChange({ replies })}
          onSubmit={onSubmit}
        />
      );
    case 'close':
      return (
        <>
          <CloseFields draft={form} onChange={onChange} />
          <Select
            label="Send the Close to"
            choices={TOWARD}
            value={form.to}
            onChange={({ target }) => onChange({ to: target.value as Side })}
          />
        </>
      );
    default:
      return null;
  }
}
