import { isUtf8 } from 'node:buffer';
import type { Connection } from '@wstap/api';
import { type AnalysedFrame, RECORD_LIMITS } from '@wstap/protocol';
import type { GuestView } from './guest-view.ts';
import { type LiveMessage, LiveMessages } from './live-messages.ts';
import type { LiveRule, Reply } from './live-rule.ts';

/** What the rules make of one message. */
export interface Verdict {
  /** Those that acted, in order. */
  rules: LiveRule[];
  delayMs: number;
  /** What goes in its place. */
  edited: string | null;
  /** The rule that dropped, held or answered it, after which no other is asked. */
  last: LiveRule | null;
  reply: Reply[] | null;
}

/** The rules that apply to one connection. Every filter sees the message as it was sent, and edits add up. */
export class ConnectionRules {
  rules: LiveRule[] = [];
  /** Without it, those that guests wrote are passed over. */
  guests: GuestView | null = null;
  private readonly messages: LiveMessages;

  constructor(connection: Connection) {
    this.messages = new LiveMessages(connection);
  }

  /** `isSpent` tells a rule that has nothing left to do here. */
  judge(frame: AnalysedFrame, editable: Uint8Array, isSpent: (rule: LiveRule) => boolean): Verdict {
    const inDialect = this.rules.some(({ reads }) => reads);
    const whole = this.messages.read(frame, inDialect);
    const masked = this.guests?.read(frame, inDialect);
    const verdict: Verdict = { rules: [], delayMs: 0, edited: null, last: null, reply: null };
    for (const rule of this.rules) {
      const message = rule.byGuest ? masked : whole;
      if (!message || isSpent(rule)) continue;
      // An edit could move a secret to where it is not known for one.
      const mayHoldSecret =
        message.frame !== frame || verdict.rules.some(({ edit, byGuest }) => edit && !byGuest);
      if (rule.byGuest && rule.edit && mayHoldSecret) continue;
      if (acts(rule, message, editable, verdict)) verdict.rules.push(rule);
      if (verdict.last) break;
    }
    return verdict;
  }
}

function acts(rule: LiveRule, message: LiveMessage, editable: Uint8Array, verdict: Verdict): boolean {
  try {
    if (!rule.matches(message)) return false;
    if (rule.edit) return edits(rule.edit, editable, verdict);
    verdict.reply = rule.reply?.(message) ?? null;
  } catch (error) {
    // A message may be nested too deeply to read, or make a reply too long to build.
    if (error instanceof RangeError) return false;
    throw error;
  }
  if (rule.action.kind === 'delay') verdict.delayMs += rule.action.ms;
  else if (!rule.fault) verdict.last = rule;
  return true;
}

function edits(edit: (text: string) => string | null, content: Uint8Array, verdict: Verdict): boolean {
  if (!isUtf8(content)) return false;
  const before = verdict.edited ?? Buffer.from(content).toString();
  const after = edit(before);
  if (after === null || after === before || after.length > RECORD_LIMITS.messageBytes) return false;
  verdict.edited = after;
  return true;
}
