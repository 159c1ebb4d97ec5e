import { placeholdersIn } from '@wstap/api';
import type { Side } from '@wstap/protocol';
import type { ChangeEvent, ReactNode } from 'react';
import { CloseFields } from '../frames/CloseFields.tsx';
import { Editor } from '../ui/editor/Editor.tsx';
import { validityOf } from '../ui/editor/json-text.ts';
import { Checkbox, Input, Select } from '../ui/Form.tsx';
import { TOWARD } from '../workbench/fields.ts';
import type { ActionForm } from './action-form.ts';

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
      return <ReplyFields form={form} onChange={onChange} onSubmit={onSubmit} />;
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

function hintFor({ reply, isBinary }: ActionForm): string | undefined {
  if (isBinary) return 'Written as base64';
  const placeholders = placeholdersIn(reply);
  if (placeholders.length === 0) return undefined;
  const filled = placeholders.reduceRight(
    (text, { start, end }) => `${text.slice(0, start)}0${text.slice(end)}`,
    reply,
  );
  const echoes = `Echoes the request's ${[...new Set(placeholders.map(({ name }) => name))].join(', ')}`;
  return validityOf(filled).kind === 'invalid' ? `Not valid JSON. ${echoes}` : echoes;
}

function ReplyFields({ form, onChange, onSubmit }: Props): ReactNode {
  return (
    <div className="stack tight rule-reply">
      <Editor
        label="Answer"
        value={form.reply}
        hint={hintFor(form)}
        onChange={(reply) => onChange({ reply })}
        onSubmit={onSubmit}
      >
        <Checkbox
          label="Binary"
          checked={form.isBinary}
          onChange={({ target }) => onChange({ isBinary: target.checked })}
        />
      </Editor>
      <p className="muted small">
        The request is not passed on. <code>{'{{id}}'}</code> stands for its id, and{' '}
        <code>{'{{json.params.name}}'}</code> for any of its fields.
      </p>
    </div>
  );
}
