import { MASKED, type ReplyMessage, type Rule, type RuleAction } from '@wstap/api';
import type { Store } from '../../store/store.ts';
import { sessionRedactor } from './session-redactor.ts';

function maskedAction(action: RuleAction, mask: (text: string) => string): RuleAction {
  if (action.kind === 'replace') {
    const find = mask(action.find);
    // What takes a credential's place is likely to be one.
    return { ...action, find, with: find === action.find ? mask(action.with) : MASKED };
  }
  if (action.kind === 'reply') {
    const masked = ({ text = MASKED }: ReplyMessage): ReplyMessage => ({ text: mask(text) });
    return { kind: 'reply', ...masked(action), ...(action.more && { more: action.more.map(masked) }) };
  }
  if (action.kind === 'close') return { ...action, reason: mask(action.reason) };
  if (action.kind !== 'set') return action;
  const field = action.path
    .split(/[.[\]]/)
    .filter(Boolean)
    .reduceRight(
      (inner, key) => `{${JSON.stringify(key)}:${inner}}`,
      action.json ?? JSON.stringify(action.value),
    );
  return mask(field) === field ? action : { kind: 'set', path: action.path, value: MASKED };
}

/** The owner's rules may quote credentials. Masking a guest's own would tell them when they had guessed one. */
export async function rulesForGuest(store: Store, sessionId: string, rules: Rule[]): Promise<Rule[]> {
  if (rules.every(({ byGuest }) => byGuest)) return rules;
  const redactor = await sessionRedactor(store, sessionId);
  const mask = (text: string): string => redactor.text(text);
  return rules.map((rule) =>
    rule.byGuest
      ? rule
      : {
          ...rule,
          name: mask(rule.name),
          connections: mask(rule.connections),
          messages: mask(rule.messages),
          action: maskedAction(rule.action, mask),
        },
  );
}
