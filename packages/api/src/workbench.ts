import {
  isSendableCloseCode,
  MAX_CONTROL_PAYLOAD,
  MAX_REASON_BYTES,
  RECORD_LIMITS,
  type Side,
} from '@wstap/protocol';
import * as z from 'zod';

const MAX_SAVED_LENGTH = 256 * 1024;
const HOUR_MS = 3_600_000;
const side = z.enum(['client', 'server']);
const bytesOf = (text: string): number => new TextEncoder().encode(text).length;
export const duration = z
  .number()
  .min(0)
  .max(24 * HOUR_MS);

export const closeReason = z
  .string()
  .refine((text) => bytesOf(text) <= MAX_REASON_BYTES, `must be at most ${MAX_REASON_BYTES} bytes`);
export const controlPayload = z
  .string()
  .refine((text) => bytesOf(text) <= MAX_CONTROL_PAYLOAD, `must be at most ${MAX_CONTROL_PAYLOAD} bytes`);
export const sendableCode = z.int().refine(isSendableCloseCode, 'must be 1000-1003, 1007-1014 or 3000-4999');

const contentFields = {
  text: z.string().max(RECORD_LIMITS.messageBytes).optional(),
  base64: z.base64().optional(),
};

/** Bytes, given one way or the other. With neither, none. */
export const content = z
  .object(contentFields)
  .refine(({ text, base64 }) => text === undefined || base64 === undefined, 'give text or base64, not both');
export type Content = z.infer<typeof content>;

export const injection = content.safeExtend({
  to: side,
  opcode: z.int().min(0).max(15),
  fin: z.boolean().default(true),
  rsv: z.int().min(0).max(7).default(0),
  /** Splits the payload into frames of at most this many bytes. */
  fragmentSize: z.int().min(1).optional(),
});
export type Injection = z.infer<typeof injection>;

export const savedMessage = content
  .safeExtend({
    name: z.string().trim().min(1).max(100),
    opcode: z.int().min(0).max(15),
    sessionId: z.string().optional(),
  })
  .refine(
    ({ text = '', base64 = '' }) => text.length + base64.length <= MAX_SAVED_LENGTH,
    'is too large to save',
  );
export type SavedMessage = z.infer<typeof savedMessage> & { id: string };

export const fault = z.discriminatedUnion('kind', [
  z
    .object({
      kind: z.literal('close'),
      to: side.default('client'),
      code: z.int().min(0).max(0xffff).nullable().default(null),
      reason: closeReason.default(''),
    })
    .refine(({ code, reason }) => code !== null || !reason, 'a reason needs a code'),
  z.object({ kind: z.enum(['drop', 'reset', 'silence', 'swallow-pongs', 'swallow-close']) }),
  z.object({ kind: z.literal('latency'), ms: duration }),
]);
export type Fault = z.infer<typeof fault>;

export const FAULT_LABELS: Readonly<Record<Fault['kind'], string>> = {
  close: 'Close',
  drop: 'Drop with FIN',
  reset: 'Drop with reset',
  silence: 'Go silent',
  'swallow-pongs': 'Swallow Pongs',
  'swallow-close': 'Leave the Close unanswered',
  latency: 'Add latency',
};

export function describeFault(given: Fault): string {
  if (given.kind === 'close') return `Close to the ${given.to} with ${given.code ?? 'no code'}`;
  return given.kind === 'latency' ? `Add ${given.ms} ms of latency` : FAULT_LABELS[given.kind];
}

/** What a tap does to each new connection. */
export const tapRule = z.union([
  z.strictObject({ refuse: z.int().min(200).max(599) }),
  z.strictObject({
    fault,
    afterSeconds: z.number().min(0).max(86_400).optional(),
    afterMessages: z.int().min(1).optional(),
  }),
]);
export type TapRule = z.infer<typeof tapRule>;

export function describeRule(rule: TapRule): string {
  if ('refuse' in rule) return `Refuse upgrades with ${rule.refuse}`;
  const when = [
    rule.afterSeconds && `${rule.afterSeconds} s`,
    rule.afterMessages && `${rule.afterMessages} messages`,
  ]
    .filter(Boolean)
    .join(' or ');
  return `${describeFault(rule.fault)}${when && ` after ${when}`}`;
}

export const breakpoint = z.object({ filter: z.string() });

export const decision = content.safeExtend({ action: z.enum(['release', 'edit', 'drop']) });
export type Decision = z.infer<typeof decision>;

export interface HeldMessage {
  /** The number of its last frame in the recording. */
  frame: number;
  from: Side;
  opcode: number;
  size: number;
  /** It has been decided, and waits for one before it. */
  decided: boolean;
}

export interface ConnectionBench {
  /** The breakpoint's filter, or null without one. Guests are not shown one that the owner wrote. */
  breakpoint: string | null;
  held: HeldMessage[];
}
