import { placeholdersIn } from '@wstap/api';
import type { ReactNode } from 'react';
import { Editor } from '../ui/editor/Editor.tsx';
import { validityOf } from '../ui/editor/json-text.ts';
import { Checkbox } from '../ui/Form.tsx';
import { blankReply, type ReplyForm } from './action-form.ts';

interface Props {
  replies: ReplyForm[];
  onChange(replies: ReplyForm[]): void;
  onSubmit(): void;
}

function hintFor({ content, isBinary }: ReplyForm): string | undefined {
  if (isBinary) return 'Written as base64';
  const placeholders = placeholdersIn(content);
  if (placeholders.length === 0) return undefined;
  const filled = placeholders.reduceRight(
    (text, { start, end }) => `${text.slice(0, start)}0${text.slice(end)}`,
    content,
  );
  const echoes = `Echoes the request's ${[...new Set(placeholders.map(({ name }) => name))].join(', ')}`;
  return validityOf(filled).kind === 'invalid' ? `Not valid JSON. ${echoes}` : echoes;
}

/** An editor for each message of the answer. */
export function ReplyFields({ replies, onChange, onSubmit }: Props): ReactNode {
  const isSeveral = replies.length > 1;
  const nextKey = (replies.at(-1)?.key ?? 0) + 1;
  return (
    <div className={`stack tight rule-reply${isSeveral ? ' several' : ''}`}>
      {replies.map((reply, at) => (
        <Editor
          key={reply.key}
          label={at === 0 ? 'Answer' : `Message ${at + 1} of the answer`}
          value={reply.content}
          hint={hintFor(reply)}
          onChange={(content) => onChange(replies.with(at, { ...reply, content }))}
          onSubmit={onSubmit}
        >
          <Checkbox
            label="Binary"
            checked={reply.isBinary}
            onChange={({ target }) => onChange(replies.with(at, { ...reply, isBinary: target.checked }))}
          />
          {isSeveral && (
            <button
              type="button"
              aria-label={`Remove message ${at + 1}`}
              onClick={() => onChange(replies.toSpliced(at, 1))}
            >
              Remove
            </button>
          )}
        </Editor>
      ))}
      <p>
        <button type="button" onClick={() => onChange([...replies, blankReply(nextKey)])}>
          Add a message
        </button>
      </p>
      <p className="muted small">
        {isSeveral && `These ${replies.length} messages are sent in order. `}
        The request is not passed on. <code>{'{{id}}'}</code> stands for its id, and{' '}
        <code>{'{{json.params.name}}'}</code> for any of its fields.
      </p>
    </div>
  );
}
