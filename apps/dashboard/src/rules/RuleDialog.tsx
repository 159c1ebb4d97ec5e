import './rules.css';
import type { RuleDraft } from '@wstap/api';
import { type ReactNode, useRef, useState } from 'react';
import { useAction } from '../api/queries.ts';
import { FilterInput } from '../filters/FilterInput.tsx';
import type { LanguageName } from '../filters/useFilter.ts';
import { useSessionId } from '../team/membership.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Form, type FormValues, Input, Select } from '../ui/Form.tsx';
import { ActionFields } from './ActionFields.tsx';
import { ACTION_CHOICES, type ActionForm, actionOf, formOf } from './action-form.ts';

export const BLANK_RULE: RuleDraft = {
  name: '',
  connections: '',
  messages: '',
  action: { kind: 'drop' },
  enabled: true,
};

interface Props {
  /** Of the rule to change. Without it, one is added. */
  id?: string;
  rule: RuleDraft;
  onClose(): void;
}

export function RuleDialog({ id, rule, onClose }: Props): ReactNode {
  const sessionId = useSessionId();
  const fields = useRef<HTMLDivElement>(null);
  const [form, setForm] = useState(() => formOf(rule.action));
  const change = (patch: Partial<ActionForm>): void => setForm((known) => ({ ...known, ...patch }));
  const save = useAction(({ name, connections = '', messages = '' }: FormValues) => {
    const body = { name, connections: connections.trim(), messages: messages.trim(), action: actionOf(form) };
    return id ? [`/rules/${id}`, { method: 'PATCH', body }] : ['/rules', { body: { ...body, sessionId } }];
  });
  return (
    <Dialog title={id ? 'Edit the rule' : 'New rule'} wide onClose={onClose}>
      <Form
        submitLabel={id ? 'Save' : 'Add the rule'}
        action={save}
        onSubmit={(values) => save.mutate(values, { onSuccess: onClose })}
        onCancel={onClose}
      >
        <div ref={fields} className="stack">
          <Input name="name" label="Name" placeholder="Optional" maxLength={100} defaultValue={rule.name} />
          <Filter
            name="connections"
            label="On connections that match"
            placeholder="Every connection"
            language="liveConnections"
            initial={rule.connections}
          />
          <Filter
            name="messages"
            label="When a message matches"
            placeholder="Every message"
            language="liveMessages"
            initial={rule.messages}
          />
          <Select
            label="Action"
            choices={Object.entries(ACTION_CHOICES)}
            value={form.kind}
            onChange={({ target }) => change({ kind: target.value as ActionForm['kind'] })}
          />
          <ActionFields
            form={form}
            onChange={change}
            onSubmit={() => fields.current?.closest('form')?.requestSubmit()}
          />
        </div>
      </Form>
    </Dialog>
  );
}

interface FilterProps {
  name: string;
  label: string;
  placeholder: string;
  language: LanguageName;
  initial: string;
}

/** The form reads it as it was typed, so that a bad filter is refused and the last good one is not saved instead. */
function Filter({ initial, ...rest }: FilterProps): ReactNode {
  const [value, setValue] = useState(initial);
  return (
    <div className="field">
      <span className="field-label" aria-hidden>
        {rest.label}
      </span>
      <FilterInput {...rest} value={value} onChange={setValue} />
    </div>
  );
}
