import { FAULT_LABELS, isJson, type ReplyMessage, type RuleAction, repliesOf } from '@wstap/api';
import type { Side } from '@wstap/protocol';
import { durationIn } from '../workbench/fields.ts';

export const ACTION_CHOICES: Readonly<Record<RuleAction['kind'], string>> = {
  drop: 'Drop the message',
  delay: 'Delay the message',
  hold: 'Hold the message',
  replace: 'Replace text in it',
  set: 'Set a JSON field in it',
  reply: "Answer in the peer's place",
  close: 'End the connection with a Close',
  fin: 'End the connection with a FIN',
  reset: 'End the connection with a reset',
  silence: FAULT_LABELS.silence,
  'swallow-pongs': FAULT_LABELS['swallow-pongs'],
  'swallow-close': FAULT_LABELS['swallow-close'],
  latency: 'Add latency to the connection',
};

export interface ReplyForm {
  /** It stays with its editor when another is removed. */
  key: number;
  content: string;
  isBinary: boolean;
}

export const blankReply = (key: number): ReplyForm => ({ key, content: '', isBinary: false });

const replyFormOf = ({ text, base64 }: ReplyMessage, key: number): ReplyForm => ({
  key,
  content: text ?? base64 ?? '',
  isBinary: text === undefined,
});

const replyIn = ({ content, isBinary }: ReplyForm): ReplyMessage =>
  isBinary ? { base64: content.replace(/\s/g, '') } : { text: content };

export const replyAction = ([first, ...more]: ReplyMessage[]): RuleAction => ({
  kind: 'reply',
  ...first,
  ...(more.length > 0 && { more }),
});

/** The fields of every kind at once, so that a look at another kind loses nothing. */
export interface ActionForm {
  kind: RuleAction['kind'];
  duration: string;
  find: string;
  with: string;
  path: string;
  value: string;
  replies: ReplyForm[];
  to: Side;
  code: string;
  reason: string;
}

const BLANK: Omit<ActionForm, 'kind'> = {
  duration: '500ms',
  find: '',
  with: '',
  path: '',
  value: '',
  replies: [blankReply(0)],
  to: 'client',
  code: '1012',
  reason: '',
};

export function formOf(action: RuleAction): ActionForm {
  const form = { ...BLANK, kind: action.kind };
  switch (action.kind) {
    case 'delay':
    case 'latency':
      return { ...form, duration: `${action.ms}ms` };
    case 'replace':
      return { ...form, ...action };
    case 'set':
      return { ...form, path: action.path, value: action.json ?? JSON.stringify(action.value) };
    case 'reply':
      return { ...form, replies: repliesOf(action).map(replyFormOf) };
    case 'close':
      return { ...form, ...action, code: String(action.code ?? '') };
    default:
      return form;
  }
}

/** JSON, or else a string as it was typed. What parsing would change, such as a big integer, goes as text. */
function valueIn(text: string): { value: unknown } | { json: string } {
  if (!isJson(text)) return /^\s*["[{]/.test(text) ? { json: text } : { value: text };
  const value: unknown = JSON.parse(text);
  return JSON.stringify(value) === text && !/\d{16}/.test(text) ? { value } : { json: text };
}

/** As the API takes it, which names whatever else is wrong. */
export function actionOf(form: ActionForm): object {
  const { kind, code } = form;
  switch (kind) {
    case 'delay':
    case 'latency':
      return { kind, ms: durationIn(form.duration) };
    case 'replace':
      return { kind, find: form.find, with: form.with };
    case 'set':
      return { kind, path: form.path, ...valueIn(form.value) };
    case 'reply':
      return replyAction(form.replies.map(replyIn));
    case 'close':
      return { kind, to: form.to, code: code ? Number(code) : null, reason: code && form.reason };
    default:
      return { kind };
  }
}
