import { describeAction, faultOf, type RuleAction, type RuleDraft } from '@wstap/api';
import { formatDuration, plural } from '@wstap/protocol';
import type { ReactNode } from 'react';
import { showOverrides } from '../ui/Quote.tsx';
import { LASTING } from '../workbench/Faults.tsx';

const MAX_QUOTED = 160;

function Code({ text }: { text: string }): ReactNode {
  const shown = text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
  return <code dir="ltr">{showOverrides(shown)}</code>;
}

function Deed({ action }: { action: RuleAction }): ReactNode {
  switch (action.kind) {
    case 'drop':
      return 'drop it';
    case 'hold':
      return "hold it on the connection's Workbench tab";
    case 'delay':
      return `delay it by ${formatDuration(action.ms)}`;
    case 'replace':
      return (
        <>
          replace <Code text={action.find} /> with {action.with ? <Code text={action.with} /> : 'nothing'}
        </>
      );
    case 'set':
      return (
        <>
          set <Code text={action.path} /> to <Code text={action.json ?? JSON.stringify(action.value)} />
        </>
      );
    case 'reply':
      return (
        <>
          answer in the peer's place with{' '}
          {action.text === undefined ? 'a binary message' : <Code text={action.text} />}
          {action.more?.length ? ` and ${plural(action.more.length, 'more message')}` : ''}
        </>
      );
    case 'close':
      return (
        <>
          send a {describeAction(action)}
          {action.reason && (
            <>
              {' '}
              and the reason <Code text={action.reason} />
            </>
          )}
        </>
      );
    default:
      return describeAction(action).replace(/^./, (first) => first.toLowerCase());
  }
}

function When({ rule: { messages, action } }: { rule: RuleDraft }): ReactNode {
  if (messages)
    return (
      <>
        when a message matches <Code text={messages} />
      </>
    );
  const fault = faultOf(action);
  return fault && LASTING.some((kind) => kind === fault.kind) ? 'at once' : 'when any message comes';
}

export function RuleInWords({ rule }: { rule: RuleDraft }): ReactNode {
  const { connections, action } = rule;
  return (
    <p className="wrap rule-words">
      On{' '}
      {connections ? (
        <>
          connections that match <Code text={connections} />
        </>
      ) : (
        'every connection'
      )}
      , <When rule={rule} />,{' '}
      <b>
        <Deed action={action} />
      </b>
      .
    </p>
  );
}
