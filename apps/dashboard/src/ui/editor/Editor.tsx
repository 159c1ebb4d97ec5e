import './editor.css';
import { type ReactNode, useMemo } from 'react';
import { deferred } from '../deferred.tsx';
import { showOverrides } from '../Quote.tsx';
import type { CodeProps } from './CodeMirror.tsx';
import { compactJson, formatJson, isOneLineJson, type Validity, validityOf } from './json-text.ts';

export const CodeMirror = deferred(
  async () => (await import('./CodeMirror.tsx')).CodeMirror,
  <div className="editor-box" aria-busy />,
);

interface Props extends Omit<CodeProps, 'keys'> {
  keys?: CodeProps['keys'];
  /** Ctrl+Enter, and ⌘+Enter on a Mac. */
  onSubmit?: (() => void) | undefined;
  /** Said in place of the JSON's validity, for text that is not meant to be JSON. */
  hint?: string | undefined;
  /** Controls to put beside Format. */
  children?: ReactNode;
}

/** Edits a message's text, which may be JSON. */
export function Editor({ value, onChange, keys, onSubmit, hint, children, ...code }: Props): ReactNode {
  const validity = useMemo(() => validityOf(value), [value]);
  const isFormatted = useMemo(() => validity.kind === 'json' && !isOneLineJson(value), [validity, value]);
  const submitKeys = onSubmit && { 'Ctrl-Enter': onSubmit, 'Meta-Enter': onSubmit };
  return (
    <div className="editor stack tight">
      <CodeMirror {...code} value={value} onChange={onChange} keys={{ ...keys, ...submitKeys }} />
      <div className="row">
        {hint === undefined ? (
          <Hint validity={validity} />
        ) : (
          <span className="grow clip small muted">{hint}</span>
        )}
        {hint === undefined && (
          <button
            type="button"
            disabled={validity.kind !== 'json'}
            onClick={() => onChange(isFormatted ? compactJson(value) : formatJson(value))}
          >
            {isFormatted ? 'Compact' : 'Format'}
          </button>
        )}
        {children}
      </div>
    </div>
  );
}

function inWords(validity: Validity): string {
  if (validity.kind === 'text') return 'Plain text';
  if (validity.kind === 'invalid') return `Not valid JSON: ${validity.problem}`;
  return validity.framing ? `Valid JSON after ${validity.framing}` : 'Valid JSON';
}

function Hint({ validity }: { validity: Validity }): ReactNode {
  const words = showOverrides(inWords(validity));
  return (
    <span
      className={`grow clip small ${validity.kind === 'invalid' ? 'toned tone-warning' : 'muted'}`}
      title={words}
    >
      {words}
    </span>
  );
}
